import { describe, expect, test } from "vitest";
import { distance, run } from "../../../../support/runs";
import { named, points, residual, theoryOfNamed } from "../../../../support/wave-residual";

describe("exact solitons", () => {
  const solitons = (name: string, ...crests: [number, number][]) => {
    const theory = theoryOfNamed(name);
    return theory.multiSoliton!(
      crests.map(([height, at]) => ({ wave: theory.find({ height }), at })),
    );
  };

  test("of heights 8 and 2 at one place are KdV's classical solution from 6 sech²x", () => {
    const u = solitons("kdv", [8, 0], [2, 0]);
    const classical = (x: number, t: number) =>
      (12 * (3 + 4 * Math.cosh(2 * x - 8 * t) + Math.cosh(4 * x - 64 * t))) /
      (3 * Math.cosh(x - 28 * t) + Math.cosh(3 * x - 36 * t)) ** 2;
    for (const t of [0, 0.1])
      expect(
        distance(
          points.map((x) => u(x, t)),
          points.map((x) => classical(x, t)),
        ),
      ).toBeLessThan(1e-12);
  });

  test.each([
    ["kdv", [2, 1, 0.3]],
    ["2u_t + u_x - 3u u_x + u_xxx/2", [-2, -1, -0.3]],
    ["mkdv", [2, -1, 0.5]],
  ])(
    "of %s with heights %j satisfy it in mid-collision, and start where they are put",
    (name, heights) => {
      const form = named(name);
      const close = solitons(name, [heights[0], -1], [heights[1], 0], [heights[2], 1]);
      const ut = (x: number) => (close(x, 0.1 + 1e-5) - close(x, 0.1 - 1e-5)) / 2e-5;
      expect(residual(form, points, (x, order) => close(x, 0.1, order), ut)).toBeLessThan(1e-8);
      const places = [-300, 400, 0];
      const apart = solitons(
        name,
        ...heights.map((height, i): [number, number] => [height, places[i]]),
      );
      expect(
        distance(
          places.map((x) => apart(x, 0)),
          heights,
        ),
      ).toBeLessThan(1e-12);
    },
  );

  test("give no error once a wave has lapped the other, where they no longer hold", () => {
    const { frames, notes } = run({ equation: "kdv", end: 30, tolerance: 1e-4 }, [10, 30]);
    expect(frames.map((frame) => frame.Linf !== undefined)).toEqual([true, false]);
    expect(notes.join()).toMatch(/only up to t =/);
  });
});
