// Writes max, min, comparisons and the Heaviside functions in terms of `step`, `sign` and `abs`.
// Each branch is multiplied by a `step`. Where that is 0, `compile` makes the product 0 even if the
// branch is infinite or NaN.
import { InputError } from "../errors";
import { call, minus, number, plus, times } from "./build";
import { nodesOf, type Tree } from "./tree";

/** A branch appears three times in a maximum, so nesting multiplies the size of a tree. */
const MOST_NODES = 20_000;

export function withinSize<Whole extends Tree>(tree: Whole): Whole {
  if (nodesOf(tree).length <= MOST_NODES) return tree;
  throw new InputError("This formula is too involved. Nest fewer of max, min and operators.", {
    span: tree.span,
  });
}

function written(name: string, operands: readonly Tree[], tree: Tree): Tree {
  return { ...withinSize(tree), written: { name, operands } };
}

/** 1 where a > b, 0 where a < b, and `atJump` where they are equal. */
function above(a: Tree, b: Tree, atJump: number): Tree {
  const gap = minus(a, b);
  if (atJump === 0.5) return call("step", gap);
  return call("step", plus(call("sign", gap), number(atJump - 0.5)));
}

export function extreme(name: "max" | "min", operands: readonly Tree[]): Tree {
  const of = (some: readonly Tree[]): Tree => {
    if (some.length === 1) return some[0];
    const half = some.length >> 1;
    const [a, b] = [of(some.slice(0, half)), of(some.slice(half))];
    const [ifAbove, ifBelow] = name === "max" ? [a, b] : [b, a];
    return withinSize(plus(times(above(a, b, 0.5), ifAbove), times(above(b, a, 0.5), ifBelow)));
  };
  // max(a, max(b, c)) is one list, and halving a list keeps the tree small.
  const flat = (tree: Tree): readonly Tree[] =>
    tree.written?.name === name ? tree.written.operands.flatMap(flat) : [tree];
  return written(name, operands, of(operands.flatMap(flat)));
}

export const relations = ["<", "≤", ">", "≥"] as const;

/** 1 where the relation holds, and 0 elsewhere. */
export function comparison(relation: (typeof relations)[number], left: Tree, right: Tree): Tree {
  const [greater, lesser] = "<≤".includes(relation) ? [right, left] : [left, right];
  return written(relation, [left, right], above(greater, lesser, "<>".includes(relation) ? 0 : 1));
}

export function isCondition(tree: Tree): boolean {
  return /^[<≤>≥&]$/.test(tree.written?.name ?? "");
}

export function both(left: Tree, right: Tree): Tree {
  return written("&", [left, right], times(left, right));
}

export function choice(name: string, condition: Tree, yes: Tree, no: Tree): Tree {
  const otherwise = call("step", minus(number(0.5), condition));
  return written(name, [condition, yes, no], plus(times(condition, yes), times(otherwise, no)));
}

/** A second operand is the value at the jump, as in NumPy and SymPy. Mathematica's UnitStep is 1 there. */
export function heaviside(name: string, operands: readonly Tree[]): Tree {
  const [operand, atJump = number(name === "UnitStep" ? 1 : 0.5)] = operands;
  if (atJump.kind === "number" && [0, 0.5, 1].includes(atJump.value))
    return written(name, operands, above(operand, number(0), atJump.value));
  const isAtJump = minus(number(1), call("abs", call("sign", operand)));
  return written(name, operands, plus(above(operand, number(0), 0), times(isAtJump, atJump)));
}
