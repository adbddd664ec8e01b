import { addScaled, addTimes, largest, setSum, setTimes, vectors } from "./vectors";

/**
 * Allocates vectors, and does arithmetic on them. It accepts any vector, but may be faster on those
 * that it allocated.
 */
export class Workspace {
  private partialProduct = new Float64Array(0);

  /** Allocates `count` zeroed vectors. */
  take(count: number, length: number): Float64Array[] {
    return vectors(count, length);
  }

  /** A stretch of a vector, on which arithmetic is as fast as on the whole. Writing to it may overwrite up to seven entries after it. */
  part(vector: Float64Array, from: number, length: number): Float64Array {
    return vector.subarray(from, from + length);
  }

  /** Returns a kernel's memory for reuse. The workspace's own vectors must not be used again. */
  readonly release?: () => void;

  /** into = base + scale · values. `into` may be the base, but not the values. */
  setShifted(into: Float64Array, base: Float64Array, scale: number, values: Float64Array): void {
    if (into !== base) into.set(base);
    addScaled(into, scale, values);
  }

  /** into += scale · values */
  addScaled(into: Float64Array, scale: number, values: Float64Array): void {
    this.setShifted(into, into, scale, values);
  }

  /** into = Σ scales[j] · terms[j], over the first `count` terms. */
  setSum(
    into: Float64Array,
    scales: Float64Array,
    terms: readonly Float64Array[],
    count: number,
  ): void {
    setSum(into, scales, terms, count);
  }

  /** into += scale · Π factors[k], over each k that is `chosen`. It goes factor by factor, which is much faster than point by point. */
  addProduct(
    into: Float64Array,
    scale: number,
    factors: readonly Float64Array[],
    chosen: readonly number[],
  ): void {
    const { length } = into;
    if (chosen.length === 0) {
      for (let i = 0; i < length; i++) into[i] += scale;
      return;
    }
    if (this.partialProduct.length < length) this.partialProduct = new Float64Array(length);
    const product = this.partialProduct;
    let soFar = factors[chosen[0]];
    for (let j = 1; j < chosen.length - 1; j++, soFar = product)
      setTimes(product, soFar, factors[chosen[j]], length);
    const last = factors[chosen[chosen.length - 1]];
    if (chosen.length === 1) addScaled(into, scale, last);
    else addTimes(into, scale, soFar, last);
  }

  /** The largest absolute entry, or NaN if there is one. */
  largest(values: Float64Array): number {
    return largest(values);
  }
}

export const plainWorkspace = new Workspace();
