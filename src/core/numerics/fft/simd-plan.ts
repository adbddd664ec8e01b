// Writes the tables that drive kernel/fft.ts and kernel/real-fft.ts. Their layouts are described there.
import { unitRoots } from "./fft";
import { words, type SimdFunctions } from "../simd-functions";

const ELEMENT_BYTES = 32;
const PASS_WORDS = 6;
/** The numbers set aside for a plan's list of passes. */
const LIST_LENGTH = 64;
const LINK_LENGTHS = { inverse: 10, forward: 18 };

/** What a forward transform multiplies each mode by: a real number, and i as well if `isImaginary`. */
export interface Factors {
  readonly of: (mode: number) => number;
  readonly isImaginary: boolean;
}

/** The room for the two sets of links and the two plans of a real transform. */
export function planLengths(points: number): number[] {
  const links = Math.floor(points / 8) + 1;
  const plan = LIST_LENGTH + points;
  return [LINK_LENGTHS.inverse * links, LINK_LENGTHS.forward * links, plan, plan];
}

export function writePlan(
  simd: SimdFunctions,
  points: number,
  factors: Factors,
  tables: Float64Array[],
): void {
  const [inverseLinks, forwardLinks, inverse, forward] = tables;
  const count = points / 4;
  const roots = unitRoots(points, (j) => j / points);
  const radices = radicesOf(count);
  writePasses(inverse, radices, roots, false);
  writePasses(forward, radices, roots, true);
  writeLinks(inverseLinks, digitReversal(radices.toReversed()), roots, (power) => points - power);
  // A quarter turn more in every twiddle is a factor i.
  const turn = factors.isImaginary ? 3 * count : 0;
  writeLinks(forwardLinks, digitReversal(radices), roots, (power) => power + turn);
  for (let k = 0; 2 * k <= count; k++) {
    [k, count - k, count + k, 2 * count - k].forEach((mode, slot) => {
      // The second and the fourth come out as their conjugates, and so with −i for i.
      const isConjugate = slot % 2 === 1;
      const factor =
        ((isConjugate && factors.isImaginary ? -1 : 1) * factors.of(mode)) / (2 * points);
      const at = LINK_LENGTHS.forward * k + LINK_LENGTHS.inverse + 2 * slot;
      forwardLinks[at] = factor;
      forwardLinks[at + 1] = isConjugate ? -factor : factor;
    });
  }
  const [a, b, c, d] = tables.map(({ byteOffset }) => byteOffset);
  simd.planTransform(points, a, b, c, d);
}

/** `rootFor` picks the twiddle that stands for a power of exp(−2πi/n). */
function writeLinks(
  links: Float64Array,
  places: Int32Array,
  roots: Float64Array,
  rootFor: (power: number) => number,
): void {
  const count = places.length;
  const offsets = words(links);
  const linkLength = links.length / ((count >> 1) + 1);
  for (let k = 0, at = 0; 2 * k <= count; k++, at += linkLength) {
    offsets[2 * at] = ELEMENT_BYTES * places[k];
    offsets[2 * at + 1] = ELEMENT_BYTES * places[(count - k) % count];
    for (let power = 0; power < 4; power++) {
      const slot = at + power + (power < 2 ? 2 : 4);
      const root = 2 * (rootFor(power * k) % (4 * count));
      links[slot] = roots[root];
      links[slot + 2] = roots[root + 1];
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

/** Where each index goes when its digits, lowest first in these radices, are read from the highest. */
function digitReversal(radices: readonly number[]): Int32Array {
  const count = radices.reduce((product, radix) => product * radix, 1);
  const places = new Int32Array(count);
  let known = 1;
  for (const radix of radices) {
    for (let i = known; i < known * radix; i++)
      places[i] = places[i - known] + count / known / radix;
    known *= radix;
  }
  return places;
}

/**
 * Each pass joins `radix` transforms of the length reached so far (Cooley and Tukey 1965). The same passes take
 * values in order to digit-reversed results, or digit-reversed values to results in order.
 */
function writePasses(
  plan: Float64Array,
  radices: readonly number[],
  roots: Float64Array,
  startsInOrder: boolean,
): void {
  const count = roots.length / 8;
  const list = words(plan);
  const places = digitReversal(radices);
  let at = LIST_LENGTH;
  let length = 1;
  radices.forEach((radix, pass) => {
    const repeats = count / length / radix;
    for (let k = 0; k < length; k++) {
      // Groups are listed in the order in which they lie in memory.
      const group = at + (2 * radix - 1) * (startsInOrder ? places[k] / radix / repeats : k);
      list[2 * group] = ELEMENT_BYTES * (startsInOrder ? places[k] : k);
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
