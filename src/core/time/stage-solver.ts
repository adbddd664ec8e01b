import { solveRows } from "../numerics/linear/band-pattern";
import { bandPencil, type BandPencil } from "../numerics/linear/band-pencil";
import { complexOver, complexTimes, type Complex } from "../numerics/linear/complex-matrix";
import type { SplineSystem } from "../space/splines/spline-system";

/** A polynomial with real coefficients, from the constant up, at a complex point. */
function valueAt(coefficients: readonly number[], z: Complex): Complex {
  return coefficients.reduceRight<Complex>(
    (sum, coefficient) => [complexTimes(sum, z)[0] + coefficient, complexTimes(sum, z)[1]],
    [0, 0],
  );
}

/** All roots of a polynomial, by the iteration of Durand and Kerner. It converges quadratically, long before the last pass. */
function rootsOf(coefficients: readonly number[]): Complex[] {
  const degree = coefficients.length - 1;
  const roots = Array.from({ length: degree }, (_, i): Complex => [Math.cos(i), Math.sin(i)]);
  for (let pass = 0; pass < 60; pass++) {
    roots.forEach((root, i) => {
      const others = roots.reduce<Complex>(
        (product, [re, im], j) =>
          j === i ? product : complexTimes(product, [root[0] - re, root[1] - im]),
        [coefficients[degree], 0],
      );
      const [re, im] = complexOver(valueAt(coefficients, root), others);
      roots[i] = [root[0] - re, root[1] - im];
    });
  }
  return roots;
}

/**
 * The Butcher table A of a collocation rule as T Λ T⁻¹ in real numbers. T has the real and the imaginary part of an
 * eigenvector for each conjugate pair of eigenvalues, and last the eigenvector of the real one.
 */
export interface BlockForm {
  /** One of each pair, and then the real one. */
  readonly eigenvalues: readonly Complex[];
  readonly rows: readonly Float64Array[];
  readonly inverseRows: readonly Float64Array[];
}

/**
 * With w the polynomial whose zeros are the nodes, q = Σ μᵏ w⁽ᵏ⁾ solves q − μq′ = w. So where q(0) = 0, μ is an
 * eigenvalue of A, and q at the nodes is its eigenvector. The number of nodes must be odd.
 */
export function blockForm(nodes: readonly number[]): BlockForm {
  const derivativesAt = (point: number): number[] => {
    const powers = nodes.reduce(
      (product, node) => [...product, 0].map((c, n) => (point - node) * c + (product[n - 1] ?? 0)),
      [1],
    );
    let factorial = 1;
    return powers.map((coefficient, n) => coefficient * (factorial *= Math.max(1, n)));
  };
  const eigenvalues = rootsOf(derivativesAt(0))
    .sort((a, b) => b[1] - a[1])
    .slice(0, (nodes.length + 1) / 2);
  const columns = eigenvalues
    .flatMap((eigenvalue) => {
      const vector = nodes.map((node) => valueAt(derivativesAt(node), eigenvalue));
      const size = Math.hypot(...vector.flat());
      return [0, 1].map((part) => vector.map((z) => z[part] / size));
    })
    .slice(0, -1);
  return {
    eigenvalues,
    rows: nodes.map((_, i) => Float64Array.from(columns, (column) => column[i])),
    inverseRows: nodes.map((_, n) =>
      solveRows(
        columns.map((column, m) => ({ stencil: [...column.entries()], value: Number(m === n) })),
        false,
      ),
    ),
  };
}

/**
 * Solves (M ⊗ I + dt · K ⊗ A) z = r for all stages of an implicit Runge-Kutta method. In the eigenvector basis of A this
 * decouples into one complex band M + μK for each eigenvalue μ of dt · A (Hairer and Wanner 1996, IV.8). A position is μ
 * times its velocity there, so with P for the positions' part of K, the band is M + μK + μ²P and no wider.
 */
export class StageSolver {
  private readonly pencils: BandPencil[];
  /** The stages in the eigenvector basis, with a spare imaginary part for the real eigenvalue. */
  private readonly parts: Float64Array[];
  private readonly work: Float64Array;
  private readonly interleaved: Float64Array[];
  private readonly folded: Float64Array[];

  constructor(
    private readonly system: SplineSystem,
    private readonly form: BlockForm,
  ) {
    const { workspace, layout, rule, bands } = system;
    const shape = { size: layout.size * layout.width, lower: rule.reach, upper: rule.reach };
    [this.work, ...this.parts] = workspace.take(form.rows.length + 2, layout.rowCount);
    this.interleaved = workspace.take(layout.width > 1 ? 2 : 0, shape.size);
    this.folded = workspace.take(bands.length > 2 ? 2 : 0, rule.bandLength);
    this.pencils = form.eigenvalues.map(() => bandPencil(shape, workspace));
  }

  /** The real eigenvalue of A. */
  get gamma(): number {
    return this.form.eigenvalues[this.pencils.length - 1][0];
  }

  factor(dt: number): void {
    const { workspace, bands } = this.system;
    const [a, b] = bands.length > 2 ? this.folded : bands;
    this.form.eigenvalues.forEach(([re, im], n) => {
      if (bands.length > 2) {
        // μ² = 2 Re μ · μ − |μ|², which leaves two real bands.
        workspace.setShifted(a, bands[0], -(dt ** 2) * (re ** 2 + im ** 2), bands[2]);
        workspace.setShifted(b, bands[1], 2 * dt * re, bands[2]);
      }
      this.pencils[n].factor(a, b, [dt * re, -dt * im]);
    });
  }

  /** Adds the solution for the given right-hand sides to each stage of `into`. */
  addSolution(rightSides: readonly Float64Array[], into: readonly Float64Array[]): void {
    const { parts, work } = this;
    const { workspace } = this.system;
    const { rows, inverseRows } = this.form;
    const { length } = rows;
    for (let n = 0; n < length; n++) workspace.setSum(parts[n], inverseRows[n], rightSides, length);
    parts[length].fill(0);
    this.pencils.forEach((pencil, n) => this.solve(pencil, parts[2 * n], parts[2 * n + 1]));
    for (let i = 0; i < length; i++) {
      workspace.setSum(work, rows[i], parts, length);
      workspace.addScaled(into[i], 1, work);
    }
  }

  /** Solves in place with the band of the real eigenvalue. */
  solveReal(values: Float64Array): void {
    this.solve(this.pencils[this.pencils.length - 1], values, this.parts[0].fill(0));
  }

  private solve(pencil: BandPencil, re: Float64Array, im: Float64Array): void {
    const { layout } = this.system;
    if (layout.width === 1) return pencil.solve(re, im);
    const [a, b] = this.interleaved;
    layout.interleave(re, a);
    layout.interleave(im, b);
    pencil.solve(a, b);
    layout.separate(a, re);
    layout.separate(b, im);
  }
}
