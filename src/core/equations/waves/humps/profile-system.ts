import { ComplexMatrix } from "../../../numerics/linear/complex-matrix";
import { eigenvaluesOf } from "../../../numerics/linear/schur";
import { linearPart } from "../../algebra/calculus";
import { difference, type Expansion, type Term } from "../../algebra/expansion";
import type { ReversibleForm } from "../reversible";

/**
 * w = φ(x − ct) turns M w_t + L w + N(w) = 0 into the profile equation (L − cM∂ₓ)φ = −N(φ). Each field and each row is
 * even or odd about the crest, so its Fourier transform is a real number or i times one. Only those real numbers are kept.
 */
export interface ProfileSystem {
  readonly form: ReversibleForm;
  /** The number of real fields. */
  readonly size: number;
  readonly linear: readonly Expansion[];
  readonly nonlinear: readonly Expansion[];
  symbols(k: number): Symbols;
}

/** The matrices of L and of M∂ₓ at one wavenumber, row by row. */
export interface Symbols {
  readonly linear: readonly number[];
  readonly mass: readonly number[];
}

/** A linear term multiplies the transform of the field `index` by at(k) · i^quarterTurns. */
interface Multiplier {
  readonly index: number;
  readonly quarterTurns: number;
  at(k: number): number;
}

function multiplierOf({ coefficient, factors: [{ base }] }: Term): Multiplier {
  if (base.kind === "field") {
    const { index, order } = base;
    return { index, quarterTurns: order, at: (k) => coefficient * k ** order };
  }
  if (base.kind !== "operator") throw new Error("The term is not linear.");
  const { index, quarterTurns, at } = multiplierOf(base.operand[0]);
  return {
    index,
    quarterTurns: quarterTurns + Number(base.operator.isOdd),
    at: (k) => coefficient * at(k) * base.operator.at(k),
  };
}

export function profileSystem(form: ReversibleForm): ProfileSystem {
  const size = form.mass.length;
  const linear = form.terms.map(linearPart);
  /** The symbol of these rows after `order` more derivatives in x. */
  const matrixOf = (rows: readonly Expansion[], order: 0 | 1): ((k: number) => number[]) => {
    const entries = rows.flatMap((terms, row) =>
      terms.map(multiplierOf).map(({ index, quarterTurns, at }) => {
        const turns = quarterTurns + order + (form.rowSigns[row] - form.signs[index]) / 2;
        return { slot: row * size + index, sign: (-1) ** (turns / 2), at };
      }),
    );
    const zeros = Array.from({ length: size * size }, () => 0);
    return (k) => {
      const matrix = zeros.slice();
      for (const { slot, sign, at } of entries) matrix[slot] += sign * at(k) * (order ? k : 1);
      return matrix;
    };
  };
  const [linearAt, massAt] = [matrixOf(linear, 0), matrixOf(form.mass, 1)];
  return {
    form,
    size,
    linear,
    nonlinear: form.terms.map((row, i) => difference(row, linear[i])),
    symbols: (k) => ({ linear: linearAt(k), mass: massAt(k) }),
  };
}

/** The speeds c at which L − cM∂ₓ is singular at a wavenumber, fastest first. They are the phase speeds of linear waves. */
export function phaseSpeeds({ size, symbols }: ProfileSystem, k: number): number[] {
  const { linear, mass } = symbols(k);
  if (size === 1) return [linear[0] / mass[0]];
  const [L, M] = [linear, mass].map((entries) => {
    const matrix = new ComplexMatrix(size);
    entries.forEach((value, slot) => matrix.add(Math.floor(slot / size), slot % size, value, 0));
    return matrix;
  });
  return eigenvaluesOf(M.inverted().inverse.times(L))
    .map(([re]) => re)
    .sort((a, b) => b - a);
}

/** Overwrites `values` with the φ of (L − cM∂ₓ)φ = −values, by Gauss-Jordan elimination with partial pivoting. */
export function solveLinearPart({ linear, mass }: Symbols, speed: number, values: number[]): void {
  const size = values.length;
  if (size === 1) {
    values[0] /= speed * mass[0] - linear[0];
    return;
  }
  const rows = values.map((value, row) => [
    ...values.map((_, j) => linear[row * size + j] - speed * mass[row * size + j]),
    -value,
  ]);
  for (let j = 0; j < size; j++) {
    for (let row = j + 1; row < size; row++)
      if (Math.abs(rows[row][j]) > Math.abs(rows[j][j]))
        [rows[j], rows[row]] = [rows[row], rows[j]];
    for (const row of rows) {
      const factor = row === rows[j] ? 0 : row[j] / rows[j][j];
      for (let column = j; column <= size; column++) row[column] -= factor * rows[j][column];
    }
  }
  rows.forEach((row, j) => (values[j] = row[size] / row[j]));
}
