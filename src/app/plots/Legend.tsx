import type { ReactElement, ReactNode } from "react";

export interface LegendEntry {
  /** The name of a colour token. */
  readonly colour: string;
  readonly label: ReactNode;
  readonly isDashed?: boolean;
}

/** Set by React rather than by Plotly, which would read markup in a user's names. */
export function Legend({ entries }: { readonly entries: readonly LegendEntry[] }): ReactElement {
  return (
    <ul className="legend">
      {entries.map(({ colour, label, isDashed }, i) => (
        <li key={i}>
          <span
            className="swatch"
            style={{
              borderColor: `var(--${colour})`,
              borderTopStyle: isDashed ? "dashed" : "solid",
            }}
          />
          {label}
        </li>
      ))}
    </ul>
  );
}
