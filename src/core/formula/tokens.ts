import { InputError, located, type Span } from "../errors";
import { requireBalanced } from "./brackets";
import type { Doubt } from "./doubts";
import { isGreek } from "./greek";
import { respell } from "./respell";
import type { Orders } from "./tree";
import { piecesOf, withIndex, type Piece } from "./word-pieces";
import { anyUnknown, hasImaginaryUnit, type Vocabulary } from "./words";

export type Token = Piece & { readonly span: Span };

export interface Tokens {
  readonly tokens: readonly Token[];
  /**
   * Whether it is an equation without subscripts or other marks of a derivative, as when copied
   * from a PDF: `ut + u2ux`.
   */
  readonly isFlat: boolean;
  readonly doubts?: readonly Doubt[];
}

const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(?<word>[A-Za-z][A-Za-z0-9]*)|_\s*(?:\{(?<braced>[^{}]*)\}|(?<bare>[A-Za-z0-9]*))|(?<symbol>[-+*/^=()[\]{}\\,;:.<>≤≥&|∂⁄†])|\S/gu;
const DERIVATIVE_MARK =
  /_\W*\d?[xt]|∂|diff|d[xt]+\d?\s*[(^]|D\[|\b(?:pdv|pdd?|lap\w*|grad\w*)\s*[([{]/i;

export function isFlatText(respelled: string): boolean {
  return !DERIVATIVE_MARK.test(respelled);
}

/**
 * Splits a formula into tokens. A word that is not a name is read as a product of names, as in
 * `6uu_x`.
 */
export function tokenize(original: string, vocabulary: Vocabulary): Tokens {
  const unknown = anyUnknown(vocabulary);
  const { text, origins } = respell(withPartials(original, vocabulary));
  const isFlat = vocabulary.isEquation && isFlatText(text);
  const tokens: Token[] = [];
  const doubts: Doubt[] = [];
  const pattern = new RegExp(TOKEN);
  const spanOf = (start: number, end: number): Span => ({
    start: origins[start],
    end: origins[end - 1] + 1,
  });
  requireBalanced(text, (at) => spanOf(at, at + 1));
  const readWordAt = (word: string, start: number): void => {
    const [whole, end] = withIndex(word, text, pattern.lastIndex, vocabulary);
    const span = spanOf(start, end);
    const isCommand = original[span.start - 1] === "\\" && !isGreek(word);
    const pieces = located({ span }, () =>
      piecesOf({ word: whole, rest: text.slice(end), isCommand, isFlat }, vocabulary),
    );
    if (pieces[0].doubt) doubts.push({ span, reading: pieces[0].doubt });
    let at = start;
    pieces.forEach((piece, i) => {
      const next = i === pieces.length - 1 ? end : Math.min(at + piece.text.length, end - 1);
      tokens.push({ ...piece, span: spanOf(at, next) });
      at = next;
    });
    pattern.lastIndex = end;
  };

  const hilbert = vocabulary.operators?.includes("H") ? "H" : "hilbert";
  let depth = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { number, word, braced, bare, symbol }: Partial<Record<string, string>> =
      match.groups ?? {};
    // In `u_xu_xx` the first subscript stops at the unknown.
    const letters = braced ?? bare?.replace(new RegExp(`(?<=^[\\dxt]+)${unknown}.*`), "");
    if (bare && letters) pattern.lastIndex -= bare.length - letters.length;
    const span = spanOf(match.index, pattern.lastIndex);
    if (symbol) depth += Number("([{".includes(symbol)) - Number(")]}".includes(symbol));
    // Refuse trailing text, such as a range of x, here at its comma, since it may not be a formula
    // at all.
    if (depth === 0 && /^[,;][^]*[A-Za-z]/.test(text.slice(match.index)))
      throw new InputError(`This "${match[0]}" does not belong here.`, { span });
    const suffix = number && imaginarySuffix(text.slice(pattern.lastIndex), vocabulary);
    if (suffix) {
      const whole = spanOf(match.index, (pattern.lastIndex += suffix.length));
      tokens.push(...imaginaryNumber(number).map((piece) => ({ ...piece, span: whole })));
    } else if (number) tokens.push({ kind: "number", text: number, span });
    else if (match[0] === "ℋ") tokens.push({ kind: "operator", text: hilbert, span });
    else if (symbol) tokens.push({ kind: "symbol", text: symbol, span });
    else if (word) readWordAt(word, match.index);
    else if (letters !== undefined)
      tokens.push({ kind: "subscript", text: match[0], span, orders: readOrders(letters, span) });
    else throw new InputError(`"${match[0]}" has no meaning in a formula.`, { span });
  }
  tokens.push({ kind: "end", text: "", span: { start: original.length, end: original.length } });
  return { tokens, isFlat, doubts };
}

/** The j of Python's `2j` or the im of Julia's `2im`, if the text after a number starts with it. */
function imaginarySuffix(rest: string, vocabulary: Vocabulary): string | undefined {
  const [suffix] = /^(?:j|im(?!\s*\())(?!\w)/.exec(rest) ?? [];
  const isTaken = [...vocabulary.parameters, ...vocabulary.unknowns].some((name) =>
    suffix?.endsWith(name),
  );
  return !isTaken && hasImaginaryUnit(vocabulary) ? suffix : undefined;
}

/** The tokens of (2 i). The brackets keep `2j` one number, as in `1/2j`. */
function imaginaryNumber(size: string): Piece[] {
  const factor: Piece[] = Number(size) === 1 ? [] : [{ kind: "number", text: size }];
  return [
    { kind: "symbol", text: "(" },
    ...factor,
    { kind: "name", text: "i" },
    { kind: "symbol", text: ")" },
  ];
}

/** Where a text divides by dx or dt, and they are not parameters, each such d is ∂. */
function withPartials(text: string, vocabulary: Vocabulary): string {
  const [{ parameters }, unknown] = [vocabulary, anyUnknown(vocabulary)];
  const denominator = /(?:\/|\}\s*\{|\\over)[\s({]*(?:\\\w+[{ ])?d[\s}]*([xt])(?![A-Za-z])/.exec(
    text,
  );
  if (!denominator || parameters.includes(`d${denominator[1]}`)) return text;
  const quotient = new RegExp(`d${unknown}[\\s/{}]+d[xt]`);
  if (parameters.includes("d") && !quotient.test(text)) return text;
  return text.replace(
    new RegExp(`(?<![A-Za-z\\\\])d\\d?(?:${unknown}|[xt]\\d?)?(?![A-Za-z_])`, "g"),
    (word) => (parameters.includes(word) ? word : `∂${word.slice(1)}`),
  );
}

/** Reads `xxt`, or `3x`, which is short for `xxx`. */
function readOrders(subscript: string, span: Span): Orders {
  const letters = subscript.replace(/[\s,]/g, "").toLowerCase();
  if (!/^(?:[1-9]?[xt])+$/.test(letters)) {
    const remedy = /^\d+$/.test(letters)
      ? " Number unknowns as u1 and u2."
      : ' There is one coordinate. To rename it or the time, give "variables".';
    throw new InputError(`A subscript lists derivatives in x and t, as in u_xxt.${remedy}`, {
      span,
    });
  }
  const orders = { x: 0, t: 0 };
  for (const [, count, letter] of letters.matchAll(/(\d?)([xt])/g)) {
    orders[letter === "x" ? "x" : "t"] += Number(count || 1);
  }
  return orders;
}
