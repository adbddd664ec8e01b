import { orderOf } from "../equations/algebra/calculus";
import { expandedForm } from "../equations/algebra/expanded-form";
import { basesOf, coefficientOf, field } from "../equations/algebra/expansion";
import type { PlacedWave } from "../equations/waves/wave";
import { greekLetters } from "../formula/greek";
import { curveOf, type Curve } from "../measure/wave-curve";
import { nodeAt } from "../space/grid";
import { realFields, type Solution } from "../space/space";
import { APART } from "./trajectories";
import type { TrackedWaves } from "./tracked-run";
import { solitaryWaveOf } from "./incoming";
import { foldedPlace, unfoldedCurve } from "./mirror";
import type { WaveContext } from "./wave-context";

/** A wave's speed is taken over this many frames on each side. */
const SPEED_FRAMES = 5;

/**
 * The weights of u², u_x², … in the momentum ∫u·Mu = ∫(m₀u² − m₂u_x² + m₄u_xx²) of a one-way equation, if M is a
 * differential operator with constant coefficients.
 */
function momentumWeights({ problem, isOneWay }: WaveContext): number[] | undefined {
  const mass = isOneWay ? expandedForm(problem.equation)?.mass[0] : undefined;
  if (!mass || basesOf(mass).some(({ kind }) => kind !== "field")) return undefined;
  return Array.from(
    { length: Math.floor(orderOf(mass) / 2) + 1 },
    (_, order) => (-1) ** order * coefficientOf(mass, field(0, 2 * order)),
  );
}

/** The integral of which the radiation is a share, unless that is the momentum ∫u·Mu. */
export function radiationOf(context: WaveContext): string | undefined {
  if (momentumWeights(context)) return undefined;
  const { problem, kind } = context;
  const [name] = problem.equation.unknowns;
  const u = greekLetters.get(name) ?? name;
  return { hump: `∫${u}²`, envelope: `∫|${u}|²`, kink: `∫(${u}ₜ² + ${u}ₓ²)` }[kind];
}

/**
 * The share of the norm that remains in a frame when a solitary wave is subtracted at each crest. There is none if the
 * frame has not kept its solution, or the equation has no wave for one of the crests.
 */
export function radiationIn(tracked: TrackedWaves, frame: number): number | undefined {
  const { problem, parities, incoming, trajectories, frames } = tracked;
  const { solution } = frames[frame];
  if (!solution) return undefined;
  const waves: PlacedWave[] = [];
  for (const [i, trajectory] of trajectories.entries()) {
    const { crest } = trajectory[frame];
    if (!crest) continue;
    const near = trajectory
      .slice(Math.max(0, frame - SPEED_FRAMES), frame + SPEED_FRAMES + 1)
      .filter(({ clearance }) => clearance >= APART);
    const [from, to] = [near[0], near[near.length - 1]];
    const speed = near.length > 1 ? (to.x - from.x) / (to.t - from.t) : incoming[i].wave.speed;
    const wave = solitaryWaveOf(
      tracked,
      { height: crest.height, speed },
      {
        at: parities ? foldedPlace(problem.domain, crest.x) : crest.x,
        level: incoming[i].wave.levels?.[0],
      },
    );
    if (!wave) return undefined;
    waves.push({ wave, at: crest.x });
  }
  return shareLeft(tracked, solution, waves);
}

/** One term weight · ∫(∂ₓ^order profile)² of the norm. */
interface NormTerm {
  readonly weight: number;
  readonly profile: Curve;
  readonly order: number;
  /** What a wave adds to ∂ₓ^order profile at a distance from its crest. */
  ofWave(placed: PlacedWave): (distance: number) => number;
}

/** ‖u − Σ waves‖² / ‖u‖², by the trapezoid rule on the solution's nodes. */
function shareLeft(context: WaveContext, solution: Solution, waves: readonly PlacedWave[]): number {
  const { length, isPeriodic } = context.domain;
  let left = 0;
  let whole = 0;
  const onDomain = waves.map(({ wave, at }) => {
    // Algebraic tails never end, so the periodic wave stands for the wave and all its images.
    const periodic = isPeriodic ? wave.periodic?.(length) : undefined;
    const most = isPeriodic && !periodic ? Math.ceil(wave.reach / length) : 0;
    return { wave: periodic ?? wave, at, most };
  });
  for (const { weight, profile, order, ofWave } of normTerms(context, solution)) {
    const shapes = onDomain.map(ofWave);
    profile.sample(profile.grid, order).forEach((value, node) => {
      let rest = value;
      onDomain.forEach(({ at, most }, n) => {
        const distance = nodeAt(profile.grid, node) - at;
        for (let image = -most; image <= most; image++)
          rest -= context.periodicSign ** image * shapes[n](distance + image * length);
      });
      left += weight * rest ** 2;
      whole += weight * value ** 2;
    });
  }
  return left / whole;
}

function normTerms(context: WaveContext, solution: Solution): NormTerm[] {
  const { problem, kind, parities } = context;
  const profiles = realFields(solution).map((own, n) =>
    parities ? unfoldedCurve(curveOf(own), parities[n]) : curveOf(own),
  );
  const derivativeTerm = (weight: number, order: number): NormTerm => ({
    weight,
    profile: profiles[0],
    order,
    ofWave: (placed) => (x) => placed.wave.shape(x, order),
  });
  if (kind === "hump")
    return (momentumWeights(context) ?? [1]).map(derivativeTerm).filter(({ weight }) => weight);
  if (kind === "kink") {
    const rateTerm: NormTerm = {
      weight: 1,
      profile: profiles[problem.equation.fields.findIndex(({ isRate }) => isRate)],
      order: 0,
      ofWave: (placed) => (x) => -placed.wave.speed * placed.wave.shape(x, 1),
    };
    return [derivativeTerm(1, 1), rateTerm];
  }
  // Each envelope is rotated to the phase that u has at its crest.
  return [0, 1].map((part) => ({
    weight: 1,
    profile: profiles[part],
    order: 0,
    ofWave({ wave: { fields: [re, im] = [] }, at }) {
      const [a, b] = profiles.map((profile) => profile.at(at, 0));
      const angle = Math.atan2(b, a) - Math.atan2(im(0, 0), re(0, 0)) - (part * Math.PI) / 2;
      return (x) => Math.cos(angle) * re(x, 0) - Math.sin(angle) * im(x, 0);
    },
  }));
}
