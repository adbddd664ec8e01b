import { ordersIn, type Polynomial } from "../equations/polynomial";
import { isFastSize, unitRoots } from "../numerics/fft";
import { differentiateModes } from "../numerics/fourier-sum";
import { createSimd, type SimdFunctions } from "../numerics/simd";
import type { ModalKernel } from "./modal-kernel";

/** R, as the modes of a polynomial that is evaluated on a grid, times `factors`, plus the forcing. */
export interface Remainder {
  readonly product: Polynomial;
  readonly factors: Float64Array;
  readonly period: number;
  readonly points: number;
  readonly addForcing: (t: number, into: Float64Array) => void;
}

/** The kernel in WebAssembly, where that runs, for a nonlinear equation on a grid of 4·2^a·3^b·5^c points. */
export function simdKernel(remainder: Remainder, vectorCount: number): ModalKernel | undefined {
  const { product, points } = remainder;
  if (product.length === 0 || points % 4 !== 0 || !isFastSize(points)) return undefined;
  const size = remainder.factors.length;
  const orders = ordersIn(product);
  const made = createSimd([
    ...new Array<number>(2).fill(2 * points),
    ...new Array<number>(3 + orders.length).fill(points),
    ...new Array<number>(2 + orders.length + vectorCount).fill(size),
  ]);
  if (!made) return undefined;
  const { simd, arrays } = made;
  const take = (count: number): Float64Array[] => {
    if (count > arrays.length) throw new Error("the kernel has run out of vectors");
    return arrays.splice(0, count);
  };
  const bytes = 8 * size;
  return {
    remainder: planRemainder(simd, take, remainder, orders),
    take,
    setSum: (into, base, scale, values) =>
      simd.setSum(into.byteOffset, base.byteOffset, scale, values.byteOffset, bytes),
    setProducts: (into, a, b) =>
      simd.setProducts(into.byteOffset, a.byteOffset, b.byteOffset, bytes),
    setTwoProducts: (into, a, x, b, y) =>
      simd.setTwoProducts(
        into.byteOffset,
        a.byteOffset,
        x.byteOffset,
        b.byteOffset,
        y.byteOffset,
        bytes,
      ),
    addProducts: (into, base, a, b) =>
      simd.addProducts(into.byteOffset, base.byteOffset, a.byteOffset, b.byteOffset, bytes),
  };
}

/** Writes exp(−2πi·turns(k)) as the kernel stores twiddles, and returns their address. */
function writeTwiddles(into: Float64Array, turns: (k: number) => number): number {
  const roots = unitRoots(into.length / 4, turns);
  for (let i = 0; i < roots.length; i += 2) {
    into[2 * i] = into[2 * i + 1] = roots[i];
    into[2 * i + 2] = -roots[i + 1];
    into[2 * i + 3] = roots[i + 1];
  }
  return into.byteOffset;
}

function planRemainder(
  simd: SimdFunctions,
  take: ModalKernel["take"],
  { product, factors, period, points, addForcing }: Remainder,
  orders: readonly number[],
): ModalKernel["remainder"] {
  const addresses = (count: number): number[] => take(count).map(({ byteOffset }) => byteOffset);
  const [roots, packing] = take(2);
  const [scratch, sum, term, ...derivatives] = addresses(3 + orders.length);
  const [modes] = addresses(1);
  const [scaledFactors, ...symbols] = take(1 + orders.length);
  simd.planTransform(
    points,
    factors.length / 2,
    writeTwiddles(roots, (k) => (2 * k) / points),
    writeTwiddles(packing, (k) => k / points + 1 / 4),
    scratch,
  );
  // The first term's coefficient rides on the factors, which saves a pass where there is only one term.
  const lead = product[0].coefficient;
  scaledFactors.set(factors.map((factor) => (factor * lead) / (2 * points)));
  const ones = factors.map((_, i) => 1 - (i % 2));
  orders.forEach((order, i) => differentiateModes(ones, period, order, symbols[i]));
  const terms = product.map(({ coefficient, factors: own }) => ({
    scale: coefficient / lead,
    operands: own.map((order) => derivatives[orders.indexOf(order)]),
  }));

  return (state, t, into) => {
    for (let i = 0; i < orders.length; i++) {
      if (orders[i] > 0)
        simd.setProducts(modes, symbols[i].byteOffset, state.byteOffset, 8 * factors.length);
      simd.toValues(orders[i] > 0 ? modes : state.byteOffset, derivatives[i]);
    }
    for (let n = 0; n < terms.length; n++) {
      const { scale, operands } = terms[n];
      const target = n === 0 ? sum : term;
      for (let j = 1; j < operands.length; j++)
        simd.multiply(target, j === 1 ? operands[0] : target, operands[j], 8 * points);
      if (n > 0) simd.setSum(sum, sum, scale, term, 8 * points);
    }
    simd.toModes(sum, scaledFactors.byteOffset, into.byteOffset);
    addForcing(t, into);
  };
}
