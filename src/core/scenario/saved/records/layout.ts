// What each column of a laboratory's file is taken to be. A guess fills it in, the user corrects it, and the reader obeys it.
import { limits } from "../../../limits";
import { withoutRoundOff } from "../../gauge-units";
import { unitFactor } from "../../known-units";
import { numberIn, type Line } from "../table-cells";
import { guessLabels, guessUnit } from "./guess-labels";
import { guessRoles, type Role } from "./guess-roles";
import { isTimeHeading } from "./headings";
import type { Sheet } from "./sheet";

export interface ColumnUse {
  readonly role: Role;
  /** Without one, the numbers are taken to be in the scenario's unit. */
  readonly unit?: string;
  /** For readings: the column of their times, counted from 0. */
  readonly time?: number;
}

export interface GaugeUse {
  readonly name: string;
  readonly place?: number;
}

/** What holds for the whole file. */
export interface FileUse {
  /** Without one, the places are taken to be in the scenario's unit. */
  readonly placeUnit?: string;
  /** The rows in a second, for a file with no column of time. */
  readonly rate?: number;
}

/** Lists the fields that neither the file states nor the user has given. */
export type Marked<Use> = Use & { readonly assumed: readonly (keyof Use)[] };

export interface Gauge extends Marked<GaugeUse> {
  /** What messages and corrections call it. No two gauges of a file have the same. */
  readonly title: string;
  /** The column of its readings. */
  readonly column: number;
  /** In a file with one row for each reading: the key of its rows in `rowsByGauge`. */
  readonly key?: string;
}

export interface Layout extends Marked<FileUse> {
  readonly columns: readonly Marked<ColumnUse>[];
  readonly gauges: readonly Gauge[];
}

export interface Corrections {
  readonly file?: FileUse;
  /** By their numbers from 0. */
  readonly columns?: Readonly<Record<number, Partial<ColumnUse>>>;
  /** By their titles. */
  readonly gauges?: ReadonlyMap<string, Partial<GaugeUse>>;
}

function corrected<Use extends object>(
  guess: Use,
  doubts: { [Field in keyof Use]?: boolean },
  correction: Partial<Use> = {},
): Marked<Use> {
  const fields = Object.keys(doubts) as (keyof Use)[];
  const assumed = fields.filter((field) => doubts[field] && !(field in correction));
  return { ...guess, ...correction, assumed };
}

export const columnsWith = (columns: readonly ColumnUse[], ...wanted: Role[]): number[] =>
  [...columns.keys()].filter((i) => wanted.includes(columns[i].role));

/** The user's corrections, and for all else what the file states or suggests. */
export function layoutOf(sheet: Sheet, corrections: Corrections = {}): Layout {
  const guessed = guessRoles(sheet);
  const given = guessed.map(({ role }, i) => ({ role, ...corrections.columns?.[i] }));
  const [times, readings] = [columnsWith(given, "time"), columnsWith(given, "gauge")];
  const groups = rowsByGauge(sheet, given);
  const [column] = readings;
  const areListed = groups && groups.size <= limits.gauges && column !== undefined;
  const found: { column: number; key?: string; row?: Line }[] = groups
    ? Array.from(areListed ? groups : [], ([key, [row]]) => ({ column, key, row }))
    : readings.map((one) => ({ column: one }));
  const labels = guessLabels(
    sheet,
    given.map(({ role }) => role),
    found,
  );

  const hasOtherTimes = sheet.columns.some(
    (one, i) => i !== times[0] && (times.includes(i) || (one.hasValues && isTimeHeading(one))),
  );
  const columns = given.map(({ role, time: chosen }, i) => {
    const { unit, isStated } = guessUnit(
      sheet,
      i,
      labels[found.findIndex(({ column }) => column === i)],
    );
    const hasUnit = role === "time" || role === "gauge";
    const use = corrected<ColumnUse>(
      { role, unit: hasUnit ? unit : undefined },
      {
        role: !guessed[i].isStated,
        unit: hasUnit && !isStated,
        time: role === "gauge" && hasOtherTimes,
      },
      corrections.columns?.[i],
    );
    // A chosen column may since have been given another role.
    const time =
      times.find((one) => one === chosen) ?? times.findLast((one) => one < i) ?? times[0];
    return { ...use, time: role === "gauge" ? time : undefined };
  });

  const places = labels.flatMap(({ place }) => place ?? []);
  const placeUnit = places.find(({ unit }) => unit)?.unit;
  const titles = found.map(({ column, row }) =>
    row ? rowTitle(sheet, given, row) : columnTitle(sheet, column),
  );
  const gauges = labels.map(({ name, place, isStated }, i) => ({
    title: titles[i],
    column: found[i].column,
    key: found[i].key,
    ...corrected<GaugeUse>(
      {
        name,
        place: place && withoutRoundOff(place.value * (unitFactor(place.unit, placeUnit) ?? 1)),
      },
      // A line that lacks a place may be out of step with the columns.
      { place: !isStated || places.length < labels.length },
      corrections.gauges?.get(titles[i]),
    ),
  }));
  const isPlaceUnitStated = places.length > 0 && places.every(({ unit }) => unit);
  return {
    ...corrected<FileUse>({ placeUnit }, { placeUnit: !isPlaceUnitStated }, corrections.file),
    columns,
    gauges,
  };
}

/** Its heading, with its number if another column has the same. */
export function columnTitle({ columns }: Sheet, column: number): string {
  const { title } = columns[column];
  const isShared = columns.filter((other) => other.title === title).length > 1;
  return isShared ? `${title}, column ${column + 1}` : title;
}

function rowTitle(sheet: Sheet, columns: readonly ColumnUse[], { cells }: Line): string {
  const titleOf = (i: number, value = numberIn(cells[i])): string =>
    value === undefined ? cells[i] : `${sheet.columns[i].title} ${value}`;
  return columnsWith(columns, "name", "position")
    .map((i) => titleOf(i))
    .join(", ");
}

/** For a file with one row for each reading: the rows that have the same name and position, in the file's order. */
export function rowsByGauge(
  { rows }: Sheet,
  columns: readonly ColumnUse[],
): Map<string, Line[]> | undefined {
  const keys = columnsWith(columns, "name", "position");
  if (keys.length === 0) return undefined;
  const groups = new Map<string, Line[]>();
  for (const row of rows) {
    const key = keys.map((i) => numberIn(row.cells[i]) ?? row.cells[i]).join(" ");
    (groups.get(key) ?? groups.set(key, []).get(key))?.push(row);
  }
  return groups;
}
