import { columnsOf, doubtsAbout, remarkOn, valuesIn } from "../report";
import type { Outcomes, Report, Series } from "../report";

const FEW_MODES = 8;
/** A relative projection error above this means that there are too few snapshots. */
const PROJECTION_TOLERANCE = 0.05;

/** One run: of the full model, which comes first and has its `basis`, or in some of the modes. */
export interface ModelRun {
  readonly unknowns: number;
  readonly error?: number;
  /** The largest difference from the full model at the knots, at the end. */
  readonly distance?: number;
  readonly seconds: number;
  readonly last: number[];
  readonly warnings: readonly string[];
  readonly basis?: {
    readonly x: number[];
    readonly modes: number[][];
    readonly singularValues: readonly number[];
    /** The relative error of projecting onto the needed modes, at some times between the snapshots. */
    readonly projectionError: number;
    readonly note: string;
  };
}

export const modesIn = (count: number): string => `${count} ${count === 1 ? "mode" : "modes"}`;

export function modelReport(counts: readonly number[], outcomes: Outcomes<ModelRun>): Report {
  const full = outcomes[0]?.value;
  const { x = [], modes = [], singularValues = [], projectionError = 0, note } = full?.basis ?? {};
  const done = valuesIn(outcomes.slice(1));
  const against = (name: string, key: "distance" | "error"): Series[] => {
    if (done[0]?.[key] === undefined) return [];
    const y = done.map((one) => one[key] ?? null);
    return [{ name, style: "points", x: done.map(({ unknowns }) => unknowns), y }];
  };
  const indexes = singularValues.map((_, j) => j + 1);
  return {
    charts: [
      {
        title: "The leading modes",
        x: { label: "x" },
        y: { label: "mode" },
        series: modes.map((y, j) => ({ name: `mode ${j + 1}`, x, y })),
      },
      {
        title: "Singular values",
        x: { label: "mode" },
        y: { label: "singular value", isLog: true },
        series: [{ name: "singular value", style: "dots", x: indexes, y: singularValues }],
      },
      {
        title: "Error against the number of modes",
        x: { label: "modes" },
        y: { label: "largest difference", isLog: true },
        series: [
          ...against("from the full model", "distance"),
          ...against("from the exact solution", "error"),
        ],
      },
      {
        title: "At the end",
        x: { label: "x" },
        y: { label: "u" },
        series: [
          ...done.slice(-3).map(({ unknowns, last }) => ({ name: modesIn(unknowns), x, y: last })),
          { name: "full model", style: "dashed", colour: 4, x, y: full?.last ?? [] },
        ],
      },
    ],
    tables: [
      {
        title: "Errors at the end, and cost",
        columns: [
          ...columnsOf(["model", "unknowns"]),
          ...columnsOf(["error", "distance from full"], "error"),
          ...columnsOf(["seconds", "remark"]),
        ],
        rows: ["full", ...counts.map(modesIn)].map((name, i) => {
          const { unknowns, error, distance, seconds } = outcomes[i]?.value ?? {};
          const cells = [name, unknowns, error, distance, seconds, remarkOn(outcomes[i])];
          return cells.map((cell) => cell ?? null);
        }),
      },
      {
        title: "Singular values",
        columns: [{ name: "mode" }, { name: "singular value", kind: "error" }],
        rows: singularValues.map((value, j) => [j + 1, value]),
      },
    ],
    doubts: doubtsAbout(outcomes),
    notes: note
      ? [
          note,
          shapesNote(singularValues, projectionError),
          "A reduced run still integrates the nonlinear term over the whole grid, so its cost grows with the grid as well as with the modes.",
        ]
      : [],
  };
}

export function neededModes(singularValues: readonly number[]): number {
  return singularValues.filter((value) => value > 1e-3 * singularValues[0]).length;
}

/** What the singular values say of the solution, as far as the snapshots can tell. */
function shapesNote(singularValues: readonly number[], projectionError: number): string {
  const count = singularValues.length;
  const needed = neededModes(singularValues);
  if (needed === 0) return "The snapshots are all zero.";
  const found = `${needed} of the ${modesIn(count)} ${needed === 1 ? "is" : "are"} above a thousandth of the first`;
  // There are no more modes than snapshots, so the count is the solution's own only if it is well below theirs.
  if (2 * needed >= count || projectionError > PROJECTION_TOLERANCE)
    return `${found}${projectionError > PROJECTION_TOLERANCE ? ", but between the snapshots the solution has other shapes" : ""}. There are too few snapshots to tell how many modes the solution needs; take more.`;
  if (needed > FEW_MODES)
    return `${found}. A mode stands still, so a wave that travels needs new ones for each width that it moves.`;
  return `Only ${found}: the solution keeps to a few shapes.`;
}
