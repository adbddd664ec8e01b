import { call } from "../formula/build";
import { mapChildren, type Tree } from "../formula/tree";

/**
 * Replaces u^p by |u|^p where p is not an integer, and √u by √|u|. The two agree for positive u, but the tails of a
 * computed wave dip below zero by round-off, where u^p has no value. The same object is returned if nothing changes.
 * `evaluated` puts the parameters into an exponent.
 */
export function withAbsolutePowers(tree: Tree, evaluated = (exponent: Tree) => exponent): Tree {
  const isUnknown = (node: Tree): boolean =>
    node.kind === "u" && node.orders.x + node.orders.t === 0;
  if (tree.kind === "call" && tree.name === "sqrt" && isUnknown(tree.operand))
    return { ...tree, operand: call("abs", tree.operand) };
  if (tree.kind === "binary" && tree.operator === "^" && isUnknown(tree.left)) {
    const power = evaluated(tree.right);
    if (power.kind === "number" && power.value > 0 && !Number.isInteger(power.value))
      return { ...tree, left: call("abs", tree.left) };
  }
  return mapChildren(tree, (child) => withAbsolutePowers(child, evaluated));
}
