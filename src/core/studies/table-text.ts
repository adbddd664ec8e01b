import Papa from "papaparse";
import { rounded } from "../wording";
import type { Cell, Column, Table } from "./report";

function formatCell(cell: Cell, { kind }: Column): string {
  if (typeof cell !== "number") return cell ?? "";
  if (kind === "error") return cell.toExponential(4);
  return kind === "order"
    ? cell.toFixed(2)
    : Number.isInteger(cell)
      ? String(cell)
      : rounded(cell, 5);
}

/** The header and the rows, as they are shown. */
export function tableCells({ columns, rows }: Table): string[][] {
  return [
    columns.map(({ name }) => name),
    ...rows.map((row) => row.map((cell, i) => formatCell(cell, columns[i]))),
  ];
}

/** With all the digits. A name such as =1+1 must not become a formula in a spreadsheet. */
export function tableCsv({ columns, rows }: Table): string {
  return Papa.unparse([columns.map(({ name }) => name), ...rows.map((row) => [...row])], {
    escapeFormulae: true,
    newline: "\n",
  });
}

export function tableMarkdown(table: Table): string {
  const [header, ...rows] = tableCells(table).map((row) =>
    row.map((cell) => cell.replace(/\s+/g, " ").replace(/[\\|*_`<>[\]&!]/g, "\\$&")),
  );
  return [header, header.map(() => "---"), ...rows]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}

const LATEX_NAMES: Partial<Record<string, string>> = {
  "\\": "textbackslash",
  "^": "textasciicircum",
  "~": "textasciitilde",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

export function tableLatex(table: Table): string {
  const lines = tableCells(table).map((row) => {
    const cells = row.map((cell) => {
      const [, digits, power] = /^(-?[\d.]+)e([+-]\d+)$/.exec(cell) ?? [];
      if (digits) return `$${digits} \\times 10^{${Number(power)}}$`;
      const escaped = cell
        .replace(/\s+/g, " ")
        .replace(/[\\^~<>|&%$#_{}]/g, (mark) =>
          LATEX_NAMES[mark] ? `\\${LATEX_NAMES[mark]}{}` : `\\${mark}`,
        );
      // After the \\ of the line before, these would be read as its options.
      return escaped.replace(/^[[*]/, "{$&}");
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
