import { sumOf, type Tableau } from "./tableau";

/** The conditions are checked up to this order, which has 7,813 of them in all. */
export const HIGHEST_CHECKED = 12;
/** A condition holds if it is met to this relative error, which allows for entries of nine digits. */
export const CONDITION_TOLERANCE = 1e-7;

/** A rooted tree, with its density γ and its elementary weight at each stage. */
interface RootedTree {
  readonly density: number;
  readonly weights: readonly number[];
  /** Its place among all trees, and that of the last subtree on its root. */
  readonly index: number;
  readonly lastChild: number;
}

/**
 * The order of a Runge-Kutta rule: the largest p such that γ · Σ bᵢΦᵢ = 1 for every rooted tree of
 * up to p vertices (Butcher 1963). `miss` is the largest error in the conditions of order p + 1.
 */
export function orderOfTableau({ A, b }: Tableau): { order: number; miss: number } {
  const dot = (row: readonly number[], weights: readonly number[]): number =>
    sumOf(row.map((entry, j) => entry * weights[j]));
  const byOrder: RootedTree[][] = [
    [],
    [{ density: 1, weights: b.map(() => 1), index: 0, lastChild: 0 }],
  ];
  for (let order = 1, index = 1; ; order++) {
    const miss = Math.max(
      ...byOrder[order].map(({ density, weights }) => Math.abs(density * dot(b, weights) - 1)),
    );
    if (!(miss <= CONDITION_TOLERANCE)) return { order: order - 1, miss };
    if (order === HIGHEST_CHECKED) return { order, miss: Infinity };
    // Each larger tree is a smaller one with one more subtree on its root. Adding the subtrees in
    // the order of their indices makes each tree once.
    const trees: RootedTree[] = [];
    for (let size = 1; size <= order; size++) {
      for (const child of byOrder[order + 1 - size]) {
        const factors = A.map((row) => dot(row, child.weights));
        for (const { density, weights, lastChild } of byOrder[size]) {
          if (lastChild > child.index) continue;
          trees.push({
            density: (density / size) * (order + 1) * child.density,
            weights: weights.map((weight, i) => weight * factors[i]),
            index: index++,
            lastChild: child.index,
          });
        }
      }
    }
    byOrder.push(trees);
  }
}
