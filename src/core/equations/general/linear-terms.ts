import * as build from "../../formula/build";
import { childrenOf, nodesOf, type Tree } from "../../formula/tree";
import type { Complex } from "../../numerics/linear/complex-matrix";
import type { GeneralForm } from "./general-form";

/** coefficient · ∂ₓ^order · the operators named. It acts on each Fourier mode alone. */
export interface Multiplier {
  readonly coefficient: number;
  readonly order: number;
  readonly operators: readonly string[];
}

/** A multiplier applied to a real field, or to a formula that has to be evaluated point by point. */
export interface LinearTerm extends Multiplier {
  readonly operand: Tree;
}

const IDENTITY: Multiplier = { coefficient: 1, order: 0, operators: [] };

/** Whether a tree is a given function of x and t, with no unknown and no operator in it. */
export function isKnown(tree: Tree): boolean {
  return nodesOf(tree).every(({ kind }) => kind !== "u" && kind !== "operator");
}

/** The real field that a term acts on directly, if it does. */
export function fieldIn({ operand }: LinearTerm): number | undefined {
  return operand.kind === "u" ? (operand.index ?? 0) : undefined;
}

/**
 * Writes a real tree as a sum of multipliers applied to operands, by distributing constant factors, derivatives and
 * operators over sums.
 */
export function linearTerms(tree: Tree, outer = IDENTITY): LinearTerm[] {
  const scaled = (by: number): Multiplier => ({ ...outer, coefficient: by * outer.coefficient });
  if (outer.coefficient === 0 || build.isNumber(tree, 0)) return [];
  switch (tree.kind) {
    case "u": {
      const operand: Tree = { kind: "u", index: tree.index, orders: { x: 0, t: 0 } };
      return [{ ...outer, order: outer.order + tree.orders.x, operand }];
    }
    case "negate":
      return linearTerms(tree.operand, scaled(-1));
    case "derivative":
      return linearTerms(tree.operand, { ...outer, order: outer.order + tree.orders.x });
    case "operator":
      return linearTerms(tree.operand, { ...outer, operators: [...outer.operators, tree.name] });
    case "binary": {
      const { operator, left, right } = tree;
      if (operator === "+" || operator === "-")
        return [left, right].flatMap((side, i) =>
          linearTerms(side, scaled(i > 0 && operator === "-" ? -1 : 1)),
        );
      if (operator === "*" && left.kind === "number") return linearTerms(right, scaled(left.value));
      if (operator !== "^" && right.kind === "number")
        return linearTerms(left, scaled(operator === "*" ? right.value : 1 / right.value));
    }
  }
  return [{ ...outer, operand: tree }];
}

/** The sum of the terms as a tree. */
export function sumOfTerms(terms: readonly LinearTerm[]): Tree {
  return build.sumOf(terms.map(treeOfTerm));
}

function treeOfTerm({ coefficient, order, operators, operand }: LinearTerm): Tree {
  const orders = { x: order, t: 0 };
  if (operand.kind === "u") operand = { ...operand, orders };
  else if (order > 0) operand = { kind: "derivative", orders, operand };
  for (const name of operators) operand = build.operator(name, operand);
  return build.times(build.number(coefficient), operand);
}

/** Terms with the same key differ only in their coefficients and operands. */
export function multiplierKey({ order, operators }: Multiplier): string {
  return [order, ...operators.toSorted()].join();
}

/** Whether a multiplier turns an even function into an odd one. */
export function isOdd(multiplier: Multiplier, equation: GeneralForm): boolean {
  return powerOfI(multiplier, equation) % 2 === 1;
}

function powerOfI({ order, operators }: Multiplier, equation: GeneralForm): number {
  let power = order;
  for (const name of operators) if (equation.operators.get(name)?.isOdd) power++;
  return power;
}

/** The Fourier symbol of a multiplier: the factor by which it multiplies exp(ikx), for k ≥ 0. */
export function symbolOf(multiplier: Multiplier, equation: GeneralForm, k: number): Complex {
  const power = powerOfI(multiplier, equation);
  let size = power % 4 < 2 ? multiplier.coefficient : -multiplier.coefficient;
  for (let n = 0; n < multiplier.order; n++) size *= k;
  for (const name of multiplier.operators) size *= equation.operators.get(name)?.at(k) ?? NaN;
  return power % 2 === 0 ? [size, 0] : [0, size];
}

/** The largest parts of a tree that are known functions of x or t: its coefficients. */
export function coefficientsIn(tree: Tree): Tree[] {
  if (isKnown(tree)) return nodesOf(tree).some(({ kind }) => kind === "name") ? [tree] : [];
  if (tree.kind === "binary" && tree.operator === "/" && isKnown(tree.right))
    return [tree.left, build.over(build.number(1), tree.right)].flatMap(coefficientsIn);
  return childrenOf(tree).flatMap(coefficientsIn);
}
