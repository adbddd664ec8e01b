import Papa from "papaparse";

export interface TextLine {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

export interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;

export function numberIn(cell: string | undefined): number | undefined {
  const plain = (cell ?? "")
    .normalize("NFKC")
    .replace("−", "-")
    .replace(",", ".")
    // MATLAB writes a duration as 0.5 sec, and Fortran a double as 1.5D-03.
    .replace(/ sec$/, "")
    .replace(/(\.\d*)d(?=[+-]\d+$)/i, "$1e");
  return NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : undefined;
}

/** As in 1,200.5, 1.200,5 or with a no-break space. The mark in 1,200 alone could be a decimal comma, and is read as one. */
const GROUPED = /^[+−-]?\d{1,3}([,.](?=.*[.,])|[\u00a0\u202f'])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$/;

/** A number whose thousands may be marked, as a spreadsheet shows a long time in milliseconds. */
export function groupedNumberIn(cell = ""): number | undefined {
  const mark = GROUPED.exec(cell)?.[1];
  return numberIn(mark ? cell.replaceAll(mark, "") : cell);
}

/** Whether a cell holds what programs write for a missing value. */
export function isMissingMark(cell: string): boolean {
  return /^([+-]?(nan|inf(inity)?)|n\/?a|null|none|#.*)$/i.test(cell);
}

/** Whether a cell holds no reading: it is empty, or has such a mark, dashes, or a number that loggers write for none. */
export function isGap(cell: string): boolean {
  return isMissingMark(cell) || /^([-–—]*|-(9{3,}|[67]999)([.,](0*|9+))?)$/.test(cell);
}

/** Whether a cell holds words, and not a number such as 1e-3 or a mark for a missing value. */
export function isText(cell: string): boolean {
  return /\p{L}{2}|\p{L}\s|\s\p{L}|^\p{L}$/u.test(cell) && !isMissingMark(cell);
}

/** The number of cells, without any empty ones at the end. */
export const widthOf = ({ cells }: Line): number => cells.findLastIndex(Boolean) + 1;

/** A line, with the further lines of any quoted cell in it: a spreadsheet saves a heading of several lines so. */
const LINE = /((?:[^"\n]+|(?<![^,;\t\n])"[^"\n]*(?:\n[^"\n]*){1,3}"(?![^,;\t\n])|")*)\n/g;

/** Marks of byte order, and control characters, by which a heading could send commands to a terminal. */
const UNSEEN = /[\ufeff\u200b]|(?![\t\n])\p{Cc}/gu;

export function textLines(text: string): TextLine[] {
  const plain = text.replace(/\r\n?/g, "\n").replace(UNSEEN, "");
  let next = 1;
  return Array.from(`${plain}\n`.matchAll(LINE), ([, line]) => {
    const [number, parts] = [next, line.split("\n")];
    next += parts.length;
    return { number, text: parts.join(" ") };
  });
}

/** Whether a line is a comment, Excel's "sep=" or a code fence. A spreadsheet's error such as #N/A is data. */
export function isComment({ text }: TextLine): boolean {
  return /^\s*(#(?!N\/A|NV\b|[A-Z/0]+[!?])|%|sep=|```)/.test(text);
}

/** The lines that hold anything, cut into cells. A space as the delimiter stands for any run of blanks. */
export function splitCells(delimiter: string, lines: readonly TextLine[]): Line[] {
  return lines
    .map(({ number, text }) => ({
      number,
      cells: cellsIn(delimiter === " " ? text.trim().replace(/\s+/g, " ") : text, delimiter),
    }))
    .filter(({ cells }) => cells.some(Boolean));
}

/** Each line is parsed alone, so that an unclosed quotation mark in a title cannot swallow the table. */
function cellsIn(line: string, delimiter: string): string[] {
  const [cells = []] = Papa.parse<string[]>(line, { delimiter, newline: "\n" }).data;
  return cells.map((cell) => cell.trim().replace(/^["']|["']$/g, ""));
}
