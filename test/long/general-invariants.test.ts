import { expect, test } from "vitest";
import { invariantsOf } from "../../src/core/measure/invariants";
import { prepare } from "../../src/core/scenario/prepare";
import { spellOut } from "../../src/core/scenario/spell-out";
import { run, type Fields } from "../support/runs";

const ALL = ["mass", "momentum", "energy"];
const HUMP = "0.3*exp(-(x - 1)^2/3)";
const WAVE = "exp(-(x - 1)^2/3 + i*x/2)";
const walls = { boundary: "walls" } as const;
const pair = (first: string, second: string) => ({
  initial: { fields: { [first]: HUMP, [second]: "0.1*(x + 1)*exp(-(x + 1)^2/3)" } },
});
const bed = { parameters: { h: "1 - 0.3*exp(-x^2/9)" } };

const cases: [string, Partial<Fields>, string[]][] = [
  ["nls", { initial: WAVE }, ALL],
  ["nls", { initial: WAVE, ...walls }, ["mass", "energy"]],
  ["i*q_t + q_xx + abs(q)^2*q = q*exp(-x^2)", { initial: WAVE }, ["mass", "energy"]],
  ["i*q_t + q_xx + (1 + sin(t))*abs(q)^2*q = 0", { initial: WAVE }, ["mass", "momentum"]],
  ["i*q_t + q_xx + abs(q)^2*q + 0.1*i*q = 0", { initial: WAVE }, []],
  ["sine-gordon", pair("u", "u_t"), ["momentum", "energy"]],
  ["sine-gordon", { initial: { waves: [{ at: 9, speed: 0.5 }] } }, ["momentum", "energy"]],
  ["phi4", { initial: { waves: [{ at: 9, speed: 0.5 }] } }, ["momentum", "energy"]],
  ["phi4", { initial: { waves: [{ at: 9, speed: 0.5 }] }, ...walls }, ["energy"]],
  ["u_tt - u_xx + (1 - exp(-x^2)/2)*sin(u) = 0", pair("u", "u_t"), ["energy"]],
  ["u_tt + u_t/10 - u_xx + sin(u) = 0", pair("u", "u_t"), []],
  ["bbm-bbm", pair("eta", "v"), ["mass", "mass of v", "momentum", "energy"]],
  ["bbm-bbm", { ...pair("eta", "v"), ...bed }, ["mass", "mass of v", "energy"]],
  ["bbm-bbm", { ...pair("eta", "v"), ...bed, ...walls }, ["mass", "energy"]],
  ["boussinesq", pair("u", "u_t"), ALL],
  ["improved-boussinesq", pair("u", "u_t"), ALL],
  // ∫u grows at the rate ∫u_t.
  ["boussinesq", { initial: { fields: { u_t: HUMP } } }, []],
  ["srlw", pair("u", "rho"), ["mass", "mass of rho", "momentum", "energy"]],
  ["benjamin-ono", { initial: HUMP }, ALL],
  ["whitham", { initial: HUMP }, ALL],
  ["u_t + (sin(u))_x + u_xxx = 0", { initial: HUMP }, ALL],
  ["u_t + u*u_x - hilbert(u_xx) = exp(-x^2)*sin(t)", { initial: HUMP }, []],
  [
    "u_t + 6*u*u_x + u_xxx = 6*v*v_x; v_t + 3*u*v_x + v_xxx = 0",
    pair("u", "v"),
    ["mass", "momentum"],
  ],
];

test.each(cases)("%s with %j conserves %j", (equation, more, names) => {
  const scenario = {
    equation,
    domain: [-16, 16] as [number, number],
    end: 1,
    tolerance: 1e-8,
    ...more,
  };
  const { problem } = prepare(spellOut({ version: 1, ...scenario }));
  expect(invariantsOf(problem).map(({ name }) => name)).toEqual(names);
  if (names.length === 0) return;
  const { frames, last } = run(scenario);
  for (const name of names)
    expect(last.integrals[name], name).toBeCloseTo(frames[0].integrals[name], 6);
});

test.each([
  ["sine-gordon", { speed: 0.6 }, { energy: 8 * 1.25, momentum: 8 * 1.25 * 0.6 }],
  ["phi4", { speed: 0 }, { energy: (2 * Math.SQRT2) / 3, momentum: 0 }],
  // ∫|u|² = 2A, the momentum is 2Av, and the energy Av² − A³/3.
  ["nls", { height: 2, speed: 0.5 }, { mass: 4, momentum: 2, energy: 0.5 - 8 / 3 }],
  ["nls", { height: 1 }, { mass: 2, momentum: 0, energy: -1 / 3 }],
])("a wave of %s with %j has the integrals of theory, and no drift", (equation, wave, expected) => {
  const { last, codes } = run({ equation, end: 1, initial: { waves: [{ at: 0.3, ...wave }] } });
  for (const [name, value] of Object.entries(expected))
    expect(last.integrals[name]).toBeCloseTo(value, 4);
  expect(codes).toEqual([]);
});
