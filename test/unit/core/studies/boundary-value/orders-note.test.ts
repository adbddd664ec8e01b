import { describe, expect, test } from "vitest";
import { column, studied } from "../../../../support/studies";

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
