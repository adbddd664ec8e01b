import { ComplexMatrix, complexOver, complexTimes, type Complex } from "./complex-matrix";
import { schur } from "./schur";

/**
 * Two eigenvalues form a cluster if |λ₁ − λ₂| times their lifetime is below `phase`, or if their
 * gap is below `relative` · |λ|, which round-off could explain.
 */
const LEAST_GAP = { phase: 0.1, relative: 1e-6 };
const ROUND_OFF = 1e-13;

/** A = V (Λ + N) V⁻¹, with Λ diagonal and N strictly upper triangular. */
interface Diagonalised {
  readonly eigenvalues: readonly Complex[];
  readonly basis: ComplexMatrix;
  /** N, which is zero except within a cluster of eigenvalues. */
  readonly coupling: ComplexMatrix;
}

/**
 * Diagonalises the matrix of w′ = Aw as far as that is well conditioned over a time `span`. A wave operator has a Jordan
 * block where its frequency is zero, and nearly parallel eigenvectors near there, so such pairs are left coupled.
 */
export function diagonalise(matrix: ComplexMatrix, span: number): Diagonalised {
  const { size } = matrix;
  const { triangle, basis } = schur(matrix, LEAST_GAP.phase / span);
  const eigenvalues = Array.from({ length: size }, (_, i) => triangle.get(i, i));
  const roundOff = ROUND_OFF * Math.hypot(...triangle.entries);
  const [vectors, coupling] = [ComplexMatrix.identity(size), new ComplexMatrix(size)];
  // T X = X (Λ + N), column by column from the diagonal up. Each entry goes to X or to N.
  for (let j = 1; j < size; j++) {
    for (let i = j - 1; i >= 0; i--) {
      let [re, im] = triangle.get(i, j);
      for (let l = i + 1; l < j; l++) {
        const gained = complexTimes(triangle.get(i, l), vectors.get(l, j));
        const lost = complexTimes(vectors.get(i, l), coupling.get(l, j));
        re += gained[0] - lost[0];
        im += gained[1] - lost[1];
      }
      if (Math.hypot(re, im) <= roundOff) continue;
      const [a, b] = [eigenvalues[i], eigenvalues[j]];
      const gap: Complex = [b[0] - a[0], b[1] - a[1]];
      const lifetime = 1 / Math.max(1 / span, -Math.max(a[0], b[0]));
      const least = Math.max(LEAST_GAP.phase / lifetime, LEAST_GAP.relative * Math.hypot(...a));
      if (Math.hypot(...gap) > least) vectors.set(i, j, ...complexOver([re, im], gap));
      else coupling.set(i, j, re, im);
    }
  }
  return { eigenvalues, basis: basis.times(vectors), coupling };
}
