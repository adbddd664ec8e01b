import { InputError, type Span } from "../errors";
import { didYouMean } from "../wording";
import { constants, functions, isFunctionName } from "./functions";
import { respell } from "./respell";
import type { Orders } from "./tree";

export type Token = { readonly text: string; readonly span: Span } & (
  | { readonly kind: "number" | "name" | "function" | "symbol" | "end" }
  | { readonly kind: "subscript"; readonly orders: Orders }
);

const TOKEN = new RegExp(
  [
    /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)/,
    /(?<word>[A-Za-z][A-Za-z0-9]*)(?<suffix>_[A-Za-z0-9]+)?/,
    /_(?:\{(?<braced>[^{}]*)\}|(?<bare>[A-Za-z0-9]*))/,
    /(?<symbol>[-+*/^=()[\]{}\\])/,
    /\S/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "gu",
);

const BUILT_IN = ["x", "t", "u", ...constants.keys(), ...Object.keys(functions)];

export function isBuiltInName(name: string): boolean {
  return BUILT_IN.includes(name);
}

/**
 * Cuts a formula into tokens. A word that is no name is read as names run together, as in `6uu_x`.
 * With `admitsNewNames`, a word that still makes no sense becomes a name of its own.
 */
export function tokenize(
  original: string,
  parameters: readonly string[],
  admitsNewNames: boolean,
): Token[] {
  const { text, origins } = respell(original);
  const known = [...parameters, ...BUILT_IN].sort((a, b) => b.length - a.length);
  const tokens: Token[] = [];
  const pattern = new RegExp(TOKEN);
  const spanOf = (start: number, length: number): Span => ({
    start: origins[start],
    end: origins[start + length - 1] + 1,
  });

  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { number, word, suffix, braced, bare, symbol }: Partial<Record<string, string>> =
      match.groups ?? {};
    const span = spanOf(match.index, match[0].length);
    const subscript = braced ?? bare;
    if (number) tokens.push({ kind: "number", text: number, span });
    else if (symbol) tokens.push({ kind: "symbol", text: symbol, span });
    else if (subscript !== undefined) {
      tokens.push({ kind: "subscript", text: match[0], span, orders: readOrders(subscript, span) });
    } else if (word) {
      const isWhole =
        known.includes(match[0]) || (!/u$/i.test(word) && /^_\d+$/.test(suffix ?? ""));
      const whole = isWhole ? match[0] : word;
      pattern.lastIndex = match.index + whole.length;
      const isCalled = whole.length > 2 && text[pattern.lastIndex] === "(";
      const names =
        readWord(whole, known) ?? (admitsNewNames && !isCalled ? newName(whole) : undefined);
      if (!names) throw unknownName(whole, known, isCalled, spanOf(match.index, whole.length));
      let at = match.index;
      for (const name of names) {
        const length = Math.min(name.length, whole.length);
        tokens.push({
          kind: isFunctionName(name) ? "function" : "name",
          text: name,
          span: spanOf(at, length),
        });
        at += length;
      }
    } else {
      const hint = match[0] === "," ? " Write decimals with a point." : "";
      throw new InputError(`"${match[0]}" has no meaning in a formula.${hint}`, { span });
    }
  }
  return [
    ...tokens,
    { kind: "end", text: "", span: { start: original.length, end: original.length } },
  ];
}

/** The names that a word stands for: itself, a built-in name in capitals, or several in a row. */
function readWord(word: string, known: readonly string[]): string[] | undefined {
  if (known.includes(word)) return [word];
  if (BUILT_IN.includes(word.toLowerCase())) return [word.toLowerCase()];
  if (word === "epsilon" && known.includes("eps")) return ["eps"];
  const names: string[] = [];
  for (let rest = word.replaceAll("U", "u"); rest;) {
    const name = known.find((candidate) => rest.startsWith(candidate));
    if (!name) return undefined;
    names.push(name);
    rest = rest.slice(name.length);
  }
  return names;
}

/** In `auu_x` the new name is `a`; `mu`, `nu` and `tau` keep their last letter. */
function newName(word: string): string[] {
  const [, name, trailing] = /^(mu|nu|tau|.+?)(u*)$/.exec(word) ?? ["", word, ""];
  return [name, ...trailing];
}

function unknownName(
  word: string,
  known: readonly string[],
  isCalled: boolean,
  span: Span,
): InputError {
  const offered = isCalled ? Object.keys(functions) : known.filter((name) => name.length > 1);
  const what = isCalled ? "a known function" : "a parameter or a known name";
  return new InputError(`"${word}" is not ${what}.${didYouMean(word, offered)}`, { span });
}

/** Reads `xxt`, or `3x`, which is short for `xxx`. */
function readOrders(subscript: string, span: Span): Orders {
  const letters = subscript.replace(/\s/g, "").toLowerCase();
  if (!/^(?:[1-9]?[xt])+$/.test(letters)) {
    throw new InputError("A subscript lists derivatives in x and t, as in u_xxt.", { span });
  }
  const orders = { x: 0, t: 0 };
  for (const [, count, letter] of letters.matchAll(/(\d?)([xt])/g)) {
    orders[letter === "x" ? "x" : "t"] += Number(count || 1);
  }
  return orders;
}
