import type { Span } from "../errors";
import type { FunctionName, JacobiName } from "./functions";

export type Operator = "+" | "-" | "*" | "/" | "^";

/** How many times something is differentiated in x and in t. */
export interface Orders {
  readonly x: number;
  readonly t: number;
}

/**
 * The original form of a node that was rewritten with simpler functions, such as `max` or `<`. It
 * is used only for display.
 */
export interface Written {
  readonly name: string;
  readonly operands: readonly Tree[];
}

/**
 * A parsed formula. Nodes that come from text have their `span` in it. Every unknown has the kind
 * "u": `label` is its name, and `index` its number in a system. An "operator" is linear and
 * commutes with derivatives: `hilbert`, `conj`, `re`, `im`, or one of a scenario's own. The
 * imaginary unit is the name "i". A name that is made only for display may bring its own `latex`.
 */
export type Tree = {
  readonly span?: Span;
  readonly written?: Written;
  /** For display: the letters of its subscript. */
  readonly variables?: Readonly<Record<keyof Orders, string>>;
} & (
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "name"; readonly name: string; readonly latex?: string }
  | {
      readonly kind: "u";
      readonly orders: Orders;
      readonly label?: string;
      readonly index?: number;
    }
  | { readonly kind: "negate"; readonly operand: Tree }
  | {
      readonly kind: "binary";
      readonly operator: Operator;
      readonly left: Tree;
      readonly right: Tree;
    }
  | { readonly kind: "call"; readonly name: FunctionName; readonly operand: Tree }
  | { readonly kind: "call"; readonly name: JacobiName; readonly operand: Tree; readonly m: Tree }
  | { readonly kind: "operator"; readonly name: string; readonly operand: Tree }
  | { readonly kind: "derivative"; readonly orders: Orders; readonly operand: Tree }
);

export const X: Tree = { kind: "name", name: "x" };

/** A call of sn, cn or dn. */
export type JacobiCall = Extract<Tree, { m: Tree }>;

/** The values of a scenario's parameters, by name. */
export type Parameters = ReadonlyMap<string, number>;

/** The operands of a node. The constant m of sn, cn and dn is not one of them. */
export function childrenOf(tree: Tree): Tree[] {
  if (tree.kind === "binary") return [tree.left, tree.right];
  return "operand" in tree ? [tree.operand] : [];
}

/** The node with each operand changed. It is the same object if no operand changes. */
export function mapChildren(tree: Tree, change: (child: Tree) => Tree): Tree {
  if (tree.kind === "binary") {
    const [left, right] = [change(tree.left), change(tree.right)];
    return left === tree.left && right === tree.right ? tree : { ...tree, left, right };
  }
  if (!("operand" in tree)) return tree;
  const operand = change(tree.operand);
  return operand === tree.operand ? tree : { ...tree, operand };
}

/** All nodes of one or several trees, in pre-order. */
export function nodesOf(tree: Tree | readonly Tree[], found: Tree[] = []): Tree[] {
  if (!("kind" in tree)) return tree.flatMap((one) => nodesOf(one));
  found.push(tree);
  if (tree.kind === "binary") return nodesOf(tree.right, nodesOf(tree.left, found));
  if ("m" in tree) return nodesOf(tree.m, nodesOf(tree.operand, found));
  return "operand" in tree ? nodesOf(tree.operand, found) : found;
}

/** An unknown, or one of its derivatives. */
export type Leaf = Tree & { kind: "u" };

export function leavesOf(tree: Tree | readonly Tree[]): Leaf[] {
  return nodesOf(tree).filter((node) => node.kind === "u");
}

export function namesIn(tree: Tree): string[] {
  return [...new Set(nodesOf(tree).flatMap((node) => (node.kind === "name" ? [node.name] : [])))];
}

export function mentionsU(tree: Tree): boolean {
  return nodesOf(tree).some((node) => node.kind === "u");
}

/** Whether an operator acts point by point, unlike a Fourier multiplier. */
export function isPointwise(operator: string): boolean {
  return ["conj", "re", "im"].includes(operator);
}

/** The "xxt" of u_xxt. */
export function subscriptOf({ x, t }: Orders, names = { x: "x", t: "t" }): string {
  return names.x.repeat(x) + names.t.repeat(t);
}

/** "u", "u_x", "u_xx", … */
export function derivativeName(order: number): string {
  return order === 0 ? "u" : `u_${"x".repeat(order)}`;
}
