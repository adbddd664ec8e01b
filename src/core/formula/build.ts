import type { FunctionName } from "./functions";
import type { Operator, Tree } from "./tree";

// Constructors that drop zeros and ones, which keeps repeated derivatives small.

export function number(value: number): Tree {
  return { kind: "number", value };
}

export function isNumber(tree: Tree, value: number): boolean {
  return tree.kind === "number" && tree.value === value;
}

export function binary(operator: Operator, left: Tree, right: Tree): Tree {
  return { kind: "binary", operator, left, right };
}

export function negate(operand: Tree): Tree {
  return operand.kind === "number" ? number(-operand.value) : { kind: "negate", operand };
}

export function plus(left: Tree, right: Tree): Tree {
  if (left.kind === "number" && right.kind === "number") return number(left.value + right.value);
  if (isNumber(left, 0)) return right;
  return isNumber(right, 0) ? left : binary("+", left, right);
}

export function sumOf(trees: readonly Tree[]): Tree {
  return trees.reduce(plus, number(0));
}

/** Σ coefficient · Π factors, written as people do: a negative term is subtracted. */
export function sumOfProducts(terms: readonly (readonly [number, readonly Tree[]])[]): Tree {
  return terms.reduce((sum, [coefficient, factors], i) => {
    const size = factors.reduce(times, number(Math.abs(coefficient)));
    if (i === 0) return coefficient < 0 ? negate(size) : size;
    return binary(coefficient < 0 ? "-" : "+", sum, size);
  }, number(0));
}

export function minus(left: Tree, right: Tree): Tree {
  return plus(left, negate(right));
}

export function times(left: Tree, right: Tree): Tree {
  if (left.kind === "number" && right.kind === "number") return number(left.value * right.value);
  if (isNumber(left, 0) || isNumber(right, 1)) return left;
  if (isNumber(right, 0) || isNumber(left, 1)) return right;
  return binary("*", left, right);
}

export function over(left: Tree, right: Tree): Tree {
  return isNumber(left, 0) ? left : binary("/", left, right);
}

export function power(base: Tree, exponent: Tree): Tree {
  if (isNumber(exponent, 0)) return number(1);
  return isNumber(exponent, 1) ? base : binary("^", base, exponent);
}

export function call(name: FunctionName, operand: Tree): Tree {
  return { kind: "call", name, operand };
}

export function operator(name: string, operand: Tree): Tree {
  return { kind: "operator", name, operand };
}
