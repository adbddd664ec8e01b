import type { Tree } from "../formula/tree";

/**
 * Replaces u^p by |u|^p where p is not an integer, and √u by √|u|. The two agree for positive u, but the tails of a
 * computed wave dip below zero by round-off, where u^p has no value. The same object is returned if nothing changes.
 * `evaluated` puts the parameters into an exponent.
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
