// Reads a scheme's text with the parser of formulas. Differences and abbreviations stay as they were typed.
import { InputError, located, type Span } from "../../errors";
import type { Parsed } from "../../formula/cursor";
import { applied, lacksOperand } from "../../formula/derivative-notation";
import type { Equation } from "../../formula/parse";
import { Parser } from "../../formula/parser";
import { blanked, respell } from "../../formula/respell";
import { separateEquations } from "../../formula/separate-equations";
import { tokenize, type Token } from "../../formula/tokens";
import type { Tree } from "../../formula/tree";
import { isBuiltInName, type Vocabulary } from "../../formula/words";
import { limits } from "../../limits";
import { counted } from "../../wording";
import { mapLeaves, SPACING, STEP, type Offset, type Placed } from "./grid-tree";
import { findIndexed } from "./indices";

const DIFFERENCES = ["Dp", "Dm", "D0", "D2"];

/** The names that a scenario gives a scheme. */
export type Names = Pick<Vocabulary, "parameters" | "varying" | "unknowns">;

/** A line `name = …`, `name[j+1/2] = …` or `name(argument) = …`. */
export interface Abbreviation {
  readonly name: string;
  readonly at: Partial<Offset>;
  readonly argument?: string;
  readonly body: Tree;
}

export interface Notation {
  /** Every line, in the order typed. */
  readonly lines: readonly Equation[];
  readonly equations: readonly Equation[];
  readonly abbreviations: ReadonlyMap<string, Abbreviation>;
}

const HEAD =
  /^(\s*(?:where\s+)?)(\\?[A-Za-z][A-Za-z0-9]*|[Α-ω])(?:\(\s*([A-Za-z]\w*)\s*\)|(\[[^\]]*\]|(?:[_^](?:\{(?:[^{}]|\{[^{}]*\})*\}|\w))+))?\s*:?=(?!=)/u;
/** A difference with nothing to act on, as in `A = 1 + h^2*D2/6`. */
const BARE_DIFFERENCE = /D[pm02]\s*(?:[-+/)]|$)/;
const INCREMENT = /(?:\\Delta|\bDelta|[Δ∆])\s*([xt])(?![a-z])/g;
const SIGNED_DIFFERENCE = /\bD(?:_\{([-+−0])\}|_([-+−0])|([₊₋₀]))/g;
/** The range of an index after an equation, as in ", \quad j = 1, \dots, N" or "\quad n \ge 0". */
const INDEX_RANGE =
  /(?:(?:,|\\q?quad|\bfor)\s*[ijkmn]\s*=\s*-?\d+\s*,[\d\s,]*(?:\\[lc]?dots|…|\.\.\.)|\\q?quad\s*(?:\d\s*(?:\\leq?|≤)\s*[ijkmn]\b|[ijkmn]\s*(?:\\geq?|≥))).*?(?=\\\\|\\end|\\label|\\\]|[$;]|$)/gm;
const TWO_ARGUMENTS = /^\s*([A-Za-z]\w*)\(\s*[A-Za-z]\w*(?:\s*,\s*[A-Za-z]\w*)+\s*\)\s*:?=(?!=)/;
/** Refusals by the parser of formulas, and their words in a scheme. */
const REWORDINGS: readonly [RegExp, string][] = [
  [
    /^("k" is not a parameter or a known name\.).*/,
    "$1 If it is the time step, add the line k = dt. Otherwise make it a parameter.",
  ],
  [
    /Write its value, or make it a parameter\.$/,
    "$& A line such as r = dt/h^2 can also define it.",
  ],
  [
    /^A subscript lists derivatives.*/,
    "A subscript in a scheme is an index on a plain name, as in u_{j+1}^n or w_{j+1/2}. A name cannot have a bar, a hat or a tilde.",
  ],
  [
    /^(\S+) is a formula, and takes no other arguments than x and t\./,
    "$& For its value at another place, write $1[j+1/2] or $1[j,n+1/2].",
  ],
];
/** Stands for a grid value while the rest of the text is split into tokens. */
const PLACEHOLDER = "Zq0";
const ARGUMENT = "argument";

class SchemeParser extends Parser {
  constructor(
    tokens: readonly Token[],
    vocabulary: Vocabulary,
    private readonly atoms: ReadonlyMap<Token, Tree>,
  ) {
    super({ tokens, isFlat: false }, vocabulary);
  }

  override primary(): Parsed {
    const token = this.next;
    const atom = this.atoms.get(token);
    if (!atom) return super.primary();
    this.position++;
    return { ...atom, span: token.span };
  }
}

interface Piece {
  readonly span: Span;
  /** A node, or other words for the text. */
  readonly meaning: Tree | string;
}

function parserOf(text: string, pieces: readonly Piece[], vocabulary: Vocabulary): SchemeParser {
  const origins: Span[] = [];
  let [masked, from] = ["", 0];
  const copyTo = (end: number): void => {
    for (; from < end; masked += text[from++]) origins.push({ start: from, end: from + 1 });
  };
  const inOrder = pieces.toSorted((a, b) => a.span.start - b.span.start);
  for (const { span, meaning } of inOrder) {
    copyTo(span.start);
    const words = ` ${typeof meaning === "string" ? meaning : PLACEHOLDER} `;
    masked += words;
    origins.push(...Array.from(words, () => span));
    from = span.end;
  }
  copyTo(text.length);
  const original = ({ start, end }: Span): Span => ({
    start: origins[start]?.start ?? text.length,
    end: origins[Math.max(start, end - 1)]?.end ?? text.length,
  });
  const own = { ...vocabulary, parameters: [...vocabulary.parameters, PLACEHOLDER] };
  const nodes = inOrder.flatMap(({ meaning }) => (typeof meaning === "string" ? [] : meaning));
  try {
    const tokens = tokenize(masked, own).tokens.map((token) => ({
      ...token,
      span: original(token.span),
    }));
    const placeholders = tokens.filter((token) => token.text === PLACEHOLDER);
    if (placeholders.length !== nodes.length)
      throw new InputError(`"${PLACEHOLDER}" cannot be a name in a scheme.`);
    return new SchemeParser(tokens, own, new Map(placeholders.map((one, i) => [one, nodes[i]])));
  } catch (error) {
    if (!(error instanceof InputError) || !error.place.span) throw error;
    throw new InputError(error.message.replace(/ Did you mean "Zq0"\?/, ""), {
      span: original(error.place.span),
    });
  }
}

/** With `isFirst`, the levels may be numbered 0 and 1. */
export function parseScheme(text: string, names: Names, isFirst = false): Notation {
  if (text.length > limits.formulaLength)
    throw new InputError(
      `This scheme has ${counted(text.length)} characters; the limit is ${counted(limits.formulaLength)}.`,
    );
  const bare = blanked(blanked(text, /#.*/g), INDEX_RANGE);
  try {
    return located({ text }, () => parseLines(bare, names, isFirst));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = REWORDINGS.reduce((own, [from, to]) => own.replace(from, to), error.message);
    throw new InputError(message, error.place);
  }
}

function parseLines(text: string, names: Names, hasNumberedLevels: boolean): Notation {
  const { unknowns } = names;
  const lines = separateEquations(text).map((line) => ({ line, head: headOf(line, names) }));
  for (const { line } of lines) {
    const [, name] = TWO_ARGUMENTS.exec(line) ?? [];
    if (!name || /^\s*\w+\(\s*[ijklmn]\s*,\s*[ijklmn]\s*\)/.test(line)) continue;
    const start = line.indexOf(name);
    throw new InputError(
      `An abbreviation takes one argument at most. Give the arguments of ${name} lines of their own, and write ${name} = … with them.`,
      { span: { start, end: start + name.length } },
    );
  }
  const heads = lines.flatMap(({ head }) => head ?? []);
  const namesOf = (isOperator: boolean): string[] =>
    heads.flatMap((head) => (head.isOperator === isOperator ? head.name : []));
  const given = [
    ...names.parameters.filter((own) => !namesOf(true).includes(own)),
    ...namesOf(false),
  ];
  const isFree = (name: string): boolean =>
    ![...given, ...unknowns, ...namesOf(true)].includes(name);
  const increments = new Map<string, Tree>(
    Object.entries({ h: SPACING, dx: SPACING, dt: STEP, tau: STEP }).filter(([own]) => isFree(own)),
  );
  const operators = [...DIFFERENCES.filter(isFree), ...namesOf(true)];
  const indexable = [...unknowns, ...given, "x", "t", ...(isFree("u") ? ["u"] : [])];
  const reading = { hasNumberedLevels, parameters: names.parameters };

  const parser = (line: string, argument?: string): SchemeParser => {
    const local = argument ? [argument] : [];
    const grid = findIndexed(line, [...indexable, ...local], reading).map(
      ({ name, rate, at, span }): Piece => {
        const isUnknown = unknowns.includes(name) || (name === "u" && isFree(name));
        const index = Math.max(0, unknowns.indexOf(name));
        if (rate > 0 && !isUnknown)
          throw new InputError(`Only an unknown takes _t before its index.`, { span });
        const meaning: Placed =
          isUnknown && name !== argument
            ? { kind: "u", index, label: unknowns[index], orders: { x: 0, t: rate }, at }
            : { kind: "name", name, at };
        return { span, meaning };
      },
    );
    const others = (pattern: RegExp, meaning: (mark: string) => Piece["meaning"]): Piece[] =>
      Array.from(line.matchAll(pattern), (match) => ({
        span: { start: match.index, end: match.index + match[0].length },
        meaning: meaning(match.slice(1).join("")),
      }));
    const pieces = [
      ...grid,
      ...others(INCREMENT, (letter) => (letter === "x" ? SPACING : STEP)),
      ...others(SIGNED_DIFFERENCE, (sign) =>
        /[+₊]/.test(sign) ? "Dp" : /[0₀]/.test(sign) ? "D0" : "Dm",
      ),
    ];
    const parameters = [...given, ...increments.keys(), ...local];
    return parserOf(line, pieces, { ...names, parameters, operators, isEquation: false });
  };
  const withIncrements = (tree: Tree, argument?: string): Tree =>
    mapLeaves(tree, (leaf) =>
      leaf.kind === "name" && leaf.name !== argument ? (increments.get(leaf.name) ?? leaf) : leaf,
    );

  const abbreviations = new Map<string, Abbreviation>();
  const equations: Equation[] = [];
  const typed = lines.map(({ line, head }): Equation => {
    if (!head) {
      const [left, right] = parser(line)
        .equation()
        .map((side) => withIncrements(side));
      equations.push({ left, right });
      return { left, right };
    }
    const { name, argument, span, length, isOperator } = head;
    if (abbreviations.has(name)) throw new InputError(`${name} is defined twice.`, { span });
    const reader = parser(" ".repeat(length) + line.slice(length), argument);
    const right = withIncrements(
      isOperator && !argument ? reader.sum() : reader.formula(),
      argument,
    );
    if (reader.next.kind !== "end")
      reader.refuse(`This "${reader.next.text}" does not belong here.`);
    const [{ at } = { at: {} }] = findIndexed(line.slice(0, length), [name], reading);
    const self: Placed = { kind: "name", name, at };
    if (lacksOperand(right)) {
      const body = applied(right, { kind: "name", name: ARGUMENT });
      abbreviations.set(name, { name, at, argument: ARGUMENT, body });
    } else abbreviations.set(name, { name, at, argument, body: right });
    const operand: Tree = { kind: "name", name: argument ?? "" };
    return { left: argument ? { kind: "operator", name, operand } : self, right };
  });
  return { lines: typed, equations, abbreviations };
}

interface Head {
  readonly name: string;
  readonly argument?: string;
  readonly isOperator: boolean;
  readonly span: Span;
  /** Where the formula starts. */
  readonly length: number;
}

/** The left side of a line that abbreviates. */
function headOf(line: string, { unknowns, parameters }: Names): Head | undefined {
  const [whole, before, word, argument] = HEAD.exec(line) ?? [];
  if (!whole) return undefined;
  const name = respell(word).text.trim();
  const isUnknown =
    unknowns.includes(name) || unknowns.includes(name.toLowerCase()) || name === "u";
  if (isUnknown || DIFFERENCES.includes(name) || /^i?\w_tt?\W/.test(line.trim())) return undefined;
  const span = { start: before.length, end: before.length + word.length };
  if (/^(h|dx|dt)$/.test(name) && !parameters.includes(name))
    throw new InputError(
      `${name} comes from the scenario's ${name === "dt" ? "step" : "intervals"}, so a scheme cannot set it.`,
      { span },
    );
  if (isBuiltInName(name) && name !== "e")
    throw new InputError(`"${name}" already has a meaning in formulas. Choose another name.`, {
      span,
    });
  const isOperator = argument !== undefined || BARE_DIFFERENCE.test(line.trimEnd());
  return { name, argument, isOperator, span, length: whole.length };
}
