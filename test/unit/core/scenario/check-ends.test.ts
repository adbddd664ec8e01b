import { describe, expect, test } from "vitest";
import { planOf, refusalOf } from "../../../support/runs";

const NLS = "i*u_t + u_xx/2 + abs(u)^2*u = 0";
const PAIR =
  "i*a_t + a_xx + (abs(a)^2 + abs(b)^2)*a = 0; i*b_t + b_xx + (abs(a)^2 + abs(b)^2)*b = 0";
const PEREGRINE = "eta_t + ((1 + eta)*v)_x = 0; v_t + eta_x + v*v_x - v_xxt/3 = 0";
const BBM = "eta_t + ((1 + eta)*v)_x - eta_xxt/6 = 0; v_t + eta_x + v*v_x - v_xxt/6 = 0";
const SHALLOW = "h_t + (h*v)_x = 0; v_t + v*v_x + h_x = 0";
const stream = (v: number) => ({ fields: { h: 1, v } });

const plan = (equation: string, left, right, initial: unknown = "exp(-x^2)") =>
  planOf({ equation, domain: [-6, 6], end: 1, initial, boundary: { left, right } });
const refusal = (...given: Parameters<typeof plan>) => refusalOf(() => plan(...given)).message;

describe("the number of conditions", () => {
  test.each([
    [NLS, "1 condition at each end"],
    [PAIR, "2 conditions at each end"],
    ["u_tt = u_xx - sin(u)", "1 condition at each end"],
    ["u_tt + u_xxxx = 0", "2 conditions at each end"],
    ["u_tt = u_xx + (u^2)_xx + u_xxtt", "1 condition at each end"],
    [PEREGRINE, "1 condition at each end"],
    [BBM, "2 conditions at each end"],
    ["u_t = u_xx + u - u^3 - v; v_t = 0.01*(u - v)", "1 condition at each end"],
    ["u_t - (2 + sin(x))*u_x = 0", "no condition at the left end and 1 at the right"],
    ["u_t + x*u_xxx = 0", "2 conditions at each end"],
    ["u_t + sin(u)*u_x + u_xx + 1e-9*u_xxxx = 0", "2 conditions at each end"],
    ["1e12*u_t + sin(u) + 1e-9*u_xxx = 0", "1 condition at the left end and 2 at the right"],
    [SHALLOW, "1 condition at each end", stream(0.9)],
    [SHALLOW, "2 conditions at the left end and none at the right", stream(1.1)],
  ])("for %s is %s", (equation, needs, initial?) => {
    expect(refusal(equation, {}, {}, initial)).toContain(`The equation needs ${needs}, but`);
  });

  test("comes with a set that would do, which keeps what was given", () => {
    const both = { eta: 0, v: 0 };
    expect(refusal(PEREGRINE, both, both)).toBe(
      "The equation needs 1 condition at each end, but each has 2. Giving v at each would do.",
    );
    expect(refusal(BBM, both, { eta_x: 0 })).toContain("Giving v and eta_x on the right would do.");
    expect(refusal("u_t + exp(x)*u_x = 0", { u: 0 }, { u: 0 })).toContain("Give none on the right");
    expect(refusal(NLS, { u: 0 }, { "re(u)": 0 })).toContain("2 real conditions");
  });

  test("is not changed by the tail of a wave, and may be either where the equation degenerates", () => {
    const tail = { fields: { eta: "sech(x)^2", v: "sech(x)^2" } };
    expect(plan(PEREGRINE, { eta: 0 }, { eta: 0 }, tail).problem.ends?.left).toHaveLength(1);
    const { ends } = plan("u_t = (x + 6)^2*u_xx", undefined, { u: 0 }).problem;
    expect(ends?.left).toEqual([]);
    expect(plan("u_t = (x + 6)^2*u_xx", { u: 0 }, { u: 0 }).problem.ends?.left).toHaveLength(1);
  });
});

describe("Lopatinskii's condition", () => {
  test.each([
    ["u_tt = u_xx", { u: 0 }, { u_t: "u_x" }],
    ["u_tt = u_xx - sin(u)", { u: 0 }, { u_x: "u_t + u" }],
    ["u_t = u_xx", { u: 0 }, { u_t: "u_xx" }],
    ["u_t - u_xxt + u_x = 0", { u: 0 }, { u_x: "u" }],
    ["u_tt + u_xxxx = 0", { u: 0, u_x: 0 }, { u: 0, u_xxxx: 0 }],
    [PAIR, { a: 0, b: 0 }, { a: 0, a_x: 0 }],
    [SHALLOW, { v: 0 }, { "v + 2*sqrt(h)": 2 }, stream(0)],
  ])("fails for %s with %j and %j", (equation, left, right, initial?) => {
    expect(refusal(equation, left, right, initial)).toMatch(/at the right end .* ill-posed/);
  });

  test.each([
    ["u_tt = u_xx", { u_t: "u_x" }, { u_t: "0.9*u_x" }],
    ["u_tt = u_xx", { u_tt: "u_x" }, { u_xt: "-u_xx" }],
    ["u_t = u_xx", { u_x: "u^4 - 1" }, { "u_x - 20*u": 0 }],
    ["u_t = u_xx + v; v_t = v_xx", { u: 0, v: 0 }, { u_x: "v", v_x: "u" }],
    ["u_tt + u_xxxx = 0", { u: 0, u_xx: 0 }, { u_xx: 0, u_xxx: 0 }],
    [NLS, { u_x: "-2*i*u" }, { "re(u)": 0, "im(u_x)": 0 }],
    [SHALLOW, { "v + 2*sqrt(h)": 2 }, { "h*v": 0 }, stream(0)],
  ])("holds for %s with %j and %j", (equation, left, right, initial?) => {
    expect(plan(equation, left, right, initial).problem.ends).toBeDefined();
  });
});
