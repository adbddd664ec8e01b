// A scheme's formulas are ordinary trees, in which each unknown, x and t also has a place on the grid.
import { number } from "../../formula/build";
import { differentiate } from "../../formula/derivative";
import { substitute } from "../../formula/evaluate";
import { mapChildren, nodesOf, X, type Tree } from "../../formula/tree";

/** A distance from the node j and the level n. */
export interface Offset {
  readonly j: number;
  readonly n: number;
}

export type Placed = Tree & { readonly at?: Partial<Offset> };

/** A real field at one node and level. */
export interface GridValue extends Offset {
  readonly field: number;
}

/** No parameter can have these names. */
export const SPACING = { kind: "name", name: "Δx" } as const;
export const STEP = { kind: "name", name: "Δt" } as const;

export function offsetOf({ at }: Placed): Offset {
  return { j: at?.j ?? 0, n: at?.n ?? 0 };
}

export function gridLeaf({ field, j, n }: GridValue): Placed {
  return { kind: "u", index: field, orders: { x: 0, t: 0 }, at: { j, n } };
}

export function valueOf(leaf: Tree & { kind: "u" }): GridValue {
  return { field: leaf.index ?? 0, ...offsetOf(leaf) };
}

const keyOf = ({ field, j, n }: GridValue): string => `${field} ${j} ${n}`;

/** The distinct grid values in some formulas. */
export function valuesIn(trees: Tree | readonly Tree[]): GridValue[] {
  const values = nodesOf(trees).flatMap((node) => (node.kind === "u" ? [valueOf(node)] : []));
  return [...new Map(values.map((value) => [keyOf(value), value])).values()];
}

export function mapLeaves(tree: Tree, change: (leaf: Tree) => Tree): Tree {
  return tree.kind === "u" || tree.kind === "name"
    ? change(tree)
    : mapChildren(tree, (child) => mapLeaves(child, change));
}

export function mapValues(tree: Tree, change: (value: GridValue) => Tree): Tree {
  return mapLeaves(tree, (leaf) => (leaf.kind === "u" ? change(valueOf(leaf)) : leaf));
}

/** A formula with numbers for h and dt. */
export function onGrid(tree: Tree, h: number, dt: number): Tree {
  return substitute(
    tree,
    new Map([
      [SPACING.name, h],
      [STEP.name, dt],
    ]),
  );
}

/** The derivative of a formula with respect to one grid value. */
export function partialBy(tree: Tree, value: GridValue): Tree {
  const others: Tree[] = [];
  const inX = mapLeaves(tree, (leaf) =>
    leaf.kind === "u" && keyOf(valueOf(leaf)) === keyOf(value)
      ? X
      : { kind: "name", name: String(others.push(leaf) - 1) },
  );
  return mapLeaves(differentiate(inX, { x: 1, t: 0 }), (leaf) =>
    leaf === X || leaf.kind !== "name" ? gridLeaf(value) : others[Number(leaf.name)],
  );
}

/** A formula as Σ coefficient · operand, with numbers distributed over sums. */
export function summands(tree: Tree, by = 1): [coefficient: number, operand: Tree][] {
  if (by === 0) return [];
  if (tree.kind === "number") return tree.value === 0 ? [] : [[by * tree.value, number(1)]];
  if (tree.kind === "negate") return summands(tree.operand, -by);
  if (tree.kind !== "binary") return [[by, tree]];
  const { operator, left, right } = tree;
  if (operator === "+" || operator === "-")
    return [...summands(left, by), ...summands(right, operator === "+" ? by : -by)];
  if (operator === "*" && left.kind === "number") return summands(right, by * left.value);
  if (operator !== "^" && right.kind === "number")
    return summands(left, operator === "*" ? by * right.value : by / right.value);
  return [[by, tree]];
}

export function rangeOf(numbers: readonly number[]): [least: number, most: number] {
  return [Math.min(...numbers), Math.max(...numbers)];
}
