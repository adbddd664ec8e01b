import { InputError } from "../../../errors";
import { limits } from "../../../limits";
import type { Reading } from "../../../measure/gauge";
import { counted } from "../../../wording";
import { groupedNumberIn, isGap, type Line } from "../table-cells";
import { SECONDS_IN_DAY, clockTimeIn, holdsClockTimes } from "./clock-time";
import type { Length } from "./headings";
import { columnsWith, layoutOf, rowsByGauge, type Gauge, type Layout } from "./layout";
import { refuseLine, requireOneDecimalMark, type Sheet } from "./sheet";

/** One gauge's readings as a file has them, in the order of time. A unit that is absent is unknown. */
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
  /** Whether its times went up and down in the file, as they do if the column is not the time. */
  readonly wasShuffled: boolean;
}

type TimeReader = (row: Line, index: number) => number;

/** Differences of clock times are rounded to microseconds, to remove round-off. */
const TICKS = 1e6;

/** Reads the records as the layout says, and guesses nothing. */
export function readRecords(sheet: Sheet, layout: Layout = layoutOf(sheet)): MeasuredRecord[] {
  const { columns, gauges, placeUnit } = layout;
  const readings = columnsWith(columns, "gauge");
  const keys = columnsWith(columns, "name", "position");
  if (readings.length === 0) throw new InputError("No column is taken as a gauge's readings.");
  if (keys.length > 0 && readings.length > 1)
    throw new InputError("With one row for each reading, pick one column of readings.");
  const groups = rowsByGauge(sheet, columns);
  if (groups && groups.size > limits.gauges)
    throw new InputError(
      `The column "${sheet.columns[keys[0]].title}" names ${counted(groups.size)} gauges, and the limit is ${limits.gauges}. Is it the right column?`,
    );
  const nameless = sheet.rows.find(({ cells }) => keys.some((key) => !cells[key]));
  if (nameless) refuseLine(sheet, nameless, "does not say which gauge it is of");
  const times = [...new Set(readings.flatMap((column) => columns[column].time ?? []))];
  requireOneDecimalMark(sheet, [...times, ...readings]);
  const clocks = times.filter((column) => holdsClockTimes(sheet.rows, column));
  const clockAt = clockReader(sheet, clocks);

  return gauges.map((gauge) => {
    const { title, name, place, column, key = "" } = gauge;
    const { time, unit } = columns[column];
    const isClock = time !== undefined && clocks.includes(time);
    const timeOf: TimeReader =
      time === undefined
        ? sampledAt(layout.rate)
        : (row) =>
            isClock
              ? clockAt(row, time)
              : (groupedNumberIn(row.cells[time]) ?? refuseTime(sheet, row, time));
    return {
      title,
      name,
      ...(place !== undefined && { place: { value: place, unit: placeUnit } }),
      units: { t: time === undefined ? "s" : columns[time].unit, u: unit },
      ...readingsOf(sheet, groups?.get(key) ?? sheet.rows, gauge, timeOf),
    };
  });
}

/** What the user should know of records that were read all the same. */
export function doubtsAbout(records: readonly MeasuredRecord[]): string[] {
  const shuffled = records.find(({ wasShuffled }) => wasShuffled);
  return shuffled
    ? [
        `The times of "${shuffled.title}" go up and down, and were sorted. Check the column of the time.`,
      ]
    : [];
}

function readingsOf(
  sheet: Sheet,
  rows: readonly Line[],
  { title, column }: Gauge,
  timeOf: TimeReader,
): Pick<MeasuredRecord, "readings" | "missing" | "wasShuffled"> {
  const seen = new Map<number, number>();
  let missing = 0;
  const readings = rows.flatMap((row, index): Reading[] => {
    const cell = row.cells[column] ?? "";
    if (isGap(cell)) {
      if (cell) missing++;
      return [];
    }
    const t = timeOf(row, index);
    const u =
      groupedNumberIn(cell) ??
      refuseLine(
        sheet,
        row,
        `has "${cell}" for "${sheet.columns[column].title}", which is not a number`,
      );
    if (seen.has(t))
      refuseLine(
        sheet,
        row,
        `repeats the time ${t} of line ${seen.get(t)} for "${title}". Check the column of the time, save the times with more digits, or pick the column that says which gauge each row is of`,
      );
    seen.set(t, row.number);
    return [[t, u]];
  });
  if (readings.length === 0) throw new InputError(`"${title}" has no readings.`);
  if (readings.length > limits.points)
    throw new InputError(
      `"${title}" has more than the limit of ${counted(limits.points)} readings.`,
    );
  const rises = readings.filter(([t], i) => i > 0 && t > readings[i - 1][0]).length;
  const wasShuffled = rises > 0 && rises < readings.length - 1;
  return { readings: readings.sort(([a], [b]) => a - b), missing, wasShuffled };
}

function sampledAt(rate = 0): TimeReader {
  if (rate > 0) return (_, index) => index / rate;
  throw new InputError("No column is taken as the time. Choose one, or give the rate of the rows.");
}

function refuseTime(sheet: Sheet, row: Line, column: number): never {
  const cell = row.cells[column];
  const cause = `"${cell}" for the time, which is neither a number nor a clock time with seconds`;
  return refuseLine(
    sheet,
    row,
    `has ${cell ? cause : "no time. If the file has none, ignore that column and give the rate"}`,
  );
}

/** Reads clock times as the seconds since the earliest in any of some columns. */
function clockReader(
  sheet: Sheet,
  columns: readonly number[],
): (row: Line, column: number) => number {
  const filled = columns.flatMap((column) =>
    sheet.rows.filter(({ cells }) => cells[column]).map((row) => ({ row, column })),
  );
  const first = clockTimeIn(filled[0]?.row.cells[columns[0]]) ?? { seconds: 0 };
  const secondsOf = (row: Line, column: number): number => {
    const { seconds, date, day } = clockTimeIn(row.cells[column]) ?? refuseTime(sheet, row, column);
    if (day !== undefined && first.day !== undefined)
      return seconds + SECONDS_IN_DAY * (day - first.day);
    if (date !== first.date || Math.abs(seconds - first.seconds) > SECONDS_IN_DAY / 2)
      refuseLine(
        sheet,
        row,
        "is on another day than the first. Write the times as in 2024-03-01 23:59:58",
      );
    return seconds;
  };
  const origin = filled.reduce(
    (least, { row, column }) => Math.min(least, secondsOf(row, column)),
    Infinity,
  );
  return (row, column) => Math.round((secondsOf(row, column) - origin) * TICKS) / TICKS;
}
