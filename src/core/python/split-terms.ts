// Sorts the terms of a typed equation into M w_t + T(w, x, t), and keeps each as near as it can to how it was typed.
import { InputError } from "../errors";
import { isNumber, negate, number, over, plus, times } from "../formula/build";
import { differentiate } from "../formula/derivative";
import { mentionsU, nodesOf, type Leaf, type Tree } from "../formula/tree";
import { withOperands, type TypedProblem } from "./typed-problem";

export interface Parts {
  /** The terms with an unknown's highest time derivative. */
  readonly massTerms: Tree;
  /** The other terms with an unknown. */
  readonly spatialTerms: Tree;
  readonly source: Tree;
}

const ZERO = number(0);
const NOTHING: Parts = { massTerms: ZERO, spatialTerms: ZERO, source: ZERO };

/** `orderOf` gives the order in time of a leaf's unknown. */
export function splitTerms(
  whole: Tree,
  typed: TypedProblem,
  orderOf: (leaf: Leaf) => number,
): Parts {
  const isMassTerm = (node: Tree): boolean => node.kind === "u" && node.orders.t >= orderOf(node);
  const split = (tree: Tree): Parts => {
    if (!mentionsU(tree)) return { ...NOTHING, source: tree };
    // A time derivative above the equation's order can occur only with a zero coefficient.
    if (tree.kind === "u" && tree.orders.t > orderOf(tree)) return NOTHING;
    if (isMassTerm(tree)) return { ...NOTHING, massTerms: tree };
    if (isSum(tree)) {
      const [left, right] = [split(tree.left), split(tree.right)];
      const { massTerms, spatialTerms, source } =
        tree.operator === "+" ? right : each(right, negate);
      return {
        massTerms: plus(left.massTerms, massTerms),
        spatialTerms: plus(left.spatialTerms, spatialTerms),
        source: plus(left.source, source),
      };
    }
    const hasMassTerm = (part: Tree): boolean => nodesOf(part).some(isMassTerm);
    const linear = asLinearMap(tree, hasMassTerm(tree) ? hasMassTerm : mentionsU);
    if (linear) return each(split(linear.operand), linear.apply);
    if (hasMassTerm(tree))
      throw new InputError(
        "A script cannot have a time derivative that enters nonlinearly, even in a term whose coefficient is zero.",
        { field: "equation" },
      );
    return { ...NOTHING, spatialTerms: tree };
  };
  return split(withTimeDerivativesOnLeaves(whole, typed));
}

function each({ massTerms, spatialTerms, source }: Parts, change: (part: Tree) => Tree): Parts {
  const of = (part: Tree): Tree => (isNumber(part, 0) ? part : change(part));
  return { massTerms: of(massTerms), spatialTerms: of(spatialTerms), source: of(source) };
}

export function isSum(tree: Tree): tree is Tree & { kind: "binary"; operator: "+" | "-" } {
  return tree.kind === "binary" && !tree.written && "+-".includes(tree.operator);
}

/** If a node is linear in its one operand that `counts`, by default that with an unknown: that operand, and the linear map that the node applies to it. */
export function asLinearMap(
  tree: Tree,
  counts: (part: Tree) => boolean = mentionsU,
): { operand: Tree; apply: (other: Tree) => Tree } | undefined {
  if (tree.written) return undefined;
  if (tree.kind === "negate") return { operand: tree.operand, apply: negate };
  if (tree.kind === "derivative" || tree.kind === "operator")
    return { operand: tree.operand, apply: (operand) => ({ ...tree, operand }) };
  if (tree.kind !== "binary") return undefined;
  const { operator, left, right } = tree;
  if (operator === "*" && !counts(left))
    return { operand: right, apply: (other) => times(left, other) };
  if (counts(right) || !"*/".includes(operator)) return undefined;
  return { operand: left, apply: (other) => (operator === "*" ? times : over)(other, right) };
}

/** (u − u_xx)_xt becomes (u_t − u_xxt)_x. */
function withTimeDerivativesOnLeaves(tree: Tree, typed: TypedProblem): Tree {
  if (tree.kind !== "derivative" || tree.orders.t === 0)
    return withOperands(tree, (operand) => withTimeDerivativesOnLeaves(operand, typed));
  const { x, t } = tree.orders;
  const operand = differentiate(typed.inlined(typed.expanded(tree.operand), "t"), { x: 0, t });
  return x === 0 ? operand : { kind: "derivative", orders: { x, t: 0 }, operand };
}
