import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { BandPattern } from "../../src/core/numerics/linear/band-pattern";
import { CirculantMatrix } from "../../src/core/numerics/linear/circulant-matrix";
import { DenseMatrix } from "../../src/core/numerics/linear/dense-matrix";
import { simdSolver } from "../../src/core/numerics/linear/simd-factors";
import { SimdStencil } from "../../src/core/numerics/linear/simd-stencil";
import { SparseRows } from "../../src/core/numerics/linear/sparse-rows";
import { simulate } from "../../src/core/run/simulate";
import { BandedSystem } from "../../src/core/space/banded/assembly";
import { Extrapolation } from "../../src/core/time/extrapolation";
import { distance, largest } from "../support/runs";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const noise = (n) => Math.sin(n * n + 1);
const noisy = (size, seed) => new Float64Array(size).map((_, i) => noise(seed + 3 * i));

test("the kernel's substitution solves a band, plain or cyclic, with or without row swaps", () => {
  const systems = fc.record({
    size: fc.integer({ min: 14, max: 90 }),
    reach: fc.constantFrom(0, 1, 2, 2, 3),
    diagonal: fc.constantFrom(0, 0.8, 6),
    isCyclic: fc.boolean(),
    threshold: fc.constantFrom(1, 0.1),
    seed: fc.nat(1000),
  });
  const property = fc.property(systems, ({ size, reach, diagonal, isCyclic, threshold, seed }) => {
    const rows = new SparseRows(size, (row) =>
      Array.from({ length: 2 * reach + 1 }, (_, j) => [
        row - reach + j,
        noise(seed + j) + (j === reach ? diagonal : 0),
      ])
        .map(([column, value]) => [isCyclic ? (column + size) % size : column, value])
        .filter(([column]) => column >= 0 && column < size),
    );
    const product = [new SparseRows(size, (row) => [[row, 1]]), rows];
    const matrix = new BandPattern(size, isCyclic, [product]).assemble([product]);
    fc.pre(matrix.factor(threshold) > 1e-3);
    const solve = simdSolver(matrix.factors());
    solve(new Float64Array(size).fill(NaN));
    const [solution, image] = [noisy(size, seed), new Float64Array(size)];
    solve(solution);
    rows.multiply(solution, image);
    expect(distance(image, noisy(size, seed))).toBeLessThan(1e-12 * largest(solution));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a circulant matrix multiplies and solves as its entries say, and knows when it is singular", () => {
  for (const size of [8, 24, 60]) {
    const row = noisy(size, 1);
    const dense = new DenseMatrix(size, (i, j) => row[(j - i + size) % size]);
    const [ours, theirs] = [new CirculantMatrix(row), dense].map((matrix) => {
      const image = new Float64Array(size);
      matrix.multiply(noisy(size, 2), image);
      return image;
    });
    expect(distance(ours, theirs)).toBeLessThan(1e-13);
    new CirculantMatrix(row).factor().solve(theirs);
    expect(distance(theirs, noisy(size, 2))).toBeLessThan(1e-12);
  }
  // The mean of two neighbours cannot see a sawtooth.
  expect(new CirculantMatrix(Float64Array.of(1, 1, 0, 0, 0, 0, 0, 0)).factor().pivot).toBe(0);
});

test("extrapolation continues a polynomial, and does not magnify noise", () => {
  const guessAfter = (vectorAt) => {
    const [sequence, guess] = [new Extrapolation(500), new Float64Array(500)];
    for (let n = 0; n < 21; n++) sequence.add(vectorAt(n));
    sequence.writeGuess(guess);
    return distance(guess, vectorAt(21));
  };
  expect(guessAfter((n) => noisy(500, 0).map((a) => a * (n / 10 - 1) ** 5))).toBeLessThan(1e-12);
  expect(guessAfter((n) => noisy(500, 2000 * n))).toBeLessThanOrEqual(1);
});

const ends = { left: { u: "sin(t)/5" }, right: { u: 0 } };
const scenes = [
  { equation: "u_t + 6*u*u_x + u_xxx = 0", name: "cubic-collocation", step: 0.01 },
  { equation: "u_t + 6*u*u_x + u_xxx = 0", name: "heptic-hermite", step: 0.01 },
  { equation: "u_t + u^2*u_x - u_xxt = 0", name: "differences-midpoint" },
  {
    equation: "u_t + u*u_x + u_x - u_xxt = cos(x - t)/9",
    name: "quintic-galerkin",
    boundary: ends,
  },
  { equation: "u_t + u*u_x + u_x - u_xxt = 0", name: "petrov-galerkin", boundary: ends },
  { equation: "u_t + u*u_x = u_xx", name: "quadratic-galerkin", boundary: ends },
  { equation: "u_t + u*u_x - u_xxt = 0", name: "discontinuous-galerkin" },
];

function finalValues({ name, nonlinear = "frozen", step = 0.05, ...fields }) {
  const { frames } = simulate({
    version: 1,
    domain: [-15, 15],
    initial: "sech(x/2)^2/2",
    intervals: 120,
    method: { name, nonlinear },
    step,
    end: 60 * step,
    ...fields,
  });
  return frames[1].u;
}

test.each(scenes)("$name converges to the same steps without factoring: $equation", (scene) => {
  const solve = vi.spyOn(BandedSystem.prototype, "solve");
  const quick = finalValues(scene);
  expect(solve.mock.calls.length).toBeLessThan(20);
  vi.spyOn(BandedSystem.prototype, "solveLinear").mockReturnValue(false);
  expect(distance(quick, finalValues(scene))).toBeLessThan(1e-10);
  expect(solve.mock.calls.length).toBeGreaterThan(120);
});

test("a step too long for the short cut is still converged", () => {
  const scene = {
    equation: "u_t + 9*u*u_x = u_xx/3",
    name: "quadratic-galerkin",
    step: 0.25,
    end: 3,
  };
  const solve = vi.spyOn(BandedSystem.prototype, "solve");
  const quick = finalValues(scene);
  expect(solve.mock.calls.length).toBeGreaterThan(50);
  expect(distance(quick, finalValues({ ...scene, nonlinear: "newton" }))).toBeLessThan(1e-11);
});

test.each(scenes)("$name gives the same without WebAssembly: $equation", (scene) => {
  const quick = finalValues(scene);
  vi.stubGlobal("WebAssembly", undefined);
  vi.spyOn(SimdStencil, "of").mockReturnValue(undefined);
  expect(distance(quick, finalValues(scene))).toBeLessThan(1e-10);
});
