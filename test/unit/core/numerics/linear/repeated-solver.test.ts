import { expect, test } from "vitest";
import { RepeatedSolver } from "../../../../../src/core/numerics/linear/repeated-solver";
import { plainArithmetic } from "../../../../../src/core/space/fourier/plain-kernel";
import { distance } from "../../../../support/runs";

const SIZE = 200;

/** A solver for a matrix that is not symmetric, and whose diagonal runs from 1 to `spread`. */
function solverFor(spread: number) {
  const count = { products: 0 };
  const image = (x: Float64Array) =>
    x.map((value, i) => spread ** (i / SIZE) * (value + 0.3 * (x[i + 1] ?? 0)));
  const map = (x: Float64Array, into: Float64Array) => (count.products++, into.set(image(x)));
  const solver = new RepeatedSolver(map, plainArithmetic(SIZE));
  const solve = (b: Float64Array) => {
    const x = new Float64Array(SIZE);
    return solver.solve(b, x, 1e-13) ? x : undefined;
  };
  return { count, image, solve };
}

const pulse = (at: number) => new Float64Array(SIZE).map((_, i) => 1 / Math.cosh((i - at) / 9));

test.each([3, 300])("it solves one system after another, at a spread of %i", (spread) => {
  const { image, solve } = solverFor(spread);
  for (let at = 50; at < 110; at++)
    expect(distance(solve(image(pulse(at)))!, pulse(at))).toBeLessThan(1e-12 * spread);
});

test("a right side near to the ones before takes under half the products of the first", () => {
  const { count, image, solve } = solverFor(3);
  const products = Array.from({ length: 8 }, (_, n) => {
    count.products = 0;
    solve(image(pulse(100 + n / 10)));
    return count.products;
  });
  expect(products[7]).toBeLessThan(products[0] / 2);
});

test("zero gives zero, an overflow is passed on and forgotten, and a singular system fails", () => {
  const { image, solve } = solverFor(3);
  expect(solve(new Float64Array(SIZE))).toEqual(new Float64Array(SIZE));
  expect(solve(pulse(1).fill(NaN, 5, 6))![5]).toBeNaN();
  expect(distance(solve(image(pulse(70)))!, pulse(70))).toBeLessThan(1e-12);
  expect(solverFor(0).solve(pulse(70))).toBeUndefined();
});
