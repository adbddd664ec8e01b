import { InputError } from "../../errors";
import { limits } from "../../limits";
import { counted, listed } from "../../wording";
import {
  bestDelimiter,
  isComment,
  isText,
  numberIn,
  splitCells,
  textLines,
  widthOf,
  type Line,
} from "./table-cells";

export type Profile = [x: number, u: number][];

const numbersIn = (line: Line): number => numberColumns(line).length;
const isData = (line: Line): boolean => numbersIn(line) >= 2;
const isHeader = (line: Line): boolean =>
  line.cells.filter(Boolean).length >= 2 &&
  (numbersIn(line) === 0 || /^[xt]$/i.test(line.cells[0]));

export function parseProfile(text: string): Profile {
  return parseColumns(text, "profile", ["x", "u"]) as Profile;
}

/** The column x and each wanted column that the header names, or nothing if it names none of them. */
export function parseNamedColumns(
  text: string,
  wanted: readonly string[],
): { names: string[]; rows: number[][] } | undefined {
  const header = splitLines(text).find((line) => isHeader(line) && namedColumns(line, ["x"]));
  const names = wanted.filter((name) => namedColumns(header, [name]));
  return names.length > 0
    ? { names, rows: parseColumns(text, "profile", ["x", ...names]) }
    : undefined;
}

/** The cells of the header that names a column x, if there is one. */
export function headingsIn(text: string): readonly string[] | undefined {
  return splitLines(text).find((line) => isHeader(line) && namedColumns(line, ["x"]))?.cells;
}

export function parseSensorData(text: string): [t: number, u: number, slope: number][] {
  return parseColumns(text, "sensor file", ["t", "u", "u_x"]) as [number, number, number][];
}

/**
 * Reads some columns of a table, as a spreadsheet or a program may save it: with any of the usual
 * separators, decimal points or commas, and titles or a header above. The columns are those `chosen`, or that a header
 * names, or else the only ones. The rows come back in rising order of the first.
 */
export function parseColumns(
  text: string,
  what: string,
  names: readonly string[],
  chosen?: number[],
): number[][] {
  const count = ["two", "three"][names.length - 2] ?? String(names.length);
  const lines = withoutTitles(splitLines(text), names.length);
  const first = lines.findIndex((line) => numbersIn(line) >= names.length);
  if (first < 0)
    throw new InputError(`The ${what} has no line with ${count} numbers, ${listed(names)}.`);
  const headerAt = lines.slice(0, first).findLastIndex(isHeader);
  const header = headerAt < 0 ? undefined : lines[headerAt];
  const columns = chosen ?? namedColumns(header, names) ?? numberColumns(lines[first]);
  if (columns.length > names.length) {
    throw new InputError(
      `Line ${lines[first].number} of the ${what} has ${columns.length} numbers. Name ${count} columns ${listed(names)} in a header, or keep only those ${count}.`,
    );
  }
  // A damaged line above the first good one is data too, not a title.
  const data = lines.slice(lines.findIndex((line, i) => i > headerAt && numbersIn(line) > 0));
  if (data.length > limits.points)
    throw new InputError(
      `The ${what} has more than the limit of ${counted(limits.points)} points.`,
    );

  const narrowest = data
    .filter(isData)
    .reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
  const width = header?.cells.length ?? Math.max(narrowest, names.length);
  const seen = new Map<number, number>();
  const points = data.map(({ number, cells }) => {
    const refuse = (cause: string): never => {
      throw new InputError(`Line ${number} of the ${what} ${cause}.`);
    };
    if (cells.slice(width).some((cell) => numberIn(cell) !== undefined)) {
      refuse(
        `has ${cells.length} values where ${width} are expected. If its commas are decimal commas, separate the columns with semicolons`,
      );
    }
    const row = columns.map(
      (column, i) =>
        numberIn(cells[column]) ??
        refuse(
          cells[column]
            ? `has "${cells[column]}" for ${names[i]}, which is not a number`
            : `has no ${names[i]}`,
        ),
    );
    const [x] = row;
    if (seen.has(x)) refuse(`repeats ${names[0]} = ${x} from line ${seen.get(x)}`);
    seen.set(x, number);
    return row;
  });
  if (points.length < 2) throw new InputError(`A ${what} needs at least two points.`);
  return points.sort((a, b) => a[0] - b[0]);
}

/**
 * Leaves out the titles that hold numbers, such as "30 s of data from 265 to 295 s". A title has a word, and
 * stands above the first line whose numbers are in the usual columns. Under a header, a line as wide as the table is data.
 */
function withoutTitles(lines: Line[], needed: number): Line[] {
  const rows = lines.slice(0, 200).filter((line) => numbersIn(line) >= needed);
  const shapes = rows.map((line) => numberColumns(line).join());
  const counts = shapes.map((shape) => shapes.filter((other) => other === shape).length);
  const usual = rows[counts.lastIndexOf(Math.max(...counts))] as Line | undefined;
  if (!usual) return lines;
  if (rows.length === 1 && usual.cells.some(isText)) return lines.filter((line) => line !== usual);
  const columns = numberColumns(usual).slice(0, needed);
  const first = lines.findIndex(({ cells }) =>
    columns.every((i) => numberIn(cells[i]) !== undefined),
  );
  let isUnderHeader = false;
  return lines.filter((line, i) => {
    if (i >= first) return true;
    const isAsWide = widthOf(line) === widthOf(usual);
    isUnderHeader ||= isAsWide && isHeader(line);
    // With no header, "1, oops" is a damaged row rather than a title.
    const isDamaged =
      isAsWide &&
      (isUnderHeader ||
        (numberIn(line.cells[0]) !== undefined &&
          !/\s/.test(line.cells.join("")) &&
          line.cells.filter(isText).length < 2));
    return numbersIn(line) === 0 || !line.cells.some(isText) || isDamaged;
  });
}

/** The lines that hold anything but a comment, cut at the separator that makes the most of them into data. */
function splitLines(text: string): Line[] {
  const raw = textLines(text).filter((line) => !isComment(line));
  // A line with as many words as numbers may be a title, so it only settles a tie.
  const weightOf = (line: Line): number =>
    line.cells.filter(isText).length < numbersIn(line) ? 1 : 1e-3;
  const delimiter = bestDelimiter(raw.slice(0, 200), (lines) =>
    lines
      .filter((line) => isData(line) && !line.cells.some((cell) => /[^.]*\.?,$/.test(cell)))
      .reduce((sum, line) => sum + weightOf(line), 0),
  );
  return splitCells(delimiter, raw);
}

/** A heading may go on after its name, as in `u(t=0)` or `x [m]`, and may leave out an underscore. */
function namedColumns(header: Line | undefined, names: readonly string[]): number[] | undefined {
  const columns = names.map((name) => {
    const pattern = new RegExp(`^${name.replace("_", "_?")}(?![a-z_])`, "i");
    return header?.cells.findIndex((cell) => pattern.test(cell.normalize("NFKC"))) ?? -1;
  });
  return columns.includes(-1) ? undefined : columns;
}

function numberColumns({ cells }: Line): number[] {
  return cells.flatMap((cell, i) => (numberIn(cell) === undefined ? [] : [i]));
}
