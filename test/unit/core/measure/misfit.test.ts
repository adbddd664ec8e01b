import { describe, expect, test } from "vitest";
import { oneSoliton, soliton, times } from "../../../support/gauges";
import { run } from "../../../support/runs";

const misfitTo = (measured: [number, number][]) =>
  run({ ...oneSoliton, gauges: [{ at: 1, measured }] });

describe("the misfit", () => {
  test("is 1/5 for measurements that are 5/4 of the truth, in any order", () => {
    const measured = times.toReversed().map((t): [number, number] => [t, 1.25 * soliton(1, t)]);
    expect(misfitTo(measured).gauges![0].misfit).toBeCloseTo(0.2, 5);
  });

  test("leaves out what was measured before the start or after the end", () => {
    const measured = times.map((t): [number, number] => [t, -soliton(1, t)]);
    expect(misfitTo([[-1, 50], ...measured, [4.01, 50]]).gauges![0].misfit).toBeCloseTo(2, 5);
  });

  test.each([
    [[7, 1], "none of its measured times lies within the run"],
    [[1, 0], "are all 0"],
  ])("is absent for the one reading %j, and a note says why", ([t, u], reason) => {
    const { gauges, notes } = misfitTo([[t, u]]);
    expect(gauges![0]).not.toHaveProperty("misfit");
    expect(notes.join()).toContain(reason);
  });
});
