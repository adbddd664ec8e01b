import type { IncomingWave } from "../core/collision/incoming";
import type { CrestTracker } from "../core/collision/tracker";
import type { Problem } from "../core/equations/problem";
import { depthOf } from "../core/equations/waves/bed";
import type { PlacedWave } from "../core/equations/waves/wave";
import { errorFromExact } from "../core/measure/exact-error";
import { integrate, relativeChange, type IntegralValue } from "../core/measure/integrals";
import { errorNorms } from "../core/measure/norms";
import { compressed, type PiecewiseCurve } from "../core/numerics/piecewise-curve";
import { thinned } from "../core/numerics/thinning";
import type { Run, Snapshot } from "../core/run/run";
import { createGrid, type Grid } from "../core/space/grid";
import { curveSpectrum } from "./curve-spectrum";
import {
  CURVE_POINTS,
  type CurveInfo,
  type Frame,
  type FrameCurve,
  type Incoming,
  type RunRequest,
  type PlacedMotion,
} from "./messages";
import type { RunCurve } from "./run-curves";

const SPECTRUM_POINTS = 512;
/**
 * An error below this fraction of max|u| is invisible at any magnification, so the computed curve then stands
 * for the exact one.
 */
const INVISIBLE_ERROR = 1e-6;
/**
 * The curve kept for zooming uses the first of these tolerances, relative to max|u|, that needs at most
 * `maxValues` values.
 */
const DETAIL = { tolerances: [1e-7, 1e-5, 1e-3], maxValues: 34_000 };

/** Makes the frames of one run, which must come in order from t = 0. */
export function frameMaker(
  run: Run,
  curves: readonly RunCurve[],
  tracker: CrestTracker,
  { screenPoints, previewAround }: RunRequest,
): (snapshot: Snapshot) => Frame {
  const most = 1 + Math.min(CURVE_POINTS.most, Math.max(CURVE_POINTS.anyScreen, screenPoints));
  const { problem } = run.plan;
  const isPreview = previewAround !== undefined;
  let first: IntegralValue[] | undefined;
  return (snapshot) => {
    const { t, solution } = snapshot;
    const { intervals, h } = solution.space.grid;
    const stride = Math.ceil(CURVE_POINTS.fewest / intervals);
    const grid = createGrid(solution.space.grid, stride * intervals);
    const samples = curves.map(({ sample }) => sample(snapshot, grid));
    const [computed, ...others] = curves.map(({ info }, i) =>
      thinnedCurve(fromEndToEnd(samples[i], grid, info), most, intervals, info),
    );
    const size = sizeOf(computed);

    const atNodes = isPreview ? undefined : run.exactOn(solution.space.grid, t);
    const error =
      atNodes &&
      (problem.exact?.parts
        ? errorFromExact(problem, solution, solution.space.grid, t)
        : errorNorms(samples[0], atNodes, h, stride));
    const isSeen = error && !(error.Linf < INVISIBLE_ERROR * size);
    const exact = isSeen ? (stride === 1 ? atNodes : run.exactOn(grid, t)) : undefined;
    const exactCurve = exact && fromEndToEnd(exact, grid, curves[0].info);
    const isKnown = t <= (problem.exact?.until ?? -1);
    const detail = computed.detail?.u;
    const main = {
      ...computed,
      exact: exactCurve ? thinned(exactCurve, most) : isKnown ? computed.u : undefined,
      detail: detail && { u: detail, exact: exactCurve ? detailOf(exactCurve, size) : detail },
    };
    const crests = tracker.observe(t, solution);
    const values = isPreview ? [] : integrate(run.integrals, solution, t);
    const start = (first ??= values);
    return {
      ...main,
      t,
      curves: others.length > 0 ? [main, ...others] : undefined,
      crests,
      error,
      integrals: values.map(({ value }) => value),
      outflows: values.some(({ outflow }) => outflow !== undefined)
        ? values.map(({ outflow = 0 }, i) => ({ amount: outflow, scale: start[i].scale }))
        : undefined,
      drifts: values.map((value, i) => relativeChange(start[i], value)),
    };
  };
}

/**
 * A curve thinned to at most `most` values. If any are dropped, it also gets the spectrum and the detail of
 * the whole.
 */
function thinnedCurve(
  whole: Float32Array,
  most: number,
  intervals: number,
  { extension }: CurveInfo,
): FrameCurve {
  const u = thinned(whole, most);
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < u.length; i++) {
    if (u[i] < lowest) lowest = u[i];
    if (u[i] > highest) highest = u[i];
  }
  const curve = { u, lowest, highest };
  if (u === whole) return curve;
  const sizes = curveSpectrum(whole, intervals, extension);
  return {
    ...curve,
    spectrum: { modes: sizes.length, sizes: thinned(sizes, SPECTRUM_POINTS, 0) },
    detail: { u: detailOf(whole, sizeOf(curve)) },
  };
}

function sizeOf({ lowest, highest }: FrameCurve): number {
  return Math.max(-lowest, highest);
}

function detailOf(curve: Float32Array, size: number): PiecewiseCurve | undefined {
  for (const tolerance of DETAIL.tolerances) {
    const detail = compressed(curve, tolerance * size, DETAIL.maxValues);
    if (detail) return detail;
  }
  return undefined;
}

const GHOST = { widths: 3, points: 161 };

export function toMotion({ wave: { kind, height, speed }, at }: PlacedWave): PlacedMotion {
  return { kind, height, speed, at };
}

export function toIncoming({ wave, at, width }: IncomingWave): Incoming {
  const reach = GHOST.widths * width;
  const shape = Array.from({ length: GHOST.points }, (_, i) =>
    wave.shape(reach * ((2 * i) / (GHOST.points - 1) - 1)),
  );
  return { ...toMotion({ wave, at }), width, reach, shape };
}

/** The values with both ends. A periodic grid omits the right end, which is sign · u(left) + jump. */
function fromEndToEnd(values: Float64Array, grid: Grid, { extension }: CurveInfo): Float32Array {
  const curve = new Float32Array(grid.intervals + 1);
  curve.set(values);
  if (grid.isPeriodic) curve[grid.intervals] = extension.sign * values[0] + extension.jump;
  return curve;
}

const BED_INTERVALS = 600;

/** The bed under a shallow-water system, unless it is flat. */
export function depthsOf({ equation, domain }: Problem): Float32Array | undefined {
  const depth = depthOf(equation);
  const depths =
    depth &&
    Float32Array.from({ length: BED_INTERVALS + 1 }, (_, i) =>
      depth(domain.left + (domain.length * i) / BED_INTERVALS),
    );
  return depths?.some((some) => some !== depths[0]) && depths.every((some) => some > 0)
    ? depths
    : undefined;
}
