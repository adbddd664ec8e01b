import { lagrangeWeights } from "./lagrange";
import { signChanges } from "./roots";
import { addScaled, vectors } from "./vectors";

/** The Legendre polynomials of degrees `degree` and `degree − 1` at x. */
function legendre(degree: number, x: number): [number, number] {
  let previous = 0;
  let current = 1;
  for (let n = 0; n < degree; n++) {
    const next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
    previous = current;
    current = next;
  }
  return [current, previous];
}

/** The Gauss-Lobatto points of [0, 1], both ends among them, in rising order. */
export function lobattoPoints(count: number): number[] {
  return Array.from({ length: count }, (_, j) => {
    let x = -Math.cos((Math.PI * j) / (count - 1));
    // Newton's method on (1 − x²)P′, which is proportional to x·P_n − P_n−1.
    for (let iteration = 0; iteration < 30; iteration++) {
      const [top, below] = legendre(count - 1, x);
      x -= (x * top - below) / (count * top);
    }
    return (x + 1) / 2;
  });
}

interface Quadrature {
  readonly points: readonly number[];
  readonly weights: readonly number[];
}

/** The Gauss-Legendre rule on [0, 1], exact up to degree 2·count − 1. */
export function gaussRule(count: number): Quadrature {
  const roots = Array.from({ length: count }, (_, j) => {
    let x = -Math.cos((Math.PI * (j + 0.75)) / (count + 0.5));
    for (let iteration = 0; iteration < 30; iteration++) {
      const [top, below] = legendre(count, x);
      x -= (top * (x * x - 1)) / (count * (x * top - below));
    }
    return x;
  });
  return {
    points: roots.map((x) => (x + 1) / 2),
    weights: roots.map((x) => (1 - x * x) / (count * legendre(count, x)[1]) ** 2),
  };
}

/** The right Radau points of [0, 1]: the zeros of P_n − P_n−1, one between each two Gauss points, and 1. */
export function radauPoints(count: number): number[] {
  const difference = (s: number): number =>
    legendre(count, 2 * s - 1).reduce((top, below) => top - below);
  return [...signChanges(difference, gaussRule(count).points), 1];
}

/** The weights that integrate the polynomial through values at `nodes` from 0 to `upTo`. */
export function interpolatoryWeights(nodes: readonly number[], upTo = 1): Float64Array {
  const [sum, values] = vectors(2, nodes.length);
  const { points, weights } = gaussRule(Math.ceil(nodes.length / 2));
  points.forEach((point, n) => {
    lagrangeWeights(nodes, point * upTo, values);
    addScaled(sum, weights[n] * upTo, values);
  });
  return sum;
}

/** The closed Newton-Cotes rule on [0, 1] cut into equal parts. */
export function newtonCotesWeights(parts: number): Float64Array {
  return interpolatoryWeights(Array.from({ length: parts + 1 }, (_, j) => j / parts));
}
