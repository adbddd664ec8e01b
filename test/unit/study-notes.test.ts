import { describe, expect, test } from "vitest";
import { column, studied, varied } from "../support/studies";

describe("the note of a boundary-value study", () => {
  const clamped = { u: 0, u_x: 0 };
  const beam = (load: string, intervals = [4, 8, 16]) =>
    studied({
      study: { kind: "boundary-value", intervals },
      scenario: {
        equation: `u_xxxx = ${load}`,
        domain: [0, 1],
        boundary: { left: clamped, right: clamped },
      },
    });

  test.each([
    ["a smooth load", "sin(12*x)", [4, 8], "near that of the theory"],
    ["grids in falling order", "sin(12*x)", [8, 4], "near that of the theory"],
    ["a corner at a node", "abs(x - 0.5) + sin(12*x)", [4, 8], "near that of the theory"],
    ["a corner", "abs(x - 0.3)", [4, 8, 16], "fall short"],
    ["a jump", "(x > 0.37)", [4, 8, 16], "fall short"],
    ["a root", "sqrt(x)", [4, 8, 16], "fall short"],
    ["a load that the grids miss", "sin(300*x)", [2, 4], "fall short"],
    ["a quartic solution, which every grid holds", "24", [4, 8, 16], "round-off"],
    ["very fine grids", "sin(12*x)", [50, 100], "round-off"],
    ["one grid", "sin(12*x)", [8], "two different grids"],
  ])("follows the table for %s", (_, load, intervals, words) => {
    expect(beam(load, intervals).notes.at(-1)).toContain(words);
  });

  test("quotes an order of the table", () => {
    const { notes, tables } = beam("abs(x - 0.3)");
    const order = column(tables[1], "u_xxx order").at(-1)!;
    expect(notes.at(-1)).toContain(`u_xxx has −${(-order).toFixed(2)} at the nodes, in place of 8`);
  });
});

describe("the note of a reduced model", () => {
  const noteOf = (scenario: object, snapshots: number, modes = [1]) =>
    studied({ study: { kind: "reduced-model", snapshots, modes }, scenario }).notes[1];
  const soliton = {
    ...{ equation: "kdv", domain: [-10, 10], intervals: 80, step: 0.02, end: 4 },
    initial: { waves: [{ height: 2, at: -8 }] },
  };

  test.each([1, 2, 8, 16])("claims nothing of a travelling wave from %i snapshots", (snapshots) => {
    expect(noteOf(soliton, snapshots)).toContain("too few snapshots to tell");
  });

  test("finds the one shape of a separable solution in 8 snapshots", () => {
    const { notes } = varied("one-shape", { snapshots: 8, modes: [1] }, { end: 2 });
    expect(notes[1]).toContain("keeps to a few shapes");
  });

  test("is not deceived by snapshots that all catch a wave in the same place", () => {
    // The wave goes round once in a time of 1, and each snapshot comes a whole turn later.
    const scenario = {
      ...{ equation: "u_t + u_x = 0", domain: [0, 1], intervals: 40, step: 0.001, end: 4 },
      initial: "sin(2*pi*x)",
    };
    expect(noteOf(scenario, 4)).toMatch(/^1 of the 4 modes .* too few snapshots to tell/);
  });
});

test("a convergence study does not blame what a finer run cancels, when it is measured against one", () => {
  const { notes } = studied({
    study: { kind: "convergence", refine: "step", against: "finer", levels: 3 },
    scenario: {
      ...{ equation: "u_t + u_xxx = 0", initial: "sin(x)", domain: [0, "2*pi"], end: 1 },
      ...{ method: "fourier-etdrk4", intervals: 16, step: 0.01 },
    },
  });
  // The rule is exact for a linear equation, so only round-off is left.
  expect(notes.at(-1)).toMatch(/fell little or grew. The cause may be round-off[^.]*\.$/);
});

test("a stability study gives the equation's own growth beside the scheme's", () => {
  const { notes, tables } = studied({
    study: { kind: "stability" },
    scenario: {
      ...{ equation: "u_t + u_x = 0.01*u", initial: "sin(x)", domain: [0, "2*pi"], end: 1 },
      ...{ method: { name: "differences-midpoint", time: "rk4" }, intervals: 64, step: 0.5 },
    },
  });
  expect(Math.max(...column(tables[0], "largest factor"))).toBeGreaterThan(10);
  // exp(0.01 · 0.5) = 1.00501.
  expect(notes[0]).toContain("the equation's own factor is 1 + 0.00501");
});
