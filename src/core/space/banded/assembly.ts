import type { NormalForm } from "../../equations/normal-form";
import { BandPattern, type Product } from "../../numerics/linear/band-pattern";
import type { Matrix } from "../../numerics/linear/matrix";
import { reusableSolver, type Solver } from "../../numerics/linear/simd-factors";
import { SparseRows } from "../../numerics/linear/sparse-rows";
import { SimdWorkspace } from "../../numerics/simd-workspace";
import { addScaled } from "../../numerics/vectors";
import { plainWorkspace, type Workspace } from "../../numerics/workspace";
import { SINGULAR_PIVOT, checkPivot, endResidualWriter, type EndRow } from "../end-rows";
import type { Linearisation } from "../linearisations";
import { PointwiseTerms, forcingTerm, type PointRule } from "../pointwise-terms";
import type { System } from "../space";

/**
 * The weighted-residual rule of a method with a local basis. Every banded method is one of these.
 */
export interface TestRule extends PointRule<SparseRows, SparseRows> {
  readonly size: number;
  readonly isPeriodic: boolean;
  readonly endRows: readonly EndRow[];
  /**
   * The matrix of the `order`-th derivative, for a rule in which that is not testᵀ · trial(order),
   * as after integration by parts.
   */
  derivative?(order: number): Product[];
}

/**
 * A system of at least `leastSize` unknowns gets its own WebAssembly memory, with room for
 * `vectors` states and as many arrays of values at the points.
 */
const KERNEL_MEMORY = { leastSize: 128, vectors: 32 };

/**
 * The usual value for threshold pivoting (Duff, Erisman and Reid 1986). It keeps narrow the factors
 * that are reused at every step.
 */
const PIVOT_THRESHOLD = 0.1;

const unchanged: Solver = () => undefined;

/** The method of weighted residuals: the banded system of a normal form under a test rule. */
export class BandedSystem implements System {
  readonly size: number;
  readonly nonlinear: PointwiseTerms<SparseRows, SparseRows>;
  readonly writeEndResiduals: System["writeEndResiduals"];
  readonly workspace: Workspace;
  private readonly pattern: BandPattern;
  /** M and L, never factored. */
  readonly mass: Matrix;
  private readonly linear: Matrix;
  private readonly linearRows?: SparseRows;
  private readonly addForcing;
  private readonly hasEnds: boolean;
  private readonly matrix: Matrix;
  /** M + scale · L for the scale of the latest solve. */
  private readonly constantPart: Float64Array;
  private scale = NaN;
  /** The linearisation that the factors hold, by its number. */
  private factored = 0;
  /** The solver of M + scale · L, unless that is singular. */
  private linearPart?: { readonly scale: number; readonly solve?: Solver };
  private readonly work: Float64Array;

  constructor(form: NormalForm, rule: TestRule, linearisation: Linearisation) {
    const { endRows } = rule;
    const operator = (coefficients: readonly number[]): Product[] =>
      coefficients.flatMap((coefficient, order) =>
        coefficient === 0
          ? []
          : (rule.derivative?.(order) ?? [[rule.test, rule.trial(order)]]).map(
              ([test, trial, scale = 1]): Product => [test, trial, scale * coefficient],
            ),
      );
    const conditions: Product = [
      new SparseRows(endRows.length, (i) => [[endRows[i].row, 1]]),
      new SparseRows(endRows.length, (i) => endRows[i].stencil),
    ];
    const [mass, linear] = [[...operator(form.mass), conditions], operator(form.linear)];
    this.size = rule.size;
    this.workspace =
      (linear.length + form.nonlinear.length > 0 && kernelFor(rule)) || plainWorkspace;
    this.nonlinear = new PointwiseTerms(rule, form.nonlinear, linearisation, this.workspace);
    const slopes = this.nonlinear.slopes.map(({ test, trial }): Product => [test, trial]);
    this.pattern = new BandPattern(rule.size, rule.isPeriodic, [...mass, ...linear, ...slopes]);
    this.mass = this.pattern.assemble(mass);
    this.linear = this.pattern.assemble(linear);
    if (linear.length > 0) this.linearRows = this.pattern.toSparse(this.linear);
    this.matrix = this.pattern.assemble([]);
    this.constantPart = this.matrix.entries.slice();
    this.writeEndResiduals = endResidualWriter(endRows);
    this.addForcing = forcingTerm(rule, form.forcing, this.workspace);
    this.hasEnds = !rule.isPeriodic;
    [this.work] = this.workspace.take(1, rule.size);
  }

  addLinear(scale: number, state: Float64Array, t: number, into: Float64Array): void {
    if (this.linearRows) {
      this.linearRows.multiply(state, this.work, this.workspace);
      this.workspace.addScaled(into, scale, this.work);
    }
    this.addForcing(-scale, t, into);
  }

  solve(scale: number, values: Float64Array): void {
    const { matrix, constantPart } = this;
    const { slopes, linearisations } = this.nonlinear;
    if (scale !== this.scale) {
      constantPart.set(this.mass.entries);
      addScaled(constantPart, scale, this.linear.entries);
    }
    // A matrix that does not change is factored once.
    if (
      scale !== this.scale ||
      (scale !== 0 && slopes.length > 0 && linearisations !== this.factored)
    ) {
      matrix.entries.set(constantPart);
      for (const { test, values, trial } of scale === 0 ? [] : slopes)
        test.addTransposedProduct(scale, values, trial, matrix);
      const pivot = scale === this.scale ? Number(matrix.refactor()) : matrix.factor();
      checkPivot(pivot, Number.isNaN(this.scale), this.hasEnds, scale === 0);
      this.scale = scale;
      this.factored = linearisations;
    }
    matrix.solve(values);
  }

  solveLinear(scale: number, values: Float64Array): boolean {
    if (this.linearPart?.scale !== scale) {
      const matrix = this.pattern.assemble([]);
      matrix.entries.set(this.mass.entries);
      addScaled(matrix.entries, scale, this.linear.entries);
      const isIdentity = scale === 0 && this.pattern.toSparse(matrix).isIdentity;
      const isRegular = matrix.factor(PIVOT_THRESHOLD) >= SINGULAR_PIVOT;
      const solve = isIdentity ? unchanged : isRegular ? reusableSolver(matrix) : undefined;
      this.linearPart = { scale, solve };
    }
    const { solve } = this.linearPart;
    solve?.(values);
    return solve !== undefined;
  }
}

function kernelFor({ size, points }: TestRule): Workspace | undefined {
  if (size < KERNEL_MEMORY.leastSize) return undefined;
  return SimdWorkspace.of(
    Math.max(size, points.length),
    KERNEL_MEMORY.vectors * (size + points.length),
  );
}
