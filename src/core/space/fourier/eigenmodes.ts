import { splitEquation, type SplitEquation } from "../../equations/general/split-equation";
import type { GeneralForm } from "../../equations/general/general-form";
import { symbolOf, type Multiplier } from "../../equations/general/linear-terms";
import { matrixOf } from "../../equations/general/linear-waves";
import type { Problem } from "../../equations/problem";
import { cached } from "../../numerics/cached";
import { ComplexMatrix, complexOver, type Complex } from "../../numerics/linear/complex-matrix";
import { diagonalise } from "../../numerics/linear/diagonalise";
import { setProducts } from "../../numerics/vectors";
import { continuationOf } from "./continuation";

/**
 * A small matrix for each mode. Entry [row][column] is the vector of that entry over all modes, or
 * `undefined` if it is zero in all.
 */
export type Table = readonly (readonly (Float64Array | undefined)[])[];

/**
 * The fields' modes are w = Vc, where V diagonalises A(k) = −M⁻¹(linear + tangent) as far as that
 * is well conditioned. Then
 *
 *     c′ = λc + fromRows · (products − f) + explicitLinear · w,
 *
 * where `explicitLinear` is the linear part that λ does not cover. Where M varies,
 *
 *     c′ = λc + fromFields · w_t + explicitLinear · w.
 */
export interface Eigenmodes {
  /** λ, as one block of modes for each eigenvalue. */
  readonly exponents: Float64Array;
  /** V, V⁻¹, −V⁻¹M⁻¹ and M⁻¹. */
  readonly toFields: Table;
  readonly fromFields: Table;
  readonly fromRows: Table;
  readonly inverseMass: Table;
  readonly explicitLinear: Table;
  /**
   * With several unknowns: the amplitude that each unknown gets from a unit of each mode of c. The
   * eigenvectors are scaled so that the largest is 1.
   */
  readonly contributions: readonly Float64Array[];
}

type Matrices = Record<Exclude<keyof Eigenmodes, "exponents" | "contributions">, ComplexMatrix>;

interface Mode extends Matrices {
  readonly exponents: readonly Complex[];
  /** By eigenvalue, then by unknown. */
  readonly contributions: readonly (readonly number[])[];
}

/** An entry of V below this fraction of the largest in its row is round-off. */
const ROUND_OFF = 1e-15;

/** The symbol of a sum of multipliers, for the modes in a vector of the given length. */
export function symbolVector(
  multipliers: readonly Multiplier[],
  equation: GeneralForm,
  period: number,
  size: number,
): Float64Array {
  const vector = new Float64Array(size);
  for (const multiplier of multipliers) {
    for (let i = 0; i < size; i += 2) {
      const symbol = symbolOf(multiplier, equation, (Math.PI * i) / period);
      vector[i] += symbol[0];
      vector[i + 1] += symbol[1];
    }
  }
  return vector;
}

/** A problem's linear part, mode by mode. All its grids have the same modes, so each is worked out once. */
export class LinearPart {
  private static readonly known = new WeakMap<Problem, LinearPart>();
  readonly split: SplitEquation;
  readonly period: number;
  private readonly isDoubled: boolean;
  private readonly modes: Mode[] = [];

  private constructor(private readonly problem: Problem) {
    const { copies } = continuationOf(problem.symmetry, 0);
    this.split = splitEquation(problem);
    this.period = copies * problem.domain.length;
    this.isDoubled = copies > 1;
  }

  static of(problem: Problem): LinearPart {
    return cached(LinearPart.known, problem, () => new LinearPart(problem));
  }

  /** `size` is the length of one field's modes. */
  eigenmodes(size: number): Eigenmodes {
    const { fields, unknowns } = this.problem.equation;
    if (fields.length === 1 && !this.isDoubled && !this.split.massVaries)
      return this.oneField(size);
    while (this.modes.length < size / 2) this.modes.push(this.mode(this.modes.length));
    const modes = this.modes.slice(0, size / 2);
    const table = (name: keyof Matrices): Table =>
      fields.map((_, row) =>
        fields.map((_, column) => {
          const vector = new Float64Array(size);
          modes.forEach((mode, n) => vector.set(mode[name].get(row, column), 2 * n));
          return vector.some((entry) => entry !== 0) ? vector : undefined;
        }),
      );
    return {
      exponents: Float64Array.from(
        fields.flatMap((_, e) => modes.flatMap((mode) => mode.exponents[e])),
      ),
      toFields: table("toFields"),
      fromFields: table("fromFields"),
      fromRows: table("fromRows"),
      inverseMass: table("inverseMass"),
      explicitLinear: table("explicitLinear"),
      contributions: (unknowns.length > 1 ? unknowns : []).map((_, unknown) =>
        Float64Array.from(
          fields.flatMap((_, e) => modes.map((mode) => mode.contributions[e][unknown])),
        ),
      ),
    };
  }

  /** With one field, V = 1. */
  private oneField(size: number): Eigenmodes {
    const { mass, linear, tangent } = this.split;
    const [masses, exponents, explicitLinear] = [
      mass[0],
      [...linear[0], ...tangent[0]],
      tangent[0],
    ].map((terms) => symbolVector(terms, this.problem.equation, this.period, size));
    const [ones, inverseMass] = [new Float64Array(size), new Float64Array(size)];
    for (let i = 0; i < size; i += 2) {
      ones[i] = 1;
      [inverseMass[i], inverseMass[i + 1]] = complexOver([1, 0], [masses[i], masses[i + 1]]);
    }
    const fromRows = inverseMass.map((entry) => -entry);
    setProducts(exponents, exponents, fromRows);
    setProducts(explicitLinear, explicitLinear, inverseMass);
    return {
      exponents,
      toFields: [[ones]],
      fromFields: [[ones]],
      fromRows: [[fromRows]],
      inverseMass: [[inverseMass]],
      explicitLinear: [[tangent[0].length > 0 ? explicitLinear : undefined]],
      contributions: [],
    };
  }

  private mode(n: number): Mode {
    const { split, problem } = this;
    const { equation, end } = problem;
    const [mass, linear, tangent] = [split.mass, split.linear, split.tangent].map((rows) =>
      matrixOf(rows, equation, (2 * Math.PI * n) / this.period),
    );
    const inverseMass = mass.inverted().inverse;
    const { eigenvalues, basis, coupling } = diagonalise(
      inverseMass.times(linear.plus(tangent)).scaled(-1),
      end,
    );
    // An error in u_t adds to u for a time 1/|λ|, or for the whole run if that is shorter.
    const timeScale = Math.min(
      end,
      1 / Math.max(...eigenvalues.map((value) => Math.hypot(...value))),
    );
    const contributions = eigenvalues.map((_, e) => {
      const own = equation.unknowns.map(() => 0);
      equation.fields.forEach(({ unknown, isRate }, j) => {
        own[unknown] = Math.max(own[unknown], basis.abs(j, e) * (isRate ? timeScale : 1));
      });
      const most = Math.max(...own);
      basis.scaleColumn(e, 1 / most);
      coupling.scaleColumn(e, 1 / most);
      coupling.scaleRow(e, most);
      for (let j = 0; j < basis.size; j++)
        if (basis.abs(j, e) < ROUND_OFF * Math.max(...eigenvalues.map((_, l) => basis.abs(j, l))))
          basis.set(j, e, 0, 0);
      return own.map((contribution) => contribution / most);
    });
    // R is computed from fields that are made real and symmetric, so it cannot limit round-off that
    // breaks their symmetry. Modes that can hold such round-off must not grow through λ, so their
    // growth rate moves into R.
    const mayGrow = n > 0 && !this.isDoubled;
    const exponents = eigenvalues.map(([re, im]): Complex => [mayGrow ? re : Math.min(0, re), im]);
    const notExact = split.massVaries ? new ComplexMatrix(basis.size) : coupling;
    exponents.forEach(([re, im], e) => {
      if (split.massVaries) notExact.set(e, e, -re, -im);
      else if (eigenvalues[e][0] - re > ROUND_OFF * Math.abs(im))
        notExact.set(e, e, eigenvalues[e][0] - re, 0);
    });
    const fromFields = basis.inverted().inverse;
    const fromRows = fromFields.times(inverseMass).scaled(-1);
    const explicitLinear = notExact
      .times(fromFields)
      .plus(fromRows.times(tangent).scaled(split.massVaries ? 0 : -1));
    return {
      exponents,
      contributions,
      toFields: basis,
      fromFields,
      fromRows,
      inverseMass,
      explicitLinear,
    };
  }
}
