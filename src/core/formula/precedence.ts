import type { Tree } from "./tree";

const SUM = 0;
export const PRODUCT = 1;
export const POWER = 2;
export const ATOM = 3;

/** How tightly a node holds together when it is set beside another. */
export function binding(tree: Tree): number {
  if (tree.written) return ATOM;
  if (tree.kind === "negate") return SUM;
  if (tree.kind === "number")
    return tree.value < 0 ? SUM : /e/.test(String(tree.value)) ? PRODUCT : ATOM;
  if (tree.kind === "call" || tree.kind === "operator") return POWER;
  if (tree.kind !== "binary") return ATOM;
  return { "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER }[tree.operator];
}
