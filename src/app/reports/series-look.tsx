// Markers and dashes tell a chart's curves apart without their colours, as in a paper printed in grey.
import type { ReactElement } from "react";
import type { Series } from "../../core/studies/report";
import { seriesColour } from "../plots/figure-style";

/** Plotly's names for them, and their outlines about the origin for the legend. */
const MARKERS = [
  ["circle", "M4,0A4,4 0 1,1 -4,0A4,4 0 1,1 4,0Z"],
  ["square", "M4,4H-4V-4H4Z"],
  ["triangle-up", "M-5,2.5H5L0,-5Z"],
  ["diamond", "M5,0L0,5L-5,0L0,-5Z"],
  ["circle-open", "M4,0A4,4 0 1,1 -4,0A4,4 0 1,1 4,0Z"],
  ["square-open", "M4,4H-4V-4H4Z"],
  ["triangle-down-open", "M-5,-2.5H5L0,5Z"],
  ["diamond-open", "M5,0L0,5L-5,0L0,-5Z"],
] as const;
/** The lengths of dashes and gaps, in pixels. */
const DASHES = [[], [9, 4], [2, 3], [9, 3, 2, 3], [18, 4], [5, 5], [9, 3, 2, 3, 2, 3], [2, 7]];
const THEORY = [9, 9];

export interface Look {
  /** The name of a token. */
  readonly colour: string;
  readonly marker?: (typeof MARKERS)[number];
  /** A curve of dots alone has none. */
  readonly dashes?: readonly number[];
}

export function looksOf(series: readonly Series[]): Look[] {
  const plain = series.filter(({ style }) => style === undefined);
  // Where dashes mean theory, they can mean nothing else.
  const hasTheory = series.some(({ style }) => style === "dashed");
  return series.map((one, i) => {
    const own = one.colour ?? i;
    const colour = seriesColour(own);
    if (one.style === "dashed") return { colour, dashes: THEORY };
    if (one.style === undefined)
      return { colour, dashes: hasTheory || plain.length < 2 ? [] : DASHES[own % DASHES.length] };
    return {
      colour,
      marker: MARKERS[own % MARKERS.length],
      dashes: one.style === "points" ? [] : undefined,
    };
  });
}

export function Sample({ colour, marker, dashes }: Look): ReactElement {
  return (
    <svg
      className="sample"
      viewBox="-16 -6 32 12"
      aria-hidden
      style={{ color: `var(--${colour})` }}
    >
      {dashes && <path d="M-16,0H16" strokeDasharray={dashes.join(" ")} />}
      {marker && (
        <path d={marker[1]} fill={marker[0].endsWith("open") ? "var(--surface)" : "currentColor"} />
      )}
    </svg>
  );
}
