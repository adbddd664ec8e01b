import type { NormalForm } from "../equations/normal-form";
import { isScalar } from "../equations/problem";
import { placeWaves } from "../equations/waves/place-waves";
import type { PlacedWave } from "../equations/waves/solitons";
import { greekLetters } from "../formula/greek";
import type { Profile } from "../measure/peaks";
import { nodeAt, sampleField } from "../space/grid";
import { realFields, type Solution } from "../space/space";
import { APART } from "./trajectories";
import type { Followed } from "./tracked-run";
import { solitaryWaveOf } from "./incoming";
import { foldedPlace, unfoldedProfile } from "./mirror";
import type { Setting } from "./wave-context";

/** A wave's speed is taken over this many frames on each side. */
const SPEED_FRAMES = 5;

/** The integral of which radiation is a share, unless that is the ∫u·Mu of a normal form. */
export function radiationOf({ problem, kind }: Setting): string | undefined {
  if (isScalar(problem)) return undefined;
  const [name] = problem.equation.unknowns;
  const u = greekLetters.get(name) ?? name;
  return { hump: `∫${u}²`, envelope: `∫|${u}|²`, kink: `∫(${u}ₜ² + ${u}ₓ²)` }[kind];
}

/**
 * The share that is left in a frame once a solitary wave is subtracted at each crest. Nothing, if the frame has not
 * kept its solution, or the equation has no wave like one of them.
 */
export function radiationIn(followed: Followed, frame: number): number | undefined {
  const { problem, parities, incoming, courses, sightings } = followed;
  const { solution } = sightings[frame];
  if (!solution) return undefined;
  const waves: PlacedWave[] = [];
  for (const [i, course] of courses.entries()) {
    const { crest } = course[frame];
    if (!crest) continue;
    const near = course
      .slice(Math.max(0, frame - SPEED_FRAMES), frame + SPEED_FRAMES + 1)
      .filter(({ clearance }) => clearance >= APART);
    const [from, to] = [near[0], near[near.length - 1]];
    const speed = near.length > 1 ? (to.x - from.x) / (to.t - from.t) : incoming[i].wave.speed;
    const wave = solitaryWaveOf(
      followed,
      { height: crest.height, speed },
      {
        at: parities ? foldedPlace(problem.domain, crest.x) : crest.x,
        level: incoming[i].wave.levels?.[0],
      },
    );
    if (!wave) return undefined;
    waves.push({ wave, at: crest.x });
  }
  return isScalar(problem)
    ? momentumLeft(problem.form, solution, waves)
    : squaresLeft(followed, solution, waves);
}

function momentumLeft(
  form: NormalForm,
  { space, state }: Solution,
  waves: readonly PlacedWave[],
): number {
  const { grid } = space;
  const { field } = placeWaves(form, grid, waves, false, true);
  let left = 0;
  let whole = 0;
  // By parts, ∫u·Mu = ∫(m₀u² − m₂u_x² + m₄u_xx²).
  for (const order of [0, 1, 2].filter((half) => form.mass[2 * half] !== 0)) {
    const weight = (-1) ** order * form.mass[2 * order];
    const solitary = sampleField((x) => field(x, 0, order), grid, 0);
    space.sample(state, grid, order).forEach((u, i) => {
      left += weight * (u - solitary[i]) ** 2;
      whole += weight * u ** 2;
    });
  }
  return left / whole;
}

/** One of the functions whose squares are integrated, and what a wave adds to it at a distance from its crest. */
interface Part {
  readonly profile: Profile;
  readonly order: number;
  of(placed: PlacedWave): (distance: number) => number;
}

function squaresLeft(setting: Setting, solution: Solution, waves: readonly PlacedWave[]): number {
  const { domain, seamSign } = setting;
  // Algebraic tails never end, so the periodic wave stands for all the copies of a wave.
  const onDomain = waves.map(({ wave, at }) => {
    const periodic = wave.periodic?.(domain.length);
    return { wave: periodic ?? wave, at, copies: periodic ? [0] : [-1, 0, 1] };
  });
  let left = 0;
  let whole = 0;
  for (const { profile, order, of } of partsOf(setting, solution)) {
    const { space, state } = profile;
    const shapes = onDomain.map(of);
    space.sample(state, space.grid, order).forEach((value, node) => {
      let rest = value;
      onDomain.forEach(({ at, copies }, n) => {
        const distance = nodeAt(space.grid, node) - at;
        for (const copy of copies)
          rest -= seamSign ** copy * shapes[n](distance + copy * domain.length);
      });
      left += rest ** 2;
      whole += value ** 2;
    });
  }
  return left / whole;
}

function partsOf({ problem, kind, parities }: Setting, solution: Solution): Part[] {
  const profiles = realFields(solution).map((field, n) =>
    parities ? unfoldedProfile(field, parities[n]) : field,
  );
  if (kind === "hump") return [{ profile: profiles[0], order: 0, of: ({ wave }) => wave.shape }];
  if (kind === "kink") {
    const rate = profiles[problem.equation.fields.findIndex(({ isRate }) => isRate)];
    return [
      {
        profile: profiles[0],
        order: 1,
        of:
          ({ wave }) =>
          (x) =>
            wave.shape(x, 1),
      },
      {
        profile: rate,
        order: 0,
        of:
          ({ wave }) =>
          (x) =>
            -wave.speed * wave.shape(x, 1),
      },
    ];
  }
  // Each envelope is turned to the phase that u has at its crest.
  return [0, 1].map((part) => ({
    profile: profiles[part],
    order: 0,
    of({ wave: { fields: [re, im] = [] }, at }) {
      const [a, b] = profiles.map(({ space, state }) => space.valueAt(state, at, 0));
      const angle = Math.atan2(b, a) - Math.atan2(im(0, 0), re(0, 0)) - (part * Math.PI) / 2;
      return (x) => Math.cos(angle) * re(x, 0) - Math.sin(angle) * im(x, 0);
    },
  }));
}
