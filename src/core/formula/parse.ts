import { InputError, unlessRefused, type Span } from "../errors";
import { limits } from "../limits";
import { counted } from "../wording";
import { ambiguitiesIn, remedyFor, rewritingOf } from "./advice";
import { Parser } from "./parser";
import { toText } from "./plain-text";
import { asEquations, withoutComments } from "./program-text";
import { inUsualVariables } from "./rename-variables";
import { blanked } from "./respell";
import { separateEquations } from "./separate-equations";
import { tokenize } from "./tokens";
import { namesIn, nodesOf, type Tree } from "./tree";
import {
  findUnknown,
  findUnknowns,
  requireNoParameterAsUnknown,
  type GivenNames,
} from "./unknowns";
import { inNames, shownIn, type Variables } from "./variables";
import { hasImaginaryUnit, type Vocabulary } from "./words";

/** An equation as typed. Without an `=`, the right side is zero. */
export interface Equation {
  readonly left: Tree;
  readonly right: Tree;
}

export interface Equations {
  readonly equations: readonly Equation[];
  /** The names that carry a derivative in t, in the order in which they first do. */
  readonly unknowns: readonly string[];
  /** Whether the text has the imaginary unit. */
  readonly isComplex: boolean;
  /** How formatting that the text had lost was restored. */
  readonly notes: readonly string[];
  /** How the text was read, where it may well be meant in another way. */
  readonly doubts: readonly string[];
}

export function sidesOf({ equations }: Pick<Equations, "equations">): Tree[] {
  return equations.flatMap(({ left, right }) => [left, right]);
}

/** The nodes at which equations apply the operator of this name. */
export function operatorUses(name: string, typed: Equations): Tree[] {
  return nodesOf(sidesOf(typed)).filter((node) => node.kind === "operator" && node.name === name);
}

/**
 * The prefix of a definition in a paper or a program: `u(x, 0) =`, `f[x_] :=`, `@(x)` or `lambda
 * x:`.
 */
const DEFINITION =
  /^[\s$]*(?:(?:(?![xt])\p{L}|\\?(?:z?eta|theta|(?:var)?p[hs]i|rho))(?:_?\{?[0₀]\}?)?\s*(?:[([][xt0_,\s]+[)\]])?\s*(?:[:=]?=|(?<=,[^,]*\)\s*)~))?\s*(?:@\([xt, ]+\)|lambda [xt, ]+:|(?:[xt]|\([xt, ]+\)) *->)?/u;

export function parseFormula(text: string, parameters: Iterable<string> = []): Tree {
  return parseWithDoubts(text, parameters).tree;
}

/** A formula, and how it was read where it could be meant in another way. */
export function parseWithDoubts(
  text: string,
  names: Iterable<string>,
  others: Partial<Pick<Vocabulary, "unknowns" | "operators" | "varying" | "variables">> = {},
): { tree: Tree; doubts: string[] } {
  const vocabulary = { unknowns: ["u"], ...others, parameters: [...names], isEquation: false };
  return withRemedy(text, vocabulary, (bare) => {
    const parser = new Parser(tokenize(blanked(bare, DEFINITION), vocabulary), vocabulary);
    const tree = parser.formula();
    return { tree, doubts: doubtsOf(parser, text, bare, vocabulary) };
  });
}

/** `text` is what the user typed, and `bare` the part of it that was parsed, in x and t. */
function doubtsOf(parser: Parser, text: string, bare: string, vocabulary: Vocabulary): string[] {
  const named = (words: string): string => inNames(words, vocabulary.variables);
  return [
    ...parser.doubts.map(
      ({ span, reading }) => `${text.slice(span.start, span.end)} was read as ${named(reading)}`,
    ),
    ...ambiguitiesIn(bare, vocabulary).map(named),
  ];
}

/**
 * Parses one equation in one unknown. With `admitsNewNames`, an unrecognised word becomes a new
 * name instead of an error.
 */
export function parseEquation(
  text: string,
  names: Iterable<string> = [],
  admitsNewNames = false,
  variables?: Variables,
): Equation & Pick<Equations, "notes" | "doubts"> & { readonly unknown: string } {
  const given = { parameters: [...names], isEquation: true, admitsNewNames, variables };
  const { equations, unknowns, notes, doubts } = withRemedy(text, given, (bare) =>
    readSingle(text, bare, given),
  );
  return { ...equations[0], unknown: unknowns[0], notes, doubts };
}

/**
 * Parses one equation, or a system with one equation for each unknown. Text of several lines that
 * parses as one equation is taken as one.
 */
export function parseEquations(
  text: string,
  names: Iterable<string> = [],
  options: Pick<Vocabulary, "operators" | "varying" | "admitsNewNames" | "variables"> = {},
): Equations {
  const given = { ...options, parameters: [...names], isEquation: true };
  return withRemedy(text, given, (bare) => {
    const parts = separateEquations(bare);
    if (parts.length < 2) return readSingle(text, bare, given);
    return (
      unlessRefused(() => readSingle(text, bare, given)) ??
      readEach(text, parts, { ...given, unknowns: findUnknowns(parts, given) })
    );
  });
}

function readSingle(typed: string, text: string, given: GivenNames): Equations {
  const { parameters } = given;
  const unknown = findUnknown(text, given);
  if (unknown === "u" && parameters.includes("u"))
    throw new InputError('"u" cannot name a parameter: it already has a meaning as the unknown.', {
      field: "parameters.u",
    });
  // U is accepted for u, and is then kept as its label.
  const isCapital = unknown === "u" && /U/.test(text) && !/(?<![a-zA-Z])u/.test(text);
  const label = isCapital && !parameters.includes("U") ? "U" : unknown;
  return readEach(typed, [text], { ...given, unknowns: [unknown] }, [label]);
}

function readEach(
  typed: string,
  parts: readonly string[],
  vocabulary: Vocabulary,
  unknowns = vocabulary.unknowns,
): Equations {
  const notes = new Set<string>();
  const doubts = new Set<string>();
  let barSpan: Span | undefined;
  const equations = parts.map((part, index) => {
    const parser = new Parser(tokenize(part, vocabulary), vocabulary, unknowns);
    const [left, right] = parser.equation();
    barSpan ??= parser.barSpan;
    requireNoParameterAsUnknown([left, right]);
    for (const doubt of doubtsOf(parser, typed, part, { ...vocabulary, unknowns }))
      doubts.add(doubt);
    const which = parts.length > 1 ? `Equation ${index + 1}` : "The equation";
    const shown = (side: Tree): string => toText(shownIn(vocabulary.variables, side));
    if (parser.hasGuessed) notes.add(`${which} was read as ${shown(left)} = ${shown(right)}.`);
    return { left, right };
  });
  const names = sidesOf({ equations }).flatMap(namesIn);
  const isComplex = hasImaginaryUnit(vocabulary) && names.includes("i");
  if (barSpan && !isComplex)
    throw new InputError(
      "A bar or a star means the complex conjugate, but this equation has no i. Write a real unknown without it.",
      { span: barSpan },
    );
  return { equations, unknowns, isComplex, notes: [...notes], doubts: [...doubts] };
}

/** Runs a parser on the text in x and t, and adds the text and a remedy to any `InputError` that it throws. */
function withRemedy<Reading>(
  text: string,
  {
    parameters,
    operators = [],
    unknowns = [],
    variables,
    isEquation,
  }: GivenNames & Partial<Vocabulary>,
  read: (bare: string) => Reading,
): Reading {
  if (text.length > limits.formulaLength)
    throw new InputError(
      `This formula has ${counted(text.length)} characters; the limit is ${counted(limits.formulaLength)}.`,
      { text },
    );
  const names = [...parameters, ...operators, ...unknowns];
  const usual = inUsualVariables(withoutComments(text), variables, names);
  try {
    return read(isEquation ? asEquations(usual) : usual);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const remedy = remedyFor(usual, error.place.span?.start ?? text.length);
    const message = rewritingOf(usual, isEquation) ?? error.message + remedy;
    throw new InputError(inNames(message, variables), { text, ...error.place });
  }
}
