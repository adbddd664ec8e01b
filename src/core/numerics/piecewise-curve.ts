/**
 * A function on [0, 1], stored as pieces of equal length. Each piece has its own number of evenly
 * spaced values, both ends included. The last piece ends at 1, so it may overlap the one before.
 */
export interface PiecewiseCurve {
  readonly pieceLength: number;
  /** Where each piece starts in `values`, and where the last one ends. */
  readonly starts: ArrayLike<number>;
  readonly values: Float32Array;
}

/** The barycentric weights of eight evenly spaced points (Berrut and Trefethen 2004). */
const WEIGHTS = [1, -7, 21, -35, 35, -21, 7, -1];
const PIECE_INTERVALS = 256;

/** The polynomial through the eight nearest of `values[first]` to `values[last]`, at a fractional index. */
function interpolate(values: Float32Array, first: number, last: number, index: number): number {
  const from = Math.max(first, Math.min(last - 7, Math.floor(index) - 3));
  let sum = 0;
  let total = 0;
  for (let j = 0; j < 8; j++) {
    if (index === from + j) return values[index];
    const weight = WEIGHTS[j] / (index - from - j);
    sum += weight * values[from + j];
    total += weight;
  }
  return sum / total;
}

/** The curve of one piece through these values, of which there must be at least eight. */
export function inOnePiece(values: Float32Array): PiecewiseCurve {
  return { pieceLength: 1, starts: [0, values.length], values };
}

/**
 * Compresses more than 256 evenly spaced values. Each piece keeps only every 2nd, 4th, … or 32nd
 * value, where interpolation recovers the rest to within `tolerance`. Returns `undefined` if that
 * takes more than `most` values.
 */
export function compressed(
  values: Float32Array,
  tolerance: number,
  most: number,
): PiecewiseCurve | undefined {
  const intervals = values.length - 1;
  const kept = new Float32Array(Math.min(most, 2 * intervals) + PIECE_INTERVALS + 1);
  const starts = [0];
  for (let edge = 0, first = 0; edge < intervals; edge += PIECE_INTERVALS) {
    const from = Math.min(edge, intervals - PIECE_INTERVALS);
    let stride = 64;
    let last = first;
    for (let isAccurate = false; !isAccurate;) {
      stride /= 2;
      last = first + PIECE_INTERVALS / stride;
      for (let i = first; i <= last; i++) kept[i] = values[from + (i - first) * stride];
      isAccurate = true;
      for (let i = 1; stride > 1 && isAccurate && i < PIECE_INTERVALS; i++) {
        const given = values[from + i];
        // Allow for the rounding to single precision, 1e-7, which interpolation amplifies.
        isAccurate =
          Math.abs(interpolate(kept, first, last, first + i / stride) - given) <=
          tolerance + 1e-6 * Math.abs(given);
      }
    }
    if (last >= most) return undefined;
    starts.push((first = last + 1));
  }
  return {
    pieceLength: PIECE_INTERVALS / intervals,
    starts: Uint32Array.from(starts),
    values: kept.slice(0, starts.at(-1)),
  };
}

export function valueAt({ pieceLength, starts, values }: PiecewiseCurve, position: number): number {
  const piece = Math.max(0, Math.min(starts.length - 2, Math.floor(position / pieceLength)));
  const first = starts[piece];
  const last = starts[piece + 1] - 1;
  const fraction = (position - Math.min(piece * pieceLength, 1 - pieceLength)) / pieceLength;
  return interpolate(values, first, last, first + fraction * (last - first));
}

/**
 * `count` evenly spaced values between two positions. Beyond 0 and 1 the curve is periodic. Where
 * the curve is finer than these samples, a local extremum replaces the nearest sample if it is
 * larger, so no crest or trough is lost.
 */
export function valuesBetween(
  curve: PiecewiseCurve,
  from: number,
  to: number,
  count: number,
): Float32Array {
  const { pieceLength, starts, values } = curve;
  const step = (to - from) / (count - 1);
  const taken = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const position = from + i * step;
    taken[i] = valueAt(
      curve,
      Math.abs(position - 1) < 1e-12 ? 1 : position - Math.floor(position + 1e-12),
    );
  }
  for (let period = Math.floor(from); period < to; period++)
    for (let piece = 0; piece < starts.length - 1; piece++) {
      const edge = period + Math.min(piece * pieceLength, 1 - pieceLength);
      const [first, last] = [starts[piece], starts[piece + 1] - 1];
      const spacing = pieceLength / (last - first);
      if (spacing > step / 2 || edge > to || edge + pieceLength < from) continue;
      for (let i = first; i <= last; i++) {
        const before = i > first ? values[i - 1] : values[Math.max(0, i - 2)];
        const after = i < last ? values[i + 1] : values[Math.min(values.length - 1, i + 2)];
        if ((values[i] - before) * (after - values[i]) > 0) continue;
        const slot = Math.round((edge + (i - first) * spacing - from) / step);
        if (Math.abs(values[i]) > Math.abs(taken[slot])) taken[slot] = values[i];
      }
    }
  return taken;
}
