import { compile } from "../evaluate";
import { namesIn, type Tree } from "../tree";
import { enclose, type Box, type Variable } from "./enclose";
import { halvesOf, magnitude, middleOf, singleton, widthOf, type Interval } from "./interval";

export interface Point {
  readonly x: number;
  readonly t: number;
  /** The value of the quantity searched for at this point. */
  readonly size: number;
}

/** A non-negative function to be maximised: its value at a point, and an upper bound over a box. */
interface Quantity {
  bound(box: Box): number;
  at(x: number, t: number): number;
}

const MOST_BOXES = 1500;
/** No side of a box is halved below this fraction of its original length. */
const SMALLEST_RELATIVE_WIDTH = 1e-14;

/**
 * Branch and bound: bisects the box with the highest bound until no bound exceeds `threshold(best
 * value so far)`. Returns the best point found.
 */
function maximise(
  formula: Tree,
  whole: Box,
  { bound, at }: Quantity,
  threshold: (best: number) => number,
): Point {
  const variables = (["x", "t"] as const).filter(
    (variable) => widthOf(whole[variable]) > 0 && namesIn(formula).includes(variable),
  );
  const relativeWidth = (box: Box, variable: Variable): number =>
    widthOf(box[variable]) / widthOf(whole[variable]);
  let best: Point = { x: middleOf(whole.x), t: middleOf(whole.t), size: 0 };
  const queue = [{ box: whole, bound: bound(whole) }];
  for (let count = 0; count < MOST_BOXES; count++) {
    const next = queue.pop();
    if (!next || !(next.bound > threshold(best.size))) break;
    const { box } = next;
    const [x, t] = [middleOf(box.x), middleOf(box.t)];
    const size = at(x, t);
    if (size > best.size && size < Infinity) best = { x, t, size };
    // Bisect in the variable that lowers the bounds most, or in a tie along the relatively longer
    // side.
    const [halves = []] = variables
      .filter((variable) => relativeWidth(box, variable) > SMALLEST_RELATIVE_WIDTH)
      .sort((a, b) => relativeWidth(box, b) - relativeWidth(box, a))
      .map((variable) =>
        halvesOf(box[variable])
          .map((half) => ({ ...box, [variable]: half }))
          .map((half) => ({ box: half, bound: bound(half) })),
      )
      .sort((a, b) => boundsHalved(b, next.bound) - boundsHalved(a, next.bound));
    for (const half of halves.filter((one) => one.bound > threshold(best.size)))
      queue.splice(queue.findLastIndex((other) => other.bound <= half.bound) + 1, 0, half);
  }
  return best;
}

/** How many of the halves have a bound below half that of the whole box. */
function boundsHalved(halves: readonly { bound: number }[], whole: number): number {
  return halves.filter(({ bound }) => bound < whole / 2).length;
}

/** A point of the box at which |formula| is at least two thirds of its largest. */
export function peakOf(formula: Tree, box: Box): Point {
  const value = compile(formula);
  const quantity: Quantity = {
    bound: (part) => magnitude(enclose(formula, part).range),
    at: (x, t) => Math.abs(value(x, t)),
  };
  return maximise(formula, box, quantity, (best) => 1.5 * best);
}

/** The weights that interpolate midway between the middle two of eight evenly spaced samples, from the middle out. */
const MIDWAY = [1225, -245, 49, -5].map((weight) => weight / 2048);
/**
 * A candidate is dropped if interpolation from its neighbours errs by less than this fraction of
 * its bound.
 */
const CANCELLED = 0.003;

/**
 * A point of the box where the formula has a feature, higher than `negligible`, that could lie
 * between two samples. `gapIn` gives the largest sample spacing within an interval of the variable.
 */
export function unresolvedFeature(
  formula: Tree,
  box: Box,
  variable: Variable,
  gapIn: (interval: Interval) => number,
  negligible: number,
): Point | undefined {
  const value = compile(formula);
  const bound = (part: Box): number =>
    enclose(formula, part, { variable, gap: gapIn(part[variable]) }).unresolved;
  // Narrow terms may cancel, as in sin(x)/x, which interval bounds cannot see. So a candidate point
  // is confirmed by comparing its value with the polynomial through eight neighbouring samples.
  const at = (x: number, t: number): number => {
    const point = { x: singleton(x), t: singleton(t) };
    const estimate = bound(point);
    if (!(estimate > negligible)) return 0;
    const gap = gapIn(point[variable]);
    const shifted = (by: number): number =>
      variable === "x" ? value(x + by, t) : value(x, t + by);
    const interpolationError = MIDWAY.reduce(
      (rest, weight, i) => rest - weight * (shifted((i + 0.5) * gap) + shifted(-(i + 0.5) * gap)),
      shifted(0),
    );
    if (Math.abs(interpolationError) < CANCELLED * estimate) return 0;
    return Math.abs(interpolationError) < estimate ? Math.abs(interpolationError) : estimate;
  };
  const found = maximise(formula, box, { bound, at }, (best) =>
    best > negligible ? Infinity : negligible,
  );
  return found.size > negligible ? found : undefined;
}

const MOST_FEATURE_POINTS = 100_000;
const ROUND_OFF = 1e-13;

/**
 * The points, in increasing order, at which a formula in x must be sampled in addition to a uniform
 * grid of spacing `gap`, so that no feature lies between two samples. Most formulas need none.
 */
export function featurePointsOf(formula: Tree, interval: Interval, gap: number): number[] {
  const value = compile(formula);
  const t = singleton(0);
  const negligible = ROUND_OFF * peakOf(formula, { x: interval, t }).size;
  const hasFeature = (x: Interval, spacing: number): boolean =>
    enclose(formula, { x, t }, { variable: "x", gap: spacing }).unresolved > negligible;
  const points: number[] = [];
  // Breadth first, so that a single singularity cannot use up all the points.
  for (let parts = [interval]; parts.length > 0 && points.length < MOST_FEATURE_POINTS;) {
    const width = widthOf(parts[0]);
    if (width < SMALLEST_RELATIVE_WIDTH * magnitude(interval)) break;
    const withFeature = parts.filter((part) => hasFeature(part, Math.min(gap, 2 * width)));
    if (width < gap) for (const part of withFeature) points.push(middleOf(part));
    parts = withFeature.flatMap(halvesOf);
  }
  return points.filter((x) => Number.isFinite(value(x, 0))).sort((a, b) => a - b);
}
