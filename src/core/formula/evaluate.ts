import { InputError, type Span } from "../errors";
import { jacobiFunctions } from "../numerics/elliptic";
import { isNumber, number } from "./build";
import { differentiate } from "./derivative";
import { constants, functions } from "./functions";
import {
  isPointwise,
  mapChildren,
  nodesOf,
  type JacobiCall,
  type Operator,
  type Tree,
} from "./tree";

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
      const apply = functionOf(tree);
      const operand = compile(tree.operand, derivatives);
      return (x, t) => apply(operand(x, t));
    }
    case "operator":
      throw new InputError(
        `${tree.name}(…) has no value at one point, so it cannot be used here.`,
        { span: tree.span },
      );
    case "derivative":
      return compile(differentiate(tree.operand, tree.orders), derivatives);
    case "binary": {
      const [left, right] = [compile(tree.left, derivatives), compile(tree.right, derivatives)];
      if (hasStepFactor(tree)) return switchedOff(tree, left, right);
      return operations[tree.operator](left, right);
    }
  }
}

/** The function that a call applies to its operand. The parameters must have been substituted. */
export function functionOf(call: Tree & { kind: "call" }): (x: number) => number {
  if (!("m" in call)) return functions[call.name];
  const [{ name }, values] = [call, jacobiFunctions(constantParameter(call))];
  return (x) => values(x)[name];
}

/** The m of sn, cn or dn. */
export function constantParameter({ name, m }: JacobiCall): number {
  if (m.kind === "number" && Number.isFinite(m.value)) return m.value;
  throw new InputError(`The parameter m of ${name}(x, m) must be a finite real constant.`, {
    span: m.span,
  });
}

export function hasStepFactor(tree: Tree): boolean {
  if (tree.kind === "negate") return hasStepFactor(tree.operand);
  if (tree.kind !== "binary") return tree.kind === "call" && tree.name === "step";
  if (tree.operator === "*") return hasStepFactor(tree.right) || hasStepFactor(tree.left);
  return tree.operator === "/" && hasStepFactor(tree.left);
}

/** Where a `step` is 0, so is its product with anything: (x > 0)*log(x) is 0 for x ≤ 0. */
function switchedOff(
  tree: Tree & { kind: "binary" },
  left: Evaluator,
  right: Evaluator,
): Evaluator {
  const isProduct = tree.operator === "*";
  const [leftSwitches, rightSwitches] = [hasStepFactor(tree.left), hasStepFactor(tree.right)];
  return (x, t) => {
    const a = left(x, t);
    if (leftSwitches && a === 0) return 0;
    const b = right(x, t);
    if (!isProduct) return a / b;
    return rightSwitches && b === 0 ? 0 : a * b;
  };
}

/** Substitutes the parameters' values or formulas, and folds constant subtrees. */
export function substitute(tree: Tree, parameters: ReadonlyMap<string, number | Tree>): Tree {
  const folded = (node: Tree, ...parts: Tree[]): Tree =>
    parts.every((part) => part.kind === "number")
      ? { ...number(compile(node)(0, 0)), span: node.span }
      : node;
  if (tree.kind === "name") {
    const value = parameters.get(tree.name) ?? constants.get(tree.name);
    if (value === undefined) return tree;
    return typeof value === "number"
      ? { ...number(value), span: tree.span }
      : withSpan(value, tree.span);
  }
  if (tree.kind === "binary") {
    const left = substitute(tree.left, parameters);
    const right = substitute(tree.right, parameters);
    // Folding has turned a constant `step` into a plain 0, which would not cancel an infinite or
    // NaN factor.
    const isOff = (factor: Tree, value: Tree): boolean =>
      isNumber(value, 0) && hasStepFactor(factor);
    if (
      hasStepFactor(tree) &&
      (isOff(tree.left, left) || (tree.operator === "*" && isOff(tree.right, right)))
    )
      return { ...number(0), span: tree.span };
    return folded({ ...tree, left, right }, left, right);
  }
  if (!("operand" in tree)) return tree;
  const operand = substitute(tree.operand, parameters);
  if ("m" in tree) {
    const call = { ...tree, operand, m: substitute(tree.m, parameters) };
    constantParameter(call);
    return folded(call, operand);
  }
  return tree.kind === "operator" ? { ...tree, operand } : folded({ ...tree, operand }, operand);
}

/**
 * A parameter's formula in which every node has the span of the name that it replaces, for error
 * messages.
 */
function withSpan(tree: Tree, span: Span | undefined): Tree {
  return { ...mapChildren(tree, (child) => withSpan(child, span)), span };
}

/** "u" stands for all the unknowns and operators, and "i" for the imaginary unit. */
export type Variable = "x" | "t" | "u" | "i";

/**
 * Refuses a tree that uses anything but the `allowed` variables. The parameters must have been
 * substituted.
 */
export function requireVariables(tree: Tree, allowed: readonly Variable[]): void {
  const real = allowed.filter((variable) => variable !== "i");
  for (const node of nodesOf(tree)) {
    if (node.kind === "operator" && !allowed.includes("u") && !isPointwise(node.name))
      throw new InputError(`${node.name}(…) acts on the unknowns, so it cannot be used here.`, {
        span: node.span,
      });
    const name = node.kind === "u" ? "u" : node.kind === "name" ? node.name : undefined;
    if (name === undefined || allowed.some((variable) => variable === name)) continue;
    const wanted =
      name === "i" ? "real" : real.length === 0 ? "a number" : `a formula in ${real.join(" and ")}`;
    const shown = (node.kind === "u" && node.label) || name;
    throw new InputError(`This must be ${wanted}, so ${shown} cannot appear in it.`, {
      span: node.span,
    });
  }
}
