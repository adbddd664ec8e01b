import { InputError } from "../../../errors";
import {
  bestDelimiter,
  groupedNumberIn,
  isComment,
  isMissingMark,
  isText,
  numberIn,
  splitCells,
  textLines,
  widthOf,
  type Line,
  type TextLine,
} from "../table-cells";
import { clockTimeIn } from "./clock-time";
import { isTimeHeading, loneUnit, readHeading, type Heading } from "./headings";

export interface Column extends Heading {
  /** Its heading as written, or "column 3". */
  readonly title: string;
  /** Whether it holds numbers or clock times, and not words. */
  readonly hasValues: boolean;
  /** From a line of places under the header. */
  readonly place?: number;
}

/** The table in a laboratory's file, without the titles above it and the remarks below. */
export interface Sheet {
  readonly columns: readonly Column[];
  readonly rows: readonly Line[];
}

/** The shape of the table is judged from at most so many lines, spread through the file. */
const SAMPLED_LINES = 200;
/** A header has at most so many lines under it, of units and the like. */
const SUBHEADINGS = 3;
/** If more rows than this are short, the file omits trailing empty cells. If fewer are, they are damaged. */
const SHORT_ROWS = 2;

const isValue = (cell: string | undefined): boolean =>
  !cell?.endsWith(",") && (groupedNumberIn(cell) !== undefined || clockTimeIn(cell) !== undefined);
const valueCount = ({ cells }: Line): number => cells.filter(isValue).length;
/** A line with more words than values may be a title. */
const isPlainRow = (line: Line): boolean =>
  valueCount(line) >= Math.max(2, line.cells.filter(isText).length);

export function refuseLine({ number }: Line, cause: string): never {
  throw new InputError(`Line ${number} of the gauge file ${cause}.`);
}

export function readSheet(text: string): Sheet {
  if (text.startsWith("PK\u0003") || text.includes("\0"))
    throw new InputError("The gauge file is not text. Save a spreadsheet as CSV first.");
  const all = textLines(text).filter((line) => line.text.trim());
  const uncommented = all.filter((line) => !isComment(line) && !/^\s*%/.test(line.text));
  const stride = Math.ceil(uncommented.length / SAMPLED_LINES);
  const sampled = uncommented.filter((_, i) => i % stride === 0);
  const delimiter = bestDelimiter(sampled, (cut) =>
    usualRows(cut).reduce((sum, line) => sum + valueCount(line), 0),
  );
  const usual = usualRows(splitCells(delimiter, sampled));
  if (usual.length === 0)
    throw new InputError("The gauge file has no line with two numbers, a time and a reading.");

  const hasValues = (i: number): boolean =>
    usual.filter(({ cells }) => isValue(cells[i])).length >
    usual.filter(({ cells }) => isText(cells[i] ?? "") && !isValue(cells[i])).length;
  const width = Math.max(...usual.map(({ cells }) => cells.length));
  const valued = Array.from({ length: width }, (_, i) => i).filter(hasValues);
  const lines = splitCells(delimiter, uncommented);
  // Every row, even a damaged one, has a value in the first column of values. A header or a footer has none.
  const isRow = (line: Line): boolean =>
    isValue(line.cells[valued[0]]) &&
    2 * valued.filter((i) => isText(line.cells[i] ?? "") && !isValue(line.cells[i])).length <=
      valued.length &&
    (delimiter === " " ? line.cells.length === width : line.cells.length > valued[1]);
  const first = lines.findIndex(isRow);
  if (first < 0) throw new InputError("The lines of the gauge file do not form a table.");
  const above = all.filter(({ number }) => number < lines[first].number);
  const block = headerBlock(above, delimiter, valued, width);
  const [header, ...subheadings] = block;
  const headerEnd = block.at(-1)?.number ?? lines[first].number - 1;
  const last = lines.findLastIndex(({ cells }) => /^\W*\d/.test(cells[valued[0]]));
  const rows = lines
    .slice(0, last + 1)
    .filter(({ number, cells }) => number > headerEnd && cells.join() !== header?.cells.join());
  const count = Math.max(width, header ? widthOf(header) : 0);
  requireWidth(rows, header ? Math.max(widthOf(header), valued[1] + 1) : count, delimiter);
  return {
    columns: Array.from({ length: count }, (_, i) => ({
      ...headingOf(i, header, subheadings),
      hasValues: valued.includes(i) || (i >= width && rows.some(({ cells }) => isValue(cells[i]))),
    })),
    rows,
  };
}

/** The rows that have the commonest number of cells. */
function usualRows(lines: readonly Line[]): Line[] {
  const plain = lines.filter(isPlainRow);
  const rows = plain.length > 0 ? plain : lines.filter((line) => valueCount(line) >= 2);
  const groups = rows.map(({ cells }) => rows.filter((row) => row.cells.length === cells.length));
  return groups.reduce((most, group) => (group.length >= most.length ? group : most), []);
}

/** The header and the lines under it, from among those above the first row. A header may be a comment, as NumPy writes it. */
function headerBlock(
  above: readonly TextLine[],
  delimiter: string,
  valued: readonly number[],
  width: number,
): Line[] {
  const lines = above.slice(-1 - SUBHEADINGS).flatMap((line) => {
    const text = line.text.replace(/^\s*[#%]+ *(?![,;\t])/, "");
    const cut = splitCells(delimiter, [{ ...line, text }]);
    if (delimiter !== " " || cut[0]?.cells.length === width) return cut;
    // Between columns of blanks an unquoted heading may have a blank of its own, as in "t (s)" or "gauge 1".
    const cuts = [/\s+(?![\s([])/, /\s{2,}|\t/].map((blanks) => text.trim().split(blanks));
    return { ...line, cells: cuts.find(({ length }) => length === width) ?? [] };
  });
  const isFull = ({ cells }: Line): boolean =>
    valued.slice(1).every((i) => cells[i]) ||
    cells.filter(Boolean).length >= Math.max(2, width - 1);
  // Decimal commas between commas make the rows wider than their header, which is then what shows the fault.
  const isTooNarrow = (line: Line): boolean =>
    delimiter === "," &&
    line === lines.at(-1) &&
    widthOf(line) > 1 &&
    isTimeHeading(readHeading(line.cells[0]));
  // A header may have numbers for places, but not for the time.
  const isDamagedRow = ({ cells }: Line): boolean =>
    cells.some(isValue) && (isMissingMark(cells[valued[0]] ?? "") || /\d/.test(cells[valued[0]]));
  const candidates = lines.filter(
    (line) =>
      (isFull(line) || isTooNarrow(line)) &&
      !isDamagedRow(line) &&
      !line.cells.every((cell) => !cell || loneUnit(cell)),
  );
  const header =
    candidates.findLast(({ cells }) =>
      cells.some((cell) => !loneUnit(cell) && isTimeHeading(readHeading(cell))),
    ) ??
    candidates.findLast(({ cells }) => !cells.some(isValue)) ??
    candidates.at(-1);
  if (!header) return [];
  // Any other line with values is a damaged row, and is left to be refused.
  const isSubheading = ({ number, cells }: Line): boolean =>
    number > header.number &&
    (!cells.some(isValue) || (/^[^\d#]+$/.test(cells[0]) && isText(cells[0])));
  return [header, ...lines.filter(isSubheading)];
}

function headingOf(
  index: number,
  header: Line | undefined,
  subheadings: readonly Line[],
): Omit<Column, "hasValues"> {
  const text = header?.cells[index] ?? "";
  const { name, unit } = readHeading(text);
  const places = subheadings.find(({ cells }) => /^(x\b|pos|place|dist|location)/i.test(cells[0]));
  return {
    title: text || `column ${index + 1}`,
    name,
    unit: unit ?? subheadings.map(({ cells }) => loneUnit(cells[index] ?? "")).find(Boolean),
    place: numberIn(places?.cells[index]),
  };
}

/** A row with too many or too few cells would put its values in the wrong columns. */
function requireWidth(rows: readonly Line[], width: number, delimiter: string): void {
  const long = rows.find(({ cells }) => cells.slice(width).some(isValue));
  const short = rows.filter(({ cells }) => cells.length < width);
  const fault = long ?? (delimiter === " " || short.length <= SHORT_ROWS ? short[0] : undefined);
  if (!fault) return;
  const advice =
    long && delimiter === ","
      ? ". If its commas are decimal commas, separate the columns with semicolons"
      : long
        ? ""
        : ". Write NaN for a reading that is missing";
  const count = fault.cells.length;
  refuseLine(
    fault,
    `has ${count} ${count === 1 ? "value" : "values"} where ${width} are expected${advice}`,
  );
}
