import { InputError } from "../errors";
import { number } from "./build";
import { differentiate } from "./derivative";
import { constants, functions } from "./functions";
import { nodesOf, type Operator, type Parameters, type Tree } from "./tree";

export type Evaluator = (x: number, t: number) => number;

const operations: Record<Operator, (a: Evaluator, b: Evaluator) => Evaluator> = {
  "+": (a, b) => (x, t) => a(x, t) + b(x, t),
  "-": (a, b) => (x, t) => a(x, t) - b(x, t),
  "*": (a, b) => (x, t) => a(x, t) * b(x, t),
  "/": (a, b) => (x, t) => a(x, t) / b(x, t),
  "^": (a, b) => (x, t) => raise(a(x, t), b(x, t)),
};

/** The commonest powers are multiplied out, which is several times faster than `**`. */
function raise(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 3) return base * base * base;
  return exponent === 4 ? base * base * (base * base) : base ** exponent;
}

/**
 * Turns a tree in x and t into nested closures; no text is ever run as code. If the tree mentions u,
 * the caller puts u, u_x, … into `derivatives` before each evaluation.
 */
export function compile(tree: Tree, derivatives: ArrayLike<number> = []): Evaluator {
  switch (tree.kind) {
    case "number": {
      const { value } = tree;
      return () => value;
    }
    case "name":
      return tree.name === "x" ? (x) => x : (_, t) => t;
    case "u": {
      const order = tree.orders.x;
      return () => derivatives[order];
    }
    case "negate": {
      const operand = compile(tree.operand, derivatives);
      return (x, t) => -operand(x, t);
    }
    case "call": {
      const apply = functions[tree.name];
      const operand = compile(tree.operand, derivatives);
      return (x, t) => apply(operand(x, t));
    }
    case "derivative":
      return compile(differentiate(tree.operand, tree.orders), derivatives);
    case "binary":
      return operations[tree.operator](
        compile(tree.left, derivatives),
        compile(tree.right, derivatives),
      );
  }
}

/** Puts in the parameters' values, and works out every part that is then constant. */
export function substitute(tree: Tree, parameters: Parameters): Tree {
  const folded = (node: Tree, ...parts: Tree[]): Tree =>
    parts.every((part) => part.kind === "number")
      ? { ...number(compile(node)(0, 0)), span: node.span }
      : node;
  if (tree.kind === "name") {
    const value = parameters.get(tree.name) ?? constants.get(tree.name);
    return value === undefined ? tree : { ...number(value), span: tree.span };
  }
  if (tree.kind === "binary") {
    const left = substitute(tree.left, parameters);
    const right = substitute(tree.right, parameters);
    return folded({ ...tree, left, right }, left, right);
  }
  if (!("operand" in tree)) return tree;
  const operand = substitute(tree.operand, parameters);
  return folded({ ...tree, operand }, operand);
}

/** Refuses a tree, with its parameters put in, that uses anything but the `allowed` variables. */
export function requireVariables(tree: Tree, allowed: readonly ("x" | "t" | "u")[]): void {
  for (const node of nodesOf(tree)) {
    const name = node.kind === "u" ? "u" : node.kind === "name" ? node.name : undefined;
    if (name === undefined || allowed.some((variable) => variable === name)) continue;
    const wanted = allowed.length === 0 ? "a number" : `a formula in ${allowed.join(" and ")}`;
    throw new InputError(`This must be ${wanted}, so ${name} cannot appear in it.`, {
      span: node.span,
    });
  }
}
