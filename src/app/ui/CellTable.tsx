import type { ReactElement, ReactNode } from "react";

interface Props {
  readonly header: readonly string[];
  readonly rows: readonly (readonly ReactNode[])[];
}

/** A plain table, which takes its style from the element around it. */
export function CellTable({ header, rows }: Props): ReactElement {
  return (
    <table>
      <thead>
        <tr>
          {header.map((title, i) => (
            <th key={i} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, n) => (
          <tr key={n}>
            {row.map((cell, i) => (
              <td key={i}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
