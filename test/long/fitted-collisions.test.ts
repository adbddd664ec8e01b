import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { expect, test } from "vitest";
import type { Parameter } from "../../src/core/equations/catalogue/entry";
import { scalarEntries } from "../support/entries";
import { run } from "../support/runs";
import { solitonShifts } from "../support/collisions";

const RUNS = 210;
const colliding = scalarEntries.filter(
  ({ scene: { initial } }) => typeof initial === "object" && initial.waves.length > 1,
);

/** Any parameters that the sliders offer, but no damping, and no power at which tall KdV waves blow up. */
function choose({ name, parameters, scene }, random: () => number) {
  const between = (from: number, to: number) =>
    Number((from + random() * (to - from)).toPrecision(3));
  const chosen: Record<string, number> = {};
  for (const [key, { min, max, isInteger }] of Object.entries<Parameter>(parameters))
    chosen[key] = isInteger
      ? Math.floor(between(min, (name === "gkdv" ? 3 : max) + 0.99))
      : between(min, max);
  if (name === "rosenau-kdv-rlw") chosen.mu = chosen.eta = 0;
  const highest = chosen.gamma < 0 ? (-0.95 * chosen.eps) / chosen.gamma : Infinity;
  const tall = between(0.4, 1) * Math.min(highest, 1.25 * scene.initial.waves[0].height);
  return { equation: name, parameters: chosen, heights: [tall, between(0.2, 0.8) * tall] };
}

test("a fitted run measures the collision for nearly all parameters and heights", () => {
  const generator = xoroshiro128plus(12);
  let measured = 0;
  for (let n = 0; n < RUNS; n++) {
    const { heights, ...choice } = choose(colliding[n % colliding.length], () =>
      uniformFloat64(generator),
    );
    const what = JSON.stringify({ ...choice, heights });
    const initial = { waves: heights.map((height) => ({ height })) };
    const { collision, noCollision, codes } = run({
      ...choice,
      initial,
      end: "fit",
      domain: "fit",
    });
    if (!collision || codes.length > 0) {
      expect
        .soft(noCollision?.reason ?? collision?.noVerdict?.reason, what)
        .toMatch(/not-waves|warning/);
      continue;
    }
    measured++;
    expect.soft(collision.meetings, what).toHaveLength(1);
    collision.waves.forEach(({ before }, i) =>
      expect.soft(before.height / heights[i], what).toBeCloseTo(1, 3),
    );
    if (choice.equation === "kdv" || choice.equation === "mkdv")
      solitonShifts(choice.equation, heights, choice.parameters).forEach((shift, i) =>
        expect.soft(Math.abs(collision.waves[i].shift - shift), what).toBeLessThan(1e-3),
      );
  }
  expect(measured / RUNS).toBeGreaterThanOrEqual(0.95);
});
