import { InputError, unlessRefused, type Span } from "../errors";
import { limits } from "../limits";
import { counted } from "../wording";
import { ambiguitiesIn, remedyFor } from "./advice";
import { Parser } from "./parser";
import { toText } from "./plain-text";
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
  /** How the text was read, where it could be meant in another way. */
  readonly notes: readonly string[];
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
  /^[\s$]*(?:(?:(?![xt])\p{L}|\\?(?:z?eta|theta|(?:var)?p[hs]i|rho))(?:_?\{?[0₀]\}?)?\s*(?:[([][xt0_,\s]+[)\]])?\s*[:=]?=)?\s*(?:@\([xt, ]+\)|lambda [xt, ]+:|[xt] *->)?/u;
/** The `{\displaystyle …}` that surrounds a formula copied from Wikipedia. */
const DISPLAY = /^\s*\{(?=\\displaystyle)|(?<=^\s*\{\\displaystyle[^]*)\}\s*$/g;

export function parseFormula(text: string, parameters: Iterable<string> = []): Tree {
  return parseWithNotes(text, parameters).tree;
}

/** A formula, and how it was read where it could be meant in another way. */
export function parseWithNotes(
  text: string,
  names: Iterable<string>,
  others: Partial<Pick<Vocabulary, "unknowns" | "operators" | "varying">> = {},
): { tree: Tree; notes: string[] } {
  const vocabulary = { unknowns: ["u"], ...others, parameters: [...names], isEquation: false };
  return withRemedy(text, (bare) => {
    const parser = new Parser(tokenize(blanked(bare, DEFINITION), vocabulary), vocabulary);
    const tree = parser.formula();
    const notes = ambiguitiesIn(text, vocabulary);
    if (parser.hasGuessed) notes.push(`${text} was read as ${toText(tree)}.`);
    return { tree, notes };
  });
}

/**
 * Parses one equation in one unknown. With `admitsNewNames`, an unrecognised word becomes a new
 * name instead of an error.
 */
export function parseEquation(
  text: string,
  names: Iterable<string> = [],
  admitsNewNames = false,
): Equation & Pick<Equations, "notes"> & { readonly unknown: string } {
  const given = { parameters: [...names], isEquation: true, admitsNewNames };
  const { equations, unknowns, notes } = withRemedy(text, (bare) => readSingle(bare, given));
  return { ...equations[0], unknown: unknowns[0], notes };
}

/**
 * Parses one equation, or a system with one equation for each unknown. Text of several lines that
 * parses as one equation is taken as one.
 */
export function parseEquations(
  text: string,
  names: Iterable<string> = [],
  options: Pick<Vocabulary, "operators" | "varying" | "admitsNewNames"> = {},
): Equations {
  const given = { ...options, parameters: [...names], isEquation: true };
  return withRemedy(text, (bare) => {
    const parts = separateEquations(bare);
    if (parts.length < 2) return readSingle(bare, given);
    return (
      unlessRefused(() => readSingle(bare, given)) ??
      readEach(parts, { ...given, unknowns: findUnknowns(parts, given) })
    );
  });
}

function readSingle(text: string, given: GivenNames): Equations {
  const { parameters } = given;
  const unknown = findUnknown(text, given);
  if (unknown === "u" && parameters.includes("u"))
    throw new InputError('"u" cannot name a parameter: it already has a meaning as the unknown.', {
      field: "parameters.u",
    });
  // U is accepted for u, and is then kept as its label.
  const isCapital = unknown === "u" && /U/.test(text) && !/(?<![a-zA-Z])u/.test(text);
  const label = isCapital && !parameters.includes("U") ? "U" : unknown;
  return readEach([text], { ...given, unknowns: [unknown] }, [label]);
}

function readEach(
  parts: readonly string[],
  vocabulary: Vocabulary,
  unknowns = vocabulary.unknowns,
): Equations {
  const notes = new Set<string>();
  let barSpan: Span | undefined;
  const equations = parts.map((part, index) => {
    const parser = new Parser(tokenize(part, vocabulary), vocabulary, unknowns);
    const [left, right] = parser.equation();
    barSpan ??= parser.barSpan;
    requireNoParameterAsUnknown([left, right]);
    for (const note of ambiguitiesIn(part, { ...vocabulary, unknowns })) notes.add(note);
    const which = parts.length > 1 ? `Equation ${index + 1}` : "The equation";
    if (parser.hasGuessed) notes.add(`${which} was read as ${toText(left)} = ${toText(right)}.`);
    return { left, right };
  });
  const names = sidesOf({ equations }).flatMap(namesIn);
  const isComplex = hasImaginaryUnit(vocabulary) && names.includes("i");
  if (barSpan && !isComplex)
    throw new InputError(
      "A bar or a star means the complex conjugate, but this equation has no i. Write a real unknown without it.",
      { span: barSpan },
    );
  return { equations, unknowns, isComplex, notes: [...notes] };
}

/** Runs a parser, and adds the text and a remedy to any `InputError` that it throws. */
function withRemedy<Reading>(text: string, read: (bare: string) => Reading): Reading {
  try {
    if (text.length > limits.formulaLength) {
      throw new InputError(
        `This formula has ${counted(text.length)} characters; the limit is ${counted(limits.formulaLength)}.`,
      );
    }
    return read(blanked(text, DISPLAY));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const remedy = remedyFor(text, error.place.span?.start ?? text.length);
    throw new InputError(error.message + remedy, { text, ...error.place });
  }
}
