import { ComplexMatrix, complexTimes, type Complex } from "./complex-matrix";

const MOST_ITERATIONS = 200;
/** An exceptional shift at this interval breaks the cycles that Wilkinson's shift can fall into. */
const EXCEPTIONAL_SHIFT_EVERY = 10;

/** A = V T V⁻¹ with T upper triangular. V is a diagonal scaling times a unitary matrix. */
interface Schur {
  readonly triangle: ComplexMatrix;
  readonly basis: ComplexMatrix;
}

/**
 * Balances the matrix, and runs the QR algorithm with single shifts (Golub and Van Loan 2013, section 7.5). Balancing
 * stops at entries of the size `negligible`.
 */
export function schur(matrix: ComplexMatrix, negligible = 0): Schur {
  const { size } = matrix;
  const form = {
    triangle: new ComplexMatrix(size, matrix.entries),
    basis: ComplexMatrix.identity(size),
  };
  const { triangle } = form;
  balance(form, negligible);
  for (let column = 0; column < size - 2; column++)
    for (let row = size - 1; row > column + 1; row--)
      rotate(form, row - 1, triangle.get(row - 1, column), triangle.get(row, column));
  const roundOff = Number.EPSILON * Math.hypot(...triangle.entries);
  for (
    let last = size - 1, iterations = 1;
    last > 0 && iterations < MOST_ITERATIONS * size;
    iterations++
  ) {
    let first = last;
    while (first > 0 && triangle.abs(first, first - 1) > roundOff) first--;
    if (first > 0) triangle.set(first, first - 1, 0, 0);
    if (first === last) {
      last--;
      continue;
    }
    const [re, im] = wilkinsonShift(triangle, last);
    const offset = iterations % EXCEPTIONAL_SHIFT_EVERY === 0 ? triangle.abs(last, last - 1) : 0;
    const [topRe, topIm] = triangle.get(first, first);
    rotate(form, first, [topRe - re - offset, topIm - im], triangle.get(first + 1, first));
    for (let row = first + 1; row < last; row++)
      rotate(form, row, triangle.get(row, row - 1), triangle.get(row + 1, row - 1));
  }
  return form;
}

export function eigenvaluesOf(matrix: ComplexMatrix): Complex[] {
  const { triangle } = schur(matrix);
  return Array.from({ length: matrix.size }, (_, i) => triangle.get(i, i));
}

/** Scales by powers of two until each row is about as large as its column (Parlett and Reinsch 1969). */
function balance({ triangle, basis }: Schur, negligible: number): void {
  for (let isDone = false, iterations = 0; !isDone && iterations < MOST_ITERATIONS; iterations++) {
    isDone = true;
    for (let i = 0; i < triangle.size; i++) {
      let [row, column] = [negligible, negligible];
      for (let j = 0; j < triangle.size; j++) {
        if (j === i) continue;
        row += triangle.abs(i, j);
        column += triangle.abs(j, i);
      }
      const factor = 2 ** Math.trunc(Math.log2(row / column) / 2);
      if (factor === 1 || !(factor > 0 && factor < Infinity)) continue;
      triangle.scaleRow(i, 1 / factor);
      triangle.scaleColumn(i, factor);
      basis.scaleColumn(i, factor);
      isDone = false;
    }
  }
}

/** The eigenvalue of the trailing 2 × 2 block that is nearer to its last diagonal entry. */
function wilkinsonShift(matrix: ComplexMatrix, last: number): Complex {
  const [a, d] = [matrix.get(last - 1, last - 1), matrix.get(last, last)];
  const half: Complex = [(a[0] - d[0]) / 2, (a[1] - d[1]) / 2];
  const square = complexTimes(half, half);
  const cross = complexTimes(matrix.get(last - 1, last), matrix.get(last, last - 1));
  const [re, im] = [square[0] + cross[0], square[1] + cross[1]];
  const [size, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
  const root = [size * Math.cos(angle), size * Math.sin(angle)];
  const sign = half[0] * root[0] + half[1] * root[1] > 0 ? -1 : 1;
  return [d[0] + half[0] + sign * root[0], d[1] + half[1] + sign * root[1]];
}

/** Applies, as a similarity, the Givens rotation of rows `row` and `row + 1` that takes (a, b) to (r, 0). */
function rotate({ triangle, basis }: Schur, row: number, a: Complex, b: Complex): void {
  if (b[0] === 0 && b[1] === 0) return;
  const length = Math.hypot(a[0], a[1], b[0], b[1]);
  const [cRe, cIm, sRe, sIm] = [a[0] / length, a[1] / length, b[0] / length, b[1] / length];
  const { size } = triangle;
  // (p, q) becomes (cp + sq, c̄q − s̄p), with c and s conjugated for a rotation from the left.
  const mix = (entries: number[], p: number, q: number, sign: number): void => {
    const [pRe, pIm, qRe, qIm] = [entries[p], entries[p + 1], entries[q], entries[q + 1]];
    const [c, s] = [sign * cIm, sign * sIm];
    entries[p] = cRe * pRe - c * pIm + sRe * qRe - s * qIm;
    entries[p + 1] = cRe * pIm + c * pRe + sRe * qIm + s * qRe;
    entries[q] = cRe * qRe + c * qIm - sRe * pRe - s * pIm;
    entries[q + 1] = cRe * qIm - c * qRe - sRe * pIm + s * pRe;
  };
  for (let j = 0; j < size; j++)
    mix(triangle.entries, 2 * (row * size + j), 2 * ((row + 1) * size + j), -1);
  for (const { entries } of [triangle, basis])
    for (let i = 0; i < size; i++) mix(entries, 2 * (i * size + row), 2 * (i * size + row + 1), 1);
}
