import { expect, test } from "vitest";
import { order, refusalOf, run } from "../../../../support/runs";

const solved = (equation: string, exact: Record<string, string>, more = {}) => ({
  equation,
  exact,
  initial: { fields: { ...exact, ...more } },
});
const WAVE = "cos(x - t) + sin(2*x + 2*t)/2";
const wave = solved("u_tt = u_xx", { u: WAVE }, { u_t: `(${WAVE})_t` });
const nls = solved("i*u_t + u_xx/2 + abs(u)^2*u = 0", { u: "sech(x - t)*exp(i*x)" });
const heat = solved("u_t = u_xx + v; v_t = v_xx", {
  u: "exp(-t)*(sin(x) + t*cos(x))",
  v: "exp(-t)*cos(x)",
});
const sound = solved("p_t + v_x = 0; v_t + p_x = 0", { p: "cos(x - t)", v: "cos(x - t)" });
const LEAPFROG = "(u[j,n+1] - 2*u[j,n] + u[j,n-1])/dt^2 = D2(u[j,n])";

const exactly = (keys: string[]) => Object.fromEntries(keys.map((key) => [key, "exact"]));
const scenario = (problem, scheme: string, left: string[], right: string[], intervals = 20) => ({
  ...problem,
  domain: [-1, 2],
  end: 1,
  boundary: { left: exactly(left), right: exactly(right) },
  method: { name: "scheme", scheme },
  intervals,
  step: 0.5 / intervals,
});

test.each([
  [LEAPFROG, wave, ["u"], ["u_x + u"]],
  ["u_tt[j] = D2(u[j])", wave, ["u"], ["u_x"]],
  [
    "i*(u[j,n+1] - u[j,n])/dt + D2(u[j,n+1] + u[j,n])/4 + (abs(u[j,n+1])^2 + abs(u[j,n])^2)*(u[j,n+1] + u[j,n])/4 = 0",
    nls,
    ["u"],
    ["u_x"],
  ],
  [
    "(v[j,n+1] - v[j,n])/dt = D2(v[j,n+1] + v[j,n])/2; (u[j,n+1] - u[j,n])/dt = (D2(u[j,n+1] + u[j,n]) + v[j,n+1] + v[j,n])/2",
    heat,
    ["u", "v_x"],
    ["u_x + u", "v"],
  ],
  ["v_t[j] + D0(p[j]) = 0; p_t[j] + D0(v[j]) = 0", sound, ["v"], ["p"]],
])("%s keeps its second order between fixed ends", (scheme, problem, left, right) => {
  const [coarse, fine] = [80, 160].map(
    (n) => run(scenario(problem, scheme, left, right, n), [1]).last.Linf,
  );
  expect(order(coarse, fine)).toBeCloseTo(2, 0.5);
});

test("a condition that a stencil cannot take is refused, and auto is named", () => {
  const { message } = refusalOf(() => run(scenario(wave, LEAPFROG, ["u"], ["u_t + u_x"])));
  expect(message).toMatch(/u_t \+ u_x at the right end .* auto/);
});
