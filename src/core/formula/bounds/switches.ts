import { compile } from "../evaluate";
import { namesIn, nodesOf, type Tree } from "../tree";
import { enclose, type Variable } from "./enclose";
import { halvesOf, widthOf, type Interval } from "./interval";

/**
 * Some bounds never tighten, such as those of t − t. After this many bisections only a change of
 * sign at the ends counts.
 */
const MOST_HALVINGS = 4000;
const MOST_SWITCHES = 1000;

/**
 * A switch is a call of `step`, `sign` or `abs`. The formula has a jump or a corner where its
 * argument changes sign.
 */
export function isSwitch(node: Tree): node is Tree & { kind: "call" } {
  return node.kind === "call" && ["step", "sign", "abs"].includes(node.name);
}

/** The arguments of a formula's `step`, `sign` and `abs` that depend on one variable alone. */
export function switchArguments(formula: Tree, variable: Variable): Tree[] {
  const all = nodesOf(formula).flatMap((node) => (isSwitch(node) ? [node.operand] : []));
  return [...new Set(all)].filter((operand) => namesIn(operand).join() === variable);
}

/**
 * The first point of an interval at which one of the arguments changes sign, as a bracket no wider
 * than `precision`. Only subintervals whose bounds exclude zero are skipped, so two close zeros are
 * not missed.
 */
export function firstSwitch(
  operands: readonly Tree[],
  interval: Interval,
  precision: number,
): Interval | undefined {
  let first: Interval | undefined;
  for (const operand of operands) {
    const value = compile(operand);
    const changesSign = ({ low, high }: Interval): boolean =>
      Math.abs(Math.sign(value(low, low)) - Math.sign(value(high, high))) > 0;
    let halvings = 0;
    const search = (part: Interval): Interval | undefined => {
      if (first && part.low >= first.low) return undefined;
      if (widthOf(part) <= precision) return changesSign(part) ? part : undefined;
      const { low, high } = enclose(operand, { x: part, t: part }).range;
      if (low > 0 || high < 0 || low === high) return undefined;
      if (++halvings > MOST_HALVINGS && !changesSign(part)) return undefined;
      const [earlier, later] = halvesOf(part);
      return search(earlier) ?? search(later);
    };
    first = search(interval) ?? first;
  }
  return first;
}

/** The narrowest bracket that is still wider than the round-off in a switch's argument. */
export function switchPrecision({ low, high }: Interval): number {
  return 4 * Number.EPSILON * Math.max(-low, high);
}

/**
 * The points at which a formula has a corner or a jump in one variable, in increasing order, up to
 * a thousand.
 */
export function switchesIn(formula: Tree, variable: Variable, interval: Interval): number[] {
  const operands = switchArguments(formula, variable);
  const precision = switchPrecision(interval);
  const points: number[] = [];
  for (let from = interval.low; from < interval.high && points.length < MOST_SWITCHES;) {
    const found = firstSwitch(operands, { low: from, high: interval.high }, precision);
    if (!found) break;
    points.push(found.high);
    from = found.high + precision;
  }
  return points;
}
