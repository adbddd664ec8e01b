import { expect, test } from "vitest";
import { runStudy } from "../../../../src";
import { refusalOf, run, type Fields } from "../../../support/runs";

// The errors below come from an independent computation in NumPy.
const wave = (options: object, end: number): Fields => ({
  equation: "u_t + u_x + u*u_x - u_xxt = 0",
  domain: [-90, 90],
  initial: { waves: [{ speed: 1.5, at: 0 }] },
  method: { name: "fourier", time: "rk4", ...options },
  intervals: 256,
  step: 0.4,
  end,
});

/** The largest distance from the solitary wave, which goes round the domain. */
function errorsOf(fields: Fields, times: number[]) {
  const { x, frames } = run(fields, times);
  return frames.map(({ t, u }) => {
    const offset = (at: number) => at - 1.5 * t - 180 * Math.round((at - 1.5 * t) / 180);
    return Math.max(
      ...u.map((v, i) => Math.abs(v - 1.5 / Math.cosh(offset(x[i]) / Math.sqrt(12)) ** 2)),
    );
  });
}

function driftOf(fields: Fields, name: string, times: number[]) {
  const { frames, codes } = run(fields, [0, ...times]);
  expect(codes).not.toContain("breakdown");
  const values = frames.map(({ integrals }) => integrals[name]);
  return Math.max(...values.map((value) => Math.abs(value / values[0] - 1)));
}

test("without relaxation the error of RK4 grows as t², and momentum is lost", () => {
  const [early, late] = errorsOf(wave({}, 1000), [100, 1000]);
  expect(early).toBeCloseTo(9.208e-3, 6);
  expect(late).toBeCloseTo(0.656, 3);
  expect(driftOf(wave({}, 1000), "momentum", [1000])).toBeCloseTo(0.014, 3);
});

test("with relaxation it grows as t, and every frame keeps the momentum", () => {
  const relaxed = wave({ relaxation: "momentum" }, 1000);
  const [early, late] = errorsOf(relaxed, [100, 1000]);
  expect(early).toBeCloseTo(2.64078e-3, 8);
  expect(late).toBeCloseTo(2.47011e-2, 7);
  // At the ends of the steps that pass those times, the wave lies otherwise among the nodes.
  const atSteps = errorsOf({ ...relaxed, end: 1001 }, [100.020927, 1000.209269]);
  expect(atSteps[0]).toBeCloseTo(2.65e-3, 5);
  expect(atSteps[1]).toBeCloseTo(2.45e-2, 4);
  expect(driftOf(relaxed, "momentum", [0.01, 33.3, 1000])).toBeLessThan(1e-13);
});

test("SSPRK3 has its known error", () => {
  expect(errorsOf(wave({ time: "ssprk3" }, 10), [10])[0]).toBeCloseTo(7.5078e-3, 7);
});

test.each([
  [{ time: "ssprk3" }, "energy"],
  [{ time: "imex" }, "momentum"],
  [{ time: "etdrk4" }, "energy"],
  [{ time: "gauss4" }, "energy"],
  [{ time: "rk4" }, "mass"],
  [{ time: "rk4", splitting: "strang" }, "momentum"],
  [{ name: "quintic-galerkin" }, "momentum"],
])("%j keeps the %s", (options, relaxation) => {
  expect(driftOf(wave({ ...options, relaxation }, 5), relaxation, [1.1, 5])).toBeLessThan(1e-13);
});

test("it keeps one of the scenario's own integrals, and one of a complex field", () => {
  const own = { ...wave({ relaxation: "I2" }, 5), integrals: { I2: "u^2 + u_x^2" } };
  expect(driftOf(own, "I2", [5])).toBeLessThan(1e-13);
  const method = { name: "fourier", time: "imex", relaxation: "mass" } as const;
  const nls = { equation: "nls", method, end: 1, intervals: 256, step: 0.02 };
  expect(driftOf(nls, "mass", [0.51, 1])).toBeLessThan(1e-13);
});

test.each([
  [{ relaxation: "momentun" }, /none called "momentun". Choose "mass", "momentum" or "energy"/],
  [{ relaxation: "energy", time: "leapfrog" }, /cannot relax Leapfrog/],
  [{ relaxation: "energy", time: "adams" }, /cannot relax Variable-order Adams/],
  [{ relaxation: "energy", time: "forward-euler" }, /rule of first order/],
])("%j is refused with the reason", (options, reason) => {
  expect(refusalOf(() => run(wave(options, 1))).message).toMatch(reason);
});

test("an integral that is not conserved stops the run, with the cause", () => {
  const damped = {
    ...wave({ relaxation: "square" }, 5),
    equation: "u_t + u*u_x + u - u_xxt = 0",
    initial: "sech(x/4)",
    integrals: { square: "u^2" },
  };
  expect(run(damped).warnings[0].message).toMatch(/no multiple of the step.*not conserved/);
});

test("the stability study refuses relaxation, and analyses the rule without it", () => {
  const study = (options: object) =>
    runStudy({ version: 1, study: { kind: "stability" }, scenario: wave(options, 2) } as never);
  const refused = () => {
    const { notes } = study({ relaxation: "energy" });
    throw new Error(notes.join(" "));
  };
  expect(refused).toThrow(/no one growth factor/);
  // The frequency is k/(1 + k²), and |R(iy)|² = 1 − y⁴/12 + y⁶/36.
  const [k, growth] = study({ time: "ssprk3", dealias: "2/3" }).tables[0].rows[15] as number[];
  const y = (0.4 * k) / (1 + k * k);
  expect(growth).toBeCloseTo(Math.sqrt(1 - y ** 4 / 12 + y ** 6 / 36), 10);
});
