/** The index of the last of some increasing values that is at most x, or −1 if all are greater. */
export function lastAtMost(xs: ArrayLike<number>, x: number): number {
  let [low, high] = [-1, xs.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The interval between increasing knots that contains x. Beyond the knots it is the nearest one. */
export function intervalAt(knots: ArrayLike<number>, x: number): number {
  return Math.max(0, Math.min(knots.length - 2, lastAtMost(knots, x)));
}
