/** The Legendre polynomials of degrees `degree` and `degree − 1` at x. */
function legendre(degree: number, x: number): [number, number] {
  let previous = 0;
  let current = 1;
  for (let n = 0; n < degree; n++) {
    [previous, current] = [current, ((2 * n + 1) * x * current - n * previous) / (n + 1)];
  }
  return [current, previous];
}

/** The Gauss-Lobatto points of [0, 1], both ends among them, in rising order. */
export function lobattoPoints(count: number): number[] {
  return Array.from({ length: count }, (_, j) => {
    let x = -Math.cos((Math.PI * j) / (count - 1));
    // Newton's method on (1 − x²)P′, which is proportional to x·P_n − P_n−1.
    for (let pass = 0; pass < 30; pass++) {
      const [top, below] = legendre(count - 1, x);
      x -= (x * top - below) / (count * top);
    }
    return (x + 1) / 2;
  });
}
