import { describe, expect, test } from "vitest";
import { claimOf } from "../support/hard-problems";
import { distance, largest, order, refusalOf, run, sech, type Fields } from "../support/runs";
import { forced } from "../support/random-general-problems";

const PERIOD = [0, "2*pi"] as [number, string];
const NLS = "i*u_t + u_xx/2 + abs(u)^2*u = 0";
const SINE_GORDON = "u_tt - u_xx + sin(u) = 0";
const PHI4 = "u_tt - u_xx - u + u^3 = 0";
const PROMISE = 1e-5;
const { sin, cos, exp, tanh, PI } = Math;

const typed = (equation: string, initial, domain, end: number, rest = {}): Fields => ({
  equation,
  initial,
  domain,
  end,
  ...rest,
});

type Truth = Record<string, (x: number, t: number) => number | [number, number]>;

/** The largest error of any field at the end, as a share of that field's size. */
function errorOf({ x, last }: ReturnType<typeof run>, truth: Truth) {
  const shares = Object.entries(truth).map(([name, value]) => {
    const field = last.fields[name];
    const computed = Array.isArray(field) ? field : field.re.flatMap((re, i) => [re, field.im[i]]);
    const wanted = x.flatMap((place) => value(place, last.t));
    return distance(computed, wanted) / largest(wanted);
  });
  return largest(shares);
}

const turning = (size: number, angle: number): [number, number] => [
  size * cos(angle),
  size * sin(angle),
];

const problems: [string, Fields, Truth][] = [
  [
    "a coupled KdV pair",
    typed(
      forced(["u_t + 3*u*u_x + u_xxx/2 - 6*v*v_x", "v_t + 3*u*v_x + v_xxx"], {
        u: "sin(x - t)/2",
        v: "exp(cos(x + t/2))/4",
      }),
      { fields: { u: "sin(x)/2", v: "exp(cos(x))/4" } },
      PERIOD,
      1,
    ),
    { u: (x, t) => sin(x - t) / 2, v: (x, t) => exp(cos(x + t / 2)) / 4 },
  ],
  [
    "a complex Ginzburg-Landau equation",
    typed(
      forced(["u_t - u - (1 + 2*i)*u_xx + (1 - i/2)*abs(u)^2*u"], {
        u: "(1 + cos(x - t)/2)*exp(i*(sin(x) + t))",
      }),
      "(1 + cos(x)/2)*exp(i*sin(x))",
      PERIOD,
      2,
    ),
    { u: (x, t) => turning(1 + cos(x - t) / 2, sin(x) + t) },
  ],
  [
    "a coefficient in x and t",
    typed(
      forced(["u_t + (2 + sin(x - t))*u*u_x - (1 + cos(x)*cos(t)/2)*u_xx"], {
        u: "exp(sin(x + t))",
      }),
      "exp(sin(x))",
      PERIOD,
      1,
    ),
    { u: (x, t) => exp(sin(x + t)) },
  ],
  [
    "an M that varies in x",
    typed(
      forced(["(2 + cos(x))*u_t - ((1.5 + sin(x))*u_xt)_x + u*u_x"], { u: "exp(sin(x - t))" }),
      "exp(sin(x))",
      PERIOD,
      2,
    ),
    { u: (x, t) => exp(sin(x - t)) },
  ],
  [
    "Burgers' equation between walls, by Cole and Hopf",
    typed("u_t + u*u_x = u_xx/2", "sin(x)/(2 + cos(x))", [0, "pi"], 1, { boundary: "walls" }),
    { u: (x, t) => (exp(-t / 2) * sin(x)) / (2 + exp(-t / 2) * cos(x)) },
  ],
  [
    "a standing water wave between walls",
    typed("eta_t + v_x = 0; v_t + eta_x = 0", "cos(2*x)", [0, "pi"], 1, { boundary: "walls" }),
    { eta: (x, t) => cos(2 * x) * cos(2 * t), v: (x, t) => sin(2 * x) * sin(2 * t) },
  ],
  [
    "a string that is pinned at both walls",
    typed("u_tt = u_xx", "sin(pi*x)", [0, 1], 2.3, { boundary: "walls" }),
    { u: (x, t) => sin(PI * x) * cos(PI * t), u_t: (x, t) => -PI * sin(PI * x) * sin(PI * t) },
  ],
  [
    "a wave equation whose mean drifts, where A has a Jordan block",
    typed("u_tt = u_xx", { fields: { u_t: "1 + cos(x)" } }, PERIOD, 5),
    { u: (x, t) => t + cos(x) * sin(t) },
  ],
  [
    "critical damping at every wavenumber",
    typed("u_tt - 2*u_xxt + u_xxxx = 0", "sin(x) + sin(2*x)", PERIOD, 1),
    { u: (x, t) => (1 + t) * exp(-t) * sin(x) + (1 + 4 * t) * exp(-4 * t) * sin(2 * x) },
  ],
  [
    "Zakharov's system, of mixed orders",
    typed(
      "i*E_t + E_xx = n*E; n_tt - n_xx = (abs(E)^2)_xx",
      {
        fields: {
          E: "sqrt(1.5)*sech(x)*exp(i*x/4)",
          n: "-2*sech(x)^2",
          n_t: "-2*sech(x)^2*tanh(x)",
        },
      },
      [-25, 25],
      2,
    ),
    {
      E: (x, t) => turning(Math.sqrt(1.5) * sech(x - t / 2), x / 4 + (15 * t) / 16),
      n: (x, t) => [-2 * sech(x - t / 2) ** 2, 0],
    },
  ],
  [
    "a harmonic trap, whose coefficient is not periodic",
    typed("i*u_t + u_xx/2 = x^2/2*u", "exp(-(x - 1)^2/2)", [-10, 10], 2),
    { u: (x, t) => turning(exp(-((x - cos(t)) ** 2) / 2), sin(2 * t) / 4 - t / 2 - x * sin(t)) },
  ],
  [
    "Schamel's equation",
    typed("u_t + sqrt(abs(u))*u_x + u_xxx = 0", "(15/8)^2*sech(x/4)^4", [-40, 40], 3),
    { u: (x, t) => (15 / 8) ** 2 * sech((x - t) / 4) ** 4 },
  ],
  [
    "an operator that is taken at its limit for k = 0",
    typed("u_t + K(u) + J(u) = 0", "1 + cos(2*x)", PERIOD, 1, {
      operators: { K: "tanh(k)/k", J: "i*k*abs(k)" },
    }),
    { u: (x, t) => exp(-t) + exp((-t * tanh(2)) / 2) * cos(2 * x - 4 * t) },
  ],
  [
    "a complex symbol with no symmetry",
    typed("i*u_t = K(u)", "exp(i*x) + exp(-2*i*x)", PERIOD, 1, {
      operators: { K: "k + k^2 - i/10" },
    }),
    {
      u: (x, t) => [
        exp(-t / 10) * (cos(x - 2 * t) + cos(2 * x + 2 * t)),
        exp(-t / 10) * (sin(x - 2 * t) - sin(2 * x + 2 * t)),
      ],
    },
  ],
  [
    "a sine-Gordon kink that goes through the periodic boundary",
    typed(
      SINE_GORDON,
      { fields: { u: "4*atan(exp(1.25*x))", u_t: "-1.5*sech(1.25*x)" } },
      [-15, 15],
      50,
    ),
    { u: (x) => 4 * Math.atan(exp(1.25 * x)) - 2 * PI },
  ],
  [
    "a φ⁴ kink that goes through the periodic boundary",
    typed(
      PHI4,
      { fields: { u: "tanh(1.25*x/sqrt(2))", u_t: "-0.75/sqrt(2)*sech(1.25*x/sqrt(2))^2" } },
      [-12, 12],
      40,
    ),
    { u: (x) => -tanh((1.25 * x) / Math.SQRT2) },
  ],
  [
    "a dark soliton",
    typed("i*u_t + u_xx/2 - abs(u)^2*u = 0", "tanh(x)", [-15, 15], 3),
    { u: (x, t) => turning(tanh(x), -t) },
  ],
];

describe.each(["auto", "fourier-etdrk4"])("%s", (method) => {
  test.each(problems)("solves %s", (_, fields, truth) => {
    const result = run({ ...fields, method }, undefined, method === "auto");
    const error = errorOf(result, truth);
    expect(result.codes).toEqual([]);
    // A method on a fixed grid chooses it for about three digits.
    expect(error).toBeLessThan(
      method === "auto" ? Math.min(PROMISE, claimOf(result.verdict)) : 1e-3,
    );
  });
});

test.each(problems.slice(0, 4))("ETDRK4 is of fourth order on %s", (_, fields, truth) => {
  const [coarse, fine] = [0.005, 0.0025].map((step) =>
    errorOf(
      run({ ...fields, method: "fourier-etdrk4", intervals: 40, step: step * Number(fields.end) }),
      truth,
    ),
  );
  expect(order(coarse, fine)).toBeGreaterThan(3.5);
});

test("an unknown that is a million times smaller than another still meets the tolerance", () => {
  const result = run(
    typed(
      "p_t + p_x = 0; v_t + 6e6*v*v_x + v_xxx = 0",
      { fields: { p: "1", v: "2e-6*sech(x)^2" } },
      [-20, 20],
      1,
    ),
  );
  expect(errorOf(result, { v: (x, t) => 2e-6 * sech(x - 4 * t) ** 2 })).toBeLessThan(PROMISE);
});

test("the check and the error norms see a wrong phase, which the modulus hides", () => {
  const { last, errorEstimate } = run(
    typed(NLS, "3*exp(i*x)", PERIOD, 2, {
      exact: "3*exp(i*(x + 8.5*t))",
      method: "fourier-etdrk4",
      intervals: 16,
      step: 0.04,
    }),
    undefined,
    true,
  );
  expect(
    distance(
      last.u,
      last.u.map(() => 3),
    ),
  ).toBeLessThan(last.Linf / 2);
  expect(errorEstimate / last.Linf).toBeCloseTo(1, 1);
});

test("round-off does not break the symmetry of walls, though the other parity would grow faster", () => {
  // A constant would grow like exp(t), but it is not odd.
  const result = run(typed("u_tt = u + u_xx", "sin(2*x)", [0, "pi/2"], 100, { boundary: "walls" }));
  expect(errorOf(result, { u: (x, t) => sin(2 * x) * cos(Math.sqrt(3) * t) })).toBeLessThan(
    PROMISE,
  );
});

test("frames hold the first unknown's modulus, every field, and both walls", () => {
  const { x, frames } = run(
    typed(NLS, "sech(x)*(3 + 4*i)/5", [0, 20], 0.1, { boundary: "walls", intervals: 100 }),
  );
  const { re, im } = frames[0].fields.u as { re: number[]; im: number[] };
  expect([x.length, x[0], x.at(-1)]).toEqual([101, 0, 20]);
  expect(distance([frames[0].u[0], re[0], im[0]], [1, 0.6, 0.8])).toBeLessThan(1e-6);
  expect(run({ equation: "kdv", end: 0.1 }).last.fields).toBeUndefined();
});

test("integrals may use rates, operators and complex values", () => {
  const wave = run(
    typed("u_tt = u_xx", "sin(x)", PERIOD, 1, {
      integrals: { energy: "u_t^2 + u_x^2", half: "u*hilbert(u_x)" },
    }),
  );
  expect(wave.last.integrals.energy).toBeCloseTo(PI, 9);
  expect(wave.last.integrals.half).toBeCloseTo(PI * cos(1) ** 2, 9);
  const plane = run(
    typed(NLS, "2*exp(3*i*x)", PERIOD, 0.1, { integrals: { momentum: "im(conj(u)*u_x)" } }),
  );
  expect(plane.last.integrals.momentum).toBeCloseTo(24 * PI, 6);
});

test.each(["i", "v", "eta", "k"])("a parameter named %s is still a parameter", (name) => {
  const { x, last } = run(
    typed(`u_t + ${name}*u_x = 0`, "sin(x)", PERIOD, 1, { parameters: { [name]: 2 } }),
  );
  expect(
    distance(
      last.u,
      x.map((place) => sin(place - 2)),
    ),
  ).toBeLessThan(1e-12);
  expect(last.fields).toBeUndefined();
});

test("a wave meets a jump in its medium at a bounded cost, and the verdict is true", () => {
  const initial = { fields: { u: "exp(-(x + 5)^2)", u_t: "2*(x + 5)*exp(-(x + 5)^2)" } };
  const result = run(typed("(1 + 3*step(x))*u_tt = u_xx", initial, [-12, 8], 8), undefined, true);
  // Fresnel's shares for a speed that halves.
  const pulse = (x: number) => exp(-((x + 5) ** 2));
  const error = errorOf(result, {
    u: (x, t) => (x < 0 ? pulse(x - t) - pulse(-x - t) / 3 : (2 / 3) * pulse(2 * x - t)),
  });
  expect(result.codes).toEqual(["tolerance-missed"]);
  expect(error).toBeLessThan(Math.min(5e-3, claimOf(result.verdict)));
  expect(result.x.length).toBeLessThan(2500);
});

test("a coefficient's brief pulse is not stepped over", () => {
  const result = run(
    typed("i*u_t + u_xx/2 + 300*exp(-((t - 1.3)/0.002)^2)*u = 0", "exp(i*x)", PERIOD, 3),
  );
  expect(
    errorOf(result, { u: (x, t) => turning(1, x - t / 2 + 0.6 * Math.sqrt(PI)) }),
  ).toBeLessThan(PROMISE);
});

test.each<[Fields, string, RegExp]>([
  [
    typed("u_tt - u_xx - u_xxxx = 0", "sin(x)/10", PERIOD, 0.01),
    "ill-posed",
    /above the wavenumber 1 /,
  ],
  [
    typed("u_t + v_x = 0; v_t - u_x = 0", "sin(x)/10", PERIOD, 0.01),
    "ill-posed",
    /shorter the faster/,
  ],
  [typed("u_t = cos(x)*u_xx", "sin(x)/10", PERIOD, 0.001), "ill-posed", /shorter the faster/],
  [typed("u_tt = u_xx", "tanh(x)", [-10, 10], 0.1), "ends-mismatch", /-1 at the left end.*walls/],
  [typed(NLS, "cos(x/2)", PERIOD, 0.01), "ends-mismatch", /real part of u/],
  [
    typed("u_t + u*u_x = u_xx", "1", [0, 1], 0.01, { boundary: "walls" }),
    "ends-mismatch",
    /wall, where it must be 0/,
  ],
  [
    typed("u_tt = u_xx", "sin(x)", PERIOD, 1, { exact: "sin(x - t)" }),
    "exact-mismatch",
    /Give its u_t/,
  ],
  [
    typed(NLS, "sech(x)", [-20, 20], 1, { exact: "sech(x)*exp(i*t)" }),
    "exact-mismatch",
    /does not solve/,
  ],
  [typed("u_t + sqrt(u)*u_x = 0", "sin(x)", PERIOD, 1), "breakdown", /root of a negative value/],
  [
    typed("u_t = log(u)", "sin(x)", PERIOD, 1, { method: "fourier-etdrk4" }),
    "breakdown",
    /logarithm/,
  ],
  [
    typed(NLS, "sech(5*x)", [-20, 20], 0.1, { method: "fourier-etdrk4", intervals: 64 }),
    "under-resolved",
    /grid/,
  ],
])("doubtful run %# gets its warning", (fields, code, cause) => {
  expect(run(fields).warnings.find((warning) => warning.code === code)?.message).toMatch(cause);
});

test.each<[Partial<Fields>, RegExp]>([
  [{ equation: "u_t + u*u_x + u_xxx = 0", boundary: "walls" }, /same in a mirror/],
  [{ method: "quintic-collocation" }, /takes a real unknown/],
  [{ method: { name: "fourier-etdrk4", time: "leapfrog" } }, /Use other options/],
  [{ equation: "u_t^2 = u_xx" }, /term u_t\^2 .*linear in/],
  [{ equation: "x*u_t = u_xx" }, /Near x = 0 .*u_t/],
  [{ equation: "u_t + v_t = u_xx; u_t + v_t = v_xx" }, /cannot be solved for u_t and v_t/],
  [{ equation: "u_t + u/(2*t) = u_xx" }, /not finite at t = 0/],
  [{ equation: "u_t + u/(x - 0.123) = u_xx" }, /not finite at x = 0.123/],
  [{ equation: "bbm-bbm", parameters: { h: "1 - x/10" } }, /depth .* x = 10/],
  [{ equation: "i*u_t + erf(u) = 0" }, /erf takes a real value/],
  [{ equation: "u_tt + u^40 = 0" }, /limit on powers/],
  [{ initial: { fields: { v: "x" } } }, /no field "v"/],
  [{ initial: { fields: { u_t: "x" } } }, /itself gives u_t/],
  [{ equation: "u_t = K(u)", operators: { K: "k" } }, /even in k/],
  [{ equation: "u_t = K(u)", operators: { K: "k^1.5" } }, /abs\(k\)/],
  [{ equation: "u_t = K(u)", operators: { K: "1/k^2" } }, /no finite limit/],
])("refusal %# of a general equation names its cause", (fields, cause) => {
  expect(
    refusalOf(() => run({ ...typed(NLS, "sech(x)", [-20, 20], 0.1), ...fields })).message,
  ).toMatch(cause);
});
