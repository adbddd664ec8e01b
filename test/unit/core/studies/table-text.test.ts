import { expect, test } from "vitest";
import { tableCsv, tableLatex } from "../../../../src/core/studies/table-text";

test("a table's minus sign reaches neither LaTeX nor CSV", () => {
  const table = { title: "", columns: [{ name: "modulus − 1" }], rows: [[0.5]] };
  expect(tableLatex(table)).toContain("modulus $-$ 1");
  expect(tableCsv(table)).toBe("modulus - 1\n0.5");
});
