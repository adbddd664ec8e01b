import { wavesOf } from "../equations/waves/waves-of";
import { sizesBy, type WaveSizes } from "../measure/crest-track";
import { integrate, relativeChange } from "../measure/integrals";
import { invariantsOf } from "../measure/invariants";
import { steadyCrests, type SteadyCrest } from "../measure/steady-crests";
import { gapBetween, sizesOf } from "../measure/theoretical-sizes";
import type { Plan } from "../scenario/prepare";
import { offsetOn } from "../space/grid";
import { isModal } from "../space/space";
import { runByAuto, type Run } from "./run";

/** A crest that travels steadily at the end of a run. */
export interface MeasuredWave extends WaveSizes {
  readonly x: number;
  /** Absolute. The truth lies within three times each. */
  readonly uncertainty: WaveSizes;
}

/**
 * A promised accuracy that is worse than this, as for rough data, describes short ripples. The
 * theoretical relations between height, speed and width then estimate a wave's error better.
 */
const LOOSEST_USEFUL_ACCURACY = 2e-3;
/** Where nothing else shows a method's error, `auto` repeats the run at this tolerance, in at most this many steps. */
const REFERENCE = { tolerance: 1e-5, steps: 5000 };

/** The solitary waves at the end of a run, tallest first. One that stopped early, or started from a train, has none. */
export function solitaryWavesOf(run: Run): MeasuredWave[] {
  return wavesWithLaws(run).map(({ wave }) => wave);
}

/** The same waves, each with a function that gives the corresponding theoretical wave. */
export function wavesWithLaws(
  run: Run,
): ({ wave: MeasuredWave } & Pick<SteadyCrest, "theoretical">)[] {
  const { plan, late, evolution } = run;
  if (!late.isComplete || plan.hasTrain) return [];
  const { accuracy } = evolution;
  const crests = steadyCrests(plan, late, accuracy === undefined);
  const isLoose = accuracy === undefined || accuracy > LOOSEST_USEFUL_ACCURACY;
  const errors =
    (isLoose ? errorsFromTheory(run, crests) : undefined) ??
    (accuracy === undefined
      ? differencesFromAuto(run, crests)
      : crests.map((crest) =>
          sum(
            errorsFromRelative(crest, accuracy * crest.smallness, plan.problem.end),
            crest.isClean ? undefined : crest.errorFromTheory(),
          ),
        ));
  // A kink's height is the distance between two levels of the equation.
  const isHeightExact = wavesOf(plan.problem.equation)?.kind === "kink";
  return crests.map(({ x, height, speed, width, scatter, theoretical }, i) => {
    const uncertainty = { ...sum(scatter, errors[i]), ...(isHeightExact && { height: 0 }) };
    return { wave: { x, height, speed, width, uncertainty }, theoretical };
  });
}

/**
 * The errors from comparison with the exact solution, or else with the theoretical relations
 * between height, speed and width, if every crest has those.
 */
function errorsFromTheory(run: Run, crests: readonly SteadyCrest[]): WaveSizes[] | undefined {
  const { problem, waves } = run.plan;
  if (crests.length === 1 && waves.length === 1 && problem.exact)
    return [gapBetween(crests[0], sizesOf(waves[0].wave))];
  const misses = crests.flatMap((crest) => crest.errorFromTheory() ?? []);
  if (misses.length < crests.length) return undefined;
  const hidden = crests.length > 0 ? errorFromInvariants(run, Math.abs(crests[0].height)) : 0;
  return crests.map((crest, i) => {
    // Waves from the same initial data share their mass and energy, so an error in one is also an
    // error in every smaller one.
    const worst = Math.max(hidden, ...misses.slice(0, i + 1).map(({ height }) => height));
    const relativeError = worst / Math.abs(crest.height);
    const own = errorsFromRelative(crest, relativeError, problem.end);
    return sum(misses[i], { ...own, speed: own.speed + relativeError * Math.abs(crest.speed) });
  });
}

/**
 * The error in u that those relations cannot show. A wave that numerical damping has lowered still
 * obeys them, but the invariants have drifted.
 */
function errorFromInvariants({ plan, late, integrals }: Run, size: number): number {
  const [{ t, solution }] = late.kept;
  const { space, state } = solution;
  const invariants = plan.integrals ? invariantsOf(plan.problem, space.ends) : integrals;
  const before = integrate(invariants, late.start, 0);
  const drifts = integrate(invariants, solution, t).map((now, i) => relativeChange(before[i], now));
  return Math.max(size * Math.max(0, ...drifts), isModal(space) ? space.roughness(state) : 0);
}

/** The same problem solved to its end by `auto`, unless that fails or takes long. */
export function repeatedByAuto(plan: Plan): Run | undefined {
  const { tolerance, steps } = REFERENCE;
  const run = runByAuto(plan, tolerance, []);
  while (run && !run.isOver && run.progress.steps < steps) run.advance();
  return run?.late.isComplete ? run : undefined;
}

/**
 * The differences from the nearest wave of a run by `auto`. If that has none, a wave is uncertain
 * by its whole size.
 */
function differencesFromAuto({ plan }: Run, crests: readonly SteadyCrest[]): WaveSizes[] {
  const { domain, end } = plan.problem;
  const reference = repeatedByAuto(plan);
  const others = reference && solitaryWavesOf(reference);
  return crests.map((crest) => {
    const { x, height, speed, width } = crest;
    const distanceTo = (other: MeasuredWave): number =>
      Math.abs(other.height / height - 1) +
      Math.abs(offsetOn(domain, other.x - x)) / (width + Math.abs(speed) * end);
    const nearest = others?.toSorted((a, b) => distanceTo(a) - distanceTo(b)).at(0);
    return nearest
      ? sum(gapBetween(crest, nearest), nearest.uncertainty)
      : { height: Math.abs(height), speed: Math.abs(speed) + width / end, width };
  });
}

/**
 * The errors that follow from an error in u of `relativeError` times the wave's height. That moves each
 * flank by about the same fraction of the width, over the time `end`.
 */
function errorsFromRelative(
  { height, width }: WaveSizes,
  relativeError: number,
  end: number,
): WaveSizes {
  return {
    height: relativeError * Math.abs(height),
    speed: (relativeError * width) / end,
    width: relativeError * width,
  };
}

function sum(a: WaveSizes, b?: WaveSizes): WaveSizes {
  return sizesBy((key) => a[key] + (b?.[key] ?? 0));
}
