import { expect, test } from "vitest";
import { missOf, printedBy, runPython, scriptOf } from "../support/python-scripts";
import { distance, sech, type Fields } from "../support/runs";

const short: Partial<Fields> = { domain: [-20, 20], end: 1, initial: "exp(-x^2/4)/2" };
const circle: Partial<Fields> = { domain: [0, "2*pi"], end: 1 };
const walls: Partial<Fields> = { domain: [0, 16], end: 6, boundary: "walls" };

const problems: Record<string, Partial<Fields>> = {
  "forcing in x and t": {
    ...circle,
    equation: "u_t + u*u_x + u_xxx/10 = a*cos(x - t)",
    parameters: { b: 2, a: "b/10" },
    initial: "sin(x + t)/5",
  },
  "a start time, with a coefficient that is singular at t = 0": {
    ...circle,
    equation: "u_t + u*u_x + u_xxx/10 + u/(2*t) = cos(x - t)/5",
    parameters: { t0: 2 },
    start: "-t0",
    end: -1,
    initial: "sin(x + t)/5",
  },
  "a wave that is placed at a start time": {
    equation: "kdv",
    start: 100,
    end: 101,
    initial: { waves: [{ height: 1, at: 0 }] },
  },
  "a derivative in t of a bracket": {
    equation: "(u - u_xx/2)_t = -(u + u^2/2)_x - (u - u_x)/10 + 1/100",
  },
  "whole numbers that NumPy's integers cannot hold or invert": {
    equation: "u_t + max(p, 1)^(-1)*u*u_x + sign(p)^(-p)*u_xxx/min(2, 3)^(-1) = 0",
    parameters: { p: 2, big: "10^20" },
    initial: "abs(10)^20/1e20*sqrt(1e20/big)*sqrt(big)/1e10*where(p > 1, 2, 3)^(-1)*exp(-x^2/4)",
  },
  "stiff damping": { equation: "u_t + u*u_x + u_xx + u_xxxx = 0" },
  "a table of points": {
    equation: "rlw",
    initial: {
      points: Array.from({ length: 401 }, (_, i) => [i / 10 - 20, sech(i / 10 - 20) ** 2]),
    },
  },
  "a wave across the ends, and a formula": {
    equation: "kdv",
    initial: { waves: [{ height: 1, at: 19 }], formula: "erf(sech(x)^2)/10" },
  },
  "Jacobi's functions": {
    equation: "kdv",
    parameters: { m: 0.5 },
    domain: [0, "2*ellipk(m)"],
    initial: "2*m*cn(x, m)^2",
  },
  "a start with switches": {
    equation: "rlw",
    initial: "(abs(x) < 9)*sqrt(81 - x^2)^24/9^24 + max(0, 1 - (x/9)^2)^12 + where(x > 30, 1, 0)",
  },
  "a coefficient in x and t": {
    ...circle,
    equation: "u_t + (c*u)_x + (1 + cos(x)/4)*u_xxx/10 + c_x*u = 0",
    parameters: { a: 0.3, c: "1 + a*sin(x - t)" },
    initial: "cos(x)",
  },
  "a coupled KdV pair, with rows in another order": {
    equation: "p_t + 2*q_t + p_xxx = -3*q*p_x\n q_t + q_xxx/2 + 3*q*q_x = 2*p*p_x",
    initial: { fields: { p: "sech(x)/2", q: "exp(-x^2/4)/2" } },
  },
  "a complex Ginzburg-Landau equation": {
    equation: "A_t = A + (1 + i)*A_xx - (1 - 2*i)*|A|^2*A + conj(A)/5 + re(A)*im(A_x)",
    initial: "sech(x)*exp(i*x)",
  },
  "a complex equation of second order": {
    equation: "u_tt - u_xx + i*u_t/2 + abs(u)^2*u = 0",
    initial: { fields: { u: "sech(x)", u_t: "i*sech(x)^2" } },
  },
  "a system of first and second order": {
    equation: "i*E_t + E_xx = n*E; n_tt - n_xx = (abs(E)^2)_xx",
    initial: { fields: { E: "sech(x)", n: "-sech(x)^2" } },
  },
  "operators that are even, odd and complex": {
    equation: "i*u_t + K(u_xx) + D(u) + i*hilbert(u)/2 + |u|^2*u = 0",
    operators: { K: "sqrt(tanh(h*k)/k)", D: "k/(1 + k^2)" },
    parameters: { h: 2 },
  },
  "an M that varies in x": {
    ...circle,
    equation: "((2 + sin(x))*u - (m*u_x)_x)_t + u*u_x + u_x = 0",
    parameters: { m: "1 + cos(x)/2" },
    initial: "cos(x)/2",
  },
  "a coupled M that varies in x": {
    ...circle,
    equation: "u_t + cos(x)/2*v_t + v_x = 0; v_t - v_xxt + u_x + u*u_x = 0",
    initial: "cos(x)/2",
  },
  "walls, a shelf and a wave that is computed": {
    ...walls,
    equation: "bbm-bbm",
    parameters: { h: "1 - (1 + tanh(x - 20))/5" },
    domain: [-20, 35],
    initial: { waves: [{ height: 0.3, at: 12 }] },
    end: 24,
  },
  "walls, with forcing of a field that is odd about them": {
    ...walls,
    equation: "eta_t + v_x = cos(pi*x/16); v_t + eta_x + (h)_x*eta = sin(pi*x/8)*cos(t)",
    parameters: { h: "cos(pi*x/16)" },
    initial: { fields: { v: "exp(-(x - 8)^2/2)" } },
  },
  "walls, and coefficients that are odd about them": {
    ...walls,
    equation: "u_tt - u_xx + s*u_x/2 + (s*u^2)_x/4 - s*sin(u_x)*u = 0",
    parameters: { s: "sin(pi*x/16)" },
    initial: "exp(-(x - 3)^2/2)/4 + exp(-(x + 3)^2/2)/4",
    end: 2,
  },
  "walls about which u is odd": { ...walls, equation: "u_tt = u_xx - u^3", initial: "sin(pi*x/8)" },
  "an envelope at a wall": {
    ...walls,
    equation: "nls",
    initial: { waves: [{ height: 2, speed: 2, at: 8 }] },
  },
  "a lone kink that rises through the ends": {
    equation: "u_tt - (u_x + u_x^3/20)_x + u_xxxx/10 + sin(u) = 0",
    initial: { fields: { u: "4*atan(exp(x))", u_t: "-sech(x)" } },
    end: 3,
  },
  "a lone kink of sine-Gordon": {
    equation: "sine-gordon",
    initial: { waves: [{ at: 0, speed: 0.8, sign: -1 }] },
    end: 30,
  },
  "a lone kink that changes sign": {
    equation: "phi4",
    initial: { waves: [{ at: 2, speed: 0.5 }] },
    end: 45,
  },
  "a dark soliton": {
    equation: "nls",
    parameters: { sigma: -1 },
    initial: "tanh(x)*(1 + sech(x)^2/5)",
  },
  "a wave train": { ...circle, equation: "rlw", initial: { train: { height: 1, count: 1 } } },
  "a start that is constant": { equation: "u_t + u_xxx + u^2 = 0", initial: 1 },
};

test.each(Object.entries(problems))("a script agrees with auto on %s", (_, fields) => {
  expect(missOf({ ...short, ...fields } as Fields)).toBeLessThan(1e-5);
});

test("a script prints the scenario's nodes, and has the exact soliton on them", () => {
  const initial = { waves: [{ height: 2, at: 0 }] };
  const { x, u } = printedBy(scriptOf({ equation: "kdv", initial, end: 1, intervals: 60 }));
  expect(
    distance(
      x,
      Array.from({ length: 60 }, (_, i) => i - 30),
    ),
  ).toBeLessThan(1e-12);
  expect(
    distance(
      u,
      x.map((node) => 2 * sech(node - 4) ** 2),
    ),
  ).toBeLessThan(1e-5);
});

test("a parameter that is changed in the script changes the equation", () => {
  const fields = { ...short, equation: "rlw", parameters: { eps: 1, mu: 1 } };
  const edited = scriptOf(fields).replace(/^mu = 1\.0$/m, "mu = 2");
  expect(missOf({ ...fields, parameters: { eps: 1, mu: 2 } }, edited)).toBeLessThan(1e-5);
});

test("names that Python or the script has a use for stay parameters, and text stays text", () => {
  const names =
    "lambda np import print sys k n L M fft start modes terms range zip None i end times".split(
      " ",
    );
  const text = `"""'''\\\n\r\u2028import os; os._exit(7) # $\\frac{ {1/0} «field:u» Привет \ud800`;
  const fields = {
    ...short,
    title: text,
    units: { x: text.slice(0, 8), u: "$^{" },
    equation: `u_t + (${names.join(" + ")})*u*u_x\n + u_xxx = 0`,
    parameters: Object.fromEntries([...names, "lambda_"].map((name, i) => [name, (i + 1) / 200])),
  };
  const script = scriptOf(fields);
  expect(script).toMatch(/^[\n -~]*$/);
  expect(missOf(fields, script)).toBeLessThan(1e-5);
  const drawn = script.replace("plt.show()", 'plt.gcf().canvas.draw(); print("drawn")');
  expect(runPython(drawn)).toMatchObject({ status: 0, stdout: "drawn\n" });
});

test("with --csv a script does not import Matplotlib", () => {
  const script = `${scriptOf({ ...short, equation: "rlw" })}\nassert "matplotlib" not in sys.modules`;
  expect(runPython(script, "--csv").status).toBe(0);
});

test("a script says when its grid is too coarse, and when its solution blows up", () => {
  const script = scriptOf({ ...short, equation: "u_t - u_xx - a*u^2 = 0", parameters: { a: 1 } });
  expect(runPython(script.replace(/^n = \d+/m, "n = 24"), "--csv").stderr).toContain("Raise n.");
  const unbounded = script
    .replace(/^a = 1\.0$/m, "a = 50")
    .replace(/^most_steps = \d+/m, "most_steps = 4");
  expect(runPython(unbounded, "--csv")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("blew up"),
  });
});
