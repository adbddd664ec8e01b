// The equation near one end, linearised and with its coefficients frozen, on solutions w = exp(st + κx).
import { expandDerivatives } from "../formula/derivative";
import { mapChildren, type Tree } from "../formula/tree";
import type { Complex } from "../numerics/linear/complex-matrix";
import type { GeneralForm } from "./general/general-form";
import { fieldIn } from "./general/linear-terms";
import { linearise, type Frozen } from "./general/linearise";

/** coefficient · sᵖ κᵏ. `size` is what the coefficient would be if nothing had cancelled in it. */
export interface Monomial {
  readonly p: number;
  readonly k: number;
  readonly coefficient: number;
  readonly size: number;
}

/** A polynomial in s and κ. */
export type Polynomial = readonly Monomial[];

const CANCELLED = 1e-12;
const ONE: Polynomial = [{ p: 0, k: 0, coefficient: 1, size: 1 }];

function sumOf(terms: readonly Monomial[]): Polynomial {
  const sums = new Map<string, Monomial>();
  for (const { p, k, coefficient, size } of terms) {
    const last = sums.get(`${p} ${k}`) ?? { coefficient: 0, size: 0 };
    sums.set(`${p} ${k}`, {
      p,
      k,
      coefficient: coefficient + last.coefficient,
      size: size + last.size,
    });
  }
  return [...sums.values()].filter(
    ({ coefficient, size }) => Math.abs(coefficient) > CANCELLED * size,
  );
}

function product(a: Polynomial, b: Polynomial, sign: number): Monomial[] {
  return a.flatMap((first) =>
    b.map(({ p, k, coefficient, size }) => ({
      p: p + first.p,
      k: k + first.k,
      coefficient: sign * coefficient * first.coefficient,
      size: size * first.size,
    })),
  );
}

/** The coefficients in κ of symbol / s^lowered, at s = modulus · exp(i · angle). */
export function atRate(symbol: Polynomial, modulus: number, angle: number, lowered = 0): Complex[] {
  const sums = Array.from({ length: degreeOf(symbol) + 1 }, (): [number, number] => [0, 0]);
  for (const { p, k, coefficient } of symbol) {
    const size = coefficient * modulus ** (p - lowered);
    sums[k][0] += size * Math.cos((p - lowered) * angle);
    sums[k][1] += size * Math.sin((p - lowered) * angle);
  }
  return sums;
}

/** The degree in κ. */
export function degreeOf(symbol: Polynomial): number {
  return Math.max(0, ...symbol.map(({ k }) => k));
}

/** The matrix sM(κ) + L(κ). A rate field is s times its unknown, so it has no column, and its own row is left out. */
export class EndSymbol {
  readonly matrix: readonly (readonly Polynomial[])[];
  private readonly columns: readonly number[];
  private readonly minors = new Map<string, Polynomial>();

  constructor(
    private readonly equation: GeneralForm,
    private readonly at: Frozen,
  ) {
    const { fields, mass, terms } = equation;
    this.columns = fields.flatMap(({ isRate }, index) => (isRate ? [] : [index]));
    this.matrix = this.columns.map((_, row) => {
      const [ofMass, ofTerms] = [this.rowOf(mass[row], 1), this.rowOf(terms[row], 0)];
      return ofMass.map((entry, column) => sumOf([...entry, ...ofTerms[column]]));
    });
  }

  /** The row of an end condition. */
  conditionRow(relation: Tree): Polynomial[] {
    const { length } = this.equation.fields;
    // `linearise` takes a leaf of index n + j for field j, held fixed. Each pass holds the leaves of the other kind.
    const varying = (tree: Tree, t: number): Tree =>
      tree.kind === "u" && tree.orders.t !== t
        ? { ...tree, index: (tree.index ?? 0) + length }
        : mapChildren(tree, (child) => varying(child, t));
    const [values, rates] = [0, 1].map((t) => this.rowOf(varying(relation, t), t));
    return values.map((entry, column) => sumOf([...entry, ...rates[column]]));
  }

  get determinant(): Polynomial {
    const all = this.columns.map((_, i) => i);
    return this.minor(all, all);
  }

  /** A row times the adjugate of the matrix. */
  timesAdjugate(row: readonly Polynomial[]): Monomial[][] {
    const without = (left: number): number[] => row.flatMap((_, i) => (i === left ? [] : [i]));
    return row.map((_, j) =>
      row.flatMap((entry, i) =>
        product(entry, this.minor(without(j), without(i)), (-1) ** (i + j)),
      ),
    );
  }

  private rowOf(tree: Tree, rates: number): Monomial[][] {
    const { equation, columns, at } = this;
    const row = columns.map((): Monomial[] => []);
    for (const term of linearise(expandDerivatives(tree), equation, at).terms) {
      const { unknown, part, isRate } = equation.fields[fieldIn(term) ?? 0];
      const column = columns.findIndex(
        (index) =>
          equation.fields[index].unknown === unknown && equation.fields[index].part === part,
      );
      const { coefficient, order: k } = term;
      row[column].push({ p: rates + Number(isRate), k, coefficient, size: Math.abs(coefficient) });
    }
    return row;
  }

  /** By Laplace's expansion, which keeps a zero exactly zero. */
  private minor(rows: readonly number[], columns: readonly number[]): Polynomial {
    if (rows.length === 0) return ONE;
    const key = `${rows.join()} ${columns.join()}`;
    const minor =
      this.minors.get(key) ??
      sumOf(
        columns.flatMap((column, i) => {
          const entry = this.matrix[rows[0]][column];
          if (entry.length === 0) return [];
          return product(entry, this.minor(rows.slice(1), columns.toSpliced(i, 1)), (-1) ** i);
        }),
      );
    this.minors.set(key, minor);
    return minor;
  }
}
