// Finds the grid values in a scheme's text: u[j+1,n], u(j+1,n), u_{j+1}^{n}, U_i^{n+1/2} and the like.
import { InputError, type Span } from "../../errors";
import { respell } from "../../formula/respell";
import type { Offset } from "./grid-tree";

/** A name with its indices. An index that was left out is missing from `at`. */
export interface Indexed {
  readonly name: string;
  /** 1 for u_t, and 2 for u_tt. */
  readonly rate: number;
  readonly at: Partial<Offset>;
  readonly span: Span;
}

const WORD = /\\?[A-Za-z][A-Za-z0-9]*(?:_\d+)?|[Α-ωϕϑ]/gu;
const RATE = /^_(?:(tt?)(?![A-Za-z])|\{(tt?)\})/;
const BRACKET = /^(?:\[([^[\]]*(?:\]\[[^[\]]*)?)\]|\(([^()]*)\))/;
const SCRIPT = /^([_^])(?:\{((?:[^{}]|\{[^{}]*\})*)\}|\(([^()]*)\)|([a-z\d])(?![A-Za-z\d.]))/;
/** Both indices in one subscript, as in u_{i,j+1}. */
const PAIR = /^_\{([^{},]*,[^{}]*)\}/;
/** What may follow the node of a value in space alone, as in u_j'(t). */
const OF_TIME = /^(['′]{0,2})(?:\(t\))?/;
/** Dots and Leibniz's notation for a time derivative, each with its order: \dot{u}_j, du_j/dt, \frac{d^2}{dt^2}u_j. */
const RATE_SPELLINGS: readonly [before: RegExp, after: RegExp, rate: number][] = [
  [/\\dot\s*\{?$/, /^/, 1],
  [/\\ddot\s*\{?$/, /^/, 2],
  [/\\frac\{d\s*$/, /^\}\{dt\}/, 1],
  [/\\frac\{d\^2\s*$/, /^\}\{dt\^2\}/, 2],
  [/\\frac\{d\}\{dt\}\s*$/, /^(?!\s*\^)/, 1],
  [/\\frac\{d\^2\}\{dt\^2\}\s*$/, /^(?!\s*\^)/, 2],
  [/(?<![A-Za-z])d$/, /^\s*\/\s*dt\b/, 1],
];
const INDEX = /^([ijklmn])?(?:([-+]?)(\d+\.?\d*|\.\d+)(?:\/(\d+))?)?$/;

interface Index {
  readonly letter?: string;
  readonly offset: number;
}

function indexIn(text: string): Index | undefined {
  const plain = respell(text)
    .text.replace(/\\\s*\{(\d+)\}\s*\{(\d+)\}/, "$1/$2")
    .replace(/[\s()]/g, "");
  const [whole, letter, sign, size = "0", divisor = "1"] = INDEX.exec(plain) ?? [];
  if (!whole || (letter && sign === "") || Number(divisor) === 0) return undefined;
  return { letter, offset: (sign === "-" ? -Number(size) : Number(size)) / Number(divisor) };
}

/** The indices at the start of a text, and how many characters they take. */
function indicesAt(
  text: string,
  { isTime, hasNumberedLevels, parameters }: Reading,
): [at: Partial<Offset>, length: number] | undefined {
  const bracket = BRACKET.exec(text) ?? PAIR.exec(text);
  if (bracket) {
    const indices = (bracket[1] ?? bracket[2]).split(/,|\]\[/).map(indexIn);
    if (indices[0]?.letter === "n" && /[ij]/.test(indices[1]?.letter ?? "")) indices.reverse();
    const [first, second] = indices;
    if (!first?.letter || indices.length > 2 || indices.includes(undefined)) return undefined;
    // u(k + 1) is a product if k is a parameter.
    if (!second && bracket[2] && parameters.includes(first.letter)) return undefined;
    if (second && !second.letter && !hasNumberedLevels) return undefined;
    const isLevel = !second && (isTime || first.letter === "n");
    return [
      isLevel ? { n: first.offset } : { j: first.offset, n: second?.offset },
      bracket[0].length,
    ];
  }
  const at: { j?: number; n?: number } = {};
  let length = 0;
  for (let script; (script = SCRIPT.exec(text.slice(length))); length += script[0].length) {
    const index = indexIn(script[2] ?? script[3] ?? script[4]);
    const axis = script[1] === "_" && !isTime ? "j" : "n";
    if (!index || axis in at) break;
    // Any other superscript is a power.
    const hasNode = "j" in at || text[length + script[0].length] === "_";
    const isLevel = index.letter
      ? index.letter !== "i" &&
        (!parameters.includes(index.letter) || (hasNode && index.letter === "n"))
      : hasNumberedLevels && hasNode && index.offset <= 1;
    if (script[1] === "_" ? !index.letter : !isLevel) break;
    at[axis] = index.offset;
  }
  return length > 0 ? [at, length] : undefined;
}

interface Reading {
  readonly isTime: boolean;
  /** Whether a level may be a number, as in the u[j,1] of a first step. */
  readonly hasNumberedLevels: boolean;
  readonly parameters: readonly string[];
}

/** A grid value together with any marks of a time derivative that stand round it. */
function withRate(text: string, value: Indexed, isDotted: boolean, hasD: boolean): Indexed {
  const { start } = value.span;
  const [marks, primes] = OF_TIME.exec(text.slice(value.span.end)) ?? ["", ""];
  const end = value.span.end + marks.length;
  for (const [before, after, rate] of RATE_SPELLINGS) {
    const [opening, closing] = [before.exec(text.slice(0, start)), after.exec(text.slice(end))];
    const isDot = opening?.[0].includes("dot");
    if (!opening || !closing || (isDot ? opening[0].endsWith("{") !== isDotted : hasD)) continue;
    const span = { start: opening.index, end: end + closing[0].length };
    return { ...value, rate: value.rate + primes.length + rate, span };
  }
  return { ...value, rate: value.rate + primes.length, span: { start, end } };
}

/** Every use of one of these names with an index. */
export function findIndexed(
  text: string,
  names: readonly string[],
  reading: Omit<Reading, "isTime">,
): Indexed[] {
  const found: Indexed[] = [];
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (index < (found.at(-1)?.span.end ?? 0)) continue;
    const spelt = respell(word).text.trim();
    const rest = text.slice(index + word.length);
    // The brace of \dot{u}_j stands between the name and its index.
    const isDotted = rest[0] === "}" && /\\d?dot\s*\{$/.test(text.slice(0, index));
    const [mark = "", bare, braced] = isDotted ? ["}"] : (RATE.exec(rest) ?? []);
    const isSquare = rest[mark.length] === "[";
    const whole = [spelt, spelt.length === 1 ? spelt.toLowerCase() : ""].find((own) =>
      names.includes(own),
    );
    // A word may be a product that ends with the name, as in iu_t[j], unless it is a function.
    const mayBeProduct = word === spelt && rest[mark.length] !== "(" && !/^D[pm02]$/.test(word);
    const name = whole ?? longestFirst.find((own) => mayBeProduct && word.endsWith(own));
    const start = whole || !name ? index : index + word.length - name.length;
    const indices = indicesAt(rest.slice(mark.length), { ...reading, isTime: name === "t" });
    const end = index + word.length + mark.length + (indices?.[1] ?? 0);
    if (reading.parameters.includes(text.slice(index, end)) && end > index + word.length) continue;
    if (name && indices) {
      const rate = (bare ?? braced ?? "").length;
      const value = { name, rate, at: indices[0], span: { start, end } };
      const isOfTime = value.at.n === undefined && name !== "x" && name !== "t";
      found.push(isOfTime ? withRate(text, value, isDotted, names.includes("d")) : value);
    } else if (!name && indices && (isSquare || rest[mark.length] === "_"))
      throw new InputError(
        `"${word}" is not an unknown of the equation, a parameter or an abbreviation, so it has no grid values.`,
        { span: { start, end } },
      );
    else if (whole && isSquare && !reading.parameters.includes(whole))
      throw new InputError(
        `Write a grid value as in ${word}[j+1,n] or ${word}[j,n+1/2]: each index is a letter, plus or minus a number.`,
        { span: { start, end: end + rest.slice(mark.length).indexOf("]") + 1 } },
      );
  }
  return found;
}
