import type { IncomingWave } from "../core/collision/incoming";
import type { CrestTracker } from "../core/collision/tracker";
import { integrate, relativeChange, type IntegralValue } from "../core/measure/integrals";
import { modeSizes } from "../core/measure/mode-sizes";
import { errorNorms } from "../core/measure/norms";
import { thinned } from "../core/numerics/thinning";
import type { Run, Snapshot } from "../core/run/run";
import { createGrid } from "../core/space/grid";
import { CURVE_POINTS, type Frame, type Incoming, type Order } from "./messages";

const SPECTRUM_POINTS = 512;
/** An error below this share of |u| cannot be seen at any magnification, so one curve serves for both. */
const UNSEEN_ERROR = 1e-6;

/** Makes the frames of one run, which must come in order from t = 0. */
export function frameMaker(
  run: Run,
  tracker: CrestTracker,
  { screenPoints, roughAround }: Order,
): (snapshot: Snapshot) => Frame {
  const most = 1 + Math.min(CURVE_POINTS.most, Math.max(CURVE_POINTS.anyScreen, screenPoints));
  let first: IntegralValue[] | undefined;
  return ({ t, solution }) => {
    const { space, state } = solution;
    const { intervals, h } = space.grid;
    const stride = Math.ceil(CURVE_POINTS.fewest / intervals);
    const grid = createGrid(space.grid, stride * intervals);
    const u = space.sample(state, grid, 0);
    const whole = toCurve(u, grid.isPeriodic);
    const curve = thinned(whole, most);
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = 0; i < curve.length; i++) {
      if (curve[i] < lowest) lowest = curve[i];
      if (curve[i] > highest) highest = curve[i];
    }
    const sizes = curve === whole ? undefined : modeSizes(whole, intervals);
    const picture = {
      t,
      u: curve,
      exact: t <= (run.plan.problem.exact?.until ?? -1) ? curve : undefined,
      spectrum: sizes && { modes: sizes.length, sizes: thinned(sizes, SPECTRUM_POINTS, 0) },
      lowest,
      highest,
      crests: tracker.observe(t, solution),
      integrals: [],
      drifts: [],
    };
    if (roughAround !== undefined) return picture;

    const atNodes = run.exactOn(space.grid, t);
    const error = atNodes && errorNorms(u, atNodes, h, stride);
    const isSeen = error && !(error.Linf < UNSEEN_ERROR * Math.max(-lowest, highest));
    const exact = isSeen && (stride === 1 ? atNodes : run.exactOn(grid, t));
    const values = integrate(run.integrals, solution, t);
    const start = (first ??= values);
    return {
      ...picture,
      ...(exact && { exact: thinned(toCurve(exact, grid.isPeriodic), most) }),
      error,
      integrals: values.map(({ value }) => value),
      drifts: values.map((value, i) => relativeChange(start[i], value)),
    };
  };
}

const GHOST = { widths: 3, points: 161 };

export function toIncoming({ wave, at, width }: IncomingWave): Incoming {
  const reach = GHOST.widths * width;
  const shape = Array.from({ length: GHOST.points }, (_, i) =>
    wave.shape(reach * ((2 * i) / (GHOST.points - 1) - 1)),
  );
  return { height: wave.height, speed: wave.speed, at, width, reach, shape };
}

function toCurve(values: Float64Array, isPeriodic: boolean): Float32Array {
  const curve = new Float32Array(values.length + (isPeriodic ? 1 : 0));
  curve.set(values);
  if (isPeriodic) curve[values.length] = values[0];
  return curve;
}
