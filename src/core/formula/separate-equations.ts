import { blanked, respell } from "./respell";

/** The brace that LaTeX sets beside a system, an array's columns, and the mark that aligns the first row. */
const SURROUND =
  /&(?<=\\begin\{\w+\*?\}\s*&)|\\left\s*\\\{(?=\s*\\begin)|\\right\s*\.|\\begin\{array\}\{\w*\}/g;
/** The two ends of a program's list, such as `eqs = {…};`. */
const LIST = /^\s*(?:\w+\s*:?=\s*)?[[{]|[\]}](?=[\s;]*$)/g;
/** A separator, a bracket, or an escaped character that is neither. LaTeX's line break is `\\`, and JSON's `\\beta` is none. */
const MARK =
  /(?<separator>(?:[;,\n]|\\\\(?![A-Za-z]{2})(?:\[\d\w*\])?)(?:[ \t]*&(?!\s*=))?)|\\[;,]|[([{}\])]/g;
/** Nothing, or the number of an equation. */
const EMPTY = /^[\s.&]*(?:\([\d.]+[a-z]?\))?\s*$/;
const LAST_NUMBER = /\s\(\d[\d.]*[a-z]?\)\s*$/;

interface Segment {
  readonly start: number;
  end: number;
  /** Its text after `respell`. */
  plain: string;
}

/**
 * Splits a text into equations. Each is padded with spaces in front, so that its characters keep
 * their indices. A `;` always separates two equations. A line break or a comma does so unless one
 * equation continues across it.
 */
export function separateEquations(original: string): string[] {
  const isList = original.match(LIST)?.length === 2 && /=[^=,]*,[^=]*=/.test(original);
  const text = blanked(isList ? blanked(original, LIST) : original, SURROUND);
  const segments: Segment[] = [];
  let [start, depth, separators] = [0, 0, ""];
  const endAt = (end: number): void => {
    const plain = respell(text.slice(start, end)).text.trim();
    if (EMPTY.test(plain)) return;
    const last = segments.at(-1);
    if (last && continues(last.plain, separators, plain))
      Object.assign(last, { end, plain: `${last.plain} ${plain}` });
    else segments.push({ start, end, plain });
    separators = "";
  };
  for (const match of text.matchAll(MARK)) {
    const [mark] = match;
    const { index, groups } = match;
    if (!groups?.separator) depth += Number("([{".includes(mark)) - Number(")]}".includes(mark));
    else if (depth <= 0 || mark.startsWith(";")) {
      endAt(index);
      [start, depth, separators] = [index + mark.length, 0, separators + mark];
    }
  }
  endAt(text.length);
  const parts = segments.map((part) => " ".repeat(part.start) + text.slice(part.start, part.end));
  const areNumbered = parts.every((part) => LAST_NUMBER.test(part));
  return areNumbered ? parts.map((part) => part.replace(LAST_NUMBER, "")) : parts;
}

function continues(before: string, separators: string, after: string): boolean {
  if (separators.includes(";")) return false;
  if (before.includes("=") && after.includes("=")) return false;
  if (separators.includes(",")) return !/\n|\\/.test(separators);
  return /[-+*/=^]$/.test(before) || /^[-+*/=]/.test(after);
}
