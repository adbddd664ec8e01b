import { ATOM, precedenceOf, POWER, PRODUCT } from "./precedence";
import { subscriptOf, type Tree } from "./tree";

const within = (level: number, tree: Tree): string =>
  precedenceOf(tree) < level ? `(${toText(tree)})` : toText(tree);

/** Prints a tree in the unambiguous syntax of the manual. */
export function toText(tree: Tree): string {
  if (tree.written) {
    const { name, operands } = tree.written;
    const parts = operands.map(toText);
    return /\w/.test(name) ? `${name}(${parts.join(", ")})` : `(${parts.join(` ${name} `)})`;
  }
  switch (tree.kind) {
    case "number":
      return String(tree.value);
    case "name":
      return tree.name;
    case "u":
      return `${tree.label ?? "u"}_${subscriptOf(tree.orders, tree.variables)}`.replace(/_$/, "");
    case "negate":
      return `-${within(PRODUCT, tree.operand)}`;
    case "derivative":
      if (tree.operand.kind === "name")
        return `${tree.operand.name}_${subscriptOf(tree.orders, tree.variables)}`;
      return `(${toText(tree.operand)})_${subscriptOf(tree.orders, tree.variables)}`;
    case "operator":
      return `${tree.name}(${toText(tree.operand)})`;
    case "call":
      return `${tree.name}(${toText(tree.operand)}${"m" in tree ? `, ${toText(tree.m)}` : ""})`;
    case "binary": {
      const { operator, left, right } = tree;
      if (operator === "^") return `${within(ATOM, left)}^${within(ATOM, right)}`;
      if ("+-".includes(operator)) return `${toText(left)} ${operator} ${within(PRODUCT, right)}`;
      return within(PRODUCT, left) + operator + within(POWER, right);
    }
  }
}
