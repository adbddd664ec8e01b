import { BandedMatrix } from "./banded-matrix";
import { slotOf } from "./matrix";

/**
 * The natural cubic spline through points whose x rises, or one of its derivatives. Beyond the
 * first and the last point it keeps their values.
 */
export function cubicSpline(
  xs: readonly number[],
  ys: readonly number[],
): (x: number, order?: number) => number {
  const last = xs.length - 1;
  const chord = (i: number): number => (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
  const matrix = new BandedMatrix(xs.length, 1, 1);
  const curvatures = new Float64Array(xs.length);
  matrix.entries[slotOf(matrix, 0, 0)] = matrix.entries[slotOf(matrix, last, last)] = 1;
  for (let i = 1; i < last; i++) {
    matrix.entries.set(
      [xs[i] - xs[i - 1], 2 * (xs[i + 1] - xs[i - 1]), xs[i + 1] - xs[i]],
      slotOf(matrix, i, i - 1),
    );
    curvatures[i] = 6 * (chord(i) - chord(i - 1));
  }
  matrix.factor();
  matrix.solve(curvatures);

  return (x, order = 0) => {
    if (x < xs[0] || x > xs[last]) return order > 0 ? 0 : ys[x < xs[0] ? 0 : last];
    let i = 0;
    for (let stride = 2 ** Math.floor(Math.log2(last)); stride >= 1; stride /= 2) {
      if (i + stride < last && xs[i + stride] <= x) i += stride;
    }
    const h = xs[i + 1] - xs[i];
    const [near, far] = [curvatures[i], curvatures[i + 1]];
    const taylor = [ys[i], chord(i) - (h * (2 * near + far)) / 6, near, (far - near) / h].slice(
      order,
    );
    return taylor.reduceRight(
      (sum, derivative, n) => derivative + (sum * (x - xs[i])) / (n + 1),
      0,
    );
  };
}
