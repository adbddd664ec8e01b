import type { Problem } from "../equations/problem";
import type { PlacedWave } from "../equations/waves/wave";
import type { WaveTheory } from "../equations/waves/wave-theory";
import { wavesOf } from "../equations/waves/waves-of";
import { largest } from "../numerics/vectors";
import { offsetOn } from "../space/grid";
import { realFields } from "../space/space";
import {
  changeOf,
  durationOf,
  keepsShape,
  SIZES,
  meanSizes,
  scatterOf,
  stretchesOf,
  trackBack,
  type Track,
  type WaveSizes,
} from "./crest-track";
import type { LateSolutions } from "./late-solutions";
import { loneCrests, type Curve } from "./lone-crests";
import { heightCurve, levelUnder, slopeCurve } from "./wave-curve";
import { gapBetween, missOfLaws, sizesOf, waveLike } from "./wave-law";

/** The constants here are empirical. A crest within this share of the equation's laws is one of its solitary waves. */
const LAWFUL = 0.25;
/** A crest within this share of a computed wave of the start is compared with that wave, in place of the laws. */
const UNCHANGED = 0.04;
/** A crest that changes by less than this share stands on no radiation worth a look at the laws. */
const CLEAN = 1e-4;
/** A crest must last for this share of the run, or while it travels so many widths. */
const LEAST_STRETCH = { share: 0.12, widths: 1 };
/** Radiation may change a crest by this share for each such stretch. A breather changes faster. */
const WOBBLE = 0.07;
/** A drift is taken to go on for this share of the run, but while the wave travels no fewer and no more widths than these. */
const HORIZON = { share: 0.25, fewestWidths: 2, mostWidths: 20, mostRuns: 2 };

export interface SteadyCrest extends WaveSizes {
  readonly x: number;
  /** The uncertainties that the wave's own track shows. */
  readonly scatter: WaveSizes;
  /** The equation's own wave of this height, or its kink of this speed. */
  law(): WaveSizes | undefined;
  /** The errors that the equation's laws show, unless it has none or this wave is of another kind. */
  lawMiss(): WaveSizes | undefined;
  /** Whether the track is so even that the wave has left all radiation. */
  readonly isClean: boolean;
  /** The largest value of the curve at the end, over this wave's own. */
  readonly smallness: number;
}

/** What is the same for every crest of a run. */
interface Scene {
  readonly problem: Problem;
  /** It holds only for kinks and for waves on a level of zero, and of envelopes only for those in the first unknown alone. */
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
  const first = heightCurve(start, isComplex);
  const level = hasKinks ? 0 : levelUnder(first.sample(first.grid));
  const curves = kept.map(({ t, solution }) => ({
    t,
    curve: hasKinks ? slopeCurve(solution) : heightCurve(solution, isComplex, level),
  }));
  const [{ curve }] = curves;
  const isShared =
    isComplex &&
    realFields(start)
      .slice(2)
      .some(({ space, state }) => largest(space.sample(state, space.grid, 0)) > 0);
  const scene = {
    problem,
    theory: level === 0 && !isShared ? known : undefined,
    computed: waves.flatMap(({ wave }) => (wave.formulas ? [] : sizesOf(wave))),
    u: heightCurve(kept[0].solution, isComplex),
    size: largest(curve.sample(curve.grid)) + Math.abs(level),
    mayDrift,
  };
  return loneCrests(curve)
    .flatMap((crest) => steadyCrest(scene, trackBack(crest, curves)) ?? [])
    .sort((a, b) => Math.abs(b.height) - Math.abs(a.height));
}

function steadyCrest(scene: Scene, track: Track): SteadyCrest | undefined {
  const { problem, theory, computed, u, size, mayDrift } = scene;
  const { domain, end } = problem;
  const [last] = track;
  const crossing = last.width / Math.abs(meanSizes(track).speed);
  const least = Math.min(LEAST_STRETCH.share * end, LEAST_STRETCH.widths * crossing);
  const stretches = stretchesOf(track).filter(
    (stretch) => durationOf(stretch) > least * Math.max(1, changeOf(stretch) / WOBBLE),
  );
  if (stretches.length === 0) return undefined;
  const middle = domain.left + domain.length / 2;
  const x = middle + offsetOn(domain, last.x - middle);
  const horizon = Math.max(
    mayDrift ? end : Math.min(HORIZON.share * end, HORIZON.mostWidths * crossing),
    Math.min(HORIZON.mostRuns * end, HORIZON.fewestWidths * crossing),
  );
  const [best] = stretches
    .map((stretch) => ({ stretch, scatter: scatterOf(stretch, horizon) }))
    .sort((a, b) => shareOf(a.scatter, last) - shareOf(b.scatter, last));
  const kink = theory?.levels && kinkAt(u, x, theory.levels.values);
  if (theory?.levels && !kink) return undefined;
  const sizes = { ...meanSizes(best.stretch), ...(kink && { height: kink.rise }) };

  const place = { at: x, level: kink?.left, period: domain.isPeriodic ? domain.length : undefined };
  const twin = computed
    .map((wave) => gapBetween(sizes, wave))
    .find((gap) => SIZES.every((key) => gap[key] <= UNCHANGED * Math.abs(sizes[key])));
  let found: { miss?: WaveSizes } | undefined;
  const lawMiss = (): WaveSizes | undefined =>
    (found ??= {
      miss:
        twin ??
        (theory && missOfLaws(sizes, (height) => waveLike(theory, { ...sizes, height }, place))),
    }).miss;
  const keepsOwnShape = stretches.some((stretch) => keepsShape(stretch, end));
  // Ripples that hardly move, as in the EW family, keep their shape without being solitary waves.
  const isPlain = keepsOwnShape && (crossing < end || problem.equation.isComplex);
  const lawfulMiss = (): WaveSizes | undefined =>
    Number(lawMiss()?.height) < LAWFUL * Math.abs(sizes.height) ? lawMiss() : undefined;
  if (!isPlain && !(lawMiss() ? lawfulMiss() : keepsOwnShape)) return undefined;
  return {
    x,
    ...sizes,
    scatter: best.scatter,
    law: () => (theory?.isApproximate ? undefined : theory && waveLike(theory, sizes, place)),
    lawMiss: lawfulMiss,
    isClean: changeOf(best.stretch) < CLEAN * Math.min(1, durationOf(best.stretch) / horizon),
    smallness: size / Math.abs(last.height),
  };
}

function shareOf(scatter: WaveSizes, { height, width }: Track[number]): number {
  return scatter.height / Math.abs(height) + scatter.width / width;
}

/** The kink that is steepest at x, unless u is there too near one of the `levels` to be passing between two. */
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
