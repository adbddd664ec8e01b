import type { Tree } from "../formula/tree";

/**
 * The same formula with |u|^p for each u^p whose power is not whole, and √|u| for √u. The two agree where u is
 * positive, but the tails of a computed wave dip below zero by round-off, where only the first has a value.
 * It returns the very tree if there is no such power. `evaluated` puts in the parameters of an exponent.
 */
export function withAbsolutePowers(tree: Tree, evaluated = (exponent: Tree) => exponent): Tree {
  const isUnknown = (node: Tree): boolean =>
    node.kind === "u" && node.orders.x + node.orders.t === 0;
  const absolute = (operand: Tree): Tree => ({ kind: "call", name: "abs", operand });
  if (tree.kind === "binary") {
    const { operator, left, right } = tree;
    const power = operator === "^" && isUnknown(left) ? evaluated(right) : undefined;
    if (power?.kind === "number" && power.value > 0 && !Number.isInteger(power.value))
      return { ...tree, left: absolute(left) };
    const [first, second] = [left, right].map((side) => withAbsolutePowers(side, evaluated));
    return first === left && second === right ? tree : { ...tree, left: first, right: second };
  }
  if (!("operand" in tree)) return tree;
  const isRoot = tree.kind === "call" && tree.name === "sqrt" && isUnknown(tree.operand);
  const operand = isRoot ? absolute(tree.operand) : withAbsolutePowers(tree.operand, evaluated);
  return operand === tree.operand ? tree : { ...tree, operand };
}
