import type { LinearMap } from "./krylov";

/** The vectors that a solver works on, and their arithmetic. `into` may be one of the vectors that are summed. */
export interface VectorArithmetic {
  /** Allocates zeroed vectors. */
  take(count: number): Float64Array[];
  /** into = Σ scales[j] · terms[j] */
  sumScaled(into: Float64Array, scales: Float64Array, terms: readonly Float64Array[]): void;
  dot(a: Float64Array, b: Float64Array): number;
}

/** The number of Arnoldi steps between restarts. */
const RESTART_LENGTH = 30;
/** The number of earlier solutions that the first guess is made from. */
const KEPT = 24;
const MOST_CYCLES = 60;
/** A cycle has stalled if it leaves more than this fraction of the residual. */
const STALLED = 0.8;

/**
 * Solves map(x) = b for a sequence of nearby right-hand sides. The first guess is the combination
 * of earlier solutions with the least residual (Fischer 1998), and restarted GMRES (Saad and
 * Schultz 1986) corrects it.
 */
export class RepeatedSolver {
  /** How many vectors it takes. */
  static readonly vectorCount = RESTART_LENGTH + 2 * KEPT + 2;
  private readonly basis: Float64Array[];
  /** map(solutions[j]) = images[j], and the images are orthonormal. */
  private readonly solutions: Float64Array[];
  private readonly images: Float64Array[];
  private keptCount = 0;
  private readonly correction: Float64Array;
  /** The columns of the Hessenberg matrix, made triangular by the rotations. */
  private readonly columns = Array.from(
    { length: RESTART_LENGTH },
    (_, j) => new Float64Array(j + 2),
  );
  private readonly cosines = new Float64Array(RESTART_LENGTH);
  private readonly sines = new Float64Array(RESTART_LENGTH);
  private readonly reduced = new Float64Array(RESTART_LENGTH + 1);
  private readonly scales = new Float64Array(Math.max(RESTART_LENGTH, KEPT) + 1);
  private readonly terms: Float64Array[] = [];

  constructor(
    private readonly map: LinearMap,
    private readonly arithmetic: VectorArithmetic,
  ) {
    this.basis = arithmetic.take(RESTART_LENGTH + 1);
    this.solutions = arithmetic.take(KEPT);
    this.images = arithmetic.take(KEPT);
    [this.correction] = arithmetic.take(1);
  }

  /**
   * Returns whether the relative residual fell below the tolerance. If b is not finite, x becomes a
   * copy of it.
   */
  solve(b: Float64Array, x: Float64Array, tolerance: number): boolean {
    const { arithmetic, basis, correction, scales, keptCount } = this;
    const target = tolerance * this.normOf(b);
    if (!Number.isFinite(target)) return (x.set(b), true);
    for (let j = 0; j < keptCount; j++) scales[j] = arithmetic.dot(this.images[j], b);
    this.addSum(x.fill(0), this.solutions, keptCount);
    for (let j = 0; j < keptCount; j++) scales[j] = -scales[j];
    basis[0].set(b);
    this.addSum(basis[0], this.images, keptCount);
    if (this.normOf(basis[0]) <= target) return true;
    correction.fill(0);
    for (let cycle = 0; cycle < MOST_CYCLES; cycle++) {
      const residual = this.runCycle(target);
      if (!Number.isFinite(residual)) break;
      if (residual <= target) {
        this.combine(x, 1, 1, correction);
        this.remember(x);
        return true;
      }
      basis[1].set(x);
      this.combine(basis[1], 1, 1, correction);
      this.map(basis[1], basis[0]);
      this.combine(basis[0], -1, 1, b);
    }
    return false;
  }

  /**
   * Solves from the guess in x, for a map that may have changed since the last call. It gives up
   * once a cycle stalls.
   */
  improve(b: Float64Array, x: Float64Array, tolerance: number): boolean {
    const { basis, correction } = this;
    const size = this.normOf(b);
    if (!Number.isFinite(size)) return false;
    const residualOf = (): number => {
      this.map(x, basis[0]);
      this.combine(basis[0], -1, 1, b);
      return this.normOf(basis[0]);
    };
    let residual = residualOf();
    if (!(residual <= size)) {
      x.fill(0);
      basis[0].set(b);
      residual = size;
    }
    while (residual > tolerance * size) {
      correction.fill(0);
      const reached = this.runCycle(tolerance * size);
      this.combine(x, 1, 1, correction);
      if (reached <= tolerance * size) return true;
      if (!(reached < STALLED * residual)) return false;
      residual = Math.min(reached, residualOf());
    }
    return true;
  }

  /**
   * One GMRES cycle for the residual in `basis[0]`. It adds to the correction, and returns the norm
   * of the new residual.
   */
  private runCycle(target: number): number {
    const { basis, columns, reduced, scales } = this;
    reduced[0] = this.normOf(basis[0]);
    let [count, length] = [0, reduced[0]];
    for (; count < RESTART_LENGTH && Math.abs(reduced[count]) > target; count++) {
      const [column, next] = [columns[count], basis[count + 1]];
      this.scale(basis[count], 1 / length);
      this.map(basis[count], next);
      for (let j = 0; j <= count; j++) {
        column[j] = this.arithmetic.dot(next, basis[j]);
        this.combine(next, 1, -column[j], basis[j]);
      }
      length = column[count + 1] = this.normOf(next);
      this.rotate(count);
    }
    for (let i = count - 1; i >= 0; i--) {
      let sum = reduced[i];
      for (let j = i + 1; j < count; j++) sum -= columns[j][i] * scales[j];
      scales[i] = sum / columns[i][i];
    }
    this.addSum(this.correction, basis, count);
    return Math.abs(reduced[count]);
  }

  /** Applies the earlier Givens rotations to a column, and a new one that clears its last entry. */
  private rotate(last: number): void {
    const { cosines, sines, reduced } = this;
    const column = this.columns[last];
    for (let j = 0; j < last; j++) {
      const upper = cosines[j] * column[j] + sines[j] * column[j + 1];
      column[j + 1] = cosines[j] * column[j + 1] - sines[j] * column[j];
      column[j] = upper;
    }
    const length = Math.hypot(column[last], column[last + 1]);
    cosines[last] = column[last] / length;
    sines[last] = column[last + 1] / length;
    column[last] = length;
    reduced[last + 1] = -sines[last] * reduced[last];
    reduced[last] *= cosines[last];
  }

  /**
   * Adds the correction to the kept solutions, and orthonormalises its image. When they are full,
   * it restarts from x alone.
   */
  private remember(x: Float64Array): void {
    const { solutions, images } = this;
    if (this.keptCount === KEPT) this.keptCount = 0;
    const count = this.keptCount;
    const [solution, image] = [solutions[count], images[count]];
    solution.set(count === 0 ? x : this.correction);
    this.map(solution, image);
    for (let j = 0; j < count; j++) this.scales[j] = -this.arithmetic.dot(image, images[j]);
    this.addSum(solution, solutions, count);
    this.addSum(image, images, count);
    const inverse = 1 / this.normOf(image);
    if (!Number.isFinite(inverse)) return;
    this.scale(solution, inverse);
    this.scale(image, inverse);
    this.keptCount++;
  }

  private normOf(vector: Float64Array): number {
    return Math.sqrt(this.arithmetic.dot(vector, vector));
  }

  /** into += Σ scales[j] · vectors[j], over the first `count`. */
  private addSum(into: Float64Array, vectors: readonly Float64Array[], count: number): void {
    const { scales, terms } = this;
    terms.length = count + 1;
    for (let j = 0; j < count; j++) terms[j] = vectors[j];
    terms[count] = into;
    scales[count] = 1;
    this.arithmetic.sumScaled(into, scales, terms);
  }

  /** into = own · into + otherScale · other */
  private combine(into: Float64Array, own: number, otherScale: number, other: Float64Array): void {
    const { scales, terms } = this;
    terms.length = 2;
    terms[0] = into;
    terms[1] = other;
    scales[0] = own;
    scales[1] = otherScale;
    this.arithmetic.sumScaled(into, scales, terms);
  }

  private scale(vector: Float64Array, by: number): void {
    this.combine(vector, by, 0, vector);
  }
}
