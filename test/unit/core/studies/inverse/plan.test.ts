import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { recompute } from "../../../../../src/core/papers/recompute";
import { parseSensorData } from "../../../../../src/core/scenario/saved/table-file";
import { casesOf } from "../../../../support/papers";
import { distance, refusalOf, sech } from "../../../../support/runs";
import { column, varied } from "../../../../support/studies";

describe("the inverse problem", () => {
  const ranges = JSON.parse(readFileSync("test/fixtures/noisy-ranges.json", "utf8"));

  test("doubts a sensor that reads a wave of the wrong speed", () => {
    expect(varied("sensor").doubts).toEqual([]);
    expect(varied("sensor", {}, { exact: "sech(x - 2*t)" }).doubts).toEqual([
      expect.stringContaining("does not solve the equation"),
    ]);
  });

  test.each(casesOf("005").filter(({ id }) => ranges[id]))(
    "$id has the medians of its seeded runs inside the independent range",
    (paperCase) => {
      const [row] = recompute(paperCase).rows;
      expect(Object.keys(row).sort()).toEqual(Object.keys(ranges[paperCase.id]).sort());
      for (const [quantity, [least, most]] of Object.entries<number[]>(ranges[paperCase.id])) {
        expect(row[quantity]).toBeGreaterThan(least);
        expect(row[quantity]).toBeLessThan(most);
      }
    },
  );

  test.each([1, 2, 3])(
    "with a noisy sensor at 0.8 and seed %i, cross-validation cuts the errors to under a third",
    (seed) => {
      const [u, slope, , smoothU, smoothSlope] = column(
        varied("far-sensor", { seed }).tables[0],
        "L2",
      );
      expect(smoothU).toBeLessThan(u / 3);
      expect(smoothSlope).toBeLessThan(slope / 3);
    },
  );

  const rows = Array.from({ length: 51 }, (_, n) => n / 50).map((t) => [
    t,
    sech(0.4 - t),
    -sech(0.4 - t) * Math.tanh(0.4 - t),
  ]);
  const file = [
    "Time series",
    "U_x;t;u",
    ...rows.map(([t, u, slope]) => [slope, t, u].join(";").replaceAll(".", ",")),
  ].join("\r\n");

  test("recovers sech t from a spreadsheet's file, with no exact solution to go by", () => {
    const right = { u: "sech(1 - t)", u_x: "-sech(1 - t)*tanh(1 - t)" };
    const [table] = varied(
      "sensor",
      { noise: 0, data: parseSensorData(file).rows },
      { exact: undefined, boundary: { left: {}, right } },
    ).tables;
    expect(
      distance(column(table, "u at the left end, as in the paper"), column(table, "t").map(sech)),
    ).toBeLessThan(4e-4);
  });

  test("refuses data that stop short or lack a value", () => {
    expect(refusalOf(() => varied("sensor", { data: rows.slice(0, 26) })).message).toContain(
      "from t = 0 to 0.5",
    );
    expect(refusalOf(() => parseSensorData("t,u,u_x\n0,1,2\n1,2\n")).message).toBe(
      "Line 3 of the sensor file has 2 values where 3 are expected. Write NaN for a value that is missing.",
    );
  });
});
