import { solveRows } from "./linear/band-pattern";
import type { SparseRow } from "./linear/sparse-rows";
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
  const count = isPeriodic ? last : xs.length;
  const rows = xs.slice(0, count).map((_, i) => {
    if (!isPeriodic && (i === 0 || i === last)) return { stencil: [[i, 1] as const], value: 0 };
    const before = (i + count - 1) % count;
    const stencil: SparseRow = [
      [before, width(before)],
      [i, 2 * (width(before) + width(i))],
      [(i + 1) % count, width(i)],
    ];
    return { stencil, value: 6 * (chord(i) - chord(before)) };
  });
  const curvatures = solveRows(rows, isPeriodic);

  return (x, order = 0) => {
    if (x < xs[0] || x > xs[last]) return order > 0 ? 0 : ys[x < xs[0] ? 0 : last];
    const i = intervalAt(xs, x);
    const h = width(i);
    const [near, far] = [curvatures[i], curvatures[(i + 1) % count]];
    const taylor = [ys[i], chord(i) - (h * (2 * near + far)) / 6, near, (far - near) / h].slice(
      order,
    );
    return taylor.reduceRight(
      (sum, derivative, n) => derivative + (sum * (x - xs[i])) / (n + 1),
      0,
    );
  };
}
