import { expect, test } from "vitest";
import { distance, run, sech, type Fields } from "../../../support/runs";

const kdv = "u_t + 6u u_x + u_xxx";
const lone = { domain: [-30, 30], end: 40 } satisfies Partial<Fields>;
/** The distance from the nearest copy of a place. */
const from = (x: number, place: number) => x - place - 60 * Math.round((x - place) / 60);

test.each([
  { equation: kdv, initial: "2 sech(x)^2", speed: 4, shape: (x: number) => 2 * sech(x) ** 2 },
  {
    equation: "u_t - 6u u_x - u_xxx",
    initial: "2 sech(x)^2",
    speed: -4,
    shape: (x: number) => 2 * sech(x) ** 2,
  },
  {
    equation: "u_t + u u_x - u_xxt",
    initial: "6 sech(x/2)^2",
    speed: 2,
    shape: (x: number) => 6 * sech(x / 2) ** 2,
  },
  {
    equation: "u_t + 3u u_x + 3v v_x + u_xxx = 0; v_t + 3(u v)_x + v_xxx = 0",
    initial: { fields: { u: "2 sech(x)^2", v: "2 sech(x)^2" } },
    speed: 4,
    shape: (x: number) => 2 * sech(x) ** 2,
  },
])("a wave of $equation is in its place at every time, lap after lap", (wave) => {
  const { equation, initial, speed, shape } = wave;
  const { x, frames } = run({ ...lone, equation, initial }, [0.013, 0.4, 1.1, 17.77, 39.99, 40]);
  for (const { t, u } of frames) {
    const exact = x.map((place) => shape(from(place, speed * t)));
    expect(distance(u, exact)).toBeLessThan(1e-5 * shape(0));
  }
});

test("a drift costs no steps, since the frame takes it up", () => {
  const [still, drifting] = [0, 30].map(
    (drift) => run({ ...lone, equation: `${kdv} + ${drift} u_x`, initial: "2 sech(x)^2" }).stats,
  );
  expect(drifting.steps).toBeLessThan(1.2 * still.steps);
});

test("the frame is carried over to a finer grid", () => {
  // In the frame x − 5t this is a cosine that steepens, with u = cos(x − 5t − ut).
  const { x, frames } = run(
    { equation: "u_t + 5u_x + u u_x", domain: [0, "2pi"], initial: "cos(x)", end: 0.8 },
    [0.5, 0.8],
  );
  expect(x.length).toBeGreaterThan(100);
  for (const { t, u } of frames) {
    const carried = x.map((place, i) => Math.cos(place - (5 + u[i]) * t));
    expect(distance(u, carried)).toBeLessThan(1e-5);
  }
});
