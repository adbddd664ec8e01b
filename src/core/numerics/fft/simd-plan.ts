// Writes the tables that drive kernel/fft.ts and kernel/real-fft.ts. Their layouts are described there.
import { unitRoots } from "./fft";
import { words, type SimdFunctions } from "../simd-functions";

const ELEMENT_BYTES = 32;
const PASS_WORDS = 6;
/** The doubles reserved at the start of a plan for its list of passes. */
const LIST_LENGTH = 64;
const RECORD_LENGTHS = { inverse: 10, forward: 18 };

/** What a forward transform multiplies each mode by: a real number, and i as well if `isImaginary`. */
export interface Factors {
  readonly of: (mode: number) => number;
  readonly isImaginary: boolean;
}

/**
 * The array lengths for the unpacking records and the complex plans, inverse and forward, of a real
 * transform.
 */
export function planLengths(points: number): number[] {
  const records = Math.floor(points / 8) + 1;
  const plan = LIST_LENGTH + points;
  return [RECORD_LENGTHS.inverse * records, RECORD_LENGTHS.forward * records, plan, plan];
}

export function writePlan(
  simd: SimdFunctions,
  points: number,
  factors: Factors,
  tables: Float64Array[],
): void {
  const [inverseRecords, forwardRecords, inverse, forward] = tables;
  const count = points / 4;
  const roots = unitRoots(points, (j) => j / points);
  const radices = radicesOf(count);
  writePasses(inverse, radices, roots, false);
  writePasses(forward, radices, roots, true);
  writeUnpackingRecords(
    inverseRecords,
    digitReversal(radices.toReversed()),
    roots,
    (power) => points - power,
  );
  // Multiplying every twiddle by i multiplies every mode by i.
  const turn = factors.isImaginary ? 3 * count : 0;
  writeUnpackingRecords(forwardRecords, digitReversal(radices), roots, (power) => power + turn);
  for (let k = 0; 2 * k <= count; k++) {
    [k, count - k, count + k, 2 * count - k].forEach((mode, slot) => {
      // The second and the fourth come out as their conjugates, and so with −i for i.
      const isConjugate = slot % 2 === 1;
      const factor =
        ((isConjugate && factors.isImaginary ? -1 : 1) * factors.of(mode)) / (2 * points);
      const at = RECORD_LENGTHS.forward * k + RECORD_LENGTHS.inverse + 2 * slot;
      forwardRecords[at] = factor;
      forwardRecords[at + 1] = isConjugate ? -factor : factor;
    });
  }
  const [a, b, c, d] = tables.map(({ byteOffset }) => byteOffset);
  simd.planTransform(points, a, b, c, d);
}

/** `rootFor` picks the twiddle that stands for a power of exp(−2πi/n). */
function writeUnpackingRecords(
  records: Float64Array,
  permutation: Int32Array,
  roots: Float64Array,
  rootFor: (power: number) => number,
): void {
  const count = permutation.length;
  const offsets = words(records);
  const recordLength = records.length / ((count >> 1) + 1);
  for (let k = 0, at = 0; 2 * k <= count; k++, at += recordLength) {
    offsets[2 * at] = ELEMENT_BYTES * permutation[k];
    offsets[2 * at + 1] = ELEMENT_BYTES * permutation[(count - k) % count];
    for (let power = 0; power < 4; power++) {
      const slot = at + power + (power < 2 ? 2 : 4);
      const root = 2 * (rootFor(power * k) % (4 * count));
      records[slot] = roots[root];
      records[slot + 2] = roots[root + 1];
    }
  }
}

/** A 2 can only come first, where a pass has no twiddles. */
function radicesOf(count: number): number[] {
  const radices: number[] = [];
  let rest = count;
  for (const radix of [4, 3, 5]) for (; rest % radix === 0; rest /= radix) radices.push(radix);
  return rest === 2 ? [2, ...radices] : radices;
}

/** The mixed-radix digit-reversal permutation. The first radix is that of the lowest digit. */
function digitReversal(radices: readonly number[]): Int32Array {
  const count = radices.reduce((product, radix) => product * radix, 1);
  const permutation = new Int32Array(count);
  let known = 1;
  for (const radix of radices) {
    for (let i = known; i < known * radix; i++)
      permutation[i] = permutation[i - known] + count / known / radix;
    known *= radix;
  }
  return permutation;
}

/**
 * Each pass combines `radix` transforms of the length reached so far (Cooley and Tukey 1965). The
 * same passes take input in natural order to digit-reversed output, or digit-reversed input to
 * output in natural order.
 */
function writePasses(
  plan: Float64Array,
  radices: readonly number[],
  roots: Float64Array,
  startsInOrder: boolean,
): void {
  const count = roots.length / 8;
  const list = words(plan);
  const permutation = digitReversal(radices);
  let at = LIST_LENGTH;
  let length = 1;
  radices.forEach((radix, pass) => {
    const repeats = count / length / radix;
    for (let k = 0; k < length; k++) {
      // Groups are listed in the order in which they lie in memory.
      const group = at + (2 * radix - 1) * (startsInOrder ? permutation[k] / radix / repeats : k);
      list[2 * group] = ELEMENT_BYTES * (startsInOrder ? permutation[k] : k);
      for (let q = 1; q < radix; q++) {
        plan[group + 2 * q - 1] = roots[8 * q * k * repeats];
        plan[group + 2 * q] = roots[8 * q * k * repeats + 1];
      }
    }
    const [gap, step] = startsInOrder ? [repeats, 1] : [length, length * radix];
    const beyond = at + (2 * radix - 1) * length;
    list.set(
      [
        radix,
        ...[gap, step, step * repeats].map((elements) => ELEMENT_BYTES * elements),
        ...[at, beyond].map((index) => plan.byteOffset + 8 * index),
      ],
      PASS_WORDS * pass,
    );
    at = beyond;
    length *= radix;
  });
}
