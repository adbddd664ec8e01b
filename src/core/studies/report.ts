import type { Scenario } from "../scenario/schema";
import { counted, listed } from "../wording";

/** An empty cell is `null`, since JSON has no `undefined`. */
export type Cell = number | string | null;

export interface Column {
  readonly name: string;
  /** How its numbers are written: to five digits, as a small error, as an observed order, or to the ten digits of an integral. */
  readonly kind?: "error" | "order" | "integral";
  /** For a measured quantity, row by row. Each value is rounded to the digits that its uncertainty justifies. */
  readonly uncertainty?: readonly (number | null)[];
}

export interface Table {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  /** How single cells are written, where their column's kind does not say it. */
  readonly written?: readonly (readonly (string | undefined)[])[];
}

export interface Axis {
  readonly label: string;
  readonly isLog?: boolean;
}

export interface Series {
  readonly name: string;
  readonly x: readonly number[];
  /** Among points, a run that failed has `null`. */
  readonly y: readonly (number | null)[];
  /** The half-lengths of the error bars. */
  readonly uncertainty?: {
    readonly x?: readonly (number | null)[];
    readonly y: readonly (number | null)[];
  };
  readonly style?: "points" | "dots" | "dashed";
  /** Series with the same number share a colour. By default each has its own. */
  readonly colour?: number;
  /** The scenario that gave each point. */
  readonly runs?: readonly Scenario[];
  /** For an animated curve: its y at each of the chart's times. */
  readonly film?: readonly (readonly number[])[];
}

/** Values on a grid, by rows of y. A run that failed has `null`, and one still to come NaN. */
export interface HeatMap {
  readonly name: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly z: readonly (readonly (number | null)[])[];
  readonly uncertainty?: readonly (readonly (number | null)[])[];
  readonly isLog: boolean;
  readonly runs: readonly (readonly Scenario[])[];
}

/** A straight line on logarithmic axes, to judge the slope of a curve by. */
export interface SlopeGuide {
  readonly slope: number;
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
}

export interface Chart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly sheet?: HeatMap;
  readonly guides?: readonly SlopeGuide[];
  /** Whether both axes have the same scale, so that a circle is round. */
  readonly isSquare?: boolean;
  readonly times?: readonly number[];
  /** The user's name for the t of `times`. */
  readonly timeName?: string;
}

/** What a study has found so far. */
export interface Report {
  readonly tables: readonly Table[];
  readonly charts: readonly Chart[];
  readonly notes: readonly string[];
  /** Reasons not to trust the tables and charts. */
  readonly doubts?: readonly string[];
}

/** The value of one run, or the message of the error that stopped it. */
export interface Outcome<Value = unknown> {
  readonly value?: Value;
  readonly trouble?: string;
  readonly isRefused?: boolean;
}

/** In the order of a plan's runs, with gaps for those still to come. */
export type Outcomes<Value = unknown> = readonly (Outcome<Value> | undefined)[];

export interface StudyRun<Value> {
  readonly label: string;
  /** All that its outcome depends on, so that an edit of the study repeats only the runs that it changes. */
  readonly inputs: unknown;
  perform(): Value;
}

/** A study as runs that are independent of each other. Making a plan solves nothing. */
export interface StudyPlan<Value = unknown> {
  readonly runs: readonly StudyRun<Value>[];
  report(outcomes: Outcomes<Value>): Report;
}

/** The values of the runs that have succeeded so far. */
export function valuesIn<Value>(outcomes: Outcomes<Value>): Value[] {
  return outcomes.map((outcome) => outcome?.value).filter((value) => value !== undefined);
}

export function columnsOf(names: readonly string[], kind?: Column["kind"]): Column[] {
  return names.map((name) => ({ name, kind }));
}

/** The column of an error, and that of its observed order. */
export function errorAndOrder(name: string): Column[] {
  return [
    { name, kind: "error" },
    { name: `${name} order`, kind: "order" },
  ];
}

/** The observed order p = log(before/after)/log(ratio), where the spacing or the step was divided by `ratio`. */
export function observedOrder(before = NaN, after = NaN, ratio: number): number | null {
  const order = Math.log(before / after) / Math.log(ratio);
  return Number.isFinite(order) ? order : null;
}

type Warned = { readonly warnings: readonly string[] };

/** The last column of a table of runs: the run's status, or the codes of its warnings. */
export function remarkOn(outcome: Outcome<Warned> | undefined): string {
  return !outcome ? "waiting" : outcome.value ? outcome.value.warnings.join(", ") : "failed";
}

/** A summary of the runs' warnings, since a chart does not show them and a long table is collapsed. */
export function doubtsAbout(outcomes: Outcomes<Warned>): string[] {
  const warned = valuesIn(outcomes).filter(({ warnings }) => warnings.length > 0);
  if (warned.length === 0) return [];
  const codes = new Set(warned.flatMap(({ warnings }) => warnings));
  return [
    `${runsHave(warned.length)} a warning (${listed([...codes])}). The table says which, and the simulator says what to try.`,
  ];
}

export function runsHave(count: number): string {
  return count === 1 ? "One run has" : `${counted(count)} runs have`;
}
