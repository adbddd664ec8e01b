import { describe, expect, test } from "vitest";
import { cubicSpline } from "../../../../src/core/numerics/cubic-spline";
import { heldAt } from "../../../support/hard-problems";
import { largest, planOf } from "../../../support/runs";

describe("a profile on a periodic domain", () => {
  const startOf = (points, boundary = "periodic" as unknown) =>
    planOf({ equation: "kdv", domain: [0, 8], boundary, initial: { points } }).problem.start;
  const cosine = (count) =>
    Array.from({ length: count + 1 }, (_, i) => [
      (8 * i) / count,
      Math.cos((2 * Math.PI * i) / count + 1),
    ]);
  const tent = [
    [0, 0],
    [4, 1],
    [8, 0],
  ];
  const places = Array.from({ length: 401 }, (_, i) => i / 50);

  test.each([[cosine(40)], [cosine(6)], [tent]])(
    "is joined smoothly if it closes, and looks as it did",
    (points) => {
      const start = startOf(points);
      for (const order of [0, 1, 2])
        expect(start(8 - 1e-9, 0, order)).toBeCloseTo(start(1e-9, 0, order), 5);
      const natural = cubicSpline(
        points.map(([x]) => x),
        points.map(([, u]) => u),
      );
      expect(largest(places.map((x) => start(x, 0) - natural(x)))).toBeLessThan(0.012);
    },
  );

  test("is as accurate at the periodic boundary as elsewhere", () => {
    const start = startOf(cosine(40));
    // A periodic cubic spline misses a cosine by h⁴/384.
    const bound = (1.05 * ((2 * Math.PI) / 40) ** 4) / 384;
    expect(largest(places.map((x) => start(x, 0) - Math.cos((Math.PI * x) / 4 + 1)))).toBeLessThan(
      bound,
    );
  });

  test("stays a natural spline if it does not close, or has fixed ends", () => {
    expect(
      startOf([
        [0, 0],
        [4, 1],
        [8, 0.5],
      ])(8, 0),
    ).toBeCloseTo(0.5, 12);
    expect(startOf(cosine(40), heldAt(0, 0))(0, 0, 2)).toBeCloseTo(0, 12);
  });
});
