import type { Report, Table } from "../core/studies/report";
import { pastedForms, tableCells, tableCsv } from "../core/studies/table-text";
import { textTable } from "./text-table";

/** The formats of a command that reports tables. JSON has the whole report, with these tables in place of its own. */
export const tableFormats: Record<string, (tables: readonly Table[], report: Report) => string> = {
  table: (tables) =>
    tables.map((table) => `${table.title}\n${textTable(tableCells(table))}`).join("\n\n"),
  json: (tables, report) => JSON.stringify({ ...report, tables }),
  csv: ([first]) => tableCsv(first),
  ...pastedForms,
};
