import { csvOf } from "../csv";
import { withUncertainty } from "../known-digits";
import { latexText } from "../latex-text";
import { rounded } from "../wording";
import type { Cell, Column, Table } from "./report";

function formatCell(cell: Cell, { kind, uncertainty }: Column, row: number): string {
  if (typeof cell !== "number") return cell ?? "";
  const error = uncertainty?.[row];
  if (typeof error === "number") return withUncertainty(cell, error);
  if (kind === "error") return cell.toExponential(4);
  if (kind === "order") return cell.toFixed(2);
  return Number.isInteger(cell) ? String(cell) : rounded(cell, 5);
}

/** The header and the rows, as they are shown. */
export function tableCells({ columns, rows }: Table): string[][] {
  return [
    columns.map(({ name }) => name),
    ...rows.map((row, n) => row.map((cell, i) => formatCell(cell, columns[i], n))),
  ];
}

/** With all the digits. The uncertainties follow in columns of their own. */
export function tableCsv({ columns, rows }: Table): string {
  const measured = columns.filter(({ uncertainty }) => uncertainty);
  return csvOf([
    [...columns.map(({ name }) => name), ...measured.map(({ name }) => `uncertainty of ${name}`)],
    ...rows.map((row, n) => [
      ...row,
      ...measured.map(({ uncertainty }) => uncertainty?.[n] ?? null),
    ]),
  ]);
}

export function tableMarkdown(table: Table): string {
  const [header, ...rows] = tableCells(table).map((row) =>
    row.map((cell) => cell.replace(/\s+/g, " ").replace(/[\\|*_`<>[\]&!]/g, "\\$&")),
  );
  return [header, header.map(() => "---"), ...rows]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}

export function tableLatex(table: Table): string {
  const lines = tableCells(table).map((row) => {
    const cells = row.map((cell) => {
      const [, digits, power] = /^(-?[\d.]+)e([+-]\d+)$/.exec(cell) ?? [];
      if (digits) return `$${digits} \\times 10^{${Number(power)}}$`;
      if (/^-?[\d.]+ ± [\d.]+$/.test(cell)) return `$${cell.replace("±", "\\pm")}$`;
      // After the \\ of the line before, these would be read as its options.
      return latexText(cell).replace(/^[[*]/, "{$&}");
    });
    return `  ${cells.join(" & ")} \\\\`;
  });
  const alignments = table.columns.map((_, i) =>
    table.rows.some((row) => typeof row[i] === "number") ? "r" : "l",
  );
  return [
    `\\begin{tabular}{${alignments.join("")}}`,
    lines[0],
    "  \\hline",
    ...lines.slice(1),
    "\\end{tabular}",
  ].join("\n");
}
