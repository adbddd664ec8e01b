import { distance, largest, run } from "./runs";

/** Equations E(w) = 0 and conditions, each made true of a chosen solution by adding what that leaves over. */
export interface Manufactured {
  readonly equations: readonly string[];
  /** A formula for each unknown, or for its real and its imaginary part. */
  readonly solution: Record<string, string | readonly [string, string]>;
  /** Each condition is "key" or "key = formula in the unknowns". */
  readonly left: readonly string[];
  readonly right: readonly string[];
}

const U = "sin(2*x - t) + 0.5/cosh(2*x - t)";
const V = "0.3*cos(x + 2*t)";
const DEPTH = "1 + 0.1*sin(2*x - t)";
const SPEED = "0.1*cos(x + 2*t)";
const BETWEEN_WALLS = `0.1*sin(${0.4 * Math.PI}*(x + 2))*cos(2*t)`;

const posed =
  (solution: Manufactured["solution"], ...equations: string[]) =>
  (left: string[], right = left): Manufactured => ({ equations, solution, left, right });
const real = (equation: string) => posed({ u: U }, equation);
const complex = (equation: string) => posed({ u: [U, V] }, equation);
const water = (v: string) => posed({ h: DEPTH, v }, "h_t + (h*v)_x", "v_t + v*v_x + h_x");
const nls = complex("i*u_t + u_xx + abs(u)^2*u");
const sineGordon = real("u_tt - u_xx + sin(u)");
const linearBoussinesq = posed({ h: V, v: SPEED }, "h_t + v_x", "v_t + h_x - v_xxt/3");
const goodBoussinesq = posed({ u: U, v: V }, "u_t - v_x", "v_t - u_x + u_xxx");

/** One of each kind. */
export const KINDS: Record<string, Manufactured> = {
  "NLS with Robin ends": nls(["u_x = -i*u"], ["u_x = -2*u"]),
  "sine-Gordon with a value and a nonlinear slope": sineGordon(["u"], ["u_x = -u^3"]),
  "a wave with coefficients in x and t": real("(2 + sin(x))*u_tt - ((2 + cos(x + t))*u_x)_x")(
    ["u"],
    ["u_t = -u_x"],
  ),
  "heat with conditions on u_t": real("u_t - u_xx + exp(u)")(["u_t = u_x"], ["u_t = -u_x - u"]),
  "shallow water with characteristic ends": water(SPEED)(["v = -2*sqrt(h)"], ["v = 2*sqrt(h)"]),
  "Serre's equations between walls": posed(
    { h: DEPTH, v: BETWEEN_WALLS },
    "h_t + (h*v)_x",
    "v_t + v*v_x + h_x - (h^3*(v_xt + v*v_xx - v_x^2))_x/(3*h)",
  )(["v"]),
  "unknowns of unlike sizes": posed(
    { a: U, b: `0.001*${V}` },
    "a_t - a_xx + 1000*a*b",
    "b_t - 0.1*b_xx - a^2/1000",
  )(["a", "b_x"], ["a_x = -1000*b", "b"]),
  "unknowns of first and second order in time": posed(
    { u: U, b: V },
    "u_tt - u_xx + b_x",
    "b_t - b_xx + u_xt",
  )(["u", "b_x"], ["u_x = b", "b"]),
};

export const OTHERS: Record<string, Manufactured> = {
  "NLS with values": nls(["u"]),
  "a trap with |u|u": complex("i*u_t + u_xx + abs(u)*u - x^2*u")(["u_x"], ["u"]),
  "Ginzburg-Landau": complex("u_t - (1 + 2*i)*u_xx + (1 - i)*abs(u)^2*u")(["u_x"], ["u"]),
  "complex Klein-Gordon": complex("u_tt - u_xx + abs(u)^2*u")(["u"], ["u_x"]),
  "sine-Gordon with a velocity and a mass": sineGordon(["u_t"], ["u_tt = -u_x"]),
  "good Boussinesq": real("u_tt + u_xxxx - u_xx - (u^2)_xx/10")(["u", "u_x"], ["u", "u_xx"]),
  "a beam with a damper": real("u_tt + u_xxxx")(["u", "u_x"], ["u_xx", "u_xxx = u_t"]),
  "improved Boussinesq": real("u_tt - u_xx - u_xxtt - (u^2)_xx/10")(["u"], ["u_x"]),
  "a viscous string": real("u_tt - u_xx - 0.1*u_xxt")(["u"], ["u_x"]),
  "nonlinear diffusion": real("(1 + u^2)*u_t - ((1 + u^2)*u_x)_x")(["u"], ["u_x = -u^3"]),
  "KdV with varying dispersion": real("u_t + u*u_x + (2 + sin(x - t))*u_xxx/10")(
    ["u"],
    ["u", "u_x"],
  ),
  "KdV with Sommerfeld's condition": real("u_t + u_x + u*u_x + u_xxx/10")(
    ["u"],
    ["u_t = -u_x", "u_x"],
  ),
  advection: real("u_t + (2 + sin(x))*u_x + sin(u)")(["u"], []),
  "shallow water with pistons": water(SPEED)(["v"]),
  "a subcritical stream": water(`0.4 + ${SPEED}`)(["v"], ["h"]),
  "a supercritical stream": water(`2 + ${SPEED}`)(["v", "h"], []),
  "BBM-BBM": posed(
    { h: V, v: SPEED },
    "h_t + v_x + (h*v)_x - h_xxt/6",
    "v_t + h_x + v*v_x - v_xxt/6",
  )(["h", "v"], ["h_x", "v"]),
  "a Boussinesq system with its level given": linearBoussinesq(["h"], ["v = h"]),
  "good Boussinesq as a system": goodBoussinesq(["u", "v"], ["u_x", "v"]),
  "the wave equation as a system": posed(
    { u: U, v: V },
    "u_t - v",
    "v_t - u_xx",
  )(["u"], ["v = -u_x"]),
  Zakharov: posed(
    { E: [U, V], n: [V, "0"] },
    "i*E_t + E_xx - n*E",
    "n_tt - n_xx - (abs(E)^2)_xx",
  )(["E", "n"], ["E", "n_x"]),
  Dirac: posed(
    { u: [U, V], v: [V, SPEED] },
    "i*u_t + i*u_x + v",
    "i*v_t - i*v_x + u",
  )(["u = v"], ["v"]),
};

/** The largest error at the end in any unknown, relative to its size. */
export function errorOf({ equations, solution, left, right }: Manufactured, tolerance: number) {
  const names = Object.keys(solution);
  const typed = (name: string) =>
    [solution[name]]
      .flat()
      .map((part, i) => `${i ? "i*" : ""}(${part})`)
      .join(" + ");
  const put = (text: string) =>
    text.replace(new RegExp(`\\b(${names.join("|")})(?=_|\\b)`, "g"), (name) => `(${typed(name)})`);
  const conditions = (list: readonly string[]) =>
    Object.fromEntries(
      list.map((condition) => {
        const [key, rest] = condition.split(" = ");
        return [key, rest ? `${rest} + ${put(key)} - (${put(rest)})` : put(key)];
      }),
    );
  const rates = names
    .filter((name) => equations.join().includes(`${name}_tt`))
    .map((name) => `${name}_t`);
  const { x, last } = run({
    equation: equations.map((equation) => `${equation} = ${put(equation)}`).join("; "),
    domain: [-2, 3],
    end: 4,
    initial: { fields: Object.fromEntries([...names, ...rates].map((name) => [name, put(name)])) },
    boundary: { left: conditions(left), right: conditions(right) },
    tolerance,
  });
  const errors = names.map((name) => {
    const found = last.fields?.[name] ?? last.u;
    const wanted = [solution[name]].flat().flatMap((part) => {
      const formula = new Function("x", "t", `const { sin, cos, cosh } = Math; return ${part};`);
      return Array.from(x, (place): number => formula(place, 4));
    });
    return distance("re" in found ? [...found.re, ...found.im] : found, wanted) / largest(wanted);
  });
  return Math.max(...errors);
}
