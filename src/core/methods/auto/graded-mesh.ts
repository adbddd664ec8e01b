import type { Domain } from "../../equations/problem";
import type { GridRequest } from "./solver-grid";

/** Empirical: the degree of the splines. Their error goes like h¹⁰. */
export const DEGREE = 9;
/**
 * Empirical: the ratio of a spline's error to h⁹ times the jump of its ninth derivative. For long
 * waves it is the amplitude of the tenth Bernoulli polynomial over 10!, which is 2/(2π)¹⁰ = 2e-8.
 * For wavelengths of a few elements it is thirty times as large.
 */
const ERROR_PER_JUMP = 6e-7;
/** Derived: the uniform B-splines are scaled to add up to DEGREE!. */
const BASIS_SUM = 362_880;
/** Empirical: a spacing is kept for `margin` elements on either side, and then grows by at most `slope` from each element to the next. */
const GRADING = { margin: 2, slope: 0.25 };
/**
 * Empirical: a mesh allows for the solution's motion over this many `steps`, but over at most this
 * many `elements`. Remeshing costs about ten steps, and the total cost is flat between 16 and 25
 * steps.
 */
const LOOK_AHEAD = { steps: 20, elements: 40 };
/**
 * Empirical: a new mesh aims at `safety` times the error allowed, and changes an element's width by
 * a factor between `least` and `most`.
 */
export const CHANGE = { safety: 0.1, least: 0.6, most: 4 };
/**
 * Empirical: a request's upper bound on the finest spacing applies wherever the spacing is within
 * this factor of the finest.
 */
const FINEST_REGION = 1.2;
/** Empirical: the coarsest mesh. Most of its B-splines already reach an end. */
export const FEWEST_ELEMENTS = 16;

/** An upper bound on the spacing at a point. */
export interface SpacingConstraint {
  readonly x: number;
  readonly spacing: number;
  /**
   * The signed distance that the solution there will travel. The bound holds over that distance
   * too.
   */
  readonly travel?: number;
}

/**
 * Writes the error that a spline leaves at each inner knot, from the jump of its ninth derivative. `knots` are
 * the knots of a graded mesh, and absent for a uniform one.
 */
export function writeKnotErrors(
  state: Float64Array,
  knots: Float64Array | undefined,
  into: Float64Array,
): void {
  const count = state.length - DEGREE;
  into.set(state);
  for (let order = 1; order <= DEGREE; order++) {
    for (let i = 0; i < state.length - order; i++) {
      into[i] = into[i + 1] - into[i];
      if (!knots) continue;
      const span = knots[Math.min(count, i + 1)] - knots[Math.max(0, i + order - DEGREE)];
      into[i] *= (DEGREE + 1 - order) / span;
    }
  }
  for (let i = 0; i < count - 1; i++) {
    const scale = knots ? ((knots[i + 2] - knots[i]) / 2) ** DEGREE : BASIS_SUM;
    into[i] = ERROR_PER_JUMP * scale * Math.abs(into[i + 1] - into[i]);
  }
  into.fill(0, count - 1);
}

/**
 * How many elements the solution has moved at each inner knot, in a step that changed it by `increment`. This is the
 * least-squares solution of increment + shift · slope = 0 over the B-splines there. Slopes below `noise` do not count.
 */
export function shiftsOf(
  state: Float64Array,
  increment: Float64Array,
  noise: number,
): Float64Array {
  return new Float64Array(state.length - DEGREE - 1).map((_, knot) => {
    let [product, square] = [0, noise ** 2];
    for (let i = knot + 1; i <= knot + DEGREE; i++) {
      const slope = (state[i + 1] - state[i - 1]) / 2;
      product += slope * increment[i];
      square += slope * slope;
    }
    return -product / square || 0;
  });
}

/** The spacing that each inner knot needs for its error to be well below what is allowed. */
export function constraintsOf(
  knots: Float64Array,
  errors: Float64Array,
  allowed: number,
  shifts?: Float64Array,
): SpacingConstraint[] {
  const { safety, least, most } = CHANGE;
  return Array.from(knots.subarray(1, -1), (x, i) => {
    const factor = ((safety * allowed) / errors[i]) ** (1 / (DEGREE + 1));
    const width = (knots[i + 2] - knots[i]) / 2;
    const shift = LOOK_AHEAD.steps * (shifts?.[i] ?? 0);
    const travel = width * Math.max(-LOOK_AHEAD.elements, Math.min(LOOK_AHEAD.elements, shift));
    return { x, spacing: width * (factor < most ? Math.max(least, factor) : most), travel };
  });
}

/** An upper bound on the spacing over an interval. */
interface SpacingInterval {
  readonly spacing: number;
  readonly from: number;
  readonly to: number;
}

/**
 * Makes the mesh size function h(x) = min (spacing + slope · distance) over the intervals. It must
 * be called with increasing x, and so visits each interval only once.
 */
function sizeFunction(given: readonly SpacingInterval[], widest: number): (x: number) => number {
  const { slope } = GRADING;
  const intervals = given.toSorted((a, b) => a.from - b.from);
  const ahead = new Float64Array(intervals.length + 1).fill(Infinity);
  for (let i = intervals.length - 1; i >= 0; i--)
    ahead[i] = Math.min(ahead[i + 1], intervals[i].spacing + slope * intervals[i].from);
  let [behind, next] = [Infinity, 0];
  let open: SpacingInterval[] = [];
  return (x) => {
    while (next < intervals.length && intervals[next].from <= x) open.push(intervals[next++]);
    for (const { spacing, to } of open) if (to < x) behind = Math.min(behind, spacing - slope * to);
    open = open.filter(({ to }) => to >= x);
    const outside = Math.min(widest, behind + slope * x, ahead[next] - slope * x);
    return open.reduce((least, { spacing }) => Math.min(least, spacing), outside);
  };
}

/**
 * Knots that meet every constraint, with a slowly varying spacing whose minimum lies between
 * `finest` and `widest`.
 */
export function gradedKnots(
  { left, length }: Domain,
  constraints: readonly SpacingConstraint[],
  { finest, widest }: Pick<GridRequest, "finest" | "widest">,
  widestElement: number,
): Float64Array {
  const tightest = constraints.reduce((least, { spacing }) => Math.min(least, spacing), Infinity);
  const intervals = constraints.map(({ x, spacing: wanted, travel = 0 }) => {
    const spacing = Math.min(
      wanted < FINEST_REGION * tightest ? widest : Infinity,
      Math.max(finest, wanted),
    );
    const margin = GRADING.margin * spacing;
    return {
      spacing,
      from: x + Math.min(0, travel) - margin,
      to: x + Math.max(0, travel) + margin,
    };
  });
  const spacingAt = sizeFunction(intervals, Math.min(widestElement, length / FEWEST_ELEMENTS));
  const marched = [left];
  for (let x = left; x < left + length; marched.push(x)) x += spacingAt(x + spacingAt(x) / 2);
  // The march overshoots the right end. The knots are rescaled in index and not in x, so every
  // element shrinks by the same fraction.
  const count = marched.length - 1;
  const reached = count - (marched[count] - left - length) / (marched[count] - marched[count - 1]);
  return Float64Array.from(marched, (_, i) => {
    if (i === count) return left + length;
    const position = (i * reached) / count;
    const before = Math.floor(position);
    return marched[before] + (position - before) * (marched[before + 1] - marched[before]);
  });
}
