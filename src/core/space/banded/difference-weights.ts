// Central differences for h = 1, from the series of the derivative in the second difference δ²:
// Dᵐ = δᵐ · Σ sₖ δ²ᵏ, where δᵐ of odd order is the mean of two neighbouring forward differences.

/** The weights of neighbouring nodes, from left to right. */
export type Weights = readonly number[];

/** `implicit` applied to the derivative equals `explicit` applied to u. */
export interface CompactDifference {
  readonly implicit: Weights;
  readonly explicit: Weights;
}

/** The product of two polynomials, and so one difference applied after another. */
export function convolved(a: Weights, b: Weights): number[] {
  return Array.from({ length: a.length + b.length - 1 }, (_, n) =>
    a.reduce((sum, weight, j) => sum + weight * (b[n - j] ?? 0), 0),
  );
}

/** The weights of the `order`-th forward difference. */
export function binomialDifference(order: number): number[] {
  return order === 0 ? [1] : convolved(binomialDifference(order - 1), [-1, 1]);
}

/** The first `count` of the sₖ, from D = 2·asinh(δ/2), and the mean μ = √(1 + δ²/4). */
function seriesOf(order: number, count: number): number[] {
  const inverseMean = [1];
  for (let k = 1; k < count; k++) inverseMean.push((-inverseMean[k - 1] * (2 * k - 1)) / (8 * k));
  const asinh = inverseMean.map((term, k) => term / (2 * k + 1));
  let series = order % 2 === 1 ? inverseMean : [1];
  for (let n = 0; n < order; n++) series = convolved(series, asinh).slice(0, count);
  return series;
}

function weightsOf(order: number, series: readonly number[]): number[] {
  const sum = series.reduceRight<number[]>((higher, term) => {
    const weights = higher.length > 0 ? convolved(higher, [1, -2, 1]) : [0];
    return weights.with(weights.length >> 1, weights[weights.length >> 1] + term);
  }, []);
  const lowest = convolved(binomialDifference(order), order % 2 === 1 ? [1 / 2, 1 / 2] : [1]);
  return convolved(lowest, sum);
}

/** The narrowest central difference for the `order`-th derivative whose error is O(h^accuracy). */
export function centralDifference(order: number, accuracy: number): number[] {
  return weightsOf(order, seriesOf(order, accuracy / 2));
}

/**
 * The compact difference of that accuracy, with 1 + αδ² on the derivative (Lele 1992). It reaches
 * one node less far. With α ≥ 1/4, as for the third derivative at order four, that operator
 * vanishes on some wave of the grid, and the explicit difference is given instead.
 */
export function compactDifference(order: number, accuracy: number): CompactDifference {
  const series = seriesOf(order, accuracy / 2);
  const alpha = -series[series.length - 1] / series[series.length - 2];
  if (!(alpha < 1 / 4 - 1e-9)) return { implicit: [1], explicit: weightsOf(order, series) };
  return {
    implicit: [alpha, 1 - 2 * alpha, alpha],
    explicit: weightsOf(order, convolved(series, [1, alpha]).slice(0, series.length - 1)),
  };
}
