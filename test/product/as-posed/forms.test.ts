// Ostrovsky's form, time derivatives whose coefficients depend on the unknowns, lone kinks, and advice on other forms.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runStudy } from "../../../src";
import { largest, refusalOf, run, sech } from "../../support/runs";

const independent = JSON.parse(readFileSync("test/fixtures/other-forms.json", "utf8"));

const refusal = (fields) => refusalOf(() => run(fields)).message;

function errorOf(fields, truth: (x: number, t: number) => number) {
  const { x, last, warnings } = run(fields);
  expect(warnings).toEqual([]);
  return largest(last.u.map((u, i) => u - truth(x[i], last.t)));
}

function expectAtGauges(fields, wanted: number[]) {
  const { gauges, warnings } = run({ ...fields, gauges: [0, 2, 4].map((at) => ({ at })) });
  expect(warnings).toEqual([]);
  expect(largest(gauges!.map(({ u }, n) => u.at(-1)! - wanted[n]))).toBeLessThan(3e-6);
}

const ring = { domain: ["-4*pi", "4*pi"], end: 5, initial: "0.5*cos(x/2)" };
const ostrovsky = { ...ring, equation: "(u_t + u*u_x + u_xxx)_x = 0.25*u" };

describe("Ostrovsky's form", () => {
  const posted = [-0.164745, 0.254425, 0.531255];
  test.each([
    [ostrovsky, posted],
    [{ ...ostrovsky, method: "fourier-etdrk4" }, posted],
    [{ equation: "u_xt + u_x^2 + u*u_xx + u_xxxx = u/4" }, posted],
    [{ equation: "(u_t + u*u_x)_x = u", initial: "0.3*cos(x/2)" }, independent.reduced],
    [{ equation: "u_xt = u + (u^3)_xx/6", initial: "0.6*cos(x/2)" }, independent.shortPulse],
    [{ equation: "(u_t + u_x + u*u_x - u_xxt)_x = u/4" }, independent.bbm],
    [{ equation: "u_xt = sin(u)", initial: "sin(x/2) + sin(x)/2" }, independent.sineGordon],
  ])("%j agrees with an independent solver", (fields, wanted) =>
    expectAtGauges({ ...ring, ...fields }, wanted),
  );

  test("it conserves the mass, the momentum and the energy", () => {
    const [first, last] = run(ostrovsky).frames.map(({ integrals }) => integrals);
    expect(Object.keys(last)).toEqual(["mass", "momentum", "energy"]);
    for (const name in last) expect(last[name]).toBeCloseTo(first[name], 6);
  });

  test("a kink of u_xt = sin u passes through the periodic boundary", () => {
    const kink = { equation: "u_xt = sin(u)", domain: [-30, 30], initial: "4*atan(exp(2*x))" };
    const truth = (x, t) => 4 * Math.atan(Math.exp(2 * x + t / 2));
    expect(errorOf({ ...kink, end: 5 }, truth)).toBeLessThan(1e-5);
  });

  test("a forcing drives it from rest, and its mean moves that of u", () => {
    const fields = { ...ring, equation: "u_xt = u + sin(x) - t^2", initial: "0" };
    expect(errorOf(fields, (x, t) => Math.sin(x - t) - Math.sin(x) + t * t)).toBeLessThan(1e-5);
  });

  test.each([
    [ostrovsky.equation, /mean of u must be zero, and that of the start is 0.07958/],
    ["u_xt = sin(u)", /mean of sin\(u\) must be zero/],
  ])("%s refuses a hump, and runs once the advice is followed", (equation, reason) => {
    const fields = { ...ring, equation, initial: "sech(x)^2", end: 0.1 };
    const message = refusal(fields);
    expect(message).toMatch(reason);
    const [, amount] = /Subtract (\S+) from/.exec(message)!;
    expect(run({ ...fields, initial: `sech(x)^2 - ${amount}` }).warnings).toEqual([]);
  });

  test.each([
    [{ boundary: "walls" }, /periodic domain alone/],
    [{ boundary: "open" }, /periodic domain alone/],
    [{ boundary: { left: { u: 0 }, right: { u: 0 } } }, /periodic domain alone/],
    [{ initial: { waves: [{ height: 1, at: 0 }] } }, /hump less its mean/],
    [{ equation: "u_xt = exp(u)" }, /mean of exp\(u\) must be zero.*does not mend/],
    [{ equation: "(u_t + u*u_x)_x = u_x^2/2" }, /leaves the mean of u open/],
  ])("%j is refused", (fields, reason) =>
    expect(refusal({ ...ostrovsky, ...fields })).toMatch(reason),
  );
});

const CURVATURE = "(v_xt + v*v_xx - v_x^2)";
const SERRE = `h_t + (h*v)_x = 0; v_t + v*v_x + h_x = (h^3*${CURVATURE})_x/(3*h)`;

describe("Serre's equations", () => {
  const [a, c, K] = [0.5, Math.sqrt(1.5), 0.5];
  const depth = `(1 + ${a}*sech(${K}*x)^2)`;
  const wave = {
    equation: SERRE,
    domain: [-30, 40],
    end: 6,
    initial: { fields: { h: depth, v: `${c}*(1 - 1/${depth})` } },
  };
  const surface = (x, t) => a * sech(K * (x - c * t)) ** 2;
  const momentum = "(h*v - (h^3*v_x)_x/3)";

  test.each([
    {},
    { boundary: "walls" },
    { method: "fourier-etdrk4", intervals: 160, step: 0.05 },
    { equation: `h_t + (h*v)_x = 0; (h*v)_t + (h*v^2 + h^2/2 - h^3*${CURVATURE}/3)_x = 0` },
    {
      equation: `h_t + (h*v)_x = 0; ${momentum}_t + (v*${momentum} + h^2/2 - 2/3*h^3*v_x^2)_x = 0`,
    },
  ])("carry their exact wave, with %j", (fields) => {
    expect(errorOf({ ...wave, ...fields }, (x, t) => 1 + surface(x, t))).toBeLessThan(1e-5);
  });

  test.each([{ height: a }, { speed: c }])("typed for the surface, have the wave %j", (size) => {
    const fields = {
      ...wave,
      equation: SERRE.replace(/\bh(?=_)/g, "eta").replace(/\bh\b/g, "(1 + eta)"),
      initial: { waves: [{ ...size, at: 0 }] },
    };
    expect(errorOf(fields, surface)).toBeLessThan(1e-6);
    const [first, last] = run(fields).frames.map(({ integrals }) => integrals);
    expect(first.mass).toBeCloseTo((2 * a) / K, 6);
    expect(first.momentum).toBeCloseTo((2 * a * c) / K, 6);
    expect(last.energy).toBeCloseTo(first.energy, 6);
  });

  test("with one sign changed, have no wave and no law but the mass", () => {
    const equation = SERRE.replace("- v_x^2", "+ v_x^2");
    expect(Object.keys(run({ ...wave, equation, end: 0.1 }).last.integrals)).toEqual(["mass"]);
    const initial = { waves: [{ height: a, at: 0 }] };
    expect(refusal({ ...wave, equation, initial })).toMatch(/No solitary waves are known/);
  });

  test("with the terms for a bed, conserve the energy that theory gives them", () => {
    const lift = "(b_x*(v_t + v*v_x) + b_xx*v^2)";
    const { frames } = run({
      ...wave,
      equation:
        `h_t + (h*v)_x = 0; v_t + v*v_x + g*(h + b)_x = ` +
        `((h^3*${CURVATURE}/3 - h^2*${lift}/2)_x + b_x*(h^2*${CURVATURE}/2 - h*${lift}))/h`,
      parameters: { g: 1, b: "0.3*exp(-(x - 6)^2/4)" },
      initial: { fields: { ...wave.initial.fields, h: `${depth} - b` } },
      integrals: { energy: "g*(h + b - 1)^2 + h*v^2 + h^3*v_x^2/3 - h^2*b_x*v*v_x + h*(b_x*v)^2" },
    });
    expect(frames[1].integrals.energy).toBeCloseTo(frames[0].integrals.energy, 6);
  });

  test("refuse a dry bed", () => {
    const initial = { fields: { h: "1 - 2*sech(x)" } };
    expect(refusal({ ...wave, initial })).toMatch(/Near x = -1.317 the start has h = 0.*dry bed/);
  });
});

describe("other coefficients on a time derivative", () => {
  test.each([
    ["u_t + (u^3*(1 - u_xt))_x = 0", "1.5 + cos(x/4)/2", independent.magma],
    ["u_t/u^3 = u_xxx", "1 + cos(x/2)/4", independent.dym],
  ])("%s agrees with an independent solver", (equation, initial, wanted) =>
    expectAtGauges({ ...ring, equation, initial, end: 2 }, wanted),
  );

  test.each([
    ["(1 + t)*u_t = u_xx", (t) => 1 / (1 + t)],
    ["u_t - (1 + t)*u_xxt = u_xx", (t) => 2 / (2 + t)],
  ])("%s damps a sine as theory says", (equation, size) => {
    const fields = { ...ring, equation, initial: "sin(x)" };
    expect(errorOf(fields, (x, t) => size(t) * Math.sin(x))).toBeLessThan(1e-6);
  });

  test.each([
    ["(1 + u[j,n]^2)", []],
    ["(1 + u[j,n])", ["inconsistent-scheme", "invariant-drift"]],
  ])("a typed scheme with the factor %s is judged against (1 + u²)u_t = u_xx", (factor, wanted) => {
    const { codes } = run({
      ...ring,
      equation: "(1 + u^2)*u_t = u_xx",
      method: { name: "scheme", scheme: `${factor}*(u[j,n+1] - u[j,n])/dt = D2(u[j,n])` },
      intervals: 64,
      step: 0.005,
      end: 0.05,
    });
    expect(codes).toEqual(wanted);
  });

  test("the stability study declines a level on which the equation is singular", () => {
    const scenario = {
      version: 1,
      ...ring,
      equation: "(u^2)_t = u_xx",
      initial: "2 + cos(x/2)",
      method: "fourier",
    };
    const study = () => runStudy({ version: 1, scenario, study: { kind: "stability" } });
    expect(refusalOf(study).message).toMatch(/constant state of 0 the equation cannot be solved/);
  });

  test("(exp u)_t = u_xx conserves ∫exp u, which is 8π·I₀(1) for a cosine", () => {
    const { last } = run({ ...ring, equation: "(exp(u))_t = u_xx", initial: "cos(x/2)" });
    expect(last.integrals.mass).toBeCloseTo(8 * Math.PI * 1.2660658778, 5);
  });

  test.each([
    ["u^2*u_t = u_xx", /the start has u = 0, and the equation cannot be solved for u_t/],
    ["u_tt = u_xx + 2*(u^2)_tt", /the start has u = 0.25/],
    ["(2 - t)*u_t = u_xx", /Near t = 2 the equation cannot be solved/],
  ])("%s is refused where it is singular", (equation, reason) =>
    expect(refusal({ ...ring, equation })).toMatch(reason),
  );

  test.each([{}, { method: "fourier-etdrk4", intervals: 32, step: 0.01 }])(
    "u·u_t = −1 stops where it reaches u = 0, with %j",
    (method) => {
      const { stoppedAt, warnings } = run({
        ...ring,
        equation: "u*u_t = -1",
        initial: "2 + cos(x/4)",
        end: 1,
        ...method,
      });
      expect(stoppedAt).toBeCloseTo(0.5, 1);
      expect(warnings[0].message).toMatch(/a coefficient of u_t (has reached|is too near) zero/);
    },
  );
});

describe("a lone kink", () => {
  const front = {
    equation: "u_t = u_xx + u - u^3",
    domain: [-20, 20],
    initial: "tanh(x/sqrt(2))",
    end: 5,
  };

  test("of a scalar polynomial equation keeps its jump, as the manual says, and the advice mends it", () => {
    const { warnings, last } = run(front);
    expect(warnings[0]).toMatchObject({ code: "ends-mismatch" });
    expect(warnings[0].message).toMatch(/Try (?!a wider).*walls, or fixed ends\.$/);
    // The jump relaxes into a second front, which is zero on the boundary.
    expect(last.u[0]).toBeCloseTo(0, 2);
    const truth = (x) => Math.tanh(x / Math.SQRT2);
    expect(errorOf({ ...front, boundary: "walls" }, truth)).toBeLessThan(1e-6);
  });

  test.each([200, -20_000])("of sine-Gordon is joined from the level %iπ", (level) => {
    const fields = { ...front, equation: "sine-gordon", initial: `${level}*pi + 4*atan(exp(x))` };
    const truth = (x) => level * Math.PI + 4 * Math.atan(Math.exp(x));
    expect(errorOf(fields, truth)).toBeLessThan(1e-6 * Math.abs(level));
    expect(run(fields).notes.join()).toMatch(/same for u and u \+ 6.283/);
  });
});

describe("the advice on a form that is not solved leads to a run", () => {
  const P = { P: "1/(i*k)" };
  const mode = (size: (t: number) => number) => (x, t) => size(t) * Math.sin(x);
  test.each([
    {
      posed: "u_ttt = u_xxt",
      advice: /Add the equation u_tt = w .* u_ttt becomes w_t\./,
      equation: "u_tt = w; w_t = u_xxt",
      fields: { w: "-sin(x)" },
      truth: mode(Math.cos),
    },
    {
      posed: "u_t + u_t^3 = 2",
      advice: /\(left - right\)_t = 0 and give a start for u_t/,
      equation: "(u_t + u_t^3 - 2)_t = 0",
      fields: { u_t: "1" },
      truth: (x, t) => Math.sin(x) + t,
    },
    {
      posed: "m_t = u_xx; m = u - u_xx",
      advice: /write \(u - u_xx\) for m/,
      equation: "(u - u_xx)_t = u_xx",
      truth: mode((t) => Math.exp(-t / 2)),
    },
    {
      posed: "u_t = V; V_xx = u",
      advice: /write P\(P\(F\)\) for V, with "operators": \{"P": "1\/\(i\*k\)"\}/,
      equation: "u_t = P(P(u))",
      operators: P,
      truth: mode((t) => Math.exp(-t)),
    },
    {
      posed: "u_t = c_xx; c - c_xx = u",
      advice: /write K\(F\), with \{"K": "1\/\(1 \+ k\^2\)"\}/,
      equation: "u_t = (K(u))_xx",
      operators: { K: "1/(1 + k^2)" },
      truth: mode((t) => Math.exp(-t / 2)),
    },
    {
      posed: "u_t = 1 - exp(v); exp(v) = 1 + u/2",
      advice: /\(left - right\)_t = 0, and give a start that satisfies it/,
      equation: "u_t = 1 - exp(v); (exp(v) - 1 - u/2)_t = 0",
      fields: { v: "log(1 + sin(x)/2)" },
      truth: mode((t) => Math.exp(-t / 2)),
    },
    {
      posed: "u_t = u_xx + u_yy",
      advice: /one space dimension.*a\^2\*u_xx for u_yy/,
      equation: "u_t = u_xx + 2^2*u_xx",
      truth: mode((t) => Math.exp(-5 * t)),
    },
    {
      posed: "u_t = \\partial_x^{-1} u",
      advice: /P\(u\) is the antiderivative/,
      equation: "u_t = P(u)",
      operators: P,
      truth: (x, t) => Math.sin(x - t),
    },
    {
      posed: "u_t = integrate(u^2, x)/(8*pi) - 1/2",
      advice: /u - P\(u_x\) is the mean of u/,
      equation: "u_t = u^2 - P((u^2)_x) - 1/2",
      operators: P,
      truth: mode(() => 1),
    },
    {
      posed: "u_t + (-\\Delta)^{0.75} u = 0",
      advice: /"abs\(k\)\^\(2\*s\)"/,
      equation: "u_t + K(u) = 0",
      operators: { K: "abs(k)^(2*0.75)" },
      truth: mode((t) => Math.exp(-t)),
    },
    {
      posed: "u_t + u_xxxxxxxx = 0",
      advice: /"\(i\*k\)\^8"/,
      equation: "u_t + K(u) = 0",
      operators: { K: "(i*k)^8" },
      truth: mode((t) => Math.exp(-t)),
    },
    {
      posed: "(u_t + u_x)_x = 0",
      advice: /Integrate it in x/,
      equation: "u_t + u_x = 0",
      truth: (x, t) => Math.sin(x - t),
    },
  ])("for $posed", ({ posed, advice, fields, truth, ...followed }) => {
    const scenario = { ...ring, end: 1, initial: "sin(x)" };
    expect(refusal({ ...scenario, equation: posed })).toMatch(advice);
    const initial = { fields: { u: "sin(x)", ...fields } };
    expect(errorOf({ ...scenario, ...followed, initial }, truth)).toBeLessThan(2e-6);
  });
});
