// Tables of some values against one coordinate: a profile, another program's result, and a sensor's file.
import { InputError } from "../../errors";
import { USUAL_VARIABLES, type Variables } from "../../formula/variables";
import { limits } from "../../limits";
import { counted, listed } from "../../wording";
import { unitFactor } from "../known-units";
import {
  leftOutNotes,
  readSheet,
  refuseLine,
  requireOneDecimalMark,
  type Sheet,
} from "./records/sheet";
import { groupedNumberIn, isGap, isMissingMark, widthOf, type Line } from "./table-cells";
import type { Units } from "../units";

export interface TableRows<Row = number[]> {
  /** In rising order of their first number. */
  readonly rows: Row[];
  /** What was left out or converted, or could not be. */
  readonly notes: string[];
}

export interface ColumnOptions {
  /** The columns to read. By default they are those that the header names, or else the only ones. */
  readonly chosen?: readonly number[];
  /** For each column, the unit to convert it to. */
  readonly units?: readonly (string | undefined)[];
  /** Whether a row with a missing value is refused, and not left out. */
  readonly needsEveryRow?: boolean;
}

export function parseSensorData(
  text: string,
  units: Units = {},
): TableRows<[t: number, u: number, slope: number]> {
  const sheet = readSheet(text, "sensor file");
  const { rows, notes } = readColumns(sheet, ["t", "u", "u_x"], { units: [units.t, units.u] });
  if (notes.some((note) => note.includes("u was converted"))) notes.push("Its u_x was not.");
  return { rows: rows.map(([t, u, slope]) => [t, u, slope]), notes };
}

/** A table that is headed by the user's name for x, with x and t in place of those names, as in `A_z` or `A(z=0)`. */
export function inUsualNames(sheet: Sheet, { x, t }: Variables = USUAL_VARIABLES): Sheet {
  const { header, columns } = sheet;
  if (!header || !columns.some(({ name }) => name.split(/[ ([]/)[0] === x)) return sheet;
  const renamed = (text: string): string =>
    text.replace(/[\p{L}\d]+(?![\p{L}\d]*[)\]])/gu, (word) =>
      word === x ? "x" : word === t ? "t" : word,
    );
  return {
    ...sheet,
    header: { ...header, cells: header.cells.map(renamed) },
    columns: columns.map((column) => ({ ...column, name: renamed(column.name) })),
  };
}

/** The first column with a name, or -1. A heading may go on after it, as in `u(t=0)`, and may leave out an underscore. */
export function columnHeaded({ header }: Sheet, name: string): number {
  const pattern = new RegExp(`^${name.replace("_", "_?")}(?![a-z_])`, "i");
  const cells = header?.cells.map((cell) => cell.normalize("NFKC")) ?? [];
  return cells.findIndex((cell) => pattern.test(cell));
}

export function readColumns(
  sheet: Sheet,
  names: readonly string[],
  { chosen, units = [], needsEveryRow }: ColumnOptions = {},
): TableRows {
  const { what, header, subheadings } = sheet;
  const columns = chosen ?? columnsFor(sheet, names);
  // Such a table has no line of places, so a line with a word and a number is a damaged row.
  const isDamaged = (line: Line): boolean =>
    line.number > (header?.number ?? Infinity) &&
    widthOf(line) === sheet.columns.length &&
    columns.some((column) => groupedNumberIn(line.cells[column]) !== undefined);
  const lines = [...subheadings.filter(isDamaged), ...sheet.rows];
  if (lines.length > limits.points)
    throw new InputError(
      `The ${what} has more than the limit of ${counted(limits.points)} points.`,
    );
  requireOneDecimalMark(sheet, columns);

  const notes: string[] = [];
  const factors = columns.map((column, i) => {
    const [from, to] = [sheet.columns[column].unit, units[i]];
    const factor = unitFactor(from, to);
    if (from && to && from !== to && factor !== 1)
      notes.push(
        `The ${what}'s ${names[i]} was ${factor ? "" : "not "}converted from ${from} to ${to}.`,
      );
    // A title, or a heading such as eta/h, may name another unit.
    if (
      !from &&
      unitFactor(to, to) &&
      (sheet.top.length > 1 || /[([/][^=]*$/.test(sheet.columns[column].title))
    )
      notes.push(`The ${what}'s ${names[i]} is assumed to be in ${to}.`);
    return factor ?? 1;
  });
  // A coordinate may well be -999.
  const hasGap = ({ cells }: Line): boolean =>
    !needsEveryRow &&
    columns
      .map((i) => cells[i] ?? "")
      .some((cell, n) => (n ? isGap(cell) : !cell || isMissingMark(cell)));
  const seen = new Map<number, number>();
  const rows = lines
    .filter((line) => !hasGap(line))
    .map((line) => {
      const row = columns.map((column, i) => {
        const cell = line.cells[column];
        const cause = cell ? `"${cell}" for ${names[i]}, which is not a number` : `no ${names[i]}`;
        return groupedNumberIn(cell) ?? refuseLine(sheet, line, `has ${cause}`);
      });
      const [x] = row;
      if (seen.has(x))
        refuseLine(sheet, line, `repeats ${names[0]} = ${x} from line ${seen.get(x)}`);
      seen.set(x, line.number);
      return row.map((value, i) => value * factors[i]);
    });
  if (rows.length < 2) throw new InputError(`A ${what} needs at least two points.`);
  const gaps = { what, leftOut: lines.filter(hasGap) };
  notes.push(
    ...leftOutNotes(gaps, ["has a missing value", "have missing values"]),
    ...leftOutNotes(sheet),
  );
  return { rows: rows.sort((a, b) => a[0] - b[0]), notes };
}

function columnsFor(sheet: Sheet, names: readonly string[]): number[] {
  const headed = names.map((name) => columnHeaded(sheet, name));
  if (!headed.includes(-1)) return headed;
  const valued = [...sheet.columns.keys()].filter((i) => sheet.columns[i].hasValues);
  if (valued.length === names.length) {
    // A header that names only some, as "eta,x" does, still says where those are.
    const others = valued.filter((column) => !headed.includes(column));
    return headed.map((column) => (valued.includes(column) ? column : Number(others.shift())));
  }
  const count = ["two", "three"][names.length - 2];
  const advice =
    valued.length > names.length
      ? `. Name ${count} columns ${listed(names)} in a header, or keep only those ${count}`
      : `, and needs ${count}: ${listed(names)}`;
  return refuseLine(sheet, sheet.rows[0], `has ${valued.length} numbers${advice}`);
}
