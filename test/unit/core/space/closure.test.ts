import { describe, expect, test } from "vitest";
import { order, refusalOf, run, type Fields } from "../../../support/runs";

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

describe("Robin conditions", () => {
  const exact = "exp(-t)*sin(x + 1)";
  const cooling = {
    equation: "u_t = u_xx",
    domain: [0, 3] as [number, number],
    end: 1,
    initial: exact,
    exact,
    boundary: { left: { "u_x - 2*u": "exact" }, right: { "u + u_x": "exact" } },
  };

  test.each(["differences-midpoint", "cubic-collocation", "lumped-galerkin"])(
    "keep the second order of %s",
    (method) => {
      const [coarse, fine] = [20, 40].map(
        (intervals) => run({ ...cooling, method, intervals, step: 0.1 / intervals }, [1]).last.Linf,
      );
      expect(order(coarse, fine)).toBeCloseTo(2, 0.5);
    },
  );

  test("that are not linear are left to auto", () => {
    const boundary = { left: { u: 0 }, right: { u_x: "-u^4" } };
    const { message } = refusalOf(() => run({ ...cooling, boundary, method: "cubic-collocation" }));
    expect(message).toContain("The method auto takes any");
  });
});

test("a set that a method fills says how many conditions the equation needs", () => {
  const { notes } = run({
    equation: "kdv",
    end: 0.01,
    boundary: { left: { u: 0 }, right: { u: 0 } },
  });
  expect(notes.join()).toContain("needs 1 condition at the left end and 2 at the right.");
});
