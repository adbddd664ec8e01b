import type { Problem } from "../equations/problem";
import type { PlacedWave } from "../equations/waves/wave";
import type { WaveTheory } from "../equations/waves/wave-theory";
import { wavesOf } from "../equations/waves/waves-of";
import { largest } from "../numerics/vectors";
import { placeIn } from "../space/grid";
import { realFields } from "../space/space";
import {
  changeOf,
  durationOf,
  keepsShape,
  SIZES,
  meanSizes,
  scatterOf,
  segmentsOf,
  trackBack,
  type Track,
  type WaveSizes,
} from "./crest-track";
import type { LateSolutions } from "./late-solutions";
import { loneCrests } from "./lone-crests";
import { firstUnknown, levelUnder, lowered, slopeCurve, type Curve } from "./wave-curve";
import { gapBetween, errorsFromTheory, sizesOf, waveLike } from "./theoretical-sizes";

/**
 * The constants here are empirical. A crest that matches a theoretical wave to this relative error is a solitary wave.
 */
const MATCHES_THEORY = 0.25;
/**
 * A crest that matches a computed wave of the start to this relative error is compared with that wave, which saves
 * computing another.
 */
const UNCHANGED = 0.04;
/** A crest whose relative change is below this is free of radiation, and need not be compared with theory. */
const CLEAN = 1e-4;
/** A crest must be tracked for this fraction of the run, or while it travels this many widths, whichever is shorter. */
const SHORTEST_TRACK = { fraction: 0.12, widths: 1 };
/** The relative change that radiation may cause in a crest within each such time. A breather changes faster. */
const ALLOWED_VARIATION = 0.07;
/**
 * A drift is extrapolated over the given `fraction` of the run, limited to the time in which the wave travels between
 * `fewestWidths` and `mostWidths` widths. The lower limit is at most `mostRuns` runs.
 */
const HORIZON = { fraction: 0.25, fewestWidths: 2, mostWidths: 20, mostRuns: 2 };

export interface SteadyCrest extends WaveSizes {
  readonly x: number;
  /** The uncertainties from the variation along the track. */
  readonly scatter: WaveSizes;
  /** The equation's own wave of this height, or its kink of this speed. */
  theoretical(): WaveSizes | undefined;
  /** The errors estimated by comparison with theory, unless there is no theory or this wave does not match it. */
  errorFromTheory(): WaveSizes | undefined;
  /** Whether the track varies so little that the wave must be clear of all radiation. */
  readonly isClean: boolean;
  /** The largest value of the curve at the end, divided by the height of this wave. */
  readonly smallness: number;
}

/** What is the same for every crest of a run. */
interface Context {
  readonly problem: Problem;
  /**
   * The theory, where it applies: to kinks, to waves on a zero background, and to envelopes in the first unknown
   * alone.
   */
  readonly theory?: WaveTheory;
  /** The waves of the start that have no formula, and so are slow to find again. */
  readonly computed: readonly WaveSizes[];
  /** The first unknown at the end. */
  readonly u: Curve;
  readonly size: number;
  readonly mayDrift: boolean;
}

/**
 * The crests that travel steadily at the end of a run, tallest first. Where the method `mayDrift`, a late drift is
 * taken to have gone on from the start.
 */
export function steadyCrests(
  { problem, waves }: { readonly problem: Problem; readonly waves: readonly PlacedWave[] },
  { start, kept }: LateSolutions,
  mayDrift: boolean,
): SteadyCrest[] {
  const { isComplex } = problem.equation;
  const known = wavesOf(problem.equation);
  const hasKinks = known?.kind === "kink";
  const first = firstUnknown(start, isComplex);
  const level = hasKinks ? 0 : levelUnder(first.sample(first.grid, 0));
  const unknowns = kept.map(({ solution }) => firstUnknown(solution, isComplex));
  const curves = unknowns.map((u, n) => ({
    t: kept[n].t,
    curve: hasKinks ? slopeCurve(u) : lowered(u, level),
  }));
  const [{ curve }] = curves;
  const isShared =
    isComplex &&
    realFields(start)
      .slice(2)
      .some(({ space, state }) => largest(space.sample(state, space.grid, 0)) > 0);
  const context = {
    problem,
    theory: level === 0 && !isShared ? known : undefined,
    computed: waves.flatMap(({ wave }) => (wave.formulas ? [] : sizesOf(wave))),
    u: unknowns[0],
    size: largest(curve.sample(curve.grid, 0)) + Math.abs(level),
    mayDrift,
  };
  return loneCrests(curve)
    .flatMap((crest) => steadyCrest(context, trackBack(crest, curves)) ?? [])
    .sort((a, b) => Math.abs(b.height) - Math.abs(a.height));
}

function steadyCrest(context: Context, track: Track): SteadyCrest | undefined {
  const { problem, theory, computed, u, size, mayDrift } = context;
  const { domain, end } = problem;
  const [last] = track;
  const crossing = last.width / Math.abs(meanSizes(track).speed);
  const least = Math.min(SHORTEST_TRACK.fraction * end, SHORTEST_TRACK.widths * crossing);
  const segments = segmentsOf(track).filter(
    (segment) => durationOf(segment) > least * Math.max(1, changeOf(segment) / ALLOWED_VARIATION),
  );
  if (segments.length === 0) return undefined;
  const x = placeIn(domain, last.x);
  const horizon = Math.max(
    mayDrift ? end : Math.min(HORIZON.fraction * end, HORIZON.mostWidths * crossing),
    Math.min(HORIZON.mostRuns * end, HORIZON.fewestWidths * crossing),
  );
  const [best] = segments
    .map((segment) => ({ segment, scatter: scatterOf(segment, horizon) }))
    .sort((a, b) => relativeScatter(a.scatter, last) - relativeScatter(b.scatter, last));
  const kink = theory?.levels && kinkAt(u, x, theory.levels.values);
  if (theory?.levels && !kink) return undefined;
  const sizes = { ...meanSizes(best.segment), ...(kink && { height: kink.rise }) };

  const place = { at: x, level: kink?.left, period: domain.isPeriodic ? domain.length : undefined };
  const fromComputed = computed
    .map((wave) => gapBetween(sizes, wave))
    .find((gap) => SIZES.every((key) => gap[key] <= UNCHANGED * Math.abs(sizes[key])));
  let found: { error?: WaveSizes } | undefined;
  const errorFromTheory = (): WaveSizes | undefined =>
    (found ??= {
      error:
        fromComputed ??
        (theory &&
          errorsFromTheory(sizes, (height) => waveLike(theory, { ...sizes, height }, place))),
    }).error;
  const keepsOwnShape = segments.some((segment) => keepsShape(segment, end));
  // Ripples that hardly move, as in the EW family, keep their shape without being solitary waves.
  const isClearlySteady = keepsOwnShape && (crossing < end || problem.equation.isComplex);
  const errorIfMatching = (): WaveSizes | undefined =>
    Number(errorFromTheory()?.height) < MATCHES_THEORY * Math.abs(sizes.height)
      ? errorFromTheory()
      : undefined;
  if (!isClearlySteady && !(errorFromTheory() ? errorIfMatching() : keepsOwnShape))
    return undefined;
  return {
    x,
    ...sizes,
    scatter: best.scatter,
    theoretical: () =>
      theory?.isApproximate ? undefined : theory && waveLike(theory, sizes, place),
    errorFromTheory: errorIfMatching,
    isClean: changeOf(best.segment) < CLEAN * Math.min(1, durationOf(best.segment) / horizon),
    smallness: size / Math.abs(last.height),
  };
}

function relativeScatter(scatter: WaveSizes, { height, width }: Track[number]): number {
  return scatter.height / Math.abs(height) + scatter.width / width;
}

/** The kink that is steepest at x. There is none if u(x) is not near the middle between two of the `levels`. */
function kinkAt(
  u: Curve,
  x: number,
  levels: readonly number[],
): { rise: number; left: number } | undefined {
  const value = u.at(x, 0);
  const above = levels.findIndex((level) => level > value);
  const [low, high] = [levels[above - 1], levels[above]];
  if (!(Math.abs(value - (low + high) / 2) < 0.4 * (high - low))) return undefined;
  return u.at(x, 1) > 0 ? { rise: high - low, left: low } : { rise: low - high, left: high };
}
