import type { ReactElement, ReactNode } from "react";

export interface LegendEntry {
  /** The name of a colour token. */
  readonly colour: string;
  readonly label: ReactNode;
  readonly style?: "dashed" | "dotted";
  /** A sample to show in place of the plain line. */
  readonly sample?: ReactNode;
}

interface Props {
  /** What the lines measure. */
  readonly caption?: string;
  readonly entries: readonly LegendEntry[];
}

/** Set by React rather than by Plotly, which would read markup in a user's names. */
export function Legend({ caption, entries }: Props): ReactElement {
  return (
    <ul className="legend">
      {caption && <li>{caption}</li>}
      {entries.map(({ colour, label, style, sample }, i) => (
        <li key={i}>
          {sample ?? (
            <span
              className="swatch"
              style={{ borderColor: `var(--${colour})`, borderTopStyle: style ?? "solid" }}
            />
          )}
          {label}
        </li>
      ))}
    </ul>
  );
}
