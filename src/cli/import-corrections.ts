// The flags of `import` that correct what the columns are taken to be.
import { InputError } from "../core/errors";
import { keyRole, roles } from "../core/scenario/saved/records/guess-roles";
import { lengthUnits, timeUnits, unitNamed } from "../core/scenario/known-units";
import {
  columnsWith,
  layoutOf,
  type ColumnUse,
  type GaugeUse,
  type Layout,
} from "../core/scenario/saved/records/layout";
import type { Sheet } from "../core/scenario/saved/records/sheet";
import { listed } from "../core/wording";
import type { Arguments } from "./command";

export const CORRECTING = [
  "roles",
  "time",
  "columns",
  "by",
  "names",
  "units",
  "time-unit",
  "places",
  "place-unit",
  "rate",
];

/** The layout of a file, with the corrections that the flags make. In a list, an empty entry corrects nothing. */
export function correctedLayout(
  sheet: Sheet,
  options: Arguments["options"],
  numberOf: (flag: string, text: string) => number,
): Layout {
  const columns: Record<number, Partial<ColumnUse>> = {};
  const correct = (column: number, change: Partial<ColumnUse>): void => {
    columns[column] = { ...columns[column], ...change };
  };
  const listOf = (flag: string): string[] | undefined =>
    options[flag]?.split(",").map((text) => text.trim());
  /** Hands each of some columns or gauges its entry. With `isShared`, a lone entry is for all. */
  const each = <Item extends { title: string }>(
    flag: string,
    items: readonly Item[],
    apply: (item: Item, entry: string) => void,
    isShared = false,
  ): void => {
    const entries = listOf(flag) ?? items.map(() => "");
    const isForAll = isShared && entries.length === 1;
    if (!isForAll && entries.length !== items.length)
      throw new InputError(
        `--${flag} needs one ${flag.replace(/s$/, "")} for each of ${listed(items.map(({ title }) => `"${title}"`))}.`,
      );
    items.forEach((item, i) => entries[isForAll ? 0 : i] && apply(item, entries[isForAll ? 0 : i]));
  };
  const titled = (indices: readonly number[]): { title: string; column: number }[] =>
    indices.map((column) => ({ title: sheet.columns[column].title, column }));

  const guess = layoutOf(sheet).columns;
  const isHeading = sheet.columns.some(({ title }) => title === options.time);
  const times = (isHeading ? [String(options.time)] : listOf("time"))?.map((name) =>
    columnNamed(sheet, name),
  );
  const picked = listOf("columns")?.map((name) => columnNamed(sheet, name));
  const key = options.by === undefined ? undefined : columnNamed(sheet, options.by);
  const replaced = [
    ...(times ? columnsWith(guess, "time").slice(0, times.length === 1 ? 1 : undefined) : []),
    ...(picked ? columnsWith(guess, "gauge") : []),
    ...(key === undefined ? [] : columnsWith(guess, "name", "position")),
  ];
  for (const column of replaced) correct(column, { role: "ignored" });
  if (options.rate)
    for (const column of columnsWith(guess, "time"))
      correct(column, {
        role: picked || !guess[column].assumed.includes("role") ? "ignored" : "gauge",
      });
  for (const column of picked ?? []) correct(column, { role: "gauge" });
  for (const column of times ?? []) correct(column, { role: "time" });
  if (key !== undefined) correct(key, { role: keyRole(sheet, key) });
  if (picked?.some((column) => columns[column].role !== "gauge") || times?.includes(key ?? -1))
    throw new InputError("The time, the gauge and the readings each need a column of their own.");
  each("roles", titled([...guess.keys()]), ({ column }, entry) =>
    correct(column, { role: oneOf("roles", entry, roles) }),
  );

  const inOrder = (layout: Layout): Layout => {
    const turn = (column: number): number => picked?.indexOf(column) ?? 0;
    return { ...layout, gauges: layout.gauges.toSorted((a, b) => turn(a.column) - turn(b.column)) };
  };
  const sorted = inOrder(layoutOf(sheet, { columns }));
  const readings = titled([...new Set(sorted.gauges.map(({ column }) => column))]);
  const unit = (flag: string, entry: string, kind: string[]): string =>
    oneOf(flag, unitNamed(entry), kind);
  if (times && times.length > 1)
    each("time", readings, ({ column }, entry) =>
      correct(column, { time: columnNamed(sheet, entry) }),
    );
  each(
    "units",
    readings,
    ({ column }, entry) => correct(column, { unit: unit("units", entry, lengthUnits) }),
    true,
  );
  each(
    "time-unit",
    titled(columnsWith(sorted.columns, "time")),
    ({ column }, entry) => correct(column, { unit: unit("time-unit", entry, timeUnits) }),
    true,
  );
  const gauges = new Map<string, Partial<GaugeUse>>();
  each("names", sorted.gauges, ({ title }, name) => gauges.set(title, { name }));
  each("places", sorted.gauges, ({ title }, entry) =>
    gauges.set(title, { ...gauges.get(title), place: numberOf("places", entry) }),
  );
  const placeUnit = options["place-unit"] && unit("place-unit", options["place-unit"], lengthUnits);
  // Places that are all given are in the scenario's unit, whatever the file's is.
  const hasOwnUnit = placeUnit || listOf("places")?.every(Boolean);
  const file = {
    ...(hasOwnUnit && { placeUnit }),
    rate: options.rate === undefined ? undefined : numberOf("rate", options.rate),
  };
  return inOrder(layoutOf(sheet, { columns, gauges, file }));
}

function oneOf<Word extends string>(flag: string, text: string, words: readonly Word[]): Word {
  const word = words.find((one) => one === text);
  if (!word) throw new InputError(`--${flag} takes ${listed(words, "or")}, not "${text}".`);
  return word;
}

/** A column by its heading, with or without the unit, or by its number from 1. */
function columnNamed({ columns }: Sheet, text: string): number {
  const wanted = text.trim().toLowerCase();
  const named = columns.findIndex(({ title, name }) =>
    [title, name].some((heading) => heading && heading.toLowerCase() === wanted),
  );
  if (named >= 0) return named;
  if (/^\d+$/.test(wanted) && columns[Number(wanted) - 1]) return Number(wanted) - 1;
  const titles = listed(columns.map(({ title }) => `"${title}"`));
  throw new InputError(`The gauge file has no column "${text}". It has ${titles}.`);
}
