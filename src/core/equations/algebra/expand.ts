import * as build from "../../formula/build";
import { differentiate } from "../../formula/derivative";
import { compile, functionOf } from "../../formula/evaluate";
import type { FunctionName } from "../../formula/functions";
import { mentionsU, namesIn, X, type Tree } from "../../formula/tree";
import { addScaled } from "../../numerics/vectors";
import { fieldLeaf, type RealOperator } from "../general/general-form";
import {
  called,
  constant,
  constantOf,
  difference,
  field,
  known,
  operated,
  product,
  raised,
  scaled,
  sum,
  type Base,
  type Expansion,
  type Factor,
} from "./expansion";

export type Operators = ReadonlyMap<string, RealOperator>;

export function callOf(name: FunctionName, operand: Expansion): Expansion {
  return called({ kind: "call", name, operand: X }, operand);
}

/** Multiplies out a real tree. If `x` is given, it is substituted for the variable x. */
export function expand(root: Tree, operators: Operators = new Map(), x?: Expansion): Expansion {
  const of = (tree: Tree): Expansion => {
    if (!x && isOpaqueCoefficient(tree)) return known(tree);
    switch (tree.kind) {
      case "number":
        return constant(tree.value);
      case "name":
        return x ?? known(tree);
      case "u":
        return field(tree.index ?? 0, tree.orders.x);
      case "negate":
        return scaled(-1, of(tree.operand));
      case "call":
        return tree.name === "sqrt"
          ? raised(of(tree.operand), 0.5)
          : called(tree, of(tree.operand));
      case "operator": {
        const operator = operators.get(tree.name);
        if (!operator) throw new Error(`The equation does not define the operator ${tree.name}.`);
        return operated(tree.name, operator, of(tree.operand));
      }
      case "derivative":
        return xDerivative(of(tree.operand), tree.orders.x);
      case "binary":
        return combine(tree.operator, of(tree.left), of(tree.right));
    }
  };
  return of(root);
}

/**
 * Whether a tree is a sum or a function of x and t alone. Such a coefficient is kept as one symbol, so that a depth h
 * and h² are seen to be related.
 */
function isOpaqueCoefficient(tree: Tree): boolean {
  const isSum = tree.kind === "binary" && (tree.operator === "+" || tree.operator === "-");
  return (isSum || tree.kind === "call") && !mentionsU(tree) && namesIn(tree).length > 0;
}

function combine(operator: string, left: Expansion, right: Expansion): Expansion {
  if (operator === "+") return sum([left, right]);
  if (operator === "-") return difference(left, right);
  if (operator === "*") return product(left, right);
  if (operator === "/") return product(left, raised(right, -1));
  const power = constantOf(right);
  return power === undefined
    ? callOf("exp", product(right, callOf("ln", left)))
    : raised(left, power);
}

/** For each factor of each term: its base, and the derivative of the term with respect to that base. */
export function partials(expansion: Expansion): { base: Base; partial: Expansion }[] {
  return expansion.flatMap(({ coefficient, factors }) =>
    factors.map(({ base, power }, i) => ({
      base,
      partial: product([
        {
          coefficient: coefficient * power,
          factors: factors.with(i, { base, power: power - 1 }),
        },
      ]),
    })),
  );
}

/** The derivative of a function or a bracket with respect to what is inside it. */
export function slopeOfOuter(base: Base & { kind: "call" | "bracket" }): Expansion {
  if (base.kind === "bracket") return constant(1);
  return expand(differentiate(base.call, { x: 1, t: 0 }), undefined, base.operand);
}

export function xDerivative(expansion: Expansion, order = 1): Expansion {
  if (order === 0) return expansion;
  const parts = partials(expansion).map(({ base, partial }) => product(partial, baseSlope(base)));
  return xDerivative(sum(parts), order - 1);
}

function baseSlope(base: Base): Expansion {
  switch (base.kind) {
    case "field":
      return field(base.index, base.order + 1);
    case "known":
      return namesIn(base.tree).includes("x") ? known(base.tree, base.order + 1) : [];
    case "operator":
      return operated(base.name, base.operator, xDerivative(base.operand));
    default:
      return product(slopeOfOuter(base), xDerivative(base.operand));
  }
}

export interface Notation {
  /** Writes a derivative of a real field. */
  readonly leaf?: (index: number, order: number) => Tree;
  /** Can shorten coefficients for display. */
  readonly round?: (value: number) => number;
}

export function toTree(expansion: Expansion, notation: Notation = {}): Tree {
  const { leaf = fieldLeaf, round = (value) => value } = notation;
  const baseTree = (base: Base): Tree => {
    if (base.kind === "field") return leaf(base.index, base.order);
    if (base.kind === "known") return differentiate(base.tree, { x: base.order, t: 0 });
    const operand = toTree(base.operand, notation);
    if (base.kind === "bracket") return operand;
    return base.kind === "call" ? { ...base.call, operand } : build.operator(base.name, operand);
  };
  // Operators go last, where it is plain what they act on.
  const isOperator = ({ base }: Factor): number => Number(base.kind === "operator");
  return build.sumOfProducts(
    expansion.map(({ coefficient, factors }) => [
      round(coefficient),
      factors
        .toSorted((a, b) => isOperator(a) - isOperator(b))
        .map(({ base, power }) => build.power(baseTree(base), build.number(power))),
    ]),
  );
}

/** An expansion in the first field alone, without derivatives, as a function of that field. */
export function pointwise(expansion: Expansion): (u: number) => number {
  const evaluate = compile(toTree(expansion, { leaf: () => X }));
  return (u) => evaluate(u, 0);
}

/** Each term at many points at once. `given` supplies the values of fields, known functions and operators. */
export function termValues(
  expansion: Expansion,
  length: number,
  given: (base: Base) => Float64Array,
): Float64Array[] {
  const baseValues = (base: Base): Float64Array => {
    if (base.kind !== "call" && base.kind !== "bracket") return given(base);
    const inside = valuesAt(base.operand, length, given);
    return base.kind === "call" ? inside.map(functionOf(base.call)) : inside;
  };
  return expansion.map(({ coefficient, factors }) => {
    const values = new Float64Array(length).fill(coefficient);
    for (const { base, power } of factors) {
      const factor = baseValues(base);
      for (let i = 0; i < length; i++) values[i] *= power === 1 ? factor[i] : factor[i] ** power;
    }
    return values;
  });
}

export function valuesAt(
  expansion: Expansion,
  length: number,
  given: (base: Base) => Float64Array,
): Float64Array {
  const total = new Float64Array(length);
  for (const values of termValues(expansion, length, given)) addScaled(total, 1, values);
  return total;
}
