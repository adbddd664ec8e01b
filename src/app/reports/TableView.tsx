import { useState, type ReactElement } from "react";
import type { Table } from "../../core/studies/report";
import { tableCells, tableCsv, tableLatex, tableMarkdown } from "../../core/studies/table-text";
import { counted } from "../../core/wording";
import { download, fileNameFor } from "../browser/download";
import { CellTable } from "../ui/CellTable";
import { copyText } from "../ui/CopyField";
import { showMessage } from "../state/view/message-store";
import "./reports.css";

const ROWS_AT_FIRST = 24;
const MAX_ROWS = 3000;
const COPIES = {
  LaTeX: { write: tableLatex, extension: "tex" },
  Markdown: { write: tableMarkdown, extension: "md" },
};

export function TableView({ table }: { readonly table: Table }): ReactElement {
  const { title, rows } = table;
  const [isUnfolded, setUnfolded] = useState(false);
  const shown =
    rows.length <= ROWS_AT_FIRST ? rows : rows.slice(0, isUnfolded ? MAX_ROWS : ROWS_AT_FIRST / 3);
  const [header, ...cells] = tableCells({ ...table, rows: shown });
  const copy = async (format: keyof typeof COPIES): Promise<void> => {
    const { write, extension } = COPIES[format];
    if (await copyText(write(table))) return showMessage(`The table is copied as ${format}.`);
    download(fileNameFor(title, extension), write(table));
    showMessage("This browser blocks the clipboard, so the table is saved as a file.");
  };
  return (
    <section className="study-table">
      <div className="title-row">
        <h3>{title}</h3>
        {(["LaTeX", "Markdown"] as const).map((format) => (
          <button
            key={format}
            className="link"
            aria-label={`Copy “${title}” as ${format}`}
            onClick={() => void copy(format)}
          >
            {format}
          </button>
        ))}
        <button
          className="link"
          aria-label={`Save “${title}” as CSV`}
          onClick={() => download(fileNameFor(title, "csv"), tableCsv(table))}
        >
          CSV
        </button>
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
