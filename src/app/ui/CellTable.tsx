import type { ReactElement, ReactNode } from "react";
import { Scroller } from "./Scroller";

interface Props {
  readonly label?: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly ReactNode[])[];
}

/** A plain table, which takes its style from the element around it. */
export function CellTable({ label, header, rows }: Props): ReactElement {
  return (
    <Scroller label={label}>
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
    </Scroller>
  );
}
