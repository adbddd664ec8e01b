import type { Domain } from "../equations/problem";
import { withDetail, type Field } from "../formula/field";
import { cubicSpline } from "../numerics/cubic-spline";

type Points = readonly (readonly number[])[];

/**
 * Fractions of a profile's range. End values count as equal within `same`. They may differ by up to `step` if the last
 * point is one spacing short of the period. The periodic spline may differ from the natural one by `deviation`.
 */
const FRACTIONS = { same: 1e-3, step: 0.1, deviation: 5e-3 };
/** A last point this near to a whole period from the first, as a fraction of the spacing, stands for the same place. */
const SAME_PLACE = 0.05;
const MOST_HALVINGS = 12;

/** The start that joins points whose x rises: a natural spline, or a periodic one if they close on a periodic domain. */
export function joinPoints(points: Points, domain: Domain): Field {
  const natural = splineThrough(points, false);
  const values = points.map(([, u]) => u);
  const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  let closed = domain.isPeriodic ? onePeriod(points, domain.length, range) : undefined;
  if (!closed)
    return withDetail((x, _t, order) => natural(x, order), { knots: points.map(([x]) => x) });

  // Through few points, the periodic spline can differ visibly from the natural one. Points of the natural spline are
  // added until the two agree, except at the boundary.
  const [first, last] = [points[0][0], points[points.length - 1][0]];
  let periodic = splineThrough(closed, true);
  for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
    const held: Points = closed.flatMap(([x], i, all) => {
      const middle = (x + all[i + 1]?.[0]) / 2;
      const strays = Math.abs(periodic(middle) - natural(middle)) > FRACTIONS.deviation * range;
      return strays && middle < last ? [all[i], [middle, natural(middle)]] : [all[i]];
    });
    if (held.length === closed.length) break;
    closed = held;
    periodic = splineThrough(closed, true);
  }
  const { length } = domain;
  return withDetail(
    (x, _t, order) => periodic(x - length * Math.floor((x - first) / length), order),
    { knots: closed.map(([x]) => x) },
  );
}

function splineThrough(points: Points, isPeriodic: boolean): ReturnType<typeof cubicSpline> {
  return cubicSpline(
    points.map(([x]) => x),
    points.map(([, u]) => u),
    isPeriodic,
  );
}

/** The points with the first one repeated a period later, if they close. They may give that point or leave it out. */
function onePeriod(points: Points, period: number, range: number): Points | undefined {
  if (points.length < 3) return undefined;
  const [[x0, u0], [x1, u1]] = points;
  const [[xBefore, uBefore], [xLast, uLast]] = points.slice(-2);
  const again = [x0 + period, u0];
  const gap = again[0] - xLast;
  const mismatch = Math.abs(u0 - uLast) - FRACTIONS.same * range;
  if (Math.abs(gap) <= SAME_PLACE * Math.min(x1 - x0, xLast - xBefore))
    return mismatch <= 0 ? points.with(-1, again) : undefined;
  const usualStep = Math.max(Math.abs(u1 - u0), Math.abs(uLast - uBefore));
  const isNextPoint = gap > 0 && gap <= 1.5 * Math.max(x1 - x0, xLast - xBefore);
  return isNextPoint && mismatch <= Math.min(2 * usualStep, FRACTIONS.step * range)
    ? [...points, again]
    : undefined;
}
