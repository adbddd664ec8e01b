import { describe, expect, test } from "vitest";
import { studied, varied } from "../../../../support/studies";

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
