import { useState, type ReactElement } from "react";
import type { Table } from "../../core/studies/report";
import { tableCells } from "../../core/studies/table-text";
import { counted } from "../../core/wording";
import { CellTable } from "../ui/CellTable";
import { TableButtons } from "./TableButtons";
import "./reports.css";

const ROWS_AT_FIRST = 24;
const MAX_ROWS = 3000;

export function TableView({ table }: { readonly table: Table }): ReactElement {
  const { title, rows } = table;
  const [isUnfolded, setUnfolded] = useState(false);
  const shown =
    rows.length <= ROWS_AT_FIRST ? rows : rows.slice(0, isUnfolded ? MAX_ROWS : ROWS_AT_FIRST / 3);
  const [header, ...cells] = tableCells({ ...table, rows: shown });
  return (
    <section className="study-table">
      <div className="title-row">
        <h3>{title}</h3>
        <TableButtons table={table} />
      </div>
      <CellTable label={title} header={header} rows={cells} />
      {shown.length < rows.length && (
        <button className="link" disabled={isUnfolded} onClick={() => setUnfolded(true)}>
          {isUnfolded ? "The CSV file has" : "Show"} all {counted(rows.length)} rows
        </button>
      )}
    </section>
  );
}
