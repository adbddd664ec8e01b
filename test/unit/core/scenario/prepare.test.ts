import { expect, test } from "vitest";
import { KDV } from "../../../support/hard-problems";
import { refusalOf, run, typedScenario } from "../../../support/runs";

test.each([
  [{ equation: "sin(u_t) = u_xx" }, "sin(u_t)"],
  [{ equation: "u_ttt = u_xx" }, "u_ttt"],
  [{ equation: "sin(u_t) + u = 0" }, "sin(u_t)"],
  [{ equation: "rlw", initial: { waves: [{ speed: 0.5, at: 0 }] } }, /above 1/],
  [{ initial: { waves: [{ height: -1, at: 0 }] } }, /above 0/],
  [{ initial: "1/x" }, "not finite at x = 0"],
  [{ initial: "sqrt(x)" }, /not finite .*x = -/],
  [{ intervals: 1e9 }, "limit of 262,144"],
  [{ step: 1e-15 }, "limit is 10,000,000"],
  [{ initial: `${"(".repeat(1e5)}x${")".repeat(1e5)}` }, "limit"],
  [{ equation: "u_t + (u + u_x + u_xx)^999 = 0" }, "limit on powers"],
  [{ intervalls: 100 }, '"intervals"?'],
  [{ equation: "kdw" }, '"kdv"?'],
  [{ method: "constructor" }, 'no method "constructor"'],
  [{ initial: "toString(x) + __proto__" }, /./],
  [JSON.parse('{"parameters": {"__proto__": 1}}'), '"__proto__" cannot name a parameter'],
])("refusal %# names its cause", (fields, cause) => {
  expect(
    refusalOf(() => run({ ...typedScenario(KDV, "sech(x)", [-10, 10], 1), ...fields })).message,
  ).toMatch(cause);
});

test("choices that could surprise are noted", () => {
  const { notes, last } = run({
    equation: "kdv-burgers",
    parameters: { epsilon: 2 },
    initial: { waves: [{ height: 1, at: 0 }] },
    end: 1,
  });
  expect(notes).toEqual([
    expect.stringContaining("without its damping"),
    'No formula uses the parameter "epsilon".',
  ]);
  expect(last.L2).toBeUndefined();
});

const fixed = { left: { u: 0 }, right: { u: 0 } };

test.each([
  [{ intervalls: 10 }, undefined, /no field "intervalls". Did you mean "intervals"/],
  [{ equation: "kdw" }, "equation", /Did you mean "kdv"/],
  [{ equation: "u_t + u_x" }, "initial", /needs "initial"/],
  [{ version: 2 }, undefined, /newer Wavetank/],
  [{ domain: [3, 1] }, "domain", /to the right of/],
  [{ domain: [0] }, "domain", /pair/],
  [{ end: "-1" }, "end", /greater than 0/],
  [{ end: "2x" }, "end", /must be a number/],
  [{ parameters: { x: 1 } }, "parameters.x", /already has a meaning/],
  [{ parameters: { mu: "1/0" } }, "parameters.mu", /not a finite number/],
  [{ intervals: 1e9 }, "intervals", /limit of 262,144/],
  [{ intervals: 100.5 }, "intervals", /whole number/],
  [{ step: 1e-15 }, "step", /limit is 10,000,000/],
  [{ tolerance: 0 }, "tolerance", /limits/],
  [{ initial: "1/x" }, "initial.formula", /not finite at x = 0\./],
  [{ initial: "1/(x - 0.1234)" }, "initial.formula", /not finite at x = 0.1234/],
  [{ initial: "sqrt(x)" }, "initial.formula", /not finite at x = -30/],
  [{ initial: "u + 1" }, "initial.formula", /u cannot appear/],
  [{ initial: { waves: [{ hieght: 1, at: 0 }] } }, "initial.waves.0", /Did you mean "height"/],
  [{ initial: { waves: [{ height: 1, speed: 2, at: 0 }] } }, "initial.waves.0", /not both/],
  [
    {
      initial: {
        points: [
          [1, 2],
          [1, 3],
        ],
      },
    },
    "initial.points",
    /two points at x = 1/,
  ],
  [
    {
      initial: {
        waves: [
          { height: 1, at: 0 },
          { height: 1, at: 9 },
        ],
        exact: true,
      },
    },
    "initial.exact",
    /differ in speed/,
  ],
  [
    {
      equation: "ew",
      initial: {
        waves: [
          { height: 1, at: 0 },
          { height: 2, at: 9 },
        ],
        exact: true,
      },
    },
    "initial.exact",
    /Only KdV and mKdV/,
  ],
  [{ method: "quintic-colocation" }, "method", /Did you mean "quintic-collocation"/],
  [{ method: { name: "auto", solves: 2 } }, "method.solves", /no option "solves"/],
  [{ method: { name: "septic-collocation", solves: 0 } }, "method.solves", /whole number/],
  [
    { method: { name: "septic-collocation", nonlinear: "frosen" } },
    "method.nonlinear",
    /Did you mean "frozen"/,
  ],
  [{ method: "fourier-etdrk4", boundary: fixed }, "method", /needs a periodic domain. Use/],
  [{ method: "fourier-adams" }, "method", /this equation is stiff/],
  [{ method: { name: "quintic-galerkin", time: "etdrk4" } }, "method", /needs Fourier modes/],
  [
    { method: { name: "fourier-etdrk4", splitting: "strang" } },
    "method.splitting",
    /with the time rule etdrk4/,
  ],
  [
    { method: { name: "septic-collocation", splitting: "ext6", solves: [2, 2] } },
    "method",
    /needs 3 in a list/,
  ],
  [
    { equation: "extended-kdv", method: { name: "septic-collocation", nonlinear: "frozen-slope" } },
    "method",
    /only in terms u\^p/,
  ],
  [{ method: { name: "rbf", kernel: "thin-plate" } }, "method", /two derivatives/],
  [{ method: { name: "rbf", shape: -1 } }, "method.shape", /greater than 0/],
  [{ method: "rbf", intervals: 5000 }, "intervals", /limit is 2,048/],
  [{ method: "trig-quintic-collocation", intervals: 40 }, "intervals", /h below 1.257/],
  [
    { equation: "ew", method: "trig-quartic-collocation", intervals: 500 },
    "intervals",
    /odd number/,
  ],
  [
    { method: { name: "quintic-collocation", time: "forward-euler" } },
    "method.time",
    /stable only with/,
  ],
  [
    { method: "septic-collocation", initial: "0", boundary: { ...fixed, left: { u: "exact" } } },
    "boundary.left.u",
    /no exact solution/,
  ],
  [{ integrals: { rate: "u_t" } }, "integrals.rate", /none in t/],
])("%j is refused with its field and cause", (fields, field, message) => {
  const error = refusalOf(() => run({ equation: "kdv", ...(fields as object) }));
  expect(error.message).toMatch(message);
  expect(error.place.field).toBe(field);
});
