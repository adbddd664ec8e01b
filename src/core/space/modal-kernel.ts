import { setProducts, vectors } from "../numerics/vectors";

/** The arithmetic of an exponential rule. It works only on the vectors that it hands out, which have the length of a state. */
export interface ModalKernel {
  /** Hands out zeroed vectors, up to the number that it was made for. */
  take(count: number): Float64Array[];
  /** into = base + scale · values */
  setSum(into: Float64Array, base: Float64Array, scale: number, values: Float64Array): void;
  /** into = a · b, mode by mode */
  setProducts(into: Float64Array, a: Float64Array, b: Float64Array): void;
  /** into = a · x + b · y, mode by mode */
  setTwoProducts(
    into: Float64Array,
    a: Float64Array,
    x: Float64Array,
    b: Float64Array,
    y: Float64Array,
  ): void;
  /** into = base + a · b, mode by mode */
  addProducts(into: Float64Array, base: Float64Array, a: Float64Array, b: Float64Array): void;
  /** Writes R, the part of the rate that comes from N and f. */
  remainder(state: Float64Array, t: number, into: Float64Array): void;
}

/** The kernel in TypeScript. */
export function plainKernel(size: number, remainder: ModalKernel["remainder"]): ModalKernel {
  return {
    take: (count) => vectors(count, size),
    setSum(into, base, scale, values) {
      for (let i = 0; i < size; i++) into[i] = base[i] + scale * values[i];
    },
    setProducts,
    setTwoProducts(into, a, x, b, y) {
      for (let i = 0; i < size; i += 2) {
        const real = a[i] * x[i] + b[i] * y[i] - (a[i + 1] * x[i + 1] + b[i + 1] * y[i + 1]);
        into[i + 1] = a[i] * x[i + 1] + b[i] * y[i + 1] + (a[i + 1] * x[i] + b[i + 1] * y[i]);
        into[i] = real;
      }
    },
    addProducts(into, base, a, b) {
      for (let i = 0; i < size; i += 2) {
        const real = a[i] * b[i] - a[i + 1] * b[i + 1];
        into[i + 1] = base[i + 1] + (a[i] * b[i + 1] + a[i + 1] * b[i]);
        into[i] = base[i] + real;
      }
    },
    remainder,
  };
}
