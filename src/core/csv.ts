import Papa from "papaparse";

/** Papa Parse's own pattern misses a formula that has a line break, or a space before it. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;
/**
 * A spreadsheet that splits at semicolons or tabs does not see the quotes round a cell in the middle of a line. For it,
 * another cell begins after each of these.
 */
const INNER_FORMULA = /[;\t\r\n](?=[ "]*[=+\-@])/g;

/**
 * Rows as CSV that a spreadsheet reads correctly. A name such as =1+1 must not become a formula. Excel assumes the local
 * code page unless the text starts with a byte-order mark. That mark confuses some programs, so plain ASCII has none.
 */
export function csvOf(rows: readonly (readonly (number | string | null | undefined)[])[]): string {
  const cells = rows.map((row) =>
    row.map((cell) =>
      typeof cell === "string" ? cell.replaceAll("−", "-").replace(INNER_FORMULA, "$&'") : cell,
    ),
  );
  const text = Papa.unparse(cells, {
    escapeFormulae: FORMULA,
    quotes: (cell) => /[;\t]/.test(String(cell)),
    newline: "\n",
  });
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
