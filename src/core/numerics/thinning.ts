/**
 * At most `count` evenly spaced values that still show every narrow crest and trough: each is the one
 * of its stretch that lies furthest from the mean of all.
 */
export function thinned(values: Float32Array, count: number): Float32Array {
  if (values.length <= count) return values;
  let mean = 0;
  for (let i = 0; i < values.length; i++) mean += values[i] / values.length;
  const kept = new Float32Array(count).fill(mean);
  const ratio = (count - 1) / (values.length - 1);
  for (let i = 0; i < values.length; i++) {
    const slot = Math.round(i * ratio);
    if (Math.abs(values[i] - mean) > Math.abs(kept[slot] - mean)) kept[slot] = values[i];
  }
  return kept;
}
