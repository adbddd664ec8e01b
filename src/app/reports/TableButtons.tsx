import type { ReactElement } from "react";
import type { Table } from "../../core/studies/report";
import { tableCsv, tableLatex, tableMarkdown } from "../../core/studies/table-text";
import { download, fileNameFor } from "../browser/download";
import { showMessage } from "../state/view/message-store";
import { copyText } from "../ui/CopyField";

const COPIES = {
  LaTeX: { write: tableLatex, extension: "tex" },
  Markdown: { write: tableMarkdown, extension: "md" },
};

/** Copies a table as LaTeX or Markdown, or saves it as CSV. */
export function TableButtons({ table }: { readonly table: Table }): ReactElement {
  const { title } = table;
  const copy = async (format: keyof typeof COPIES): Promise<void> => {
    const { write, extension } = COPIES[format];
    if (await copyText(write(table))) return showMessage(`The table is copied as ${format}.`);
    download(fileNameFor(title, extension), write(table));
    showMessage("This browser blocks the clipboard, so the table is saved as a file.");
  };
  return (
    <>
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
    </>
  );
}
