import { describe, expect, test } from "vitest";
import { basin, splitStep } from "../../../../support/general-scenes";
import { column, studied } from "../../../../support/studies";

describe("convergence", () => {
  const study = { kind: "convergence", refine: "step", levels: 2 };

  // A plane wave of the linear equation has |u| = 1 whatever its phase.
  test("counts the phase of a complex field", () => {
    const scenario = {
      equation: "i*u_t + u_xx/2 = 0",
      domain: [0, "2*pi"],
      initial: "exp(i*x)",
      exact: "exp(i*x)",
      end: 1,
      ...splitStep,
      intervals: 16,
    };
    const { tables, notes } = studied({ study, scenario });
    expect(column(tables[0], "Linf")[1]).toBeCloseTo(2 * Math.sin(1 / 4), 10);
    expect(notes.join()).toMatch(/phase/);
  });

  test("against a finer run sees an error that only the second unknown has", () => {
    const scenario = {
      equation: "u_t + u_x = 0; v_t + v*v_x + v_xxx = 0",
      domain: [0, "2*pi"],
      initial: { fields: { u: "sin(x)", v: "sin(x)" } },
      end: 0.5,
      ...splitStep,
      intervals: 32,
      step: 0.01,
    };
    const { tables, notes } = studied({ study, scenario });
    expect(column(tables[0], "Linf")[1]).toBeGreaterThan(1e-8);
    expect(column(tables[0], "Linf order")[1]).toBeCloseTo(2, 0);
    expect(notes.join()).toMatch(/u and v together/);
  });

  test("shows ETDRK4's fourth order between walls, over a bed", () => {
    const scenario = { ...basin, method: "fourier-etdrk4", intervals: 64, step: 0.2 };
    expect(column(studied({ study, scenario }).tables[0], "Linf order")[1]).toBeCloseTo(4, 0);
  });
});

test("only the finest of the listed grids can raise a doubt, in whichever order they come", () => {
  const scenario = {
    equation: "kdv",
    domain: [-20, 20],
    end: 0.5,
    initial: { waves: [{ height: 2, at: 0 }] },
    method: "fourier-etdrk4",
  };
  const [coarse, fine] = [
    [32, 0.01],
    [256, 0.001],
  ];
  const doubts = (...grids) => studied({ study: { kind: "convergence", grids }, scenario }).doubts;
  expect(doubts(coarse)).toHaveLength(1);
  expect(doubts(fine, coarse)).toEqual([]);
});
