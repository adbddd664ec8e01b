import { describe, expect, test } from "vitest";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { likelyOperators, typedParameters } from "../../../../src/core/scenario/typed-parameters";
import { bareScene } from "../../../support/spellings";

describe("retyping an equation", () => {
  const needed = (
    equation: string,
    parameters: object,
    provisional: string[] = [],
    initial = "0",
  ) => {
    const scenario = spellOut({
      version: 1,
      equation: "u_t",
      parameters,
      initial,
      domain: [0, 1],
      end: 1,
    });
    return typedParameters(scenario, equation, new Set(provisional))?.needed;
  };

  test("takes a parameter's name for the unknown, unless the start needs it", () => {
    expect(needed("η_t + aηη_x", { eta: 1 })).toEqual(["a"]);
    expect(needed("η_t + aηη_x", { eta: 1 }, [], "η sech(x)")).toBeUndefined();
    expect(needed("u_t + c*u_x", { u: 1 })).toEqual(["c"]);
  });

  test("takes back a slider that a pause made of half an operator, but no other", () => {
    expect(needed("u_t + dx(u)", { dx: 1 }, ["dx"])).toEqual([]);
    expect(needed("u_t + dx(u)", { dx: 1 })).toEqual(["dx"]);
  });

  test("makes a new parameter of a Greek letter whose name other parameters spell", () => {
    expect(needed("u_t + a*u_x + βu_xxx", { a: 1, b: 1 })).toEqual(["a", "beta"]);
  });

  test("keeps a parameter that the start spells in Greek", () => {
    expect(needed("u_t + u_x", { alpha_1: 1, mu: 1 }, [], "α₁ sech(x)")).toEqual(["alpha_1"]);
  });
});

describe("typing in the page", () => {
  const before = (others = {}) => spellOut({ ...bareScene, equation: "u_t = u_xx", ...others });
  const typed = (text: string, others = {}, provisional: string[] = []) =>
    typedParameters(before(others), text, new Set(provisional))!;

  test("makes parameters of new names, but not of i or of a second unknown", () => {
    expect(typed("A_t = (1 + ib)A_xx - ic|A|^2A").needed).toEqual(["b", "c"]);
    const parameters = { v: 1, h: "1 + x" };
    expect(typed("u_t + h_x*v_x; v_t + g*u_x", { parameters }, ["v"]).needed).toEqual(["h", "g"]);
  });

  test("takes back a slider that a pause made of an operator's name", () => {
    expect(
      typed("u_t + hilbert(u_xx)", { parameters: { hilbert: 1 } }, ["hilbert"]).needed,
    ).toEqual([]);
  });

  test("keeps only the operators in use, and the parameters of their symbols", () => {
    const others = { parameters: { d: 1 }, operators: { K: "tanh(k*d)/k", L: "k^2" } };
    expect(typed("u_t + K(u_x)", others)).toMatchObject({ needed: ["d"], operators: ["K"] });
  });

  test("offers an operator only where a name is written as one", () => {
    const parameters = { K: 1, A: 1, B: 1, a: 1 };
    const equation = "u_t + K(u_x) + A*u_x + B(x + 1) + a(u_x)";
    expect(likelyOperators(before({ equation, parameters }))).toEqual(["K"]);
  });
});
