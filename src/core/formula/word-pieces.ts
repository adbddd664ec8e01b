import { InputError } from "../errors";
import { didYouMean, listed } from "../wording";
import { functionNamed } from "./derived-functions";
import { functions, isFunctionName } from "./functions";
import { isGreek } from "./greek";
import type { Orders } from "./tree";
import {
  anyUnknown,
  builtInOperator,
  hasImaginaryUnit,
  isEllipticName,
  isSpecialForm,
  knownNames,
  newName,
  readWord,
  type Vocabulary,
  hasMeaning,
} from "./words";

/** A token without its span. */
export type Piece = {
  readonly text: string;
  /** On the first piece of a word that may be meant in another way: what the word was read as. */
  readonly doubt?: string;
} & (
  | {
      readonly kind:
        "number" | "name" | "unknown" | "function" | "operator" | "form" | "symbol" | "end";
    }
  | { readonly kind: "subscript"; readonly orders: Orders }
);

interface WordInText {
  readonly word: string;
  /** The text after the word. */
  readonly rest: string;
  /** It is a command of LaTeX, other than a Greek letter. */
  readonly isCommand: boolean;
  /** The text has lost its formatting, so digits in the word may be powers, as in `u2ux`. */
  readonly isFlat: boolean;
}

/** The tokens that a word stands for. */
export function piecesOf(
  { word, rest, isCommand, isFlat }: WordInText,
  vocabulary: Vocabulary,
): Piece[] {
  const { parameters, operators, isEquation, admitsNewNames } = vocabulary;
  if (operators?.includes(word)) return [pieceNamed(word, vocabulary)];
  const known = [...knownNames(vocabulary), ...(isFlat ? "23456789" : "")];
  const isCapitalTaken = vocabulary.unknowns.includes("U");
  let names = readWord(word, known, isCapitalTaken);
  const role = /^[XT]$/.test(word) && !known.includes(word) && (word === "X" ? "x" : "t");
  if (role && (vocabulary.variables?.[role] ?? role).toLowerCase() !== role) names = undefined;
  if (isUsedAsSpecialForm(word, rest, names, vocabulary)) return [{ kind: "form", text: word }];
  const called = (isCommand || /^\s*[([{^]/.test(rest)) && functionNamed(word);
  if (called && (!names || (names.length > 1 && (isCommand || /\d/.test(word)))))
    return [{ kind: "function", text: called }];
  if (!names && builtInOperator(word) && (isCommand || /^\s*[([{]/.test(rest)))
    return [{ kind: "operator", text: word }];
  if (!names && word === "im" && hasImaginaryUnit(vocabulary) && !parameters.includes("m"))
    return [{ kind: "name", text: "i" }];
  // D_x is an operator, and a program's variable `dudx` is a derivative.
  if (!names && /^d$/i.test(word) && /^\s*_/.test(rest)) return [{ kind: "symbol", text: "∂" }];
  const [, typed, variable] =
    new RegExp(`^d(${anyUnknown(vocabulary)})_?d([xt])$`, "i").exec(word) ?? [];
  if (variable && isEquation && !parameters.includes(word)) {
    const orders = { x: 0, t: 0, [variable.toLowerCase()]: 1 };
    const { unknowns } = vocabulary;
    const [unknown = typed] = unknowns.includes(typed)
      ? []
      : unknowns.filter((name) => name.toLowerCase() === typed.toLowerCase());
    return [
      { kind: "unknown", text: unknown },
      { kind: "subscript", text: "_", orders },
    ];
  }
  const isCalled =
    isCommand || (/^[A-Za-z\d]{3,}$/.test(word) && !isGreek(word) && /^[([]/.test(rest));
  // Neither ξ nor a misspelt function is a product with i in it.
  if (hasImaginaryUnit(vocabulary) && !isGreek(word) && (!isCalled || word.startsWith("i")))
    names ??= word === "I" ? ["i"] : readWord(word, [...known, "i"], isCapitalTaken);
  // A new Greek name such as eta stays whole, even if it could be read as the product e·t·a.
  if (admitsNewNames && isGreek(word) && !word.endsWith("u") && names?.length !== 1) names = [word];
  if (admitsNewNames && !isCalled) names ??= newName(word, vocabulary, isFlat);
  if (!names && isEquation && word.length === 1 && /^_\{?[xt]/.test(rest))
    throw new InputError(
      `"${word}" is not a parameter, and has no equation of its own. Give it one after a ";", or make it a parameter.`,
    );
  if (!names) throw unknownName(word, known, isCalled);
  const [first, ...others] = names.map((name) => pieceNamed(name, vocabulary));
  const doubt =
    role && names[0] === role
      ? `${role}. A coefficient needs to be a parameter.`
      : doubtOf(word, names, rest);
  return [doubt ? { ...first, doubt } : first, ...others];
}

/** A word that was read as a product, but looks like one name: `nu`, `asin(…)`, or any with Euler's e in it, such as `beta`. */
function doubtOf(word: string, names: readonly string[], rest: string): string | undefined {
  if (names.length < 2 || names.includes("^")) return undefined;
  const hasEuler = names.includes("e") && !(names.at(-1) === "e" && /^\s*\^/.test(rest));
  const isCall = /^\s*[([{^]/.test(rest) && (hasMeaning(word) || isSpecialForm(word));
  return hasEuler || isCall || isGreek(word) || word === "im"
    ? `the product ${names.join("*")}. If you mean that, write it so.`
    : undefined;
}

function pieceNamed(
  text: string,
  { parameters, unknowns, operators, isEquation }: Vocabulary,
): Piece {
  if (parameters.includes(text)) return { kind: "name", text };
  if (operators?.includes(text)) return { kind: "operator", text };
  if (unknowns.includes(text) || (text === "u" && !isEquation)) return { kind: "unknown", text };
  if (isFunctionName(text)) return { kind: "function", text };
  return { kind: text === "^" ? "symbol" : /^\d/.test(text) ? "number" : "name", text };
}

/** A word with the index that follows it at `end`, as in `x_0` or `c_{s}`, unless that is a derivative. */
export function withIndex(
  word: string,
  text: string,
  end: number,
  { parameters, unknowns, admitsNewNames }: Vocabulary,
): [name: string, end: number] {
  const rest = text.slice(end);
  const any = /^\s*_(?:\{\s*(\w+)\s*\}|([A-Za-z0-9]+))/.exec(rest);
  const digits = /^\s*_(?:\{(\d+)\}|(\d+))/.exec(rest);
  if (!any) return [word, end];
  const index = any[1] ?? any[2];
  if (isSpecialForm(`${word}_${index}`)) return [`${word}_${index}`, end + any[0].length];
  const isUnknown = unknowns.some((name) => word.toLowerCase().endsWith(name.toLowerCase()));
  const isNew = admitsNewNames && !isUnknown && !/^[\dxyzt]/i.test(index);
  const isNumbered = !isUnknown || (isGreek(word) && digits?.[0] === any[0]);
  const found = parameters.includes(`${word}_${index}`) || isNew ? any : isNumbered && digits;
  return found ? [`${word}_${found[1] ?? found[2]}`, end + found[0].length] : [word, end];
}

/**
 * A word such as `dx` or `max` is an operator or a function only where it cannot be a product of
 * the `names` that it spells. No product has a comma, and none in an equation has x times the unknown.
 */
function isUsedAsSpecialForm(
  word: string,
  rest: string,
  names: readonly string[] | undefined,
  vocabulary: Vocabulary,
): boolean {
  if (!isSpecialForm(word)) return false;
  const unknown = anyUnknown(vocabulary);
  if (isEllipticName(word)) {
    const inside = bracketAt(rest.replace(/^\s*\^\W*\d[)}]?/, ""), 1);
    return inside !== undefined && (!names || inside.includes(","));
  }
  const inside = bracketAt(rest);
  if (word === "dot" && !names && bracketAt(rest, 1)?.includes(",")) return true;
  if (/^(?:Delta|d?dot)$/.test(word))
    return (
      !names &&
      (new RegExp(unknown).test(inside ?? "") ||
        new RegExp(`^\\s*(?:\\^\\W*\\d[)}]?)?\\s*${unknown}`).test(rest))
    );
  // Julia's (Dx^2)(u).
  if (/^D[xt]$/.test(word) && /^\^\d\)\(/.test(rest)) return !names || names.length > 1;
  if (inside === undefined || (word === "D" && !/^\s*\[/.test(rest))) return false;
  if (/^(?:d[xt]|D[xt]+)$/.test(word))
    return (
      !names ||
      (vocabulary.isEquation && names.length > 1 && new RegExp(`\\b${unknown}`).test(inside))
    );
  return bracketAt(rest, 1)?.includes(",") || (!names && word !== "D");
}

/** The bracket at the start of a text, without what is nested deeper than `deepest`. */
function bracketAt(text: string, deepest = Infinity): string | undefined {
  if (!/^\s*[([{]/.test(text)) return undefined;
  let inside = "";
  let depth = 0;
  for (const character of text) {
    if ("([{".includes(character)) depth++;
    if (depth <= deepest) inside += character;
    if (")]}".includes(character) && --depth === 0) break;
  }
  return inside;
}

function unknownName(word: string, known: readonly string[], isCalled: boolean): InputError {
  const offered = isCalled
    ? [
        ...Object.keys(functions),
        "cot",
        "sec",
        "csc",
        "coth",
        "csch",
        "sn",
        "cn",
        "dn",
        "max",
        "min",
      ]
    : known.filter((name) => name.length > 1);
  const what = isCalled ? "a known function" : "a parameter or a known name";
  const help = isCalled
    ? ` The functions are ${listed(offered)}. An operator other than hilbert goes in "operators".`
    : " Write its value, or make it a parameter.";
  return new InputError(`"${word}" is not ${what}.${didYouMean(word, offered) || help}`);
}
