import { timeLabel } from "../core/formula/coordinates";
import { recordsCsv, snapshotsCsv } from "../core/run/result-csv";
import type { Frame, Result } from "../core/run/simulate";
import { waveCells } from "../core/run/wave-cells";
import { withUnit, headingOf, labelsOf } from "../core/scenario/units";
import { pastedForms, tableCsv, tableMarkdown } from "../core/studies/table-text";
import { runTable, type Withheld } from "../core/studies/take-away/run-table";
import { counted, rounded } from "../core/wording";
import { collisionText } from "./collision-text";
import { gaugeTable } from "./gauge-table";
import { textTable } from "./text-table";

const PEAKS_SHOWN = 5;

function table({
  x,
  start,
  frames,
  collision,
  noCollision,
  solitaryWaves,
  predictedSolitons,
  errorEstimate,
  gauges,
  units: given,
  variables,
  credit,
  stats,
}: Result): string {
  const norms = frames.some((frame) => frame.L2 !== undefined) ? (["L2", "Linf"] as const) : [];
  const integrals = Object.keys(frames[0]?.integrals ?? {});
  const gone = Object.keys(frames[0]?.outflow ?? {});
  const rows = frames.map((frame) => [
    timeLabel({ start }, frame.t, 10),
    ...norms.map((norm) => frame[norm]?.toExponential(6) ?? "-"),
    ...integrals.map((name) => frame.integrals[name].toPrecision(10)),
    ...gone.map((name) => rounded(frame.outflow?.[name] ?? 0, 6)),
    peaks(frame),
  ]);
  const units = labelsOf({ units: given, variables });
  const header = [
    headingOf(units, "t"),
    ...norms,
    ...integrals,
    ...gone.map((name) => `${name} gone`),
    withUnit("peaks", units.u && units.x && `${units.u} at ${units.x}`),
  ];
  const summary = `${counted(x.length)} nodes, ${counted(stats.steps)} steps, ${rounded(stats.seconds, 2)} s`;
  return [
    textTable([header, ...rows]),
    gauges?.length && gaugeTable(gauges, units),
    credit,
    collision && collisionText(collision, units, start),
    noCollision && `no collision: ${noCollision.message}`,
    solitaryWaves.length > 0 &&
      `solitary waves at the end\n${textTable(waveCells(solitaryWaves, units))}`,
    predictedSolitons?.length &&
      `solitons predicted from the start: ${solitonHeights(predictedSolitons)}`,
    errorEstimate !== undefined &&
      `estimated largest error at the end: ${rounded(errorEstimate, 2)}`,
    summary,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** All have the same absolute error, so each is rounded at the tallest one's sixth digit, but keeps at least one digit. */
function solitonHeights(heights: readonly number[]): string {
  const powerOf = (height: number): number => Math.floor(Math.log10(Math.abs(height)));
  return heights
    .map((height) => rounded(height, Math.max(1, 6 + powerOf(height) - powerOf(heights[0]))))
    .join(", ");
}

/** The tallest few, from left to right. */
function peaks(frame: Frame): string {
  const tallest = frame.peaks
    .toSorted((a, b) => Math.abs(b.height) - Math.abs(a.height))
    .slice(0, PEAKS_SHOWN);
  const shown = tallest
    .sort((a, b) => a.x - b.x)
    .map(({ x, height }) => `${rounded(height, 7)} at ${rounded(Number(x.toFixed(9)), 6)}`);
  const more = frame.peaks.length - shown.length;
  return [...shown, ...(more > 0 ? [`and ${more} smaller`] : [])].join(", ") || "none";
}

/** The formats that give only the table that papers print, without what a lesson hides. */
export const runTableFormats: Record<string, (result: Result, withheld: Withheld) => string> = {
  latex: (result, withheld) =>
    pastedForms.latex([runTable(result.frames, labelsOf(result), withheld)]),
  markdown: (result, withheld) =>
    tableMarkdown(runTable(result.frames, labelsOf(result), withheld)),
  "table-csv": ({ frames, units }, withheld) => tableCsv(runTable(frames, units, withheld)),
};

export const resultFormats: typeof runTableFormats = {
  table,
  json: (result) => JSON.stringify(result),
  csv: snapshotsCsv,
  gauges: ({ gauges = [], units }) => recordsCsv(gauges, units),
  ...runTableFormats,
};
