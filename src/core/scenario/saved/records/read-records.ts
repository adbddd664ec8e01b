import { InputError } from "../../../errors";
import { limits } from "../../../limits";
import type { Reading } from "../../../measure/gauge";
import { counted } from "../../../wording";
import { groupedNumberIn, isMissingMark, numberIn, type Line } from "../table-cells";
import { SECONDS_IN_DAY, clockTimeIn } from "./clock-time";
import type { ColumnChoice } from "./columns";
import { isPlaceHeading, isTimeHeading, placeIn, type Length } from "./headings";
import { refuseLine, type Sheet } from "./sheet";

/** One gauge's readings as a file has them, in the order of time. */
export interface MeasuredRecord {
  /** What the file calls it. */
  readonly title: string;
  /** The title without its place and unit. It may be empty. */
  readonly name: string;
  readonly place?: Length;
  readonly units: { readonly t?: string; readonly u?: string };
  readonly readings: readonly Reading[];
  /** How many of its readings are marked as missing. */
  readonly missing: number;
}

/** Dashes, and the numbers that loggers write when a sensor gives nothing. */
const NO_READING = /^([-–—]+|-(9{3,}|[67]999)([.,](0*|9+))?)$/;
/** Differences of clock times are rounded to microseconds, to remove round-off. */
const TICKS = 1e6;

export function readRecords(sheet: Sheet, { time, values, gauge }: ColumnChoice): MeasuredRecord[] {
  const { columns, rows } = sheet;
  if (values.length === 0) throw new InputError("No column of readings is picked.");
  if (values.includes(time) || gauge === time || values.some((column) => column === gauge))
    throw new InputError("The time, the gauge and the readings each need a column of their own.");
  if (gauge !== undefined && values.length > 1)
    throw new InputError("With one row for each reading, pick one column of readings.");
  requireOneDecimalMark(rows, [time, ...values]);
  if (gauge === undefined) {
    const labels = labelsOf(
      values.map((column) => columns[column].name),
      false,
    );
    return values.map((column, i) => {
      const { title, place } = columns[column];
      const own = ownTimeColumn(sheet, time, column);
      return {
        title,
        ...labels[i],
        ...(place !== undefined && { place: { value: place } }),
        ...readingsOf(sheet, rows, own, column, title),
      };
    });
  }
  const groups = new Map<string, Line[]>();
  for (const row of rows) {
    const cell = row.cells[gauge] || refuseLine(row, `does not say which gauge it is of`);
    const key = String(numberIn(cell) ?? cell);
    (groups.get(key) ?? groups.set(key, []).get(key))?.push(row);
  }
  if (groups.size > limits.gauges)
    throw new InputError(
      `The column "${columns[gauge].title}" names ${counted(groups.size)} gauges, and the limit is ${limits.gauges}. Is it the right column?`,
    );
  const labels = labelsOf([...groups.keys()], isPlaceHeading(columns[gauge]), columns[gauge].unit);
  return [...groups].map(([key, own], i) => {
    const title = numberIn(key) === undefined ? key : `${columns[gauge].title} ${key}`;
    return { title, ...labels[i], ...readingsOf(sheet, own, time, values[0], title) };
  });
}

/** The names and places in the labels of some gauges. Bare numbers are places, unless they only count the gauges. */
function labelsOf(
  labels: readonly string[],
  arePlaces: boolean,
  unit?: string,
): Pick<MeasuredRecord, "name" | "place">[] {
  const first = Number(labels[0]);
  const areCounted = first <= 1 && labels.every((label, i) => Number(label) === first + i);
  return labels.map((label) => {
    const value = numberIn(label);
    if (value === undefined) return placeIn(label);
    return areCounted && !arePlaces
      ? { name: `gauge ${label}` }
      : { name: "", place: { value, unit } };
  });
}

/** Where times and readings alternate, as in t1, u1, t2, u2, each gauge has the time on its left. */
function ownTimeColumn({ columns }: Sheet, time: number, column: number): number {
  const isTime = (i: number): boolean => columns[i].hasValues && isTimeHeading(columns[i]);
  return column - 1 > time + 1 && isTime(column - 1) && !isTime(column - 2) ? column - 1 : time;
}

function readingsOf(
  sheet: Sheet,
  rows: readonly Line[],
  time: number,
  column: number,
  title: string,
): Pick<MeasuredRecord, "readings" | "missing" | "units"> {
  const { columns } = sheet;
  const { timeOf, unit } = timeReader(sheet, time);
  const seen = new Map<number, number>();
  let missing = 0;
  const readings = rows.flatMap((row): Reading[] => {
    const cell = row.cells[column] ?? "";
    if (!cell || isMissingMark(cell) || NO_READING.test(cell)) {
      if (cell) missing++;
      return [];
    }
    const t = timeOf(row);
    const u =
      groupedNumberIn(cell) ??
      refuseLine(row, `has "${cell}" for "${columns[column].title}", which is not a number`);
    if (seen.has(t))
      refuseLine(
        row,
        `repeats the time ${row.cells[time]} of line ${seen.get(t)} for "${title}". Save the times with more digits, or pick the column that says which gauge each row is of`,
      );
    seen.set(t, row.number);
    return [[t, u]];
  });
  if (readings.length === 0) throw new InputError(`"${title}" has no readings.`);
  if (readings.length > limits.points)
    throw new InputError(
      `"${title}" has more than the limit of ${counted(limits.points)} readings.`,
    );
  readings.sort(([a], [b]) => a - b);
  return { readings, missing, units: { t: unit, u: columns[column].unit } };
}

/** Reads a column of times. Clock times become the seconds since the earliest. */
function timeReader(
  { columns, rows }: Sheet,
  column: number,
): { timeOf(row: Line): number; unit?: string } {
  const refuse = (row: Line): never =>
    refuseLine(
      row,
      row.cells[column]
        ? `has "${row.cells[column]}" for the time, which is neither a number nor a clock time with seconds`
        : "has no time",
    );
  const first = clockTimeIn(rows[0].cells[column]);
  if (!first)
    return {
      timeOf: (row) => groupedNumberIn(row.cells[column]) ?? refuse(row),
      unit: columns[column].unit,
    };
  const secondsOf = (row: Line): number => {
    const { seconds, date, day } = clockTimeIn(row.cells[column]) ?? refuse(row);
    if (day !== undefined && first.day !== undefined)
      return seconds + SECONDS_IN_DAY * (day - first.day);
    if (date !== first.date || Math.abs(seconds - first.seconds) > SECONDS_IN_DAY / 2)
      refuseLine(
        row,
        "is on another day than the first. Write the times as in 2024-03-01 23:59:58",
      );
    return seconds;
  };
  const origin = rows.reduce(
    (least, row) => (row.cells[column] ? Math.min(least, secondsOf(row)) : least),
    Infinity,
  );
  return { timeOf: (row) => Math.round((secondsOf(row) - origin) * TICKS) / TICKS, unit: "s" };
}

/** Where a file has both marks, one of them may group thousands: 1,234 is then not 1.234. */
function requireOneDecimalMark(rows: readonly Line[], columns: readonly number[]): void {
  const find = (pattern: RegExp): { row: Line; cell: string } | undefined => {
    for (const row of rows)
      for (const cell of columns.map((column) => row.cells[column] ?? ""))
        if (pattern.test(cell)) return { row, cell };
    return undefined;
  };
  for (const [grouped, decimal] of [
    [/^[+-]?[1-9]\d{0,2},\d{3}$/, /^[+-]?\d*\.\d/],
    [/^[+-]?[1-9]\d{0,2}\.\d{3}$/, /^[+-]?\d*,\d/],
  ]) {
    const [doubtful, other] = [find(grouped), find(decimal)];
    if (doubtful && other)
      refuseLine(
        doubtful.row,
        `has "${doubtful.cell}", but line ${other.row.number} has "${other.cell}". Use one decimal mark, and none for thousands`,
      );
  }
}
