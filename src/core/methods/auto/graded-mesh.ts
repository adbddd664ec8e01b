import type { Domain } from "../../equations/problem";
import type { GridRequest } from "./solver-grid";

/** Empirical: the degree of the splines. Their error goes like h¹⁰. */
export const DEGREE = 9;
/**
 * Empirical: a spline's error over h⁹ times the jump of its ninth derivative. For long waves that is the amplitude of
 * the tenth Bernoulli polynomial over 10!, which is 2/(2π)¹⁰ = 2e-8. Waves of a few elements have thirty times as much.
 */
const ERROR_PER_JUMP = 6e-7;
/** Derived: the even B-splines are scaled to add up to DEGREE!. */
const BASIS_SUM = 362_880;
/** Empirical: a spacing is kept for `margin` elements on either side, and then grows by at most `slope` from each element to the next. */
const GRADING = { margin: 2, slope: 0.25 };
/**
 * Empirical: a mesh is laid for the motion of so many steps, but of at most so many elements. A new mesh costs about ten
 * steps, and the sum of both costs is flat from 16 steps to 25.
 */
const LEAD = { steps: 20, elements: 40 };
/** Empirical: a new mesh aims this far below the error allowed, and changes an element's width by a factor within these. */
export const CHANGE = { safety: 0.1, least: 0.6, most: 4 };
/** Empirical: the bound on the finest spacing holds wherever the spacing is within this factor of it. */
const CORE = 1.2;
/** Empirical: the coarsest mesh. Most of its B-splines already reach an end. */
export const FEWEST_ELEMENTS = 16;

/** A spacing that the mesh must have at a place. */
export interface Demand {
  readonly x: number;
  readonly spacing: number;
  /** How far the solution there is about to move. The spacing must hold over that stretch too. */
  readonly lead?: number;
}

/**
 * Writes the error that a spline leaves at each inner knot, from the jump of its ninth derivative. `places` are
 * the knots of a graded mesh, and absent for an even one.
 */
export function writeKnotErrors(
  state: Float64Array,
  places: Float64Array | undefined,
  into: Float64Array,
): void {
  const count = state.length - DEGREE;
  into.set(state);
  for (let order = 1; order <= DEGREE; order++) {
    for (let i = 0; i < state.length - order; i++) {
      into[i] = into[i + 1] - into[i];
      if (!places) continue;
      const span = places[Math.min(count, i + 1)] - places[Math.max(0, i + order - DEGREE)];
      into[i] *= (DEGREE + 1 - order) / span;
    }
  }
  for (let i = 0; i < count - 1; i++) {
    const scale = places ? ((places[i + 2] - places[i]) / 2) ** DEGREE : BASIS_SUM;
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
export function demandsOf(
  places: Float64Array,
  errors: Float64Array,
  allowed: number,
  shifts?: Float64Array,
): Demand[] {
  const { safety, least, most } = CHANGE;
  return Array.from(places.subarray(1, -1), (x, i) => {
    const factor = ((safety * allowed) / errors[i]) ** (1 / (DEGREE + 1));
    const width = (places[i + 2] - places[i]) / 2;
    const shift = LEAD.steps * (shifts?.[i] ?? 0);
    const lead = width * Math.max(-LEAD.elements, Math.min(LEAD.elements, shift));
    return { x, spacing: width * (factor < most ? Math.max(least, factor) : most), lead };
  });
}

/** A spacing that holds from one place to another. */
interface Stretch {
  readonly spacing: number;
  readonly from: number;
  readonly to: number;
}

/**
 * Makes the mesh size function h(x) = min (spacing + slope · distance) over the stretches. It must be asked at places
 * that rise, and then takes each stretch up only once.
 */
function sizeFunction(given: readonly Stretch[], widest: number): (x: number) => number {
  const { slope } = GRADING;
  const stretches = given.toSorted((a, b) => a.from - b.from);
  const ahead = new Float64Array(stretches.length + 1).fill(Infinity);
  for (let i = stretches.length - 1; i >= 0; i--)
    ahead[i] = Math.min(ahead[i + 1], stretches[i].spacing + slope * stretches[i].from);
  let [behind, next] = [Infinity, 0];
  let open: Stretch[] = [];
  return (x) => {
    while (next < stretches.length && stretches[next].from <= x) open.push(stretches[next++]);
    for (const { spacing, to } of open) if (to < x) behind = Math.min(behind, spacing - slope * to);
    open = open.filter(({ to }) => to >= x);
    const outside = Math.min(widest, behind + slope * x, ahead[next] - slope * x);
    return open.reduce((least, { spacing }) => Math.min(least, spacing), outside);
  };
}

/** Knots that meet every demand, with a spacing that changes slowly and whose finest is within the bounds. */
export function gradedPlaces(
  { left, length }: Domain,
  demands: readonly Demand[],
  { finest, widest }: Pick<GridRequest, "finest" | "widest">,
  widestElement: number,
): Float64Array {
  const tightest = demands.reduce((least, { spacing }) => Math.min(least, spacing), Infinity);
  const stretches = demands.map(({ x, spacing: wanted, lead = 0 }) => {
    const spacing = Math.min(
      wanted < CORE * tightest ? widest : Infinity,
      Math.max(finest, wanted),
    );
    const margin = GRADING.margin * spacing;
    return { spacing, from: x + Math.min(0, lead) - margin, to: x + Math.max(0, lead) + margin };
  });
  const spacingAt = sizeFunction(stretches, Math.min(widestElement, length / FEWEST_ELEMENTS));
  const marched = [left];
  for (let x = left; x < left + length; marched.push(x)) x += spacingAt(x + spacingAt(x) / 2);
  // The march overshoots the end. Its knots are drawn in by the same share of an element each, not of the length.
  const count = marched.length - 1;
  const reached = count - (marched[count] - left - length) / (marched[count] - marched[count - 1]);
  return Float64Array.from(marched, (_, i) => {
    if (i === count) return left + length;
    const position = (i * reached) / count;
    const before = Math.floor(position);
    return marched[before] + (position - before) * (marched[before + 1] - marched[before]);
  });
}
