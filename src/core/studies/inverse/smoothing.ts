/** The differences of order 0, 1 and 2. */
const DIFFERENCES = [[1], [-1, 1], [1, -2, 1]];
/** The values of log₁₀(weight) that cross-validation tries. */
const LOG_WEIGHTS = { first: -6, last: 12, step: 0.25 };

export interface Smoothed {
  readonly values: Float64Array;
  readonly weight: number;
  /** Generalized cross-validation's estimate of the mean square error (Craven and Wahba 1979). */
  readonly score: number;
}

/**
 * Tikhonov's regularization of a series: the f with the least |f − data|² + weight·|Df|², for the differences D of an
 * order. Order 0 measures from the first value. Without a weight, generalized cross-validation chooses one.
 */
export function smoothed(data: Float64Array, order: number, weight?: number): Smoothed {
  if (weight !== undefined) return smoothedBy(data, order, weight);
  const { first, last, step } = LOG_WEIGHTS;
  let best = smoothedBy(data, order, 10 ** first);
  for (let power = first + step; power <= last; power += step) {
    const next = smoothedBy(data, order, 10 ** power);
    if (next.score < best.score) best = next;
  }
  return best;
}

/** The score needs the trace of (I + weight·DᵀD)⁻¹, which its LDLᵀ factors give in O(n) (Hutchinson and de Hoog 1985). */
function smoothedBy(data: Float64Array, order: number, weight: number): Smoothed {
  const { length } = data;
  const stencil = DIFFERENCES[order];
  // The diagonal and two subdiagonals of I + weight·DᵀD, padded so that the loops need no tests at the end.
  const band = [0, 1, 2].map(() => new Float64Array(length + 2));
  const [pivots, lower1, lower2] = band;
  pivots.fill(1);
  for (let row = 0; row + order < length; row++)
    for (let i = 0; i <= order; i++)
      for (let j = i; j <= order; j++) band[j - i][row + i] += weight * stencil[i] * stencil[j];

  const values = new Float64Array(length + 2);
  values.set(data.map((value) => value - data[0]));
  for (let i = 0; i < length; i++) {
    const [first, second] = [lower1[i] / pivots[i], lower2[i] / pivots[i]];
    pivots[i + 1] -= first * lower1[i];
    lower1[i + 1] -= first * lower2[i];
    pivots[i + 2] -= second * lower2[i];
    values[i + 1] -= first * values[i];
    values[i + 2] -= second * values[i];
    [lower1[i], lower2[i]] = [first, second];
  }
  let trace = 0;
  let misfit = 0;
  // Entries of the inverse S: next = S[i+1][i+1], after = S[i+2][i+2] and between = S[i+1][i+2].
  for (let i = length - 1, next = 0, after = 0, between = 0; i >= 0; i--) {
    values[i] = values[i] / pivots[i] - lower1[i] * values[i + 1] - lower2[i] * values[i + 2];
    misfit += (values[i] + data[0] - data[i]) ** 2;
    const [one, two] = [
      -lower1[i] * next - lower2[i] * between,
      -lower1[i] * between - lower2[i] * after,
    ];
    [after, next, between] = [next, 1 / pivots[i] - lower1[i] * one - lower2[i] * two, one];
    trace += next;
  }
  return {
    values: values.slice(0, length).map((value) => value + data[0]),
    weight,
    score: (length * misfit) / (length - trace) ** 2,
  };
}
