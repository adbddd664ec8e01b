import type { IncomingWave } from "../core/collision/incoming";
import type { CrestTracker } from "../core/collision/tracker";
import { integrate, relativeChange, type IntegralValue } from "../core/measure/integrals";
import { errorNorms } from "../core/measure/norms";
import { thinned } from "../core/numerics/thinning";
import type { Run, Snapshot } from "../core/run/run";
import { createGrid } from "../core/space/grid";
import type { Frame, Incoming } from "./messages";

/** A curve has enough points to look smooth, however coarse the grid, and no more than a screen can show. */
const CURVE_POINTS = { fewest: 800, most: 4096 };

/** Makes the frames of one run, which must come in order from t = 0. */
export function frameMaker(run: Run, tracker: CrestTracker): (snapshot: Snapshot) => Frame {
  let first: IntegralValue[] | undefined;
  return ({ t, solution }) => {
    const { space, state } = solution;
    const stride = Math.ceil(CURVE_POINTS.fewest / space.grid.intervals);
    const grid = createGrid(space.grid, stride * space.grid.intervals);
    const u = space.sample(state, grid, 0);
    const exact = run.exactOn(grid, t);
    const values = integrate(run.integrals, solution, t);
    const start = (first ??= values);
    const curve = toCurve(u, grid.isPeriodic);
    return {
      t,
      u: curve,
      exact: exact && toCurve(exact, grid.isPeriodic),
      lowest: Math.min(...curve),
      highest: Math.max(...curve),
      error: exact && errorNorms(u, exact, space.grid.h, stride),
      crests: tracker.observe(t, solution),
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
  return thinned(curve, CURVE_POINTS.most + 1);
}
