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
  if (kind === "integral") return cell.toPrecision(10);
  if (kind === "order") return cell.toFixed(2);
  return Number.isInteger(cell) ? String(cell) : rounded(cell, 5);
}

/** The header and the rows, as they are shown. */
export function tableCells({ columns, rows, written }: Table): string[][] {
  return [
    columns.map(({ name }) => name),
    ...rows.map((row, n) =>
      row.map((cell, i) => written?.[n][i] ?? formatCell(cell, columns[i], n)),
    ),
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

/** Text in which Markdown finds no markup, no mathematics and no end of a cell. */
function markdownText(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(/[\\|*_`<>[\]&!$~]/g, "\\$&");
}

export function tableMarkdown(table: Table): string {
  const [header, ...rows] = tableCells(table).map((row) => row.map(markdownText));
  return [header, header.map(() => "---"), ...rows]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}

/** The norms and the variables are set as symbols. An integral's name is the user's, and stays text. */
function headingLatex({ name, kind }: Column): string {
  const [, symbol, rest] =
    (kind !== "integral" && /^(L2|Linf|[thx])((?:[ (].*)?)$/s.exec(name)) || [];
  if (!symbol) return textLatex(name);
  return `$${symbol.replace("L2", "L_2").replace("Linf", "L_\\infty")}$${latexText(rest)}`;
}

function textLatex(text: string): string {
  // After the \\ of the line before, these would be read as its options.
  return latexText(text).replace(/^( ?)([[*])/, "$1{$2}");
}

function numberLatex(text: string): string {
  const [, number, rest] = /^([-+\d.e]+(?: ± [-+\d.e]+)?)(.*)$/.exec(text) ?? [];
  if (!number || /^[\d.]+$/.test(number)) return textLatex(text);
  const set = number
    .replace(/e([+-]\d+)/g, (_, power: string) => ` \\times 10^{${Number(power)}}`)
    .replace("±", "\\pm");
  return `$${set}$${latexText(rest)}`;
}

export function tableLatex(table: Table): string {
  const [, ...rows] = tableCells(table);
  const lines = [
    table.columns.map(headingLatex),
    ...rows.map((row, n) =>
      row.map((text, i) => (typeof table.rows[n][i] === "number" ? numberLatex : textLatex)(text)),
    ),
  ].map((cells) => `  ${cells.join(" & ")} \\\\`);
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

/** Several tables as one text to paste. A title is a comment in LaTeX, and is left out of Markdown if it is the only one. */
export const pastedForms = {
  latex: (tables: readonly Table[]): string =>
    tables
      .map((table) => [`% ${latexText(table.title)}`, tableLatex(table)].join("\n"))
      .join("\n\n"),
  markdown: (tables: readonly Table[]): string =>
    tables.length === 1
      ? tableMarkdown(tables[0])
      : tables
          .map((table) => `**${markdownText(table.title)}**\n\n${tableMarkdown(table)}`)
          .join("\n\n"),
};
