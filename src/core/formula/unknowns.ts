// Finds which names of a typed equation are its unknowns.
import { InputError, unlessRefused } from "../errors";
import { limits } from "../limits";
import { listed } from "../wording";
import { isGreek } from "./greek";
import { Parser } from "./parser";
import { respell } from "./respell";
import { isFlatText, tokenize } from "./tokens";
import { mentionsU, namesIn, nodesOf, type Tree } from "./tree";
import { adviceOnConstraint } from "./unsolved-forms";
import { builtInOperator, isBuiltInName, isSpecialForm, readWord, type Vocabulary } from "./words";

export type GivenNames = Omit<Vocabulary, "unknowns">;

const MOST_CANDIDATES = 40;
/**
 * The score of a name that has a derivative. It exceeds any index in a formula, which is the score
 * of a failed parse.
 */
const DIFFERENTIATED = 1e6;
/** Arguments such as (x, 0) or (0, t), which make a condition of an equation. */
const AT_ONE_PLACE = /[\w}][([]\s*(?:x\s*,\s*0|-?[\w.]*[^x\s,()]\s*,\s*t)\s*[)\]]/;

/** The words outside subscripts, without LaTeX's commands. */
function wordsOf(text: string): string[] {
  const bare = text.replace(
    /\\(?:begin|end|label)\{[^}]*\}|\\([A-Za-z]+)/g,
    (command, name = "") => (isGreek(String(name)) ? command : " "),
  );
  const plain = respell(bare).text.replace(/\b(?:d2?_d[xt]2?|gradient_squared)\b/g, " ");
  return plain.match(/(?<!_\{?\w*)(?!(?<=\d)j\b)[A-Za-z][A-Za-z0-9]*/g) ?? [];
}

const isFree = (word: string): boolean => word === "e" || !isBuiltInName(word);
const shortestFirst = (words: readonly string[]): string[] =>
  [...new Set(words)].sort((a, b) => a.length - b.length).slice(0, MOST_CANDIDATES);

/**
 * The unknown of a single equation: u if it has a derivative, or else the word with the highest
 * `score`.
 */
export function findUnknown(text: string, given: GivenNames): string {
  let [best, bestScore] = ["u", score(text, given, "u")];
  if (bestScore >= DIFFERENTIATED) return best;
  const candidates = wordsOf(text)
    .flatMap((word) => [word, word.replace(/^d(.+?)(?:dt)?$|(?<=.)x*t+$/, "$1")])
    .filter(isFree);
  for (const unknown of shortestFirst(candidates)) {
    const own = score(text, given, unknown);
    if (own > bestScore) [best, bestScore] = [unknown, own];
  }
  return best;
}

/**
 * How well the equation parses with this unknown: best if it then has a derivative in t, next best
 * if it has one in x. Failed parses are ranked by how far they got.
 */
function score(text: string, given: GivenNames, unknown: string): number {
  const vocabulary = { ...given, unknowns: [unknown], admitsNewNames: true };
  let parser: Parser | undefined;
  try {
    parser = new Parser(tokenize(text, vocabulary), vocabulary);
    const sides = parser.equation();
    const orders = nodesOf(sides).flatMap((node) =>
      "orders" in node && mentionsU(node) ? [node.orders] : [],
    );
    // Prefer the parse with fewer other names and no ambiguity.
    const penalty =
      sides.flatMap(namesIn).length + Number(parser.hasGuessed) + parser.doubts.length;
    if (orders.some(({ t }) => t > 0)) return 2 * DIFFERENTIATED - penalty;
    return orders.some(({ x }) => x > 0) ? DIFFERENTIATED : 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return (parser?.next ?? error.place).span?.start ?? 0;
  }
}

/** The unknowns of several equations. They are read once with every free word as an unknown, to see which have a derivative in t. */
export function findUnknowns(parts: readonly string[], given: GivenNames): string[] {
  const vocabulary = { ...given, unknowns: candidatesIn(parts, given), admitsNewNames: true };
  const sides = parts.flatMap((part) => {
    const read = (): Tree[] => new Parser(tokenize(part, vocabulary), vocabulary).equation();
    const both = (AT_ONE_PLACE.test(part) ? unlessRefused(read) : read()) ?? [];
    requireNoParameterAsUnknown(both);
    if (timeDerivativesIn(both).some(mentionsU)) return both;
    throw new InputError(adviceOnConstraint(part), {
      span: { start: part.search(/\S/), end: part.length },
    });
  });
  const unknowns = namesUnderTimeDerivative(sides, parts.length);
  if (Math.max(unknowns.length, parts.length) > limits.unknowns)
    throw new InputError(`The limit is ${limits.unknowns} unknowns, with one equation for each.`);
  if (unknowns.length === parts.length) return unknowns;
  throw new InputError(
    `There are ${parts.length} equations, and ${listed(unknowns)} ${unknowns.length > 1 ? "have" : "has"} a derivative in t. Give one equation for each unknown.`,
  );
}

/** The words that could be unknowns, less those that are others run together, such as `uv`, `iu` or `au`. */
function candidatesIn(parts: readonly string[], given: GivenNames): string[] {
  const taken = [...given.parameters, ...(given.operators ?? [])];
  const hasOperatorD = parts.some((part) => /\bD_\{?[xt]+\}?\s+[A-Za-z(\\]/.test(part));
  const words = parts.flatMap((part) => {
    const hasQuotient = /\bd[xt]\b(?!\s*\()/.test(part);
    const isFlat = !hasQuotient && isFlatText(respell(part).text);
    return wordsOf(part)
      .filter((word) => isFree(word.toLowerCase()) && !taken.includes(word))
      .filter(
        (word) => (word === "D" ? !hasOperatorD : !isSpecialForm(word)) && !builtInOperator(word),
      )
      .map((word) => {
        const stem = word.replace(/^d(.+?)d[xt]$/, "$1");
        if (hasQuotient) return stem.replace(/^d\d?/, "");
        return isFlat ? stem.replace(/(?<=.)[xt]+$/, "") : stem;
      });
  });
  const candidates: string[] = [];
  for (const word of shortestFirst(words)) {
    const known = [...taken, ...candidates, "i", "x", "t"].sort((a, b) => b.length - a.length);
    const isProduct = readWord(word, known) ?? candidates.includes(word.slice(1));
    if (
      /^[A-Za-z]/.test(word) &&
      !taken.includes(word) &&
      (isGreek(word) || /^[^xti]$/.test(word) || !isProduct)
    )
      candidates.push(word);
  }
  return candidates.length > 0 ? candidates : ["u"];
}

function timeDerivativesIn(sides: readonly Tree[]): Tree[] {
  return nodesOf(sides).filter((node) => "orders" in node && node.orders.t > 0);
}

/**
 * The names under a derivative in t. In `(v - a*v_xx)_t`, a is left out if the names that have
 * subscripts of their own already number `count`.
 */
function namesUnderTimeDerivative(sides: readonly Tree[], count: number): string[] {
  const labelsIn = (some: readonly Tree[]): string[] =>
    some.flatMap((node) => (node.kind === "u" ? (node.label ?? []) : []));
  const all = [...new Set(labelsIn(nodesOf(timeDerivativesIn(sides))))];
  const differentiated = labelsIn(
    nodesOf(sides).filter((node) => node.kind === "u" && node.orders.x + node.orders.t > 0),
  );
  const differentiatedAlone = all.filter((name) => differentiated.includes(name));
  return differentiatedAlone.length >= count ? differentiatedAlone : all;
}

/** Refuses an equation whose only derivative in t is a parameter's, as that name was meant for an unknown. */
export function requireNoParameterAsUnknown(sides: readonly Tree[]): void {
  const timeDerivatives = timeDerivativesIn(sides);
  if (timeDerivatives.some(mentionsU)) return;
  for (const node of timeDerivatives)
    if (node.kind === "derivative" && node.operand.kind === "name" && isFree(node.operand.name))
      throw new InputError(
        `${node.operand.name} is a parameter, so it cannot be an unknown too. Remove the parameter, or rename one of them.`,
        { span: node.span },
      );
}
