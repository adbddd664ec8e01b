import type { Grid } from "./grid";
import { ordersUpTo, type Solution } from "./space";

type Parts = readonly [re: Solution, im: Solution];

/** The modulus of a + ib, or its first or second derivative, from the derivatives of a and b. At a zero those are 0. */
function modulusOf(a: readonly number[], b: readonly number[], order: number): number {
  if (order > 2) throw new Error("A modulus has only two derivatives here.");
  const size = Math.sqrt(a[0] ** 2 + b[0] ** 2);
  if (order === 0 || size === 0) return size;
  const slope = (a[0] * a[1] + b[0] * b[1]) / size;
  return order === 1
    ? slope
    : (a[1] ** 2 + b[1] ** 2 + a[0] * a[2] + b[0] * b[2] - slope ** 2) / size;
}

export function modulusAt(parts: Parts, x: number, order: number): number {
  const [a, b] = parts.map(({ space, state }) =>
    ordersUpTo(order).map((n) => space.valueAt(state, x, n)),
  );
  return modulusOf(a, b, order);
}

export function sampleModulus(parts: Parts, grid: Grid, order: number): Float64Array {
  const [re, im] = parts.map(({ space, state }) =>
    ordersUpTo(order).map((n) => space.sample(state, grid, n)),
  );
  const [a, b] = [ordersUpTo(order), ordersUpTo(order)];
  return re[0].map((_, i) => {
    for (let n = 0; n <= order; n++) {
      a[n] = re[n][i];
      b[n] = im[n][i];
    }
    return modulusOf(a, b, order);
  });
}
