// The core counts time from the start of a run, so that no solver knows of a start time and a late one costs no
// accuracy. This file is the only passage between that elapsed time and the true time, which users give and see.
import { rounded } from "../wording";
import { binary, negate, number } from "./build";
import { mapChildren, type Tree } from "./tree";
import { USUAL_VARIABLES, type Variables } from "./variables";

/** How the user knows the core's x and t. */
export interface Coordinates {
  /** Their names, as they are shown. Trees always use x and t. */
  readonly variables?: Variables;
  /** The true time at which the core's t is 0. */
  readonly startTime?: number;
}

const SURE_DIGITS = 15;
const magnitudeOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)));

/** a + b, as the short decimal that lies within its round-off if there is one: 0.3 − 0.1 is 0.2. */
export function decimalSum(a: number, b: number): number {
  const [sum, size] = [a + b, Math.max(Math.abs(a), Math.abs(b))];
  const decimals = SURE_DIGITS - 1 - magnitudeOf(size);
  if (a === 0 || b === 0 || !(decimals >= 0 && decimals <= 100)) return sum;
  const short = Number(sum.toFixed(decimals)) + 0;
  return Math.abs(short - sum) <= 2 * Number.EPSILON * size ? short : sum;
}

export function trueTime({ startTime = 0 }: Coordinates, elapsed: number): number {
  return decimalSum(startTime, elapsed);
}

export function elapsedTime({ startTime = 0 }: Coordinates, time: number): number {
  return decimalSum(time, -startTime);
}

/** A formula in the true time, as one in the elapsed time. */
export function inElapsedTime({ startTime = 0 }: Coordinates, tree: Tree): Tree {
  return startTime === 0 ? tree : shifted(tree, startTime);
}

/** A formula of the core, as the user would write it. */
export function inTrueTime({ startTime = 0 }: Coordinates, tree: Tree): Tree {
  return startTime === 0 ? tree : shifted(tree, -startTime);
}

/** Puts t + `by` for t. A number that is added to t joins `by`, so that t − 10⁹ keeps its digits when `by` is 10⁹. */
function shifted(tree: Tree, by: number): Tree {
  const isTime = (node: Tree): boolean => node.kind === "name" && node.name === "t";
  const plus = (t: Tree, offset: number): Tree =>
    offset === 0
      ? t
      : { ...binary(offset > 0 ? "+" : "-", t, number(Math.abs(offset))), span: tree.span };
  if (isTime(tree)) return plus(tree, by);
  if (tree.kind === "binary" && (tree.operator === "+" || tree.operator === "-")) {
    const { left, right, span } = tree;
    const sign = tree.operator === "+" ? 1 : -1;
    if (isTime(left) && right.kind === "number")
      return plus(left, decimalSum(by, sign * right.value));
    if (isTime(right) && left.kind === "number") {
      const rest = decimalSum(left.value, sign * by);
      if (sign > 0) return plus(right, rest);
      return { ...(rest === 0 ? negate(right) : binary("-", number(rest), right)), span };
    }
  }
  return mapChildren(tree, (child) => shifted(child, by));
}

/** The true time as text, to the decimal place that so many digits of the elapsed time reach. */
export function timeText(coordinates: Coordinates, elapsed: number, digits = 4): string {
  const time = trueTime(coordinates, elapsed);
  if (time === elapsed || time === 0) return rounded(time, digits);
  const kept =
    elapsed === 0
      ? 7 + Math.max(0, magnitudeOf(time))
      : digits + magnitudeOf(time) - magnitudeOf(elapsed);
  if (kept <= 0) return "0";
  const text = rounded(time, Math.min(SURE_DIGITS, kept));
  // A clock's time reads better without an exponent.
  return Math.abs(time) > 1 ? String(Number(text)) : text;
}

/** The same for a time that is true already. */
export function timeLabel({ start = 0 }: { start?: number }, time: number, digits = 4): string {
  return timeText({ startTime: start }, time - start, digits);
}

/** "t = 3.2", for a message: in the user's name for t, and in true time. */
export function saidTime(coordinates: Coordinates, elapsed: number, digits = 4): string {
  return `${(coordinates.variables ?? USUAL_VARIABLES).t} = ${timeText(coordinates, elapsed, digits)}`;
}

/** "x = 5", for a message: in the user's name for x. */
export function saidPlace(coordinates: Coordinates, x: number, digits = 4): string {
  return `${(coordinates.variables ?? USUAL_VARIABLES).x} = ${rounded(x, digits)}`;
}
