// LU factorisation and substitution, unrolled for a pentadiagonal range of columns that needs no
// row swap. This is the commonest band. With the active entries in local variables, it takes half
// the time of the general loops in banded-matrix.ts.

/** Smaller values are flushed to zero, because arithmetic on subnormal numbers is very slow. */
export const NEGLIGIBLE = 1e-200;

/** The storage of a `BandedMatrix`. */
export interface Band {
  readonly entries: Float64Array;
  /** The index of the first diagonal entry. */
  readonly lower: number;
  /** The offset from an entry to the one below it. */
  readonly down: number;
}

/** Eliminates the columns from `from` on, up to `to` or the first that needs a swap. Returns where it stopped. */
export function factorPentadiagonal(
  { entries, lower, down }: Band,
  scales: Float64Array,
  from: number,
  to: number,
): number {
  let at = lower + from * (down + 1);
  let pivot = entries[at];
  let right = entries[at + 1];
  let below = entries[at + down];
  let next = entries[at + down + 1];
  let k = from;
  for (; k < to; k++, at += down + 1) {
    const last = at + 2 * down;
    const lowest = entries[last];
    const size = Math.abs(pivot) * scales[k];
    if (!(size > Math.abs(below) * scales[k + 1] && size > Math.abs(lowest) * scales[k + 2])) break;
    const far = entries[at + 2];
    const inverse = (entries[at] = 1 / pivot);
    entries[at + down] = below * inverse;
    entries[last] = lowest * inverse;
    entries[at + 1] = right;
    // The inverse comes last in each product, so that the other factors need not wait for the division.
    const nextRight = entries[at + down + 2] - below * far * inverse;
    pivot = next - below * right * inverse;
    below = entries[last + 1] - lowest * right * inverse;
    right = nextRight;
    next = entries[last + 2] - lowest * far * inverse;
  }
  entries[at] = pivot;
  entries[at + 1] = right;
  entries[at + down] = below;
  entries[at + down + 1] = next;
  return k;
}

export function forwardPentadiagonal(
  { entries, lower, down }: Band,
  values: Float64Array,
  from: number,
  to: number,
): void {
  let value = values[from];
  let next = values[from + 1];
  for (let k = from, at = lower + from * (down + 1) + down; k < to; k++, at += down + 1) {
    if (Math.abs(value) < NEGLIGIBLE) value = 0;
    values[k] = value;
    const later = values[k + 2] - entries[at + down] * value;
    value = next - entries[at] * value;
    next = later;
  }
  values[to] = value;
  values[to + 1] = next;
}

export function backwardPentadiagonal(
  { entries, lower, down }: Band,
  values: Float64Array,
  from: number,
  to: number,
): void {
  let near = values[to];
  let far = values[to + 1];
  for (let k = to - 1, at = lower + k * (down + 1); k >= from; k--, at -= down + 1) {
    const sum = values[k] - entries[at + 2] * far - entries[at + 1] * near;
    far = near;
    values[k] = near = Math.abs(sum) < NEGLIGIBLE ? 0 : sum * entries[at];
  }
}
