import { linearPart } from "../../algebra/calculus";
import { toTree } from "../../algebra/expand";
import { basesOf, difference, type Expansion, type Term } from "../../algebra/expansion";
import type { GeneralForm } from "../../general/general-form";
import { branchesOf, symbolsAbout } from "../../general/linear-waves";
import type { ReversibleForm } from "../reversible";

/**
 * w = φ(x − ct) turns M w_t + L w + N(w) = 0 into (L − cM∂ₓ)φ = −N(φ). Each field and each row is even or odd about
 * the crest, so its transform is a real number or i times one. Only those real numbers are kept.
 */
export interface ProfileSystem {
  readonly form: ReversibleForm;
  readonly size: number;
  readonly nonlinear: readonly Expansion[];
  /** The matrices of L and of M∂ₓ at a wavenumber, row by row. */
  symbols(k: number): Symbols;
  /** The speeds of small waves, from the fastest down. */
  phaseSpeeds(k: number): number[];
}

export type Symbols = readonly [linear: Float64Array, mass: Float64Array];

/** A linear term multiplies the transform of one field by size · i^turns. */
function multiplier(
  { coefficient, factors }: Term,
  k: number,
): { index: number; size: number; turns: number } {
  const [{ base }] = factors;
  if (base.kind === "field")
    return { index: base.index, size: coefficient * k ** base.order, turns: base.order };
  if (base.kind !== "operator") throw new Error("The term is not linear.");
  const { index, size, turns } = multiplier(base.operand[0], k);
  return {
    index,
    size: coefficient * size * base.operator.at(k),
    turns: turns + Number(base.operator.isOdd),
  };
}

export function profileSystem(form: ReversibleForm): ProfileSystem {
  const size = form.mass.length;
  const linear = form.terms.map(linearPart);
  const matrixOf = (rows: readonly Expansion[], k: number, order: number): Float64Array => {
    const matrix = new Float64Array(size * size);
    rows.forEach((terms, row) => {
      for (const term of terms) {
        const { index, ...own } = multiplier(term, k);
        const turns = own.turns + order + (form.rowSigns[row] - form.signs[index]) / 2;
        matrix[row * size + index] += own.size * k ** order * (-1) ** (turns / 2);
      }
    });
    return matrix;
  };
  const operators = basesOf([...linear, ...form.mass].flat()).flatMap((base) =>
    base.kind === "operator" ? [[base.name, base.operator] as const] : [],
  );
  const smallWaves: GeneralForm = {
    unknowns: [],
    isComplex: false,
    fields: [],
    mass: form.mass.map((row) => toTree(row)),
    terms: linear.map((row) => toTree(row)),
    forcing: [],
    operators: new Map(operators),
  };
  const complexSymbols = symbolsAbout(
    smallWaves,
    linear.map(() => 0),
  );
  return {
    form,
    size,
    nonlinear: form.terms.map((row, i) => difference(row, linear[i])),
    symbols: (k) => [matrixOf(linear, k, 0), matrixOf(form.mass, k, 1)],
    phaseSpeeds: (k) => branchesOf(complexSymbols(k)).map(({ frequency }) => frequency / k),
  };
}

/** The φ in (L − cM∂ₓ)φ = −values, by Gaussian elimination with partial pivoting. */
export function respond([linear, mass]: Symbols, speed: number, values: number[]): number[] {
  const size = values.length;
  const rows = values.map((value, row) => [
    ...values.map((_, j) => linear[row * size + j] - speed * mass[row * size + j]),
    -value,
  ]);
  for (let j = 0; j < size; j++) {
    for (let row = j + 1; row < size; row++)
      if (Math.abs(rows[row][j]) > Math.abs(rows[j][j]))
        [rows[j], rows[row]] = [rows[row], rows[j]];
    for (const row of rows) {
      const share = row === rows[j] ? 0 : row[j] / rows[j][j];
      for (let column = j; column <= size; column++) row[column] -= share * rows[j][column];
    }
  }
  return rows.map((row, j) => row[size] / row[j]);
}
