import fc from "fast-check";
import { expect, test } from "vitest";
import { SparseRows } from "../../../../src/core/numerics/linear/sparse-rows";
import { SimdWorkspace } from "../../../../src/core/numerics/simd-workspace";
import { plainWorkspace } from "../../../../src/core/numerics/workspace";
import { noise } from "../../../support/noise";
import { distance } from "../../../support/runs";

const fill = (vector, seed) => (
  vector.forEach((_, i) => (vector[i] = noise(seed + 3 * i))),
  vector
);
const places = ["plain", "kernel", "full kernel"] as const;
const roomy = SimdWorkspace.of(2000, 4e6)!;
const full = SimdWorkspace.of(2000, 0)!;
const workspaceFor = (place) =>
  ({ plain: plainWorkspace, kernel: roomy, "full kernel": full })[place];

test("a kernel hands out its own vectors while it has room, and plain ones after that", () => {
  const workspace = SimdWorkspace.of(100, 250)!;
  const [held, later] = [workspace.take(2, 100), workspace.take(1, 100)];
  expect([...held, ...later].map((vector) => workspace.addressOf(vector) > 0)).toEqual([
    true,
    true,
    false,
  ]);
});

test.each(places)("sums and products are right at every length, in a %s workspace", (place) => {
  const workspace = workspaceFor(place);
  for (let length = 1; length < 20; length++) {
    const [a, b, into, neighbour] = workspace
      .take(4, length)
      .map((vector, n) => fill(vector, 100 * n));
    workspace.setShifted(into, a, 3, b);
    expect(into).toEqual(a.map((_, i) => a[i] + 3 * b[i]));
    workspace.setSum(into, Float64Array.of(2, -5, 7), [a, b, neighbour], 2);
    expect(into).toEqual(a.map((_, i) => 2 * a[i] - 5 * b[i]));
    workspace.addProduct(into.fill(1), 2, [a, b], [0, 0, 1]);
    workspace.addProduct(into, 4, [a, b], []);
    expect(into).toEqual(a.map((_, i) => 1 + 2 * (a[i] * a[i] * b[i]) + 4));
    // That constant has also reached the padding beyond the vector, which must not count.
    expect(workspace.largest(into.fill(-0.5))).toBe(0.5);
    expect(neighbour).toEqual(fill(new Float64Array(length), 300));
    for (let i = 0; i < length; i++)
      for (const odd of [NaN, -Infinity, -3]) {
        into.fill(1)[i] = odd;
        expect(workspace.largest(into)).toBe(Math.abs(odd));
      }
  }
});

test("rows that repeat multiply as their entries say, and so does their transpose", () => {
  const matrices = fc.record({
    period: fc.integer({ min: 1, max: 7 }),
    stride: fc.integer({ min: 1, max: 6 }),
    width: fc.integer({ min: 1, max: 12 }),
    repeats: fc.integer({ min: 14, max: 60 }),
    isCyclic: fc.boolean(),
    hasEmptyRows: fc.boolean(),
    hasOddEnds: fc.boolean(),
    place: fc.constantFrom(...places),
    isHeld: fc.tuple(fc.boolean(), fc.boolean()),
  });
  const property = fc.property(matrices, (shape) => {
    const { period, stride, width, repeats, isCyclic, hasEmptyRows, hasOddEnds, isHeld } = shape;
    const [count, size] = [
      period * repeats,
      stride * (isCyclic ? repeats : repeats - 1) + (isCyclic ? 0 : width + 1),
    ];
    const rowAt = (row) => {
      const [repeat, phase] = [Math.floor(row / period), row % period];
      if (hasOddEnds && (row === 0 || row === count - 1)) return [[size >> 1, 2]];
      if (hasEmptyRows && phase % 3 === 0) return [];
      return Array.from({ length: width }, (_, j) => [
        (repeat * stride + (phase % 2) + j) % size,
        noise(20 * phase + j),
      ]);
    };
    const workspace = workspaceFor(shape.place);
    const [x, y, image, back] = [size, count, count, size].map((length, n) =>
      fill(isHeld[n >> 1] ? workspace.take(1, length)[0] : new Float64Array(length), n),
    );
    const [trueImage, trueBack] = [new Float64Array(count), back.slice()];
    for (let row = 0; row < count; row++)
      for (const [column, value] of rowAt(row)) {
        trueImage[row] += value * x[column];
        trueBack[column] += 3 * value * y[row];
      }
    const rows = new SparseRows(count, rowAt);
    rows.multiply(x, image.fill(NaN), workspace);
    rows.addTransposed(3, y, back, workspace);
    expect(distance(image, trueImage)).toBeLessThan(1e-13);
    expect(distance(back, trueBack)).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});
