import { intervalAt } from "./binary-search";

/**
 * The interpolating cubic spline, or one of its derivatives, for increasing `xs`. Its end
 * conditions are natural or periodic. Outside the data it is constant.
 */
export function cubicSpline(
  xs: readonly number[],
  ys: readonly number[],
  isPeriodic = false,
): (x: number, order?: number) => number {
  const last = xs.length - 1;
  const width = (i: number): number => xs[i + 1] - xs[i];
  const chord = (i: number): number => (ys[i + 1] - ys[i]) / width(i);
  const curvatures = innerCurvatures(last, width, (i) => chord(i) - chord(i - 1), 0);
  if (isPeriodic) {
    // Add the multiple of a solution without jumps that makes the slope continuous across the ends too.
    const free = innerCurvatures(last, width, () => 0, 1);
    const acrossEnds = (m: Float64Array): number =>
      width(last - 1) * (m[last - 1] + 2 * m[last]) + width(0) * (2 * m[0] + m[1]);
    const atEnds = (6 * (chord(0) - chord(last - 1)) - acrossEnds(curvatures)) / acrossEnds(free);
    free.forEach((value, i) => (curvatures[i] += atEnds * value));
  }

  return (x, order = 0) => {
    if (x < xs[0] || x > xs[last]) return order > 0 ? 0 : ys[x < xs[0] ? 0 : last];
    const i = intervalAt(xs, x);
    const h = width(i);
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

/**
 * Solves hᵢ₋₁mᵢ₋₁ + 2(hᵢ₋₁ + hᵢ)mᵢ + hᵢmᵢ₊₁ = 6·jump(i) at the inner points, for m given at both ends. The system is
 * diagonally dominant, so Thomas's algorithm needs no pivots.
 */
function innerCurvatures(
  last: number,
  h: (i: number) => number,
  jump: (i: number) => number,
  atEnds: number,
): Float64Array {
  const m = new Float64Array(last + 1).fill(atEnds);
  const upper = new Float64Array(last + 1);
  for (let i = 1; i < last; i++) {
    const pivot = 2 * (h(i - 1) + h(i)) - h(i - 1) * upper[i - 1];
    upper[i] = h(i) / pivot;
    m[i] = (6 * jump(i) - h(i - 1) * m[i - 1]) / pivot;
  }
  for (let i = last - 1; i > 0; i--) m[i] -= upper[i] * m[i + 1];
  return m;
}
