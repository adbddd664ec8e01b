// The first guess at what each column of a laboratory's file holds.
import { limits } from "../../../limits";
import { numberIn } from "../table-cells";
import { clockTimeIn, holdsClockTimes } from "./clock-time";
import { lengthUnits } from "../../known-units";
import {
  countsGauges,
  isCounterHeading,
  isGaugeHeading,
  isPlaceHeading,
  isTimeHeading,
} from "./headings";
import type { Sheet } from "./sheet";

/** In a file with one row for each reading, a column of names or of positions says which gauge was read. */
export const roles = ["time", "gauge", "position", "name", "ignored"] as const;
export type Role = (typeof roles)[number];

const READING_NAME = /gauge|gage|probe|wg|eta|η|level|elev|height|^[uh](?!\p{L})/iu;

const cellsOf = ({ rows }: Sheet, column: number): string[] =>
  rows.map(({ cells }) => cells[column] ?? "");

/** Each column's role, and whether its heading states it. */
export function guessRoles(sheet: Sheet): { role: Role; isStated: boolean }[] {
  const { columns } = sheet;
  const all = [...columns.keys()];
  const valued = all.filter((i) => columns[i].hasValues && !isCounter(sheet, i));
  const isClock = (i: number): boolean => holdsClockTimes(sheet.rows, i);
  const isHeaded = (i: number): boolean => isTimeHeading(columns[i]) || isClock(i);
  // Elapsed time is finer than a clock, where a file has both.
  const headed =
    valued.find((i) => isHeaded(i) && !isClock(i)) ?? valued.find(isHeaded) ?? all.find(isHeaded);
  const timeBeside = (key?: number): number => headed ?? valued.find((i) => i !== key) ?? 0;
  const possible = all.filter(
    (i) => valued.length > 1 && !isHeaded(i) && isKey(sheet, i, timeBeside(i)),
  );
  const named = possible.filter((i) => isGaugeHeading(columns[i]));
  const keys = named.length > 0 ? named : possible.slice(0, 1);
  const time = timeBeside(keys[0]);

  // Another gauge's times are headed like the first, or as times. T1 may be a transducer, unless it only rises.
  const isTime = (i: number): boolean =>
    i === time ||
    (columns[i].name !== "" && columns[i].name === columns[time].name) ||
    (isHeaded(i) && (!/^T\d/.test(columns[i].name) || setbacks(cellsOf(sheet, i)) === 0));
  const readings = valued.filter((i) => !isTime(i) && !keys.includes(i));
  const sole = readings.find((i) => !isGaugeHeading(columns[i])) ?? readings[0];
  return columns.map(({ name, unit = "", hasValues }, i) => {
    const isBetweenReadings = readings[0] < i && i < readings[readings.length - 1];
    if (i === time || (isBetweenReadings && valued.includes(i) && isTime(i)))
      return { role: "time", isStated: isHeaded(i) };
    if (keys.includes(i)) return { role: keyRole(sheet, i), isStated: named.includes(i) };
    return (keys.length > 0 ? i === sole : readings.includes(i))
      ? { role: "gauge", isStated: lengthUnits.includes(unit) || READING_NAME.test(name) }
      : { role: "ignored", isStated: !hasValues };
  });
}

/** What a column that tells the gauges apart holds. Bare numbers are positions, unless they only count the gauges. */
export function keyRole(sheet: Sheet, column: number): Role {
  const numbers = [...new Set(cellsOf(sheet, column).map(numberIn))].map(Number);
  const heading = sheet.columns[column];
  const arePlaces = isPlaceHeading(heading) || heading.unit || !countsGauges(numbers);
  return arePlaces && !numbers.includes(NaN) ? "position" : "name";
}

/** Tells records from a profile: their time changes, or their header names several columns but no one x. */
export function holdsRecords(sheet: Sheet): boolean {
  const { columns, header, rows } = sheet;
  const hasTime = columns.some(
    (column, i) =>
      ((!/^x\b/.test(column.name) && isTimeHeading(column)) || holdsClockTimes(rows, i)) &&
      new Set(cellsOf(sheet, i)).size > 1,
  );
  const isWide = header !== undefined && columns.filter(({ hasValues }) => hasValues).length > 2;
  return (
    hasTime || (isWide && columns.filter(({ name }) => /^x(?![a-z_])/i.test(name)).length !== 1)
  );
}

/** Whether a column numbers the rows. Without a heading to say so it could be the time, unless the next column rises too. */
function isCounter(sheet: Sheet, column: number): boolean {
  const { rows, columns } = sheet;
  const first = Number(rows[0].cells[column]);
  if (!rows.every(({ cells }, i) => Number(cells[column]) === first + i)) return false;
  if (column > 0 || columns[0].name || columns.length < 3) return isCounterHeading(columns[column]);
  return setbacks(cellsOf(sheet, 1)) === 0;
}

/** How often some times fail to advance, in the direction that most of them go. */
function setbacks(cells: readonly string[]): number {
  const times = cells.flatMap((cell) => numberIn(cell) ?? clockTimeIn(cell)?.seconds ?? []);
  const steps = times.slice(1).map((time, i) => time - times[i]);
  const failures = (sign: number): number => steps.filter((step) => sign * step <= 0).length;
  return Math.min(failures(1), failures(-1));
}

/** Whether a column tells the gauges apart: it has few values, and the time advances for each of them but not for all. */
function isKey(sheet: Sheet, column: number, time: number): boolean {
  const cells = cellsOf(sheet, column);
  const keys = [...new Set(cells)];
  if (keys.length > Math.min(limits.gauges, cells.length / 2) || keys.includes("")) return false;
  const times = cellsOf(sheet, time);
  const startsAgain = keys.length > 1 && setbacks(times) >= keys.length - 1;
  if (!isGaugeHeading(sheet.columns[column]))
    return (
      startsAgain && keys.every((key) => setbacks(times.filter((_, i) => cells[i] === key)) === 0)
    );
  const { hasValues } = sheet.columns[column];
  const isInTurn = cells.every((cell, i) => cell === cells[i % keys.length]);
  const isOnlyOne = sheet.columns.filter(isGaugeHeading).length === 1;
  return startsAgain || !hasValues || (isInTurn && isOnlyOne && sheet.columns.length > 2);
}
