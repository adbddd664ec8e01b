import { compile } from "../evaluate";
import { namesIn, type Tree } from "../tree";
import { enclose, type Box, type Variable } from "./enclose";
import { halvesOf, magnitude, middleOf, singleton, widthOf, type Interval } from "./interval";

export interface Point {
  readonly x: number;
  readonly t: number;
  /** The size of what was found there. */
  readonly size: number;
}

/** A quantity to be searched for, which is known at any point and bounded over any box. */
interface Quantity {
  bound(box: Box): number;
  at(x: number, t: number): number;
}

const MOST_BOXES = 1500;
/** A box is halved until it is this share of the whole in each variable. */
const SMALLEST_SHARE = 1e-14;

/**
 * Branch and bound: halves the box with the highest bound until no bound is above `goal` of the best value so far.
 * Returns the best point.
 */
function climb(
  formula: Tree,
  whole: Box,
  { bound, at }: Quantity,
  goal: (best: number) => number,
): Point {
  const variables = (["x", "t"] as const).filter(
    (variable) => widthOf(whole[variable]) > 0 && namesIn(formula).includes(variable),
  );
  const shareOf = (box: Box, variable: Variable): number =>
    widthOf(box[variable]) / widthOf(whole[variable]);
  let best: Point = { x: middleOf(whole.x), t: middleOf(whole.t), size: 0 };
  const waiting = [{ box: whole, bound: bound(whole) }];
  for (let count = 0; count < MOST_BOXES; count++) {
    const next = waiting.pop();
    if (!next || !(next.bound > goal(best.size))) break;
    const { box } = next;
    const [x, t] = [middleOf(box.x), middleOf(box.t)];
    const size = at(x, t);
    if (size > best.size && size < Infinity) best = { x, t, size };
    // Of the two ways to halve it, the one that rules out more is taken, and failing that the longer side.
    const [halves = []] = variables
      .filter((variable) => shareOf(box, variable) > SMALLEST_SHARE)
      .sort((a, b) => shareOf(box, b) - shareOf(box, a))
      .map((variable) =>
        halvesOf(box[variable])
          .map((half) => ({ ...box, [variable]: half }))
          .map((half) => ({ box: half, bound: bound(half) })),
      )
      .sort((a, b) => gain(b, next.bound) - gain(a, next.bound));
    for (const half of halves.filter((one) => one.bound > goal(best.size)))
      waiting.splice(waiting.findLastIndex((other) => other.bound <= half.bound) + 1, 0, half);
  }
  return best;
}

/** How many of the halves have a bound well below that of the whole. */
function gain(halves: readonly { bound: number }[], whole: number): number {
  return halves.filter(({ bound }) => bound < whole / 2).length;
}

/** A point of the box at which |formula| is at least two thirds of its largest. */
export function peakOf(formula: Tree, box: Box): Point {
  const value = compile(formula);
  const quantity: Quantity = {
    bound: (part) => magnitude(enclose(formula, part).range),
    at: (x, t) => Math.abs(value(x, t)),
  };
  return climb(formula, box, quantity, (best) => 1.5 * best);
}

/** The weights that interpolate midway between the middle two of eight evenly spaced samples, from the middle out. */
const MIDWAY = [1225, -245, 49, -5].map((weight) => weight / 2048);
/** A suspect of which the neighbours miss less than this share is no feature. */
const CANCELLED = 0.003;

/**
 * A point of the box at which the formula has a part, larger than `negligible`, that could lie between two samples.
 * `gapIn` gives the longest gap between samples within a stretch of the variable.
 */
export function unresolvedFeature(
  formula: Tree,
  box: Box,
  variable: Variable,
  gapIn: (stretch: Interval) => number,
  negligible: number,
): Point | undefined {
  const value = compile(formula);
  const bound = (part: Box): number =>
    enclose(formula, part, { variable, gap: gapIn(part[variable]) }).unseen;
  // Narrow parts may cancel, as they do in sin(x)/x, so a suspect is tried against its neighbours.
  const at = (x: number, t: number): number => {
    const point = { x: singleton(x), t: singleton(t) };
    const suspected = bound(point);
    if (!(suspected > negligible)) return 0;
    const gap = gapIn(point[variable]);
    const shifted = (by: number): number =>
      variable === "x" ? value(x + by, t) : value(x, t + by);
    const miss = MIDWAY.reduce(
      (rest, weight, i) => rest - weight * (shifted((i + 0.5) * gap) + shifted(-(i + 0.5) * gap)),
      shifted(0),
    );
    if (Math.abs(miss) < CANCELLED * suspected) return 0;
    return Math.abs(miss) < suspected ? Math.abs(miss) : suspected;
  };
  const found = climb(formula, box, { bound, at }, (best) =>
    best > negligible ? Infinity : negligible,
  );
  return found.size > negligible ? found : undefined;
}

const MOST_LANDMARKS = 100_000;
const ROUND_OFF = 1e-13;

/**
 * The places, in rising order, at which a formula in x must be sampled besides every `gap`, so that nothing
 * of it lies between two samples. Most formulas have none.
 */
export function featurePointsOf(formula: Tree, stretch: Interval, gap: number): number[] {
  const value = compile(formula);
  const t = singleton(0);
  const negligible = ROUND_OFF * peakOf(formula, { x: stretch, t }).size;
  const hides = (x: Interval, spacing: number): boolean =>
    enclose(formula, { x, t }, { variable: "x", gap: spacing }).unseen > negligible;
  const places: number[] = [];
  // Level by level, so that one bottomless spot cannot use up the count.
  for (let parts = [stretch]; parts.length > 0 && places.length < MOST_LANDMARKS;) {
    const width = widthOf(parts[0]);
    if (width < SMALLEST_SHARE * magnitude(stretch)) break;
    const hiding = parts.filter((part) => hides(part, Math.min(gap, 2 * width)));
    if (width < gap) for (const part of hiding) places.push(middleOf(part));
    parts = hiding.flatMap(halvesOf);
  }
  return places.filter((x) => Number.isFinite(value(x, 0))).sort((a, b) => a - b);
}
