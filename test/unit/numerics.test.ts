import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BandedMatrix } from "../../src/core/numerics/linear/banded-matrix";
import { cubicSpline } from "../../src/core/numerics/cubic-spline";
import { CyclicMatrix } from "../../src/core/numerics/linear/cyclic-matrix";
import { erf } from "../../src/core/numerics/erf";
import { fourierSum } from "../../src/core/numerics/fft/fourier-sum";
import { slotOf, type Matrix } from "../../src/core/numerics/linear/matrix";
import { phiFunctions } from "../../src/core/numerics/phi-functions";
import { lobattoPoints } from "../../src/core/numerics/quadrature";
import { createRealFft, modeCount } from "../../src/core/numerics/fft/real-fft";
import { thinned } from "../../src/core/numerics/thinning";
import { copyOf } from "../../src/core/numerics/vectors";
import { hasGap } from "../../src/core/space/fourier/spectrum";
import { createGrid, nodeAt } from "../../src/core/space/grid";
import { kernelSum, kernels, radialKernel } from "../../src/core/space/radial/radial-kernels";
import { distance, largest } from "../support/runs";

const scatter = (i: number) => Math.sin(1 + 12.9898 * i * i);

describe("the real FFT", () => {
  test.each([4, 5, 6, 14, 15, 64, 97, 120, 250, 262, 486])(
    "of %i values is the sum that defines it",
    (size) => {
      const values = Float64Array.from({ length: size }, (_, j) => scatter(j));
      const modes = new Float64Array(2 * modeCount(size));
      createRealFft(size).toModes(values, modes);
      const direct = modes.map((_, i) =>
        values.reduce((sum, value, j) => {
          const angle = (-2 * Math.PI * ((j * (i >> 1)) % size)) / size;
          return sum + (value * (i % 2 ? Math.sin(angle) : Math.cos(angle))) / size;
        }, 0),
      );
      expect(distance(modes, direct)).toBeLessThan(1e-14);
    },
  );

  test.each([9, 16, 22, 45, 60])("pads a short spectrum to %i values", (size) => {
    const modes = Float64Array.of(0.5, 0, 0, 0, 1, 0, 0, -1.5);
    const wave = (x: number) => 0.5 + 2 * Math.cos(2 * x) + 3 * Math.sin(3 * x);
    const values = new Float64Array(size);
    createRealFft(size).toValues(modes, values);
    expect(
      distance(
        values,
        values.map((_, j) => wave((2 * Math.PI * j) / size)),
      ),
    ).toBeLessThan(1e-13);
    expect(fourierSum(modes, 2 * Math.PI, 0.7, 3)).toBeCloseTo(
      16 * Math.sin(1.4) - 81 * Math.cos(2.1),
      11,
    );
  });
});

describe("the banded LU", () => {
  /** The residual of a solve, relative to the solution, for a matrix with nothing on its diagonal. */
  function residual(matrix: Matrix, offsets: number[], isCyclic: boolean, seed: number) {
    const { size } = matrix;
    const dense = Array.from({ length: size }, () => new Array(size).fill(0));
    for (let row = 0; row < size; row++) {
      for (const offset of offsets) {
        const column = isCyclic ? (row + offset + 5 * size) % size : row + offset;
        if (column < 0 || column >= size) continue;
        const value = scatter(seed + 17 * row + offset);
        dense[row][column] += value;
        matrix.entries[slotOf(matrix, row, column)] += value;
      }
    }
    const right = Float64Array.from({ length: size }, (_, i) => scatter(i));
    const solution = right.slice();
    fc.pre(matrix.factor() > 0);
    matrix.solve(solution);
    const image = dense.map((row) => row.reduce((sum, value, j) => sum + value * solution[j], 0));
    return distance(image, right) / Math.max(1, largest(solution));
  }

  test.each([false, true])("pivots its way through a zero diagonal (cyclic: %s)", (isCyclic) => {
    const reach = fc.integer({ min: 1, max: 4 });
    const property = fc.property(
      fc.integer({ min: 4, max: 40 }),
      reach,
      reach,
      fc.nat(1000),
      (size, lower, upper, seed) => {
        const offsets = Array.from({ length: lower + upper + 1 }, (_, i) => i - lower).filter(
          Boolean,
        );
        const matrix = isCyclic
          ? new CyclicMatrix(size, Math.max(lower, upper))
          : new BandedMatrix(size, lower, upper);
        expect(residual(matrix, offsets, isCyclic, seed)).toBeLessThan(1e-13);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.each([
    ["a strong diagonal", 6],
    ["a weak one", 0.3],
    ["none, which needs row swaps", 0],
  ])("solves a narrow cyclic band whose entries have changed, with %s", (_, diagonal) => {
    const sizes = fc.oneof(fc.integer({ min: 5, max: 40 }), fc.constant(700));
    const reaches = fc.integer({ min: 1, max: 2 });
    const property = fc.property(sizes, reaches, fc.nat(1000), (size, reach, seed) => {
      const matrix = new CyclicMatrix(size, reach);
      const offsets = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
      const entry = (row, offset) =>
        offset === 0 ? diagonal : Math.sign(offset) + 0.4 * Math.sin(seed + row * row + offset);
      const fill = () => {
        matrix.entries.fill(0);
        for (let row = 0; row < size; row++)
          for (const offset of offsets)
            matrix.entries[slotOf(matrix, row, (row + offset + size) % size)] = entry(row, offset);
      };
      fill();
      fc.pre(matrix.factor() > 1e-6);
      fill();
      expect(matrix.refactor()).toBe(true);
      const right = Float64Array.from({ length: size }, (_, i) => Math.cos(i * i));
      const solution = right.slice();
      matrix.solve(solution);
      const image = right.map((_, row) =>
        offsets.reduce((sum, to) => sum + entry(row, to) * solution[(row + to + size) % size], 0),
      );
      expect(distance(image, right) / Math.max(1, largest(solution))).toBeLessThan(1e-13);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("reports a singular matrix by its pivot", () => {
    const matrix = new BandedMatrix(2, 1, 1);
    matrix.entries.set([0.1, 0.3], slotOf(matrix, 0, 0));
    matrix.entries.set([0.7, 2.1], slotOf(matrix, 1, 0));
    expect(matrix.factor()).toBeLessThan(1e-15);
  });
});

test.each([
  [0, 0],
  [1e-9, 1e-8],
  [-0.3, 3.4],
  [0, 3.6],
  [-20, 15],
])("the φ-functions at %d + %di equal their integrals", (re, im) => {
  const phi = new Float64Array(16);
  phiFunctions(re, im, phi);
  for (let k = 1, factorial = 1; k <= 7; factorial *= k++) {
    // Simpson's rule on ∫₀¹ exp(z(1 − s)) s^(k−1)/(k−1)! ds
    const sum = [0, 0];
    for (let i = 0, n = 20_000; i <= n; i++) {
      const s = i / n;
      const weight =
        ((i === 0 || i === n ? 1 : i % 2 ? 4 : 2) * Math.exp(re * (1 - s)) * s ** (k - 1)) /
        (3 * n * factorial);
      sum[0] += weight * Math.cos(im * (1 - s));
      sum[1] += weight * Math.sin(im * (1 - s));
    }
    expect(distance(phi.subarray(2 * k, 2 * k + 2), sum) / largest(sum)).toBeLessThan(1e-12);
  }
});

test("five Lobatto points are the ends, the middle and ±√(3/7)", () => {
  const inner = Math.sqrt(3 / 7) / 2;
  expect(distance(lobattoPoints(5), [0, 0.5 - inner, 0.5, 0.5 + inner, 1])).toBeLessThan(1e-15);
});

test("erf matches the table of Abramowitz and Stegun (1964)", () => {
  expect(
    distance([0.5, -1, 2, 7].map(erf), [0.5204998778, -0.8427007929, 0.995322265, 1]),
  ).toBeLessThan(1e-10);
});

test("a cubic spline follows a sine on uneven points, and is level beyond them", () => {
  const xs = Array.from({ length: 61 }, (_, i) => Math.PI * (i / 60) ** 1.3);
  const spline = cubicSpline(xs, xs.map(Math.sin));
  expect(spline(1.234)).toBeCloseTo(Math.sin(1.234), 6);
  expect(spline(1.234, 1)).toBeCloseTo(Math.cos(1.234), 4);
  expect([spline(-1), spline(9, 1)]).toEqual([0, 0]);
});

test("thinning keeps a crest and a trough one point wide", () => {
  const values = new Float32Array(10_001);
  values[1234] = 3;
  values[7777] = -2;
  const kept = thinned(values, 101);
  expect([kept.length, kept[12], kept[78]]).toEqual([101, 3, -2]);
});

test.each(
  Object.keys(kernels).flatMap((name) => [true, false].map((isPeriodic) => [name, isPeriodic])),
)("a sum of %s kernels is that of its terms (periodic: %s)", (name, isPeriodic) => {
  const grid = createGrid({ left: -3, length: 11, isPeriodic }, 24);
  const [kernel, sum] = [radialKernel, kernelSum].map((make) => make(name, undefined, grid));
  const weights = new Float64Array(grid.nodeCount).map((_, j) => Math.sin(j * j));
  for (const x of [-3, nodeAt(grid, 7), 0.123, 7.99])
    for (const order of [0, 1, 2]) {
      const terms = weights.map((weight, j) => weight * kernel(x - nodeAt(grid, j), order));
      const expected = terms.reduce((total, term) => total + term);
      expect(Math.abs(sum(weights, x, order) - expected)).toBeLessThan(1e-13 * largest(terms));
    }
});

describe("gaps in a spectrum", () => {
  const spectrumOf = (size) => new Float64Array(400).map((_, i) => (i % 2 ? 0 : size(i / 2)));

  test.each([
    ["a steady fall", (n) => Math.exp(-n / 10), false],
    ["the beats of two waves", (n) => Math.exp(-n / 10) * (1 + Math.cos(n)), false],
    ["a pile-up that is too small to count", (n) => Math.exp(-n / 4) + 1e-9 * +(n > 190), false],
    ["the harmonics of a short wave", (n) => (n % 34 === 0 ? Math.exp(-n / 34) : 0), true],
    ["one short wave alone", (n) => +(n === 120), true],
  ])("%s", (_, size, expected) => {
    expect(hasGap(spectrumOf(size), 0, 200, 1e-6)).toBe(expected);
  });
});

test("copies that share a buffer keep their own values", () => {
  const given = [3, 700, 2048, 5000, 0, 1500].flatMap((length) =>
    [1, 2, 3, 4, 5].map((n) => new Float64Array(length).fill(length + n)),
  );
  expect(given.map(copyOf)).toEqual(given);
});
