import { describe, expect, test } from "vitest";
import { equations, runStudy } from "../../src";
import { schemeExamples } from "../../src/core/scenario/scheme-examples";
import { spellOut } from "../../src/core/scenario/spell-out";
import { distance, order, run } from "../support/runs";
import { COMPACT, rlw, withScheme } from "../support/schemes";

/** The generator of Park and Miller (1988). */
function generator(seed: number) {
  let state = 1 + 7919 * seed;
  const next = () => (state = (state * 48_271) % (2 ** 31 - 1)) / (2 ** 31 - 1);
  for (let n = 0; n < 3; n++) next();
  return {
    pick: <Item>(items: Item[]) => items[Math.floor(next() * items.length)],
    number: (low: number, high: number) => Number((low + (high - low) * next()).toFixed(2)),
  };
}

/** Differences of an expression, with their orders in h. */
const FIRST: [(v: string) => string, number][] = [
  [(v) => `Dm(${v})`, 1],
  [(v) => `Dp(${v})`, 1],
  [(v) => `D0(${v})`, 2],
  [(v) => `(Dm(${v}) + h/2*Dm(Dm(${v})))`, 2],
  [(v) => `(D0(${v}) - h^2/6*Dm(D2(${v})))`, 3],
  [(v) => `(D0(${v}) - h^2/6*D0(D2(${v})))`, 4],
];
const SECOND: typeof FIRST = [
  [(v) => `D2(${v})`, 2],
  [(v) => `(D2(${v}) - h^2/12*D2(D2(${v})))`, 4],
  [(v) => `(D2(${v}) - h^2/12*D2(D2(${v})))`, 4],
];
/** A difference in time; the implicit level and its time; an explicit level that does as well; and the order in dt. */
const TIME: [string, string, string, string, number][] = [
  ["(u[j,n+1] - u[j,n])/dt", "u[j,n+1]", "n+1", "u[j,n]", 1],
  ["(u[j,n+1] - u[j,n])/dt", "u[j,n+0.8]", "n+0.8", "u[j,n]", 1],
  ["(u[j,n+1] - u[j,n])/dt", "u[j,n+1/2]", "n+1/2", "(3*u[j,n] - u[j,n-1])/2", 2],
  ["(3*u[j,n+1] - 4*u[j,n] + u[j,n-1])/(2*dt)", "u[j,n+1]", "n+1", "(2*u[j,n] - u[j,n-1])", 2],
  [
    "(11*u[j,n+1] - 18*u[j,n] + 9*u[j,n-1] - 2*u[j,n-2])/(6*dt)",
    "u[j,n+1]",
    "n+1",
    "(3*u[j,n] - 3*u[j,n-1] + u[j,n-2])",
    3,
  ],
];

/** A scheme for u_t + (flux)_x = nu·u_xx + f, whose orders are known from its parts. */
function randomScheme(seed: number) {
  const { pick, number } = generator(seed);
  const [[first, p], [second, q], [rate, implicit, level, explicit, inTime]] = [
    pick(FIRST),
    pick(SECOND),
    pick(TIME),
  ];
  const [a, nu] = [number(0.4, 1), number(0.2, 0.5)];
  const flux = pick([
    (v) => v,
    (v) => `${v}^2/2`,
    (v) => `${v}^3/3`,
    (v) => `sin(${v})`,
    (v) => `(1 + cos(x)/3)*${v}`,
  ]);
  const forcing = pick(["0", "cos(x - t)/2"]);
  const terms = [
    rate,
    `+ ${a}*${first(flux("(w)"))}`,
    `- ${nu}*${second(implicit)}`,
    ...(forcing === "0" ? [] : [`- cos(x - t[${level}])/2`]),
  ];
  const lines = (own: string[]) => `w = ${carried}\n${own.join(" ")} = 0`;
  const carried = pick([implicit, explicit]);
  const slipped = pick(terms.map((_, i) => i));
  const factor = pick([-1, 2, 0.5, 1.01]);
  return {
    problem: {
      equation: `u_t + ${a}*(${flux("u")})_x = ${nu}*u_xx + ${forcing}`,
      initial: "1/2 + sin(x)/2",
      domain: [0, "2*pi"],
      end: 0.5,
    },
    text: lines(terms),
    // Crank and Nicolson's first step has the same error in h as the scheme, and a local error of dt³.
    first: `w = u[j,n+1/2]\n(u[j,n+1] - u[j,n])/dt ${terms[1]} - ${nu}*${second("w")} = ${forcing.replace("t", "t[n+1/2]")}`,
    slip: lines(terms.with(slipped, terms[slipped].replace(/^([-+] )?/, `$1(${factor})*`))),
    orders: { h: Math.min(p, q), dt: inTime },
  };
}

test.each(Array.from({ length: 100 }, (_, seed) => seed))(
  "random scheme %i has the order that is stated, and its slip is caught",
  (seed) => {
    const { problem, text, first, slip, orders } = randomScheme(seed);
    // Three runs that differ in one of h and dt give its order, since the error in the other cancels.
    const observed = (grids: number[][]) => {
      const runs = grids.map(([intervals, steps]) =>
        run(withScheme(problem, text, { intervals, step: 0.5 / steps }, { first })),
      );
      expect(runs[0].scheme!.order).toEqual(orders);
      const [coarse, middle, fine] = runs.map(({ last: { u } }) =>
        u.filter((_, i) => (i * grids[0][0]) % u.length === 0),
      );
      return order(distance(coarse, middle), distance(middle, fine));
    };
    expect(
      Math.abs(observed([1, 2, 4].map((by) => [by * (orders.h < 4 ? 256 : 32), 100])) - orders.h),
    ).toBeLessThan(0.15);
    expect(Math.abs(observed([50, 100, 200].map((steps) => [32, steps])) - orders.dt)).toBeLessThan(
      0.15,
    );
    expect(run(withScheme(problem, slip, { intervals: 32, step: 0.1 })).codes).toContain(
      "inconsistent-scheme",
    );
  },
);

describe.each(equations.map(({ name }) => name))("the examples for %s", (equation) => {
  const scenario = spellOut({ version: 1, equation });
  const examples = schemeExamples(scenario);
  test("are offered unless the equation is not local", () => {
    expect(examples.length === 0).toBe(
      /hilbert/.test(JSON.stringify(equations.find(({ name }) => name === equation))) ||
        scenario.operators !== undefined,
    );
  });
  test.each(examples)("$title is consistent, at its order", ({ title, ...options }) => {
    const { scheme, codes } = run({
      ...scenario,
      method: { name: "scheme", ...options },
      intervals: 256,
      end: 2e-6,
      step: 1e-6,
    });
    const dt = /Euler|Upwind|Friedrichs/.test(title) ? 1 : options.time ? 4 : 2;
    expect(scheme!.order).toEqual({
      h: /Compact/.test(title) ? 4 : title === "Upwind" ? 1 : 2,
      dt,
    });
    expect(codes).not.toContain("breakdown");
  });
});

test.each(["(1 + u^2)*u_t = u_xx", "(exp(u))_t = u_xx", "(1 + t)*u_t = u_xx"])(
  "every example for %s runs",
  (equation) => {
    const scenario = spellOut({
      version: 1,
      equation,
      domain: [0, "2*pi"],
      end: 0.01,
      initial: "sin(x)",
    });
    const examples = schemeExamples(scenario);
    expect(examples.length).toBeGreaterThan(0);
    for (const { title, ...options } of examples) {
      const { scheme } = run({
        ...scenario,
        method: { name: "scheme", ...options },
        intervals: 32,
        step: 0.001,
      });
      expect(scheme!.consistent, title).toBe(true);
    }
  },
);

test("a typed scheme measures a collision, and earns a verdict", () => {
  const problem = {
    equation: "kdv",
    parameters: { eps: 6, mu: 1 },
    domain: [-40, 40],
    end: 12,
    initial: {
      waves: [
        { height: 2, at: -28 },
        { height: 0.5, at: -12 },
      ],
    },
  };
  const { title, ...compact } = schemeExamples(spellOut({ version: 1, ...problem }))[1];
  const { collision, verdict } = run(
    { ...problem, method: { name: "scheme", ...compact }, intervals: 800, step: 0.002 } as never,
    undefined,
    true,
  );
  expect(title).toMatch(/Compact/);
  // The shifts are ln 3/κ, with κ = 1 and 1/2.
  expect(collision!.waves[0].shift).toBeCloseTo(Math.log(3), 1);
  expect(collision!.waves[1].shift).toBeCloseTo(-2 * Math.log(3), 1);
  expect(verdict).toMatch(/good to [23] digits/);
});

test.each([
  { kind: "convergence", levels: 3 },
  { kind: "side-by-side", methods: [{ name: "scheme", scheme: COMPACT }, "differences-midpoint"] },
  { kind: "sweep", axes: [{ vary: "step", from: 0.1, to: 0.4, count: 3 }], measure: "error" },
  { kind: "stability" },
])("a $kind study takes a typed scheme", async (study) => {
  const { tables } = await runStudy({
    version: 1,
    scenario: { version: 1, ...withScheme(rlw, COMPACT) },
    study,
  } as never);
  expect(tables[0].rows.length).toBeGreaterThan(1);
  expect(tables[0].rows.flat().filter((cell) => typeof cell === "number").length).toBeGreaterThan(
    3,
  );
});
