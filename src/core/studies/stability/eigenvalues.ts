import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import type { Complex } from "../../numerics/linear/complex-matrix";
import type { LinearStep } from "./linear-step";

export const modulus = ([re, im]: Complex): number => Math.hypot(re, im);

function eigenvalues(matrix: Matrix): Complex[] {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix);
  return realEigenvalues.map((re, i) => [re, imaginaryEigenvalues[i]]);
}

/** The first `count` columns of the step's matrix, for each time level that the rule uses. */
function responses(step: LinearStep, count: number, levels: number): Float64Array[] {
  return Array.from({ length: levels * count }, (_, n) =>
    step.response(n % count, n < count ? 0 : 1),
  );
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
    const [re, im] = [new Matrix(size, size), new Matrix(size, size)];
    columns.forEach((response, column) => {
      response.forEach((value, place) => {
        const [row, phase] = [place % stride, -angle * Math.floor(place / stride)];
        re.set(row, column, re.get(row, column) + value * Math.cos(phase));
        im.set(row, column, im.get(row, column) + value * Math.sin(phase));
      });
      if (column + stride < size) re.set(column + stride, column, 1);
    });
    return complexEigenvalues(re, im);
  };
}

/**
 * The real matrix [re, −im; im, re] has the eigenvalues of re + i·im and their conjugates. A shift by a multiple of i
 * moves the wanted ones into the upper half-plane, which separates them from the conjugates.
 */
function complexEigenvalues(re: Matrix, im: Matrix): Complex[] {
  const size = re.rows;
  const shiftedEigenvalues = (shift: number): Complex[] => {
    const shifted = Matrix.eye(size, size, shift).add(im);
    const real = new Matrix(2 * size, 2 * size).setSubMatrix(re, 0, 0).setSubMatrix(re, size, size);
    return eigenvalues(
      real.setSubMatrix(shifted, size, 0).setSubMatrix(Matrix.mul(shifted, -1), 0, size),
    );
  };
  const shift = 1 + Math.max(...shiftedEigenvalues(0).map(([, part]) => part));
  return shiftedEigenvalues(shift).flatMap(([x, y]): Complex[] => (y > 0 ? [[x, y - shift]] : []));
}
