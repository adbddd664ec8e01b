import { binary, call, number } from "./build";
import { isFunctionName, type FunctionName } from "./functions";
import type { Tree } from "./tree";

type Definition = (a: Tree) => Tree;

const reciprocal: Definition = (a) => binary("/", number(1), a);
const over =
  (name: FunctionName): Definition =>
  (a) =>
    reciprocal(call(name, a));
const ofReciprocal =
  (name: FunctionName): Definition =>
  (a) =>
    call(name, reciprocal(a));
const logarithm =
  (base: number): Definition =>
  (a) =>
    binary("/", call("log", a), call("log", number(base)));

/** Functions that the parser writes in terms of others. A parameter may have any of these names. */
const DEFINITIONS: ReadonlyMap<string, Definition> = new Map(
  Object.entries<Definition>({
    cot: (a) => binary("/", call("cos", a), call("sin", a)),
    sec: over("cos"),
    csc: over("sin"),
    coth: over("tanh"),
    csch: over("sinh"),
    arccot: ofReciprocal("atan"),
    arcsec: ofReciprocal("arccos"),
    arccsc: ofReciprocal("arcsin"),
    arccoth: ofReciprocal("arctanh"),
    arcsech: ofReciprocal("arccosh"),
    arccsch: ofReciprocal("arcsinh"),
    log10: logarithm(10),
    log2: logarithm(2),
    abs2: (a) => binary("^", call("abs", a), number(2)),
    cis: (a) => call("exp", binary("*", { kind: "name", name: "i" }, a)),
  }),
);

const TRIGONOMETRIC = /^(?:sin|cos|tan|cot|sec|csc)h?$/;

/** The function that a word names in some program or paper: `asin`, `ArcSin` and `arsinh` among them. */
export function functionNamed(word: string): string | undefined {
  const name = word
    .toLowerCase()
    .replace("cosec", "csc")
    .replace(/^a(?:rc?)?(?=(?:sin|cos|tan|cot|sec|csc)h?$)/, "arc")
    .replace(/^arctan$/, "atan");
  return isFunctionName(name) || DEFINITIONS.has(name) ? name : undefined;
}

/** The inverse of a trigonometric or hyperbolic function. */
export function inverseOf(name: string): string | undefined {
  return TRIGONOMETRIC.test(name) ? functionNamed(`arc${name}`) : undefined;
}

/** The call of a function by the name that `functionNamed` gives. */
export function called(name: string, operand: Tree): Tree {
  const definition = DEFINITIONS.get(name);
  if (!definition) return call(name as FunctionName, operand);
  const tree = definition(operand);
  return /abs2|cis/.test(name) ? tree : { ...tree, written: { name, operands: [operand] } };
}
