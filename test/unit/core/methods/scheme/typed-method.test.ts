import { describe, expect, test } from "vitest";
import { distance, largest, order, refusalOf, run } from "../../../../support/runs";
import {
  advection,
  burgers,
  COMPACT,
  kdv,
  LAX_WENDROFF,
  rlw,
  SEMI_IMPLICIT,
  UPWIND,
  valueAt,
  withScheme,
} from "../../../../support/schemes";

const ZABUSKY_KRUSKAL = "(u[j+1,n] + u[j,n] + u[j-1,n])/3*D0(u[j,n]) + 0.022^2*D0(D2(u[j,n])) = 0";

// The figures are those of independent NumPy programs.
describe("published values", () => {
  test("upwind damps a sine", () => {
    const { last, codes, scheme } = run(withScheme(advection, UPWIND));
    expect(Math.sqrt((2 * last.u.reduce((sum, u) => sum + u * u, 0)) / 50)).toBeCloseTo(
      0.820762,
      7,
    );
    expect(scheme!.order).toEqual({ h: 1, dt: 1 });
    expect(codes).not.toContain("inconsistent-scheme");
  });

  test("Lax and Wendroff's scheme on Burgers' equation", () => {
    const result = run(withScheme(burgers, LAX_WENDROFF));
    expect(valueAt(result, 0.5)).toBeCloseTo(1.4798304, 7);
    expect(valueAt(result, 0.7)).toBeCloseTo(0.9953137, 7);
    expect(result.scheme!.order).toEqual({ h: 2, dt: 2 });
  });

  test("a semi-implicit scheme on KdV", () => {
    const result = run(withScheme(kdv, SEMI_IMPLICIT));
    expect(valueAt(result, 1)).toBeCloseTo(0.5019615, 7);
    expect(result.last.Linf).toBeCloseTo(2.0545e-3, 7);
    expect(result.scheme!.order).toEqual({ h: 2, dt: 1 });
  });

  test.each([
    [100, 0.4, "5.8059e-3"],
    [200, 0.1, "3.7212e-4"],
    [400, 0.025, "2.3416e-5"],
  ])("the compact scheme on RLW, on %i intervals", (intervals, step, error) => {
    const { last, scheme } = run(withScheme(rlw, COMPACT, { intervals, step }));
    expect(last.Linf!.toExponential(4)).toBe(error);
    expect(scheme!.order).toEqual({ h: 4, dt: 2 });
  });

  test("Zabusky and Kruskal's scheme is the method leapfrog", () => {
    const problem = {
      equation: "u_t + u*u_x + 0.022^2*u_xxx = 0",
      initial: "cos(pi*x)",
      domain: [0, 2],
      end: 1.15,
      intervals: 200,
      step: 5e-4,
    };
    const first = `(u[j,n+1] - u[j,n])/dt + ${ZABUSKY_KRUSKAL}`;
    const typed = run(
      withScheme(problem, `(u[j,n+1] - u[j,n-1])/(2*dt) + ${ZABUSKY_KRUSKAL}`, {}, { first }),
    );
    expect(
      distance(typed.last.u, run({ ...problem, method: "leapfrog" } as never).last.u),
    ).toBeLessThan(1e-10);
    expect(typed.scheme!.order).toEqual({ h: 2, dt: 2 });
  });

  const ends = { u: 0, u_xx: 0 };
  const paper = {
    domain: [0, 1],
    boundary: { left: ends, right: ends },
    initial: "100*x^4*(1 - x)^4",
    intervals: 32,
    step: 0.1,
    end: 1,
    integrals: { E: "u^2 + u_xx^2" },
  };
  const midpoint = (terms: string) =>
    `d = (u[j,n+1] - u[j,n])/dt; m = u[j,n+1/2]; d + D2(D2(d)) + D0(m) + ${terms} = 0`;
  test.each([
    [
      "differences-midpoint",
      "u_t + u_xxxxt - 0.5*u_xx + u_x + u^5*u_x = 0",
      midpoint("(m^5*D0(m) + D0(m^6))/7 - 0.5*D2(m)"),
      {},
    ],
    [
      "differences-three-level",
      "u_t + u_xxxxt + u_x + 2*u*u_x = 0",
      "d = (u[j,n+1] - u[j,n-1])/(2*dt); m = (u[j,n+1] + u[j,n-1])/2; d + D2(D2(d)) + D0(u[j,n]) + 2*(u[j,n]*D0(m) + D0(u[j,n]*m))/3 = 0",
      { first: midpoint("2*(m*D0(m) + D0(m^2))/3") },
    ],
  ])("the papers' scheme between fixed ends is %s", (method, equation, text, options) => {
    const typed = run(withScheme({ ...paper, equation }, text, {}, options));
    const { last } = run({ ...paper, equation, method } as never);
    expect(distance(typed.last.u, last.u)).toBeLessThan(1e-11);
    expect(typed.last.integrals.E).toBeCloseTo(last.integrals.E, 7);
    expect(typed.scheme!.order).toEqual({ h: 2, dt: 2 });
  });
});

/** The observed order as h and dt are halved together, against the exact solution. */
function observed(problem, text: string, options = {}) {
  const [coarse, fine] = [1, 2].map((by) =>
    run(
      withScheme(
        problem,
        text,
        { intervals: by * problem.intervals, step: problem.step / by },
        options,
      ),
    ),
  );
  expect(fine.codes).not.toContain("inconsistent-scheme");
  return order(coarse.last.Linf, fine.last.Linf);
}

describe("schemes of every kind converge at their order", () => {
  const circle = { domain: [0, "2*pi"], end: 1, intervals: 32, step: 0.05 };
  const wave = {
    ...circle,
    equation: "u_tt = u_xx",
    initial: { fields: { u: "sin(x)", u_t: "-cos(x)" } },
    exact: "sin(x - t)",
  };
  const heat = {
    equation: "u_t = u_xx",
    domain: [0, 1],
    initial: "cos(x + 1)",
    exact: "exp(-t)*cos(x + 1)",
    end: 0.5,
    intervals: 20,
    step: 0.02,
  };
  const neumann = {
    ...heat,
    boundary: { left: { u_x: "-exp(-t)*sin(1)" }, right: { u: "exact" } },
  };
  const forced = {
    ...circle,
    equation: "u_t + (c*u)_x = f",
    parameters: {
      c: "2 + sin(x)*cos(t)",
      f: "-cos(x - t) + cos(x)*cos(t)*sin(x - t) + c*cos(x - t)",
    },
    initial: "sin(x)",
    exact: "sin(x - t)",
  };
  const nls = {
    equation: "i*u_t + u_xx/2 + abs(u)^2*u = 0",
    domain: [-20, 20],
    initial: "sech(x)",
    exact: "sech(x)*exp(i*t/2)",
    end: 1,
    intervals: 200,
    step: 0.1,
  };
  const system = {
    ...circle,
    equation: "eta_t + v_x = 0; v_t + eta_x = 0",
    initial: { fields: { eta: "sin(x)", v: "sin(x)" } },
    exact: "sin(x - t)",
  };
  const inflow = {
    equation: "u_t + u_x = 0",
    domain: [0, 1],
    initial: "sin(x)",
    exact: "sin(x - t)",
    boundary: { left: { u: "exact" }, right: {} },
    end: 1,
    intervals: 20,
    step: 0.025,
  };
  const kink = {
    equation: "u_tt - u_xx + sin(u) = 0",
    domain: [-25, 25],
    initial: { fields: { u: "4*atan(exp(1.25*x))", u_t: "-1.5*sech(1.25*x)" } },
    exact: "4*atan(exp(1.25*(x - 0.6*t)))",
    end: 2,
    intervals: 200,
    step: 0.1,
  };
  const LEAPFROG = "u[j,n+1] - 2*u[j,n] + u[j,n-1] = dt^2*D2(u[j,n])";
  test.each([
    ["u_tt, from an accurate start", wave, LEAPFROG, {}, 2],
    [
      "u_tt, with a first step",
      wave,
      LEAPFROG,
      { first: "u[j,1] = u[j,0] + dt*u_t[j,0] + dt^2/2*D2(u[j,0])" },
      2,
    ],
    [
      "u_tt as a system",
      wave,
      "(u[j,n+1] - u[j,n])/dt = u_t[j,n+1/2]; (u_t[j,n+1] - u_t[j,n])/dt = D2(u[j,n+1/2])",
      {},
      2,
    ],
    ["u_tt in space alone", wave, "u_tt[j] = D2(u[j])", { time: "midpoint" }, 2],
    ["a kink", kink, `${LEAPFROG} - dt^2*sin(u[j,n])`, {}, 2],
    [
      "walls",
      {
        ...heat,
        boundary: "walls",
        initial: "cos(pi*x)",
        exact: "exp(-pi^2*t)*cos(pi*x)",
        step: 0.002,
      },
      "u[j,n+1] - u[j,n] = dt*D2(u[j,n+1/2])",
      {},
      2,
    ],
    ["a slope that changes at an end", neumann, "u[j,n+1] - u[j,n] = dt*D2(u[j,n+1/2])", {}, 2],
    [
      "the same with a mass matrix",
      neumann,
      "u_t[j] + h^2/6*D2(u_t[j]) = D2(u[j])",
      { time: "midpoint" },
      2,
    ],
    ["three levels", neumann, "(3*u[j,n] - 4*u[j,n-1] + u[j,n-2])/(2*dt) = D2(u[j,n])", {}, 2],
    ["upwind with an inflow", inflow, UPWIND, {}, 1],
    [
      "the box scheme with an inflow",
      inflow,
      "(u[j+1/2,n+1] - u[j+1/2,n])/dt + Dp(u[j,n+1/2]) = 0",
      {},
      2,
    ],
    [
      "coefficients and forcing",
      forced,
      "(u[j,n+1] - u[j,n])/dt + Dm(c[j+1/2,n+1/2]*u[j+1/2,n+1/2]) = f[j,n+1/2]",
      {},
      2,
    ],
    ["the same in space alone", forced, "u_t[j] + D0(c*u[j]) - h^2/6*D0(D2(c*u[j])) = f", {}, 4],
    [
      "a complex field",
      nls,
      "m = u[j,n+1/2]; i*(u[j,n+1] - u[j,n])/dt + D2(m)/2 + (abs(u[j,n+1])^2 + abs(u[j,n])^2)/2*m = 0",
      {},
      2,
    ],
    [
      "a complex field in space alone",
      nls,
      "i*u_t[j] + D2(u[j])/2 + |u[j]|^2*u[j] = 0",
      { time: "gauss4" },
      2,
    ],
    [
      "a system",
      system,
      "(η_j^{n+1} - η_j^n)/Δt + D0(v_j^{n+1/2}) = 0\n(v_j^{n+1} - v_j^n)/Δt + D0(η_j^{n+1/2}) = 0",
      {},
      2,
    ],
  ])("%s", (_, problem, text, options, expected) => {
    expect(Math.abs(observed(problem, text, options) - expected)).toBeLessThan(0.2);
  });
});

test.each([
  "rk4",
  "ssprk3",
  "midpoint",
  "crank-nicolson",
  "backward-euler",
  "gauss4",
  "imex",
  "leapfrog",
  "adams",
  "adams-moulton",
])("central differences in space alone equal the built-in ones under %s", (time) => {
  const problem = { ...rlw, step: 0.1 };
  const typed = run(
    withScheme(
      problem,
      "u_t[j] - D2(u_t[j]) + D0(u[j]) + (u[j]*D0(u[j]) + D0(u[j]^2))/3 = 0",
      {},
      { time },
    ),
  );
  const own = run({ ...problem, method: { name: "differences-midpoint", time } } as never);
  expect(distance(typed.last.u, own.last.u)).toBeLessThan(1e-10);
});

test("a long implicit step is solved to round-off", () => {
  const { last, frames } = run(
    withScheme(burgers, "u[j,n+1] - u[j,n] + dt*Dm(u[j,n+1]^2/2) = 0", { step: 0.2 }),
  );
  const residuals = last.u.map(
    (u, j) => u - frames[0].u[j] + 10 * (u ** 2 - last.u.at(j - 1)! ** 2),
  );
  expect(largest(residuals)).toBeLessThan(1e-12);
});

test("without a grid or a step, an explicit scheme gets a stable step", () => {
  const { last, codes } = run(
    withScheme(
      { ...kdv, intervals: undefined, step: undefined },
      "(u[j,n+1] - u[j,n-1])/(2*dt) + 3*D0(u[j,n]^2) + D0(D2(u[j,n])) = 0",
    ),
  );
  expect(codes).toEqual([]);
  expect(last.Linf).toBeLessThan(0.01);
});

describe("a scheme that cannot be run", () => {
  test("stops where it blows up, keeps its frames, and gives the longest stable step", () => {
    const { frames, warnings, stoppedAt } = run(
      withScheme(advection, UPWIND, { step: 0.04, end: 4 }),
      [0, 0.4, 4],
    );
    expect(frames.map(({ t }) => t)).toEqual([0, 0.4]);
    expect(stoppedAt).toBeLessThan(4);
    expect(warnings.map(({ code }) => code)).toEqual(["breakdown", "unstable-step"]);
    expect(warnings[1].message).toMatch(
      /by about 3\. Its longest stable step on this grid is about 0\.02\./,
    );
  });

  test("stops where it takes the root of a negative number, and says so", () => {
    const { warnings } = run(withScheme(advection, UPWIND.replace("(u[j,n])", "(sqrt(u[j,n])^2)")));
    expect(warnings[0].message).toContain("has no value at some node");
  });

  test("stops where its newest level has no solution", () => {
    const problem = { ...advection, equation: "u_t = u^2", initial: "1", step: 0.1 };
    const { warnings, stoppedAt } = run(withScheme(problem, "u[j,n+1] = u[j,n] + dt*u[j,n+1]^2"));
    // u − dt·u² = c has no root once c > 1/(4dt), which five steps reach.
    expect(stoppedAt).toBeCloseTo(0.5, 12);
    expect(warnings[0].message).toContain("Newton's method could not solve");
  });

  test.each([
    ["(u[j+1/2,n+1] - u[j+1/2,n])/dt + Dp(u[j,n]) = 0", /singular/],
    ["u[j,n+1] - u[j,n+1] + u[j,n] = 0", /singular/],
    ["u[j,n]*(u[j,n+1] - u[j,n])/dt + u[j,n]*Dm(u[j,n]) = 0", /singular/],
    ["u[j,n+1] = u[j-9,n]", /reaches 9 nodes from j; the limit is 8/],
    ["u[j,n+1] = u[j,n-1000000]", /1,000,002 time levels; the limit is 6/],
    [`u[j,n+1] = ${"D2(".repeat(30)}u[j,n]${")".repeat(30)}`, /more than 40,000 symbols/],
    [`u[j,n+1] = ${"u[j,n] + ".repeat(500)}0`, /the limit is 4,000/],
    ["a = b; b = a; u[j,n+1] = a", /defined by itself/],
    ["u[j,n+1] = u[j,n] - dt*u_x", /differences in place of derivatives/],
    ["u[j,n+1] = v[j,n]", /"v" is not an unknown/],
    ["u[j,n+1] = u[2*j,n]", /each index is a letter, plus or minus a number/],
    ["u[j,n] = u[j-1,n]", /needs two time levels/],
    ["u_t[j] = u[j,n+1]", /not both/],
    ["u[j]*u_t[j] + D0(u[j]) = 0", /multiplied only by a constant or a function of x/],
    [`${UPWIND}\n${UPWIND}`, /one equation for each unknown/],
    ["u[j,n+1] = u[j,n]/0", /not a finite number/],
    ["u[j,n+1] = alert(1)", /"alert" is not a known function/],
    [" ", /needs its text/],
  ])("is refused beside its text: %s", (text, message) => {
    const refusal = refusalOf(() => run(withScheme(advection, text)));
    expect(refusal.message).toMatch(message);
    expect(refusal.place.field).toBe("method.scheme");
  });
});
