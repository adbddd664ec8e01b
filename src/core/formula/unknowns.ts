// Which names of a typed equation are its unknowns.
import { InputError, unlessRefused } from "../errors";
import { limits } from "../limits";
import { listed } from "../wording";
import { isGreek } from "./greek";
import { Parser } from "./parser";
import { respell } from "./respell";
import { isFlatText, tokenize } from "./tokens";
import { mentionsU, namesIn, nodesOf, type Tree } from "./tree";
import { builtInOperator, isBuiltInName, isSpecialForm, readWord, type Vocabulary } from "./words";

export type GivenNames = Omit<Vocabulary, "unknowns">;

const MOST_CANDIDATES = 40;
/** More than the length of any formula. */
const DIFFERENTIATED = 1e6;
/** Arguments such as (x, 0) or (0, t), which make a condition of an equation. */
const AT_ONE_PLACE = /[\w}][([]\s*(?:x\s*,\s*0|-?[\w.]*[^x\s,()]\s*,\s*t)\s*[)\]]/;

/** The words outside subscripts, without LaTeX's commands. */
function wordsOf(text: string): string[] {
  const bare = text.replace(
    /\\(?:begin|end|label)\{[^}]*\}|\\([A-Za-z]+)/g,
    (command, name = "") => (isGreek(String(name)) ? command : " "),
  );
  return respell(bare).text.match(/(?<!_\{?\w*)(?!(?<=\d)j\b)[A-Za-z][A-Za-z0-9]*/g) ?? [];
}

const isFree = (word: string): boolean => word === "e" || !isBuiltInName(word);
const shortestFirst = (words: readonly string[]): string[] =>
  [...new Set(words)].sort((a, b) => a.length - b.length).slice(0, MOST_CANDIDATES);

/** The name that carries the derivatives of one equation: u if it does, or else the word that reads best in its place. */
export function findUnknown(text: string, given: GivenNames): string {
  let [best, bestMerit] = ["u", merit(text, given, "u")];
  if (bestMerit >= DIFFERENTIATED) return best;
  const candidates = wordsOf(text)
    .flatMap((word) => [word, word.replace(/^d(.+?)(?:dt)?$|(?<=.)x*t+$/, "$1")])
    .filter(isFree);
  for (const unknown of shortestFirst(candidates)) {
    const own = merit(text, given, unknown);
    if (own > bestMerit) [best, bestMerit] = [unknown, own];
  }
  return best;
}

/** Highest where the name has a derivative in t, then in x. Among refusals, the one that got furthest was meant. */
function merit(text: string, given: GivenNames, unknown: string): number {
  const vocabulary = { ...given, unknowns: [unknown], admitsNewNames: true };
  let parser: Parser | undefined;
  try {
    parser = new Parser(tokenize(text, vocabulary), vocabulary);
    const sides = parser.equation();
    const orders = sides
      .flatMap((side) => nodesOf(side))
      .flatMap((node) => ("orders" in node && mentionsU(node) ? [node.orders] : []));
    // Of two readings, the one with fewer names and no guess is the plainer.
    const doubt = sides.flatMap(namesIn).length + Number(parser.hasGuessed);
    if (orders.some(({ t }) => t > 0)) return 2 * DIFFERENTIATED - doubt;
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
    if (timedIn(both).some(mentionsU)) return both;
    throw new InputError(
      "Each equation needs a derivative in t. Give it without its conditions, and write out any name that another line defines.",
      { span: { start: part.search(/\S/), end: part.length } },
    );
  });
  const unknowns = evolving(sides, parts.length);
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

/** The derivatives in t. */
function timedIn(sides: readonly Tree[]): Tree[] {
  return sides
    .flatMap((side) => nodesOf(side))
    .filter((node) => "orders" in node && node.orders.t > 0);
}

/** The names under a derivative in t. In `(v - a*v_xx)_t`, a is left out if the others make up the `count`. */
function evolving(sides: readonly Tree[], count: number): string[] {
  const nodes = sides.flatMap((side) => nodesOf(side));
  const labelsIn = (some: readonly Tree[]): string[] =>
    some.flatMap((node) => (node.kind === "u" ? (node.label ?? []) : []));
  const all = [...new Set(labelsIn(timedIn(sides).flatMap((node) => nodesOf(node))))];
  const differentiated = labelsIn(
    nodes.filter((node) => node.kind === "u" && node.orders.x + node.orders.t > 0),
  );
  const surest = all.filter((name) => differentiated.includes(name));
  return surest.length >= count ? surest : all;
}

/** Refuses an equation whose only derivative in t is a parameter's, as that name was meant for an unknown. */
export function requireNoParameterAsUnknown(sides: readonly Tree[]): void {
  const timed = timedIn(sides);
  if (timed.some(mentionsU)) return;
  for (const node of timed)
    if (node.kind === "derivative" && node.operand.kind === "name" && isFree(node.operand.name))
      throw new InputError(
        `${node.operand.name} is a parameter, so it cannot be an unknown too. Remove the parameter, or rename one of them.`,
        { span: node.span },
      );
}
