import { describe, expect, test } from "vitest";
import { heldAt, type Ends } from "../../../../src/core/equations/ends";
import { invariantsOf } from "../../../../src/core/measure/invariants";
import { prepare } from "../../../../src/core/scenario/prepare";
import { spellOut } from "../../../../src/core/scenario/spell-out";

function conservedBy(equation: string, ends?: Ends) {
  const scenario = spellOut({ version: 1, equation, domain: [-9, 9], initial: "sech(x)", end: 1 });
  return invariantsOf(prepare(scenario).problem, ends);
}

describe("conserved quantities", () => {
  const densities = (equation: string) =>
    Object.fromEntries(
      conservedBy(equation).map(({ name, polynomial }) => [
        name,
        Object.fromEntries(
          polynomial!.map(({ factors, coefficient }) => [factors.join(""), coefficient]),
        ),
      ]),
    );

  test("of KdV are ∫u, ∫u² and ∫(u³ − u_x²/2)", () => {
    expect(densities("u_t + 6u u_x + u_xxx")).toEqual({
      mass: { 0: 1 },
      momentum: { "00": 1 },
      energy: { "000": 1, 11: -0.5 },
    });
  });

  test("of the cubic-quintic Rosenau equation are those of Karta (2023)'s problem", () => {
    expect(densities("2u_t + u_xxxxt + 3u_x - 60u^2 u_x + 120u^4 u_x")).toEqual({
      mass: { 0: 1 },
      momentum: { "00": 2, 22: 1 },
      energy: { "00": 1.5, "0000": -5, "000000": 4 },
    });
  });

  const all = ["mass", "momentum", "energy"];
  const zeros = (...orders: number[]) => orders.map((order) => heldAt(order, 0));

  test.each([
    ["damping", "u_t + u*u_x - u_xx + u_xxx", undefined, ["mass"]],
    ["forcing", "u_t + u*u_x + u_xxx = sin(x)", undefined, []],
    [
      "extended KdV's terms",
      "u_t + u*u_x + 23/24*u_x*u_xx + 5/12*u*u_xxx + u_xxxxx",
      undefined,
      ["mass"],
    ],
    ["clamped ends of GEW", "u_t + 3u^2 u_x - u_xxt", [zeros(0, 1), zeros(0, 1)], all],
    [
      "hinged ends of Rosenau",
      "u_t + u_xxxxt + u_x + (u^2)_x",
      [zeros(0, 2), zeros(0, 2)],
      ["momentum"],
    ],
    ["an open slope in KdV", "u_t + u*u_x + u_xxx", [zeros(0), zeros(0, 1)], []],
    ["the inflow of a bore", "u_t + u*u_x - u_xxt", [[heldAt(0, 0.1)], zeros(0)], []],
  ])("leave out what is lost to %s", (_, equation, ends, names) => {
    const found = conservedBy(equation, ends && { left: ends[0], right: ends[1] });
    expect(found.map(({ name }) => name)).toEqual(names);
  });
});
