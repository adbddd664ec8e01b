/**
 * Downsamples to at most `count` values without losing a narrow crest or trough: each bin keeps its
 * value that is furthest from `level`, which by default is the mean.
 */
export function thinned(values: Float32Array, count: number, level = meanOf(values)): Float32Array {
  if (values.length <= count) return values;
  const kept = new Float32Array(count).fill(level);
  const ratio = (count - 1) / (values.length - 1);
  for (let i = 0; i < values.length; i++) {
    const slot = (i * ratio + 0.5) | 0;
    if (Math.abs(values[i] - level) > Math.abs(kept[slot] - level)) kept[slot] = values[i];
  }
  return kept;
}

function meanOf(values: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/**
 * The indices of the vertices of a polyline that passes within `tolerance` of all the values, and
 * through the highest and the lowest. Each segment is extended while some slope still fits
 * (Sklansky and Gonzalez 1980).
 */
export function corners(values: Float32Array, tolerance: number): number[] {
  let top = 0;
  let bottom = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] > values[top]) top = i;
    if (values[i] < values[bottom]) bottom = i;
  }
  const kept = [0];
  for (let i = 1, from = 0, least = -Infinity, most = Infinity; i < values.length; i++) {
    const slope = (values[i] - values[from]) / (i - from);
    if (i - 1 > from && (slope < least || slope > most || i - 1 === top || i - 1 === bottom)) {
      kept.push((from = i - 1));
      least = -Infinity;
      most = Infinity;
    }
    least = Math.max(least, (values[i] - tolerance - values[from]) / (i - from));
    most = Math.min(most, (values[i] + tolerance - values[from]) / (i - from));
  }
  kept.push(values.length - 1);
  return kept;
}
