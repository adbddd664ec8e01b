import { interpolatoryWeights } from "../../src/core/numerics/quadrature";

export function collocationTableau(nodes: readonly number[]) {
  const row = (upTo: number) => Array.from(interpolatoryWeights(nodes, upTo));
  return { A: nodes.map(row), b: row(1) };
}

const crouzeix = 1 / 2 + Math.sqrt(3) / 6;

/** Well-known rules with their published orders. Between them they have every shape of A. */
// prettier-ignore
export const tableaus = [
  { title: "Heun's rule", order: 2, A: [[0, 0], [1, 0]], b: [1 / 2, 1 / 2] },
  { title: "Kutta's rule", order: 3, A: [[], [1 / 2], [-1, 2]], b: [1 / 6, 2 / 3, 1 / 6] },
  { title: "the 3/8 rule", order: 4, A: [[], [1 / 3], [-1 / 3, 1], [1, -1, 1]], b: [1 / 8, 3 / 8, 3 / 8, 1 / 8] },
  {
    title: "Butcher's rule", order: 5,
    A: [[], [1 / 4], [1 / 8, 1 / 8], [0, -1 / 2, 1], [3 / 16, 0, 0, 9 / 16], [-3 / 7, 2 / 7, 12 / 7, -12 / 7, 8 / 7]],
    b: [7 / 90, 0, 32 / 90, 12 / 90, 32 / 90, 7 / 90],
  },
  { title: "backward Euler", order: 1, A: [[1]], b: [1] },
  { title: "Crouzeix's rule", order: 3, A: [[crouzeix], [1 - 2 * crouzeix, crouzeix]], b: [1 / 2, 1 / 2] },
  { title: "Radau IIA", order: 3, A: [[5 / 12, -1 / 12], [3 / 4, 1 / 4]], b: [3 / 4, 1 / 4] },
  { title: "Lobatto IIIA", order: 4, A: [[], [5 / 24, 1 / 3, -1 / 24], [1 / 6, 2 / 3, 1 / 6]], b: [1 / 6, 2 / 3, 1 / 6] },
  { title: "Lobatto IIIB", order: 4, A: [[1 / 6, -1 / 6], [1 / 6, 1 / 3], [1 / 6, 5 / 6]], b: [1 / 6, 2 / 3, 1 / 6] },
  { title: "Lobatto IIIC", order: 2, A: [[1 / 2, -1 / 2], [1 / 2, 1 / 2]], b: [1 / 2, 1 / 2] },
];
