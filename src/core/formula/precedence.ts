import type { Tree } from "./tree";

const SUM = 0;
export const PRODUCT = 1;
export const POWER = 2;
export const ATOM = 3;

/**
 * The precedence of a node's outermost operation, which decides whether it is printed in brackets.
 */
export function precedenceOf(tree: Tree): number {
  if (tree.written) return ATOM;
  if (tree.kind === "negate") return SUM;
  if (tree.kind === "number")
    return tree.value < 0 ? SUM : /e/.test(String(tree.value)) ? PRODUCT : ATOM;
  if (tree.kind === "call" || tree.kind === "operator") return POWER;
  if (tree.kind !== "binary") return ATOM;
  return { "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER }[tree.operator];
}
