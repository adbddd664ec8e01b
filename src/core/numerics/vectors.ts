export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The largest absolute entry, or NaN if there is one. */
export function largest(given: ArrayLike<number>): number {
  // The loop is several times faster if it only ever sees one kind of array.
  const values = given instanceof Float64Array ? given : Float64Array.from(given);
  let most = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size <= most) continue;
    if (Number.isNaN(size)) return NaN;
    most = size;
  }
  return most;
}

export function absoluteSum(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.abs(values[i]);
  return sum;
}

/** Whether every entry is a number of a size below the bound. */
export function isWithin(values: Float64Array, bound: number): boolean {
  for (let i = 0; i < values.length; i++) if (!(Math.abs(values[i]) < bound)) return false;
  return true;
}

export function isSame(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** into += scale · values. The loop is unrolled four times. */
export function addScaled(into: Float64Array, scale: number, values: Float64Array): void {
  const { length } = into;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    into[i] += scale * values[i];
    into[i + 1] += scale * values[i + 1];
    into[i + 2] += scale * values[i + 2];
    into[i + 3] += scale * values[i + 3];
  }
  for (; i < length; i++) into[i] += scale * values[i];
}

/**
 * into = Σ scales[j] · terms[j], over the first `count` terms. Adding four terms in a pass saves
 * most loads and stores of `into`.
 */
export function setSum(
  into: Float64Array,
  scales: Float64Array,
  terms: readonly Float64Array[],
  count: number,
): void {
  into.fill(0);
  let j = 0;
  for (; j + 3 < count; j += 4) {
    const [a, b, c, d] = [terms[j], terms[j + 1], terms[j + 2], terms[j + 3]];
    const [p, q, r, s] = [scales[j], scales[j + 1], scales[j + 2], scales[j + 3]];
    for (let i = 0; i < into.length; i++) into[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
  }
  for (; j < count; j++) addScaled(into, scales[j], terms[j]);
}

// The inner loops of a time step are small functions, which stay optimised when the engine
// deoptimises their callers.

/** into = a · b */
export function setTimes(
  into: Float64Array,
  a: Float64Array,
  b: Float64Array,
  length: number,
): void {
  for (let i = 0; i < length; i++) into[i] = a[i] * b[i];
}

/** into += scale · a · b */
export function addTimes(
  into: Float64Array,
  scale: number,
  a: Float64Array,
  b: Float64Array,
): void {
  const { length } = into;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    into[i] += scale * (a[i] * b[i]);
    into[i + 1] += scale * (a[i + 1] * b[i + 1]);
    into[i + 2] += scale * (a[i + 2] * b[i + 2]);
    into[i + 3] += scale * (a[i + 3] * b[i + 3]);
  }
  for (; i < length; i++) into[i] += scale * (a[i] * b[i]);
}

/** into += a · b, for complex entries stored as (real, imaginary) pairs. Those of b begin at `from`. */
export function addProducts(into: Float64Array, a: Float64Array, b: Float64Array, from = 0): void {
  for (let i = 0, j = from; i < into.length; i += 2, j += 2) {
    into[i] += a[i] * b[j] - a[i + 1] * b[j + 1];
    into[i + 1] += a[i] * b[j + 1] + a[i + 1] * b[j];
  }
}

/** into = a · b, for complex entries stored as (real, imaginary) pairs. `into` may be either. */
export function setProducts(into: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < into.length; i += 2) {
    const real = a[i] * b[i] - a[i + 1] * b[i + 1];
    into[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
    into[i] = real;
  }
}

/** The length of a shared buffer. A vector may take up to a quarter of it. */
const SLAB = 8192;
let slab = new Float64Array(0);
let slabUsed = 0;

/**
 * A copy. Short copies share a buffer, since allocating one is a large part of the cost of a frame.
 */
export function copyOf(vector: Float64Array): Float64Array {
  const { length } = vector;
  if (4 * length > SLAB) return vector.slice();
  if (slabUsed + length > slab.length) [slab, slabUsed] = [new Float64Array(SLAB), 0];
  slab.set(vector, slabUsed);
  return slab.subarray(slabUsed, (slabUsed += length));
}

export function vectors(count: number, size: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(size));
}
