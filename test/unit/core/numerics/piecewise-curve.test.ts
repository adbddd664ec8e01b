import { expect, test } from "vitest";
import {
  compressed,
  inOnePiece,
  valueAt,
  valuesBetween,
} from "../../../../src/core/numerics/piecewise-curve";

const sampled = (shape, intervals) =>
  Float32Array.from({ length: intervals + 1 }, (_, i) => shape(i / intervals));
const soliton = (at, width) => (place) => 2 / Math.cosh((place - at) / width) ** 2;

function worstMiss(values, shape, from, to) {
  const misses = Array.from(values, (value: number, i) =>
    Math.abs(value - shape(from + ((to - from) * i) / (values.length - 1))),
  );
  return Math.max(...misses);
}

test("a soliton is read between its points to single precision", () => {
  const shape = soliton(0.3, 1 / 60);
  const values = valuesBetween(inOnePiece(sampled(shape, 800)), 0.29, 0.31, 1000);
  expect(worstMiss(values, shape, 0.29, 0.31)).toBeLessThan(1e-6);
});

test.each([
  [16_384, 0.4],
  [50_001, 0.9985],
  [65_536, 0.5],
  [262_144, 0.123],
])("a narrow soliton on %i intervals keeps its shape in few values", (intervals, at) => {
  const width = 12 / intervals;
  const shape = soliton(at, width);
  const curve = compressed(sampled(shape, intervals), 2e-7, 40_000)!;
  expect(curve.values.length).toBeLessThan(intervals / 12);
  const [from, to] = [at - 5 * width, at + 5 * width];
  expect(worstMiss(valuesBetween(curve, from, to, 777), shape, from, to)).toBeLessThan(1e-5);
  expect(valueAt(curve, 1)).toBeCloseTo(shape(1), 6);
});

test.each([0.5, 0.61803])("a crest at %d, narrower than the spacing asked for, is kept", (at) => {
  const curve = compressed(sampled(soliton(at, 1e-4), 65_536), 2e-7, 40_000)!;
  expect(Math.max(...valuesBetween(curve, 0.1, 0.8, 300))).toBeCloseTo(2, 1);
});

test("a periodic curve is read across its periodic boundary", () => {
  const shape = (place) => Math.sin(6 * Math.PI * place + 1);
  const values = valuesBetween(inOnePiece(sampled(shape, 800)), -1.2, -0.7, 500);
  expect(worstMiss(values, shape, -1.2, -0.7)).toBeLessThan(1e-6);
});

test("a sawtooth keeps every point, or is refused if they are too many", () => {
  const saw = Float32Array.from({ length: 2049 }, (_, i) => i % 2);
  const curve = compressed(saw, 1e-3, 4000)!;
  expect(Array.from(saw, (_, i) => valueAt(curve, i / 2048))).toEqual(Array.from(saw));
  expect(compressed(saw, 1e-3, 2000)).toBeUndefined();
});
