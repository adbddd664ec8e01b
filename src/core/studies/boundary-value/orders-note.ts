import { derivativeName } from "../../formula/tree";
import { largest } from "../../numerics/vectors";
import { observedOrder } from "../report";
import type { SteadyErrors } from "./errors";

/** Collocation at four Gauss points converges with this order at the nodes. */
const ORDER = 8;
/** An observed order may be this far below that of the theory, and still agree with it. */
const SLACK = 0.75;

export const THEORY = `For a smooth solution, theory gives the p-th derivative the order ${ORDER} − p between the nodes, and u and its first three derivatives the order ${ORDER} at them.`;

/**
 * Compares the last orders of the tables with the theory. Each error is measured against a solution on `finer` times
 * the intervals, or against the exact one if that is 1.
 */
export function ordersNote(done: readonly SteadyErrors[], finer: number): string {
  const [before, last] = [done.at(-2), done.at(-1)];
  if (!before || !last || before.intervals === last.intervals)
    return "An order needs two different grids.";
  const step = `From ${before.intervals} to ${last.intervals} intervals`;
  const ratio = last.intervals / before.intervals;
  const finest = ratio > 1 ? last : before;
  // The condition number of a fourth-order problem grows as the fourth power of the intervals.
  const roundOff = Number.EPSILON * (finer * finest.intervals) ** 4 * largest(finest.curve.u);

  const [worst] = (["global", "atNodes"] as const)
    .flatMap((kind) =>
      last[kind].map((error, p) => ({
        name: derivativeName(p),
        place: kind === "global" ? "between the nodes" : "at the nodes",
        order: observedOrder(before[kind][p], error, ratio) ?? 0,
        expected: kind === "global" ? ORDER - p : ORDER,
      })),
    )
    .sort((a, b) => a.order - a.expected - (b.order - b.expected));
  if (worst.order >= worst.expected - SLACK)
    return `${step} every observed order is near that of the theory, or above it.`;
  if (finest.atNodes[0] <= roundOff)
    return `${step} the orders do not show this: the error of u at the nodes is no more than round-off can explain, which grows with the fourth power of the intervals.`;
  const doubt =
    finer > 1 ? " If so, the finer solutions are poor too, and the errors are only rough." : "";
  return `${step} the orders fall short of this: ${worst.name} has ${worst.order.toFixed(2).replace("-", "−")} ${worst.place}, in place of ${worst.expected}. The solution may not be smooth, as where a term has a jump or a corner, or the grids may be too coarse for it.${doubt}`;
}
