import { describe, expect, test } from "vitest";
import { refusalOf, run, type Fields } from "../../../support/runs";

describe("end conditions", () => {
  const hump: Fields = {
    equation: "rlw",
    domain: [0, 20],
    initial: "0.1*exp(-(x - 10)^2)",
    intervals: 81,
    step: 0.25,
    end: 1000,
  };

  test("that a method adds are reported", () => {
    const { notes } = run({
      ...hump,
      end: 1,
      method: "septic-collocation",
      boundary: { left: { u: 0 }, right: { u: 0 } },
    });
    expect(notes[0]).toMatch(/u = 0.* \(added\) on the left/);
  });

  test("beyond those that a method takes are dropped from the top, and reported", () => {
    const many = { u: 0, u_x: 0, u_xx: 0 };
    const { notes } = run({
      ...hump,
      end: 1,
      method: "quintic-collocation",
      boundary: { left: many, right: many },
    });
    expect(notes[0]).toContain("u = 0 and u_x = 0 on the left, which leaves no room for u_xx");
  });

  test("that make the system singular are refused", () => {
    const many = { u: 0, u_x: 0, u_xx: 0 };
    expect(
      refusalOf(() =>
        run({ ...hump, method: "septic-collocation", boundary: { left: many, right: many } }),
      ).message,
    ).toMatch(/singular/);
  });
});
