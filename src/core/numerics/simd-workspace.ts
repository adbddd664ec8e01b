import { createSimd, pitchOf } from "./simd";
import { words, type SimdFunctions } from "./simd-functions";
import { Workspace } from "./workspace";

/** How many numbers a call can hand to the kernel, and how many addresses. */
const MOST_NUMBERS = 2048;
const MOST_ADDRESSES = 64;

/** A workspace whose vectors lie in a kernel's memory, for as long as that has room. */
export class SimdWorkspace extends Workspace {
  /** For the weights of one call. */
  readonly numbers: Float64Array;
  readonly numbersAt: number;
  private readonly list: Uint32Array;
  private readonly listAt: number;
  /** Staging arrays for vectors from outside the kernel's memory: one to read, and one to write. */
  readonly copies: readonly Float64Array[];
  private readonly room: Float64Array;
  private used = 0;
  private readonly addresses = new Map<Float64Array, number>();

  /**
   * A workspace with room for `entries` doubles, which can stage vectors up to the length
   * `longest`. Returns `undefined` if the kernel does not run here.
   */
  static of(longest: number, entries: number): SimdWorkspace | undefined {
    const kernel = createSimd([MOST_NUMBERS, MOST_ADDRESSES / 2, entries, longest, longest]);
    return kernel && new SimdWorkspace(kernel.simd, longest, kernel.arrays, kernel.release);
  }

  private constructor(
    readonly simd: SimdFunctions,
    readonly longest: number,
    [numbers, list, room, ...copies]: Float64Array[],
    override readonly release: () => void,
  ) {
    super();
    [this.numbers, this.list, this.room, this.copies] = [numbers, words(list), room, copies];
    [this.numbersAt, this.listAt] = [numbers.byteOffset, list.byteOffset];
    for (const copy of copies) this.addresses.set(copy, copy.byteOffset);
  }

  override take(count: number, length: number): Float64Array[] {
    const pitch = pitchOf(length) / 8;
    if (this.used + count * pitch > this.room.length) return super.take(count, length);
    return Array.from({ length: count }, () => {
      const vector = this.room.subarray(this.used, this.used + length);
      this.used += pitch;
      this.addresses.set(vector, vector.byteOffset);
      return vector;
    });
  }

  override part(vector: Float64Array, from: number, length: number): Float64Array {
    const part = super.part(vector, from, length);
    if (this.addresses.has(vector)) this.addresses.set(part, part.byteOffset);
    return part;
  }

  /** The address of one of its own vectors, and otherwise 0. */
  addressOf(vector: Float64Array): number {
    return this.addresses.get(vector) ?? 0;
  }

  /** Copies a vector to the first or the second place for copies, and returns the address. */
  copyIn(vector: Float64Array, place: 0 | 1): number {
    this.copies[place].set(vector);
    return this.addressOf(this.copies[place]);
  }

  override setShifted(
    into: Float64Array,
    base: Float64Array,
    scale: number,
    values: Float64Array,
  ): void {
    const intoAt = this.addressOf(into);
    const baseAt = into === base ? intoAt : this.addressOf(base);
    const valuesAt = this.addressOf(values);
    if (intoAt && baseAt && valuesAt)
      this.simd.setShifted(intoAt, baseAt, scale, valuesAt, 8 * into.length);
    else super.setShifted(into, base, scale, values);
  }

  override setSum(
    into: Float64Array,
    scales: Float64Array,
    terms: readonly Float64Array[],
    count: number,
  ): void {
    const at = this.addressOf(into);
    let isInKernel = at > 0 && count <= MOST_ADDRESSES;
    for (let j = 0; isInKernel && j < count; j++) {
      this.numbers[j] = scales[j];
      isInKernel = (this.list[j] = this.addressOf(terms[j])) > 0;
    }
    if (isInKernel) this.simd.sumScaled(at, this.numbersAt, this.listAt, count, 8 * into.length);
    else super.setSum(into, scales, terms, count);
  }

  override addProduct(
    into: Float64Array,
    scale: number,
    factors: readonly Float64Array[],
    chosen: readonly number[],
  ): void {
    const at = this.addressOf(into);
    let isInKernel = at > 0 && chosen.length <= MOST_ADDRESSES;
    for (let j = 0; isInKernel && j < chosen.length; j++)
      isInKernel = (this.list[j] = this.addressOf(factors[chosen[j]])) > 0;
    if (isInKernel) this.simd.addProduct(at, scale, this.listAt, chosen.length, 8 * into.length);
    else super.addProduct(into, scale, factors, chosen);
  }

  override largest(values: Float64Array): number {
    const at = this.addressOf(values);
    return at ? this.simd.largest(at, values.length) : super.largest(values);
  }
}
