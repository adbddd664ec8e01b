import { describe, expect, test } from "vitest";
import { column, varied } from "../../../../support/studies";

describe("a reduced model", () => {
  test("of Zhao and Piao's problem has the independent eigenvalues, and nears the full model as they do", () => {
    const [errors, singular] = varied("one-shape").tables;
    const ratios = (values, wanted) => wanted.map((value, i) => values[i] / value);
    const one = expect.closeTo(1, 1.5);
    expect(
      ratios(column(errors, "distance from full").slice(1), [8.1e-10, 7.4e-11, 2.8e-12]),
    ).toEqual([one, one, one]);
    const eigenvalues = column(singular, "singular value").map((value) => value ** 2);
    expect(ratios(eigenvalues, [0.03042, 7.785e-13, 8.86e-14, 4.524e-16])).toEqual([
      one,
      one,
      one,
      one,
    ]);
  });

  test("of a travelling wave needs many modes, and says why", () => {
    const { tables, notes } = varied("travelling-wave", { modes: [4, 48] });
    const [, few, many] = column(tables[0], "distance from full");
    expect(few).toBeGreaterThan(1);
    expect(many).toBeLessThan(0.03);
    expect(notes[1]).toContain("a wave that travels");
  });
});
