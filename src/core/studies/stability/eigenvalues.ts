import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { Breakdown } from "../../errors";
import { ComplexMatrix, type Complex } from "../../numerics/linear/complex-matrix";
import { eigenvaluesOf } from "../../numerics/linear/schur";
import type { LinearStep } from "./linear-step";

export const modulus = ([re, im]: Complex): number => Math.hypot(re, im);

function eigenvalues(matrix: Matrix): Complex[] {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix);
  return realEigenvalues.map((re, i) => [re, imaginaryEigenvalues[i]]);
}

/** The first `count` columns of the step's matrix, for each time level that the rule uses. */
function responses(step: LinearStep, count: number, levels: number): Float64Array[] {
  return Array.from({ length: levels * count }, (_, n) => {
    const response = step.response(n % count, Math.floor(n / count));
    // The QR algorithm would never end on such a matrix.
    if (!response.every(Number.isFinite))
      throw new Breakdown("One step from a small disturbance has no finite result.");
    return response;
  });
}

/** The eigenvalues of the whole step. With two levels they are those of the map (now, before) → (next, now). */
export function stepEigenvalues(step: LinearStep, levels: number): Complex[] {
  const { size } = step;
  const matrix = new Matrix(levels * size, levels * size);
  responses(step, size, levels).forEach((response, column) => {
    response.forEach((value, row) => matrix.set(row, column, value));
    if (column + size < matrix.rows) matrix.set(column + size, column, 1);
  });
  return eigenvalues(matrix);
}

/**
 * Von Neumann analysis: the growth factors of the mode exp(iθj) on a periodic grid of nodes j, as a function of θ. They are
 * the eigenvalues of the amplification matrix, the discrete Fourier transform of the step's impulse responses.
 */
export function growthFactors(
  step: LinearStep,
  nodes: number,
  levels: number,
): (angle: number) => Complex[] {
  const stride = step.size / nodes;
  const columns = responses(step, stride, levels);
  const size = columns.length;
  return (angle) => {
    const matrix = new ComplexMatrix(size);
    columns.forEach((response, column) => {
      response.forEach((value, place) => {
        const phase = -angle * Math.floor(place / stride);
        matrix.add(place % stride, column, value * Math.cos(phase), value * Math.sin(phase));
      });
      if (column + stride < size) matrix.set(column + stride, column, 1, 0);
    });
    return eigenvaluesOf(matrix);
  };
}
