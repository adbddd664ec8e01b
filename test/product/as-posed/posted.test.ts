// Problems as they are posted in public, most of which combine several features.
import { describe, expect, test } from "vitest";
import { largest, refusalOf, run, sech } from "../../support/runs";

const refusal = (fields) => refusalOf(() => run(fields)).message;

function errorOf(fields, truth: (x: number, t: number) => number) {
  const { x, last, warnings } = run(fields);
  expect(warnings).toEqual([]);
  return largest(last.u.map((u, i) => u - truth(x[i], last.t)));
}

const line = { domain: [-25, 25], end: 0.5 };

test.each([
  [String.raw`u_t + 3\frac{\partial |u|^2}{\partial x} + u_{xxx} = 0`],
  [String.raw`u_t + \frac{\partial a u u}{\partial x} + u_{xxx} = 0`],
  ["u_t = -diff(u,3) - 3*diff(u.^2)"],
  ["Dt(u(t,x)) ~ -6u(t,x)*Dx(u(t,x)) - Dxxx(u(t,x))", "u(0, x) ~ 2sech(x)^2"],
])("%s is KdV", (equation, initial = String.raw`b~\mathrm{sech}^2(x)`) => {
  const fields = { ...line, equation, initial, parameters: { a: 3, b: 2 } };
  expect(errorOf(fields, (x, t) => 2 * sech(x - 4 * t) ** 2)).toBeLessThan(1e-5);
});

describe("an equation that evolves in x", () => {
  const variablesIn = (message: string) => JSON.parse(/"variables": (\{.*?\})/.exec(message)![1]);

  test("is refused at third order in t, with the names that solve it", () => {
    const fields = {
      equation: "eta_x + eta_t - 1.5*eta*eta_t - eta_ttt/6 = 0",
      domain: [-40, 60],
      start: 2,
      end: 12,
      initial: "0.2*sech(sqrt(0.15)*(t - 0.9*x))^2",
    };
    const truth = (t, x) => 0.2 * sech(Math.sqrt(0.15) * (t - 0.9 * x)) ** 2;
    const followed = { ...fields, variables: variablesIn(refusal(fields)) };
    expect(errorOf(followed, truth)).toBeLessThan(1e-6);
  });

  test("is warned of at second order in t, with the names that solve it", () => {
    const fields = { ...line, equation: "i*q_x + q_tt/2 + |q|^2*q = 0", initial: "sech(t)" };
    const { message } = run(fields).warnings.find(({ code }) => code === "ill-posed")!;
    expect(errorOf({ ...fields, variables: variablesIn(message) }, sech)).toBeLessThan(1e-6);
  });

  test("is not what Camassa-Holm with a definition of m is taken for", () => {
    const equation = "m_t + u*m_x + 2*u_x*m = 0, m = u - u_xx";
    expect(refusal({ ...line, equation, initial: "sech(x)" })).toMatch(/write \(u - u_xx\) for m/);
  });
});

describe("Serre's equations", () => {
  const typed = {
    equation: "h_t + (h*v)_x = 0; v_t + v*v_x + h_x = (h^3*(v_xt + v*v_xx - v_x^2))_x/(3*h)",
    domain: [-60, 60],
    end: 3,
  };
  const waves = [{ height: 1, at: 5, direction: -1 }];

  test("in the whole depth take a wave on the still water that the start gives", () => {
    const truth = (x, t) => 2 + sech((x - 5 + Math.sqrt(3) * t) / 4) ** 2;
    expect(errorOf({ ...typed, initial: { waves, formula: "2" } }, truth)).toBeLessThan(1e-5);
    expect(refusal({ ...typed, initial: { waves } })).toMatch(/whole depth.*"formula": "1"/);
  });

  test("in the whole depth give heights after a collision that are no surer than they can be", () => {
    const pair = [
      { height: 0.5, at: -15 },
      { height: 0.3, at: 15, direction: -1 },
    ];
    const { collision } = run({ ...typed, end: 28, initial: { formula: "1", waves: pair } });
    // Those of the same equations in the surface, carried on until the radiation has left.
    [0.49811, 0.29891].forEach((height, n) => {
      const { after, uncertainty } = collision!.waves[n];
      expect(Math.abs(after!.height - height)).toBeLessThan(3 * uncertainty!.height);
    });
  });

  test("by name refuse a wall on a slope, and run with the fixed ends that are advised", () => {
    const fields = {
      equation: "serre",
      parameters: { h: "1 - x/50" },
      domain: [-20, 20],
      end: 1,
      initial: "exp(-x^2)/10",
    };
    expect(refusal({ ...fields, boundary: "walls" })).toMatch(/slopes at a wall.*velocity is 0/);
    expect(run({ ...fields, boundary: { left: { v: 0 }, right: { v: 0 } } }).warnings).toEqual([]);
  });

  test.each([
    { parameters: { h: "1 - 0.4*exp(-(x - 3)^2/2)" } },
    { parameters: { b: "0.3*cos(pi*x/5)", h: "1 - b" }, boundary: "walls" },
  ])("by name conserve the energy that theory gives them over the bed %j", (bed) => {
    const energy =
      "g*eta^2 + (h + eta)*(v^2 + ((h + eta)*v_x)^2/3 + (h + eta)*h_x*v*v_x + (h_x*v)^2)";
    const { frames, warnings } = run({
      equation: "serre",
      domain: [-20, 20],
      end: 3,
      initial: { waves: [{ height: 0.3, at: 0 }] },
      integrals: { energy },
      ...bed,
    });
    expect(warnings).toEqual([]);
    expect(frames[1].integrals.energy).toBeCloseTo(frames[0].integrals.energy, 5);
  });
});

test.each([
  "Piecewise((1 - x**2, Abs(x) < 1), (0, True))",
  "Piecewise[{{1 - x^2, Abs[x] < 1}}, 0]",
  String.raw`\begin{cases} 1 - x^2 & |x| < 1 \\ 0 & \text{otherwise} \end{cases}`,
])("%s is refused with a formula that says the same", (initial) => {
  const fields = { ...line, equation: "u_t = u_xx", initial, integrals: { mass: "u" } };
  const [, advised] = /as in (where.*?0\))\./.exec(refusal(fields))!;
  expect(run({ ...fields, initial: advised }).last.integrals.mass).toBeCloseTo(4 / 3, 4);
});

test("atan2 is refused with a formula that has its values", () => {
  const fields = { equation: "u_t = -u", domain: [0, "2*pi"], end: 1 };
  const [, initial] = /otherwise as (.*)\.$/.exec(
    refusal({ ...fields, initial: "np.arctan2(1, x)" }),
  )!;
  const followed = { ...fields, initial, parameters: { a: 1, b: "2*cos(x)" } };
  expect(errorOf(followed, (x) => Math.atan2(1, 2 * Math.cos(x)) / Math.E)).toBeLessThan(1e-5);
});

test("a parameter that uses a later one is told so", () => {
  const fields = { equation: "nls", parameters: { P: "1/w^2", w: 5 } };
  expect(refusal(fields)).toMatch(/Put w before P/);
});

test("a coefficient that reaches zero is told in the user's names", () => {
  const fields = {
    equation: "A*A_z = A_ss/1000 - 1",
    domain: [0, "2*pi"],
    end: 1,
    initial: "2 + cos(s)",
  };
  expect(run(fields).warnings[0].message).toMatch(/Near s = 3.14.*a coefficient of A_z/);
});

test.each([
  ["u_t = (r^2*u_r)_r/r^2", "cos(r)", /1\/r\^2 is not finite at r = 0/],
  ["A^2*A_z = A_ss", "sin(s)", /cannot be solved for A_z/],
])("%s is refused in the user's names", (equation, initial, reason) =>
  expect(refusal({ equation, initial, domain: [0, 1], end: 1 })).toMatch(reason),
);

test("a blow-up is told in the user's names", () => {
  const fields = { ...line, equation: "T_s = T_yy + T^2", initial: "5*exp(-y^2)" };
  expect(run(fields).warnings[0].message).toMatch(/at s = 0\.26.*\|T\| has reached/);
});

test("a start that is 0/0 at one place is refused with a formula that runs", () => {
  const ball = {
    equation: "u_t = u_rr + 2*u_r/r",
    domain: [0, "pi"],
    end: 1,
    boundary: { left: { u_r: 0 }, right: { u: 0 } },
  };
  const { message } = refusalOf(() => run({ ...ball, initial: "sin(r)/r" }));
  const [initial] = /where.*\)/.exec(message)!;
  expect(run({ ...ball, initial }).last.u[0]).toBeCloseTo(Math.exp(-1), 6);
});

test("a nonlocal equation between fixed ends is refused with ends that it takes", () => {
  const scene = { equation: "benjamin-ono", end: 0.1 };
  const boundary = { left: { u: 0 }, right: { u: 0 } };
  expect(refusalOf(() => run({ ...scene, boundary })).message).toContain("or open ends");
  expect(run({ ...scene, boundary: "open" }).stoppedAt).toBeUndefined();
});
