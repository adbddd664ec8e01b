import { functionNamed } from "./derived-functions";
import { constants, functions } from "./functions";
import { isGreek } from "./greek";
import type { Orders } from "./tree";
import type { Variables } from "./variables";

/** The names that a text may use. */
export interface Vocabulary {
  readonly parameters: readonly string[];
  /** The parameters that are formulas in x and t, and so may be written with their arguments, as in h(x). */
  readonly varying?: readonly string[];
  readonly unknowns: readonly string[];
  /** A scenario's own, beside the built-in ones. */
  readonly operators?: readonly string[];
  /** The user's names for x and t. */
  readonly variables?: Variables;
  readonly isEquation: boolean;
  /** Whether an unrecognised word becomes a new name instead of an error. */
  readonly admitsNewNames?: boolean;
}

/**
 * The elliptic functions. They are parsed as special forms, so a parameter may have one of these
 * names.
 */
const ELLIPTIC = /^(?:[scd]n|ellip[ke]|[jJ]acobi[SCD]N|[eE]lliptic[KE])$/;

export const builtInNames = ["x", "t", ...constants.keys(), ...Object.keys(functions)].filter(
  (name) => !ELLIPTIC.test(name),
);

export function isEllipticName(word: string): boolean {
  return ELLIPTIC.test(word);
}

/** Whether a name has a meaning in every formula, and so cannot be given to a parameter or the unknown. */
export function isBuiltInName(name: string): boolean {
  return builtInNames.includes(name);
}

/** Synonyms. Each applies only where the word has no meaning of its own. */
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    epsilon: "eps",
    eps: "epsilon",
    varepsilon: "eps",
    varphi: "phi",
    vartheta: "theta",
    sgn: "sign",
    signum: "sign",
    fabs: "abs",
  }),
);

/**
 * The special forms: differential operators and functions of several arguments. The parser rewrites
 * them, so a tree never has these names, and a parameter may.
 */
const SPECIAL_FORMS =
  /^(?:D|[dD]iff|Derivative|Eq|[mM](?:ax|in)(?:imum)?|[hH]eaviside(?:Theta)?|UnitStep|Boole|ind|where|If|ifelse|piecewise|Rational|[pP]ow(?:er)?|Differential|pdv|pdd?|gradient_squared)$/;

/** The orders of a derivative that a program writes as a function, such as `dx`, `Dxx`, `d2_dx2` or `laplace`. */
export function ordersNamed(word: string): Orders | undefined {
  const [, letters = ""] = /^(?:d(?=[xt]$)|D)([xt]+)$/.exec(word) ?? /^d_d([xt])$/.exec(word) ?? [];
  if (letters)
    return { x: letters.replaceAll("t", "").length, t: letters.replaceAll("x", "").length };
  if (/^(?:d2_dx2|lap|(?:vector_)?laplace|[lL]aplacian|Delta)$/.test(word)) return { x: 2, t: 0 };
  if (/^(?:[gG]rad|gradient|[dD]iv|divergence)$/.test(word)) return { x: 1, t: 0 };
  return /^d?dot$/.test(word) ? { x: 0, t: word.length - 2 } : undefined;
}

export function isSpecialForm(word: string): boolean {
  return SPECIAL_FORMS.test(word) || isEllipticName(word) || ordersNamed(word) !== undefined;
}

/** Whether a word means something in formulas by itself, other than a variable or a derivative in one. */
export function hasMeaning(word: string): boolean {
  const small = word.toLowerCase();
  if (/^d[xt]+$|^[xt]$/.test(small)) return false;
  const isName = isBuiltInName(small) || SYNONYMS.has(small) || isSpecialForm(word);
  return isName || Boolean(functionNamed(word) ?? builtInOperator(word));
}

/** The built-in operators, under each name that papers and programs give them. A parameter may have any of these names. */
const OPERATORS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    hilbert: "hilbert",
    conj: "conj",
    conjugate: "conj",
    bar: "conj",
    overline: "conj",
    re: "re",
    real: "re",
    im: "im",
    imag: "im",
  }),
);

export function builtInOperator(word: string): string | undefined {
  return OPERATORS.get(word.toLowerCase());
}

/** Whether `i` means the imaginary unit, as it does unless a parameter, an unknown or an operator has it. */
export function hasImaginaryUnit({ parameters, unknowns, operators = [] }: Vocabulary): boolean {
  return ![...parameters, ...unknowns, ...operators].includes("i");
}

/** The source of a pattern that matches any of the unknowns. */
export function anyUnknown({ unknowns }: Vocabulary): string {
  return `(?:${[...unknowns].sort((a, b) => b.length - a.length).join("|")})`;
}

/**
 * All names that a text may use, longest first. Outside the equation, `u` stands for the first
 * unknown whatever its name.
 */
export function knownNames({
  parameters,
  unknowns,
  operators = [],
  isEquation,
}: Vocabulary): string[] {
  return [
    ...parameters,
    ...unknowns,
    ...operators,
    ...(isEquation ? [] : ["u"]),
    ...builtInNames,
  ].sort((a, b) => b.length - a.length);
}

/** The names that a word stands for: itself, a built-in name in capitals, or several in a row. */
export function readWord(
  word: string,
  known: readonly string[],
  isCapitalTaken = false,
): string[] | undefined {
  const small = word.toLowerCase();
  if (known.includes(word)) return [word];
  if (isBuiltInName(small)) return [small];
  const synonym = SYNONYMS.get(small) ?? word.replace("_", "");
  const names: string[] = [];
  for (
    let rest = known.includes("u") && !isCapitalTaken ? word.replaceAll("U", "u") : word;
    rest;
  ) {
    const name = known.find((candidate) => rest.startsWith(candidate));
    if (name) names.push(name);
    else if (known.includes(synonym)) return [synonym];
    else return word === "sech2" ? ["sech", "^", "2"] : undefined;
    rest = rest.slice(name.length);
  }
  return names;
}

/**
 * Splits an unrecognised word into a new name and known factors. In `auu_x`, or `auux` from a PDF,
 * the new name is `a`, but `mu`, `nu` and `tau` keep their last letter. `ib` is i times `b`.
 */
export function newName(word: string, vocabulary: Vocabulary, isFlat: boolean): string[] {
  const unknown = anyUnknown(vocabulary);
  if (isGreek(word) || word.includes("_")) return [word];
  const leading = isFlat && new RegExp(`^(${unknown})([A-Za-z])`).exec(word);
  if (leading) return leading.slice(1);
  const factor = isFlat ? `${unknown}[2-9]?[xt]*` : unknown;
  const [, name = word, trailing] =
    new RegExp(`^(mu|nu|tau|.+?)((?:${factor})*)$`).exec(word) ?? [];
  const isImaginary =
    hasImaginaryUnit(vocabulary) &&
    (/^i[A-Za-z]\d*$/.test(name) || (name[0] === "i" && isGreek(name.slice(1))));
  return [
    ...(isImaginary ? ["i", name.slice(1)] : [name]),
    ...(trailing?.match(new RegExp(`${unknown}|.`, "g")) ?? []),
  ];
}
