/** A Runge-Kutta rule. A is square, and the stages lie at its row sums, as fractions of the step. */
export interface Tableau {
  readonly A: readonly (readonly number[])[];
  readonly b: readonly number[];
}

export const sumOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0);

/** The tableau whose rows of A are these, with zeros for the entries that they leave out. */
export function tableauOf(rows: Tableau["A"], b: Tableau["b"]): Tableau {
  return { A: rows.map((row) => b.map((_, j) => row[j] ?? 0)), b };
}

export function isExplicit({ A }: Tableau): boolean {
  return A.every((row, i) => row.slice(i).every((entry) => entry === 0));
}

export const forwardEuler = tableauOf([[]], [1]);

export const classicalRk4 = tableauOf(
  [[], [1 / 2], [0, 1 / 2], [0, 0, 1]],
  [1 / 6, 1 / 3, 1 / 3, 1 / 6],
);

/** Shu and Osher's (1988) rule, which is a convex combination of forward Euler steps. */
export const ssprk3 = tableauOf([[], [1], [1 / 4, 1 / 4]], [1 / 6, 1 / 6, 2 / 3]);

/** Collocation at two Gauss points. It keeps every quadratic invariant of the system. */
export const gauss4 = tableauOf(
  [
    [1 / 4, 1 / 4 - Math.sqrt(3) / 6],
    [1 / 4 + Math.sqrt(3) / 6, 1 / 4],
  ],
  [1 / 2, 1 / 2],
);
