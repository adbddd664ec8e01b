// Finds the table in a file. Every reader of a user's table starts here.
import { InputError } from "../../../errors";
import { counted, listed, several } from "../../../wording";
import {
  groupedNumberIn,
  isComment,
  isMissingMark,
  isText,
  splitCells,
  textLines,
  widthOf,
  type Line,
  type TextLine,
} from "../table-cells";
import { clockTimeIn } from "./clock-time";
import {
  isGaugeHeading,
  isPlaceHeading,
  isTimeHeading,
  loneUnit,
  readHeading,
  type Heading,
} from "./headings";

export interface Column extends Heading {
  /** Its heading as written, or "column 3". */
  readonly title: string;
  /** Whether it holds numbers or clock times, and not words. */
  readonly hasValues: boolean;
}

/** The table in a file. */
export interface Sheet {
  /** What messages call the file, such as "profile". */
  readonly what: string;
  /** The lines above the rows, as written. */
  readonly top: readonly TextLine[];
  readonly header?: Line;
  /** The other lines that have a cell for each column, with its name, unit or place. */
  readonly subheadings: readonly Line[];
  readonly columns: readonly Column[];
  readonly rows: readonly Line[];
  /** The lines below the rows, and those just above them whose numbers are not used. Any could be a damaged row. */
  readonly leftOut: readonly Line[];
}

/** In order of preference. The comma is last, so it is read as a decimal comma whenever another delimiter splits the table equally well. */
const DELIMITERS = [";", "\t", "|", " ", ","];
/** The shape of the table is judged from about so many lines, spread through the file. */
const SAMPLED_LINES = 200;
/** Its multiples choose those lines. Unlike a stride, they cannot keep step with a gap in every other row. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** A header has at most so many lines of units and the like under it, and as many above. */
const SUBHEADINGS = 6;
/** If more rows than this are short, the file omits trailing empty cells. If fewer are, they are damaged. */
const SHORT_ROWS = 2;
/** A note names at most so many lines. */
const LINES_NAMED = 5;

const isValue = (cell: string | undefined): boolean =>
  !cell?.endsWith(",") && (groupedNumberIn(cell) !== undefined || clockTimeIn(cell) !== undefined);
const isWord = (cell = ""): boolean => isText(cell) && !isValue(cell);
const valueCount = ({ cells }: Line): number => cells.filter(isValue).length;
/** A line with more words than values may be a title. */
const isPlainRow = (line: Line): boolean =>
  valueCount(line) >= Math.max(2, line.cells.filter(isText).length);
const holdsPlaces = ({ cells }: Line): boolean => isPlaceHeading(readHeading(cells[0] ?? ""));

export function refuseLine({ what }: Pick<Sheet, "what">, { number }: Line, cause: string): never {
  throw new InputError(`Line ${number} of the ${what} ${cause}.`);
}

/** Says that some lines were left out. The cause is worded for one line, and for several. */
export function leftOutNotes(
  { what, leftOut }: Pick<Sheet, "what" | "leftOut">,
  [one, many] = ["is not a row of its table", "are not rows of its table"],
): string[] {
  const named = leftOut.slice(0, LINES_NAMED).map(({ number }) => String(number));
  if (leftOut.length > LINES_NAMED) named.push(`${counted(leftOut.length - LINES_NAMED)} more`);
  return named.length > 1
    ? [`Lines ${listed(named)} of the ${what} ${many}, and were left out.`]
    : named.map((number) => `Line ${number} of the ${what} ${one}, and was left out.`);
}

export function readSheet(text: string, what = "gauge file"): Sheet {
  if (text.startsWith("PK\u0003") || text.includes("\0"))
    throw new InputError(`The ${what} is not text. Save a spreadsheet as CSV first.`);
  const all = textLines(text).filter((line) => line.text.trim());
  const uncommented = all.filter((line) => !isComment(line));
  const share = SAMPLED_LINES / uncommented.length;
  const sampled = uncommented.filter((_, i) => (i * GOLDEN_RATIO) % 1 < share);
  const delimiter = delimiterOf(sampled);
  const usual = usualRows(splitCells(delimiter, sampled));
  if (usual.length === 0) throw new InputError(`The ${what} has no line with two numbers.`);

  const hasValues = (i: number): boolean =>
    usual.filter(({ cells }) => isValue(cells[i])).length >
    usual.filter(({ cells }) => isWord(cells[i])).length;
  const width = usual[0].cells.length;
  const valued = Array.from({ length: width }, (_, i) => i).filter(hasValues);
  const lines = splitCells(delimiter, uncommented);
  // Every row, even a damaged one, has a value in the first column of values. A header or a footer has none.
  const isRow = ({ cells }: Line): boolean =>
    (isValue(cells[valued[0]]) || isMissingMark(cells[valued[0]] ?? "")) &&
    2 * valued.filter((i) => isWord(cells[i])).length <= valued.length &&
    (delimiter === " " ? cells.length === width : cells.length > valued[1]);
  // Where each gauge has its own times, the first gauge may end before the others.
  const isLateRow = (line: Line): boolean =>
    /^\W*\d/.test(line.cells[valued[0]]) ||
    isMissingMark(line.cells[valued[0]] ?? "") ||
    (!line.cells.slice(0, valued[1] + 1).some(Boolean) && isPlainRow(line));
  // A logger lists its settings like rows, but with a label in a column that the rows leave empty.
  const isSetting = ({ cells }: Line): boolean =>
    valued[0] > 0 && Boolean(cells[0]) && !usual[usual.length >> 1].cells[0];
  const isRowAt = (i: number): boolean =>
    i < lines.length && isRow(lines[i]) && !isSetting(lines[i]);
  const first = lines.find((line, i) => isRowAt(i) || (isRow(line) && isRowAt(i + 1)));
  if (!first) throw new InputError(`The lines of the ${what} do not form a table.`);
  const above = all.filter(({ number }) => number < first.number);
  const { header, subheadings } = headerBlock(above, delimiter, valued, width);
  const headerEnd = header
    ? Math.max(header.number, subheadings.at(-1)?.number ?? 0)
    : first.number - 1;
  const end = lines.findLastIndex(isLateRow) + 1;
  const rows = lines
    .slice(0, end)
    .filter(({ number, cells }) => number > headerEnd && cells.join() !== header?.cells.join());
  const isUnused = (line: Line): boolean =>
    line.number > (header?.number ?? first.number - 2) &&
    line.number <= headerEnd &&
    isValue(line.cells[valued[1]]) &&
    !holdsPlaces(line);
  const leftOut = [...lines.filter(isUnused), ...lines.slice(end)];
  const count = Math.max(width, header ? widthOf(header) : 0);
  const isFilled = (i: number): boolean => rows.some(({ cells }) => cells[i]);
  const columns = Array.from({ length: count }, (_, i) => ({
    ...headingOf(i, header, subheadings),
    hasValues:
      valued.includes(i) ||
      (!usual.some(({ cells }) => cells[i]) && rows.some(({ cells }) => isValue(cells[i]))),
  }));
  // A separator after each row makes no column.
  const kept = columns.findLastIndex((_, i) => header?.cells[i] || isFilled(i)) + 1;
  const sheet = {
    what,
    top: above,
    header,
    subheadings,
    columns: columns.slice(0, kept),
    rows,
    leftOut,
  };
  requireWidth(sheet, header ? Math.max(widthOf(header), valued[1] + 1) : count, delimiter);
  return sheet;
}

/** The delimiter that finds the most values in rows of one width. */
function delimiterOf(lines: readonly TextLine[]): string {
  const cuts = DELIMITERS.map((delimiter) => usualRows(splitCells(delimiter, lines)));
  const scores = cuts.map((rows) => rows.reduce((sum, line) => sum + valueCount(line), 0));
  const best = scores.indexOf(Math.max(...scores));
  // Blanks cut at tabs too, and would win by the few more numbers that they find in titles.
  const texts = new Map(lines.map(({ number, text }) => [number, text.trim()]));
  const isTabbed = cuts[best].every(({ number, cells }) => texts.get(number) === cells.join("\t"));
  return isTabbed ? "\t" : DELIMITERS[best];
}

/** The rows that have the commonest number of cells. */
function usualRows(lines: readonly Line[]): Line[] {
  const plain = lines.filter(isPlainRow);
  const wordy = lines.filter((line) => valueCount(line) >= 2);
  const rows = plain.length > 0 || wordy.length === 1 ? plain : wordy;
  const groups = rows.map(({ cells }) => rows.filter((row) => row.cells.length === cells.length));
  return groups.reduce((most, group) => (group.length >= most.length ? group : most), []);
}

/** The header and the lines about it, from among those above the first row. A header may be a comment, as NumPy writes it. */
function headerBlock(
  above: readonly TextLine[],
  delimiter: string,
  valued: readonly number[],
  width: number,
): Pick<Sheet, "header" | "subheadings"> {
  const lines = above.slice(-1 - 2 * SUBHEADINGS).flatMap((line) => {
    const text = line.text.replace(/^\s*[#%]+ *(?![,;\t])/, "");
    const cut = splitCells(delimiter, [{ ...line, text }]);
    if (delimiter !== " " || cut[0]?.cells.length === width) return cut;
    // Between columns of blanks an unquoted heading may have a blank of its own, as in "t (s)" or "gauge 1".
    const cuts = [/\s+(?![\s([])/, /\s{2,}|\t/, /\s*[,;]\s*/].map((gap) => text.trim().split(gap));
    return { ...line, cells: cuts.find(({ length }) => length === width) ?? [] };
  });
  const isFull = ({ cells }: Line): boolean =>
    valued.slice(1).every((i) => cells[i]) ||
    cells.filter(Boolean).length >= Math.max(2, width - 1);
  const isAxis = (cell: string): boolean =>
    !loneUnit(cell) && (isTimeHeading(readHeading(cell)) || /^x$/i.test(readHeading(cell).name));
  // Decimal commas between commas make the rows wider than their header, which is then what shows the fault.
  const isTooNarrow = (line: Line): boolean =>
    delimiter === "," && line === lines.at(-1) && widthOf(line) > 1 && isAxis(line.cells[0]);
  // A header may have numbers for places, but not for the time.
  const isDamagedRow = ({ cells }: Line): boolean =>
    cells.some(isValue) && /\d/.test(cells[valued[0]]);
  const candidates = lines
    .slice(-1 - SUBHEADINGS)
    .filter((line) => (isFull(line) || isTooNarrow(line)) && !isDamagedRow(line));
  const hasNames = ({ cells }: Line): boolean =>
    cells.slice(1).some((cell) => cell && !loneUnit(cell));
  const worded = candidates.filter(({ cells }) => !cells.some(isValue));
  const header =
    worded.findLast(({ cells }) => cells.some(isAxis)) ??
    candidates.findLast(({ cells }) => cells.some(isAxis) && !/^x\b/i.test(cells[0])) ??
    worded.findLast(hasNames) ??
    candidates.findLast(hasNames) ??
    candidates.at(-1);
  if (!header) return { subheadings: [] };
  const names = header.cells.filter(Boolean).map((cell) => readHeading(cell).name);
  const hasTwins = new Set(names).size < names.length;
  const isSubheading = (line: Line): boolean => {
    const [label = "", ...others] = line.cells;
    // Any other line with values is a damaged row, and is left to be refused.
    if (line.number > header.number)
      return (
        valueCount(line) < Math.max(1, line.cells.filter(isWord).length) ||
        (isText(label) && !/\d/.test(label))
      );
    // The cells of a title such as "Positions: 2, 7.5" do not stand over their columns.
    if (line === header || (/[:=]\s*\S/.test(label) && !hasTwins)) return false;
    const isLabelled =
      /^$|unit/i.test(label) || isGaugeHeading(readHeading(label)) || holdsPlaces(line);
    return hasTwins ? others.some(Boolean) : isLabelled && isFull(line);
  };
  return { header, subheadings: lines.filter(isSubheading) };
}

function headingOf(
  index: number,
  header: Line | undefined,
  subheadings: readonly Line[],
): Omit<Column, "hasValues"> {
  const text = header?.cells[index] ?? "";
  const { name, unit } = readHeading(text);
  // A line that is labelled as the units outranks one of gains or ranges.
  const lines = subheadings.filter((line) => !holdsPlaces(line));
  const units = [...lines.filter(({ cells }) => /unit/i.test(cells[0])), ...lines]
    .map(({ cells }) => cells[index] ?? "")
    .filter((cell) => !/^\W*(\d|m?V\/)/.test(cell))
    .map((cell) => loneUnit(cell) ?? (index > 0 ? readHeading(cell).unit : undefined));
  return { title: text || `column ${index + 1}`, name, unit: unit ?? units.find(Boolean) };
}

/** A row with too many or too few cells would put its values in the wrong columns. */
function requireWidth(sheet: Sheet, width: number, delimiter: string): void {
  const long = sheet.rows.find(({ cells }) => cells.slice(width).some(isValue));
  const filled = sheet.columns.slice(0, width).findLastIndex(({ hasValues }) => hasValues) + 1;
  const short = sheet.rows.filter(({ cells }) => cells.length < filled);
  const fault = long ?? (delimiter === " " || short.length <= SHORT_ROWS ? short[0] : undefined);
  if (!fault) return;
  const advice =
    long && delimiter === ","
      ? ". If its commas are decimal commas, separate the columns with semicolons"
      : long
        ? ""
        : ". Write NaN for a value that is missing";
  const count = several(fault.cells.length, "value");
  refuseLine(sheet, fault, `has ${count} where ${width} are expected${advice}`);
}

/** Where a file has both marks, one of them may group thousands: 1,234 is then not 1.234. */
export function requireOneDecimalMark(sheet: Sheet, columns: readonly number[]): void {
  const find = (pattern: RegExp): { row: Line; cell: string } | undefined => {
    for (const row of sheet.rows)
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
        sheet,
        doubtful.row,
        `has "${doubtful.cell}", but line ${other.row.number} has "${other.cell}". Use one decimal mark, and none for thousands`,
      );
  }
}
