import Papa from "papaparse";
import { InputError } from "../errors";
import { limits } from "../limits";
import { counted } from "../wording";

export type Profile = [x: number, u: number][];

interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;

function numberIn(cell: string | undefined): number | undefined {
  const plain = (cell ?? "").normalize("NFKC").replace("−", "-").replace(",", ".");
  return NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : undefined;
}

const numbersIn = ({ cells }: Line): number =>
  cells.filter((cell) => numberIn(cell) !== undefined).length;
const isData = (line: Line): boolean => numbersIn(line) >= 2;
const isHeader = (line: Line): boolean =>
  line.cells.filter(Boolean).length >= 2 && (numbersIn(line) === 0 || /^x$/i.test(line.cells[0]));

/**
 * Reads x and u from a table, as a spreadsheet or a program may save it: with any of the usual
 * separators, decimal points or commas, and titles or a header above. The columns are those that a header
 * names x and u, or else the first two.
 */
export function parseProfile(text: string): Profile {
  const lines = splitLines(text);
  const first = lines.findIndex(isData);
  if (first < 0) throw new InputError("The profile has no line with two numbers, x and u.");
  const headerAt = lines.slice(0, first).findLastIndex(isHeader);
  const header = headerAt < 0 ? undefined : lines[headerAt];
  const [xColumn, uColumn] = columnsOf(header, lines[first]);
  // A damaged line above the first good one is data too, not a title.
  const data = lines.slice(lines.findIndex((line, i) => i > headerAt && numbersIn(line) > 0));
  if (data.length > limits.points)
    throw new InputError(
      `The profile has more than the limit of ${counted(limits.points)} points.`,
    );

  const width = Math.max(
    header?.cells.length ?? 0,
    header ? 0 : Math.min(...data.filter(isData).map(({ cells }) => cells.length)),
  );
  const seen = new Map<number, number>();
  const points = data.map(({ number, cells }): [number, number] => {
    const refuse = (cause: string): never => {
      throw new InputError(`Line ${number} of the profile ${cause}.`);
    };
    if (cells.slice(width).some((cell) => numberIn(cell) !== undefined)) {
      refuse(
        `has ${cells.length} values where ${width} are expected. If its commas are decimal commas, separate the columns with semicolons`,
      );
    }
    const [x, u] = (
      [
        ["x", xColumn],
        ["u", uColumn],
      ] as const
    ).map(
      ([name, column]) =>
        numberIn(cells[column]) ??
        refuse(
          cells[column]
            ? `has "${cells[column]}" for ${name}, which is not a number`
            : `has no ${name}`,
        ),
    );
    if (seen.has(x)) refuse(`repeats x = ${x} from line ${seen.get(x)}`);
    seen.set(x, number);
    return [x, u];
  });
  if (points.length < 2) throw new InputError("A profile needs at least two points.");
  return points.sort((a, b) => a[0] - b[0]);
}

/** The lines that hold anything but a comment (a spreadsheet's #N/A is none), cut at the separator that makes the most of them into data. */
function splitLines(text: string): Line[] {
  const raw = text
    .split(/\r\n|\r|\n/)
    .map((line, i) => ({ number: i + 1, line: line.replace(/[\ufeff\u200b\x1a]/g, "") })) // eslint-disable-line no-control-regex
    .filter(({ line }) => !/^\s*(#(?!N\/A|[A-Z/0]+[!?])|sep=|```)/.test(line));
  const cutAt = (delimiter: string, some: typeof raw): Line[] =>
    some
      .map(({ number, line }) => {
        const cells =
          delimiter === " "
            ? line.trim().split(/\s+/)
            : (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []);
        return { number, cells: cells.map((cell) => cell.trim().replace(/^["']|["']$/g, "")) };
      })
      .filter(({ cells }) => cells.some(Boolean));
  // The comma comes last, so that it is a decimal comma wherever another separator does as well.
  const delimiters = [";", "\t", "|", " ", ","];
  const scores = delimiters.map(
    (delimiter) =>
      cutAt(delimiter, raw.slice(0, 200)).filter(
        (line) => isData(line) && !line.cells.some((cell) => /[^.]*\.?,$/.test(cell)),
      ).length,
  );
  return cutAt(delimiters[scores.indexOf(Math.max(...scores))], raw);
}

function columnsOf(header: Line | undefined, firstData: Line): [x: number, u: number] {
  const named = (letter: string): number =>
    header?.cells.findIndex((cell) =>
      new RegExp(`^${letter}(?![a-z_])`, "i").test(cell.normalize("NFKC")),
    ) ?? -1;
  if (named("x") >= 0 && named("u") >= 0) return [named("x"), named("u")];
  const filled = firstData.cells.flatMap((cell, i) => (numberIn(cell) === undefined ? [] : [i]));
  if (filled.length > 2) {
    throw new InputError(
      `Line ${firstData.number} of the profile has ${filled.length} numbers. Name two columns x and u in a header, or keep only those two.`,
    );
  }
  return [filled[0], filled[1]];
}
