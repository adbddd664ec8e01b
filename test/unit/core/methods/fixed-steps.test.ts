import { describe, expect, test } from "vitest";
import { run, type Fields } from "../../../support/runs";

test("a step that does not divide the end time still ends there exactly", () => {
  expect(run({ equation: "kdv", method: "fourier-etdrk4", end: 0.0559, step: 0.001 }).last.t).toBe(
    0.0559,
  );
});

describe.each(["fourier-etdrk4", "septic-collocation"])("the steps of %s", (method) => {
  const fields: Fields = {
    equation: "kdv",
    domain: [-40, 40],
    method,
    intervals: 1001,
    step: 0.001,
    end: 0.0559,
  };

  test("are evened out to reach the end exactly", () => {
    const { last, stats } = run(fields);
    expect([last.t, stats.steps]).toEqual([0.0559, 56]);
  });

  test("do not change when frames between them are asked for", () => {
    const { frames, last } = run(fields, [0.0003, 0.02345, 0.0559]);
    expect(last).toEqual(run(fields).last);
    for (const frame of frames) expect(frame.Linf).toBeLessThan(2 * last.Linf!);
  });
});
