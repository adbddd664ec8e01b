import { InputError } from "../errors";
import { call, isNumber, minus, negate, number, over, plus, power, times } from "./build";
import type { FunctionName } from "./functions";
import { mapChildren, type Orders, type Tree } from "./tree";

const squared = (tree: Tree): Tree => power(tree, number(2));

/** The derivative of each function at `a`. The jumps of `sign` and `step` are left out. */
const derivatives: Record<FunctionName, (a: Tree) => Tree> = {
  sin: (a) => call("cos", a),
  cos: (a) => negate(call("sin", a)),
  tan: (a) => plus(number(1), squared(call("tan", a))),
  sinh: (a) => call("cosh", a),
  cosh: (a) => call("sinh", a),
  tanh: (a) => squared(call("sech", a)),
  sech: (a) => negate(times(call("sech", a), call("tanh", a))),
  exp: (a) => call("exp", a),
  log: (a) => power(a, number(-1)),
  ln: (a) => power(a, number(-1)),
  sqrt: (a) => times(number(0.5), power(a, number(-0.5))),
  abs: (a) => call("sign", a),
  erf: (a) => times(number(2 / Math.sqrt(Math.PI)), call("exp", negate(squared(a)))),
  ellipk: (a) =>
    over(
      minus(over(call("ellipe", a), minus(number(1), a)), call("ellipk", a)),
      times(number(2), a),
    ),
  ellipe: (a) => over(minus(call("ellipe", a), call("ellipk", a)), times(number(2), a)),
  atan: (a) => power(plus(number(1), squared(a)), number(-1)),
  arcsin: (a) => power(minus(number(1), squared(a)), number(-0.5)),
  arccos: (a) => negate(derivatives.arcsin(a)),
  arcsinh: (a) => power(plus(number(1), squared(a)), number(-0.5)),
  arccosh: (a) => power(minus(squared(a), number(1)), number(-0.5)),
  arctanh: (a) => power(minus(number(1), squared(a)), number(-1)),
  sign: () => number(0),
  step: () => number(0),
};

/** The derivative of a call with respect to its operand. */
function outerDerivative(tree: Tree & { kind: "call" }): Tree {
  if (!("m" in tree)) return derivatives[tree.name](tree.operand);
  const [sn, cn, dn] = (["sn", "cn", "dn"] as const).map((name) => ({ ...tree, name }));
  if (tree.name === "sn") return times(cn, dn);
  return negate(tree.name === "cn" ? times(sn, dn) : times(tree.m, times(sn, cn)));
}

/** The product rule can multiply a tree's size at each order, so the work is capped. */
const MOST_NODES = 200_000;

/** The derivative of a formula in t. */
export const rateOf = (tree: Tree): Tree => differentiate(tree, { x: 0, t: 1 });

/** Differentiates a formula in x and t. */
export function differentiate(tree: Tree, orders: Orders): Tree {
  let result = tree;
  for (let n = 0; n < orders.x + orders.t; n++)
    result = derivativeIn(result, n < orders.x ? "x" : "t");
  return result;
}

/** The derivative with respect to ∂ₓ^order of one unknown, in a formula that has no derivative of a bracket. */
export function partialDerivative(tree: Tree, index: number, order: number): Tree {
  return byChainRule(tree, (leaf) =>
    number(Number(leaf.kind === "u" && (leaf.index ?? 0) === index && leaf.orders.x === order)),
  );
}

function derivativeIn(tree: Tree, variable: keyof Orders): Tree {
  return byChainRule(tree, (leaf) =>
    leaf.kind === "name"
      ? number(leaf.name === variable ? 1 : 0)
      : { ...leaf, orders: { ...leaf.orders, [variable]: leaf.orders[variable] + 1 } },
  );
}

/** The derivative of a formula, given that of each name and unknown. */
export function byChainRule(
  root: Tree,
  ofLeaf: (leaf: Tree & { kind: "name" | "u" }) => Tree,
): Tree {
  let visited = 0;
  const of = (tree: Tree): Tree => {
    if (++visited > MOST_NODES)
      throw new InputError("This formula is too involved to differentiate.");
    switch (tree.kind) {
      case "number":
        return number(0);
      case "name":
      case "u":
        return ofLeaf(tree);
      case "negate":
        return negate(of(tree.operand));
      case "call":
        return times(outerDerivative(tree), of(tree.operand));
      case "operator": {
        const operand = of(tree.operand);
        return isNumber(operand, 0) ? operand : { ...tree, operand };
      }
      case "derivative":
        return of(differentiate(tree.operand, tree.orders));
      case "binary":
        return binaryDerivative(tree, of(tree.left), of(tree.right));
    }
  };
  return of(root);
}

function binaryDerivative(tree: Tree & { kind: "binary" }, dLeft: Tree, dRight: Tree): Tree {
  const { left, right } = tree;
  switch (tree.operator) {
    case "+":
      return plus(dLeft, dRight);
    case "-":
      return minus(dLeft, dRight);
    case "*":
      return plus(times(dLeft, right), times(left, dRight));
    case "/":
      return over(minus(dLeft, times(tree, dRight)), right);
    case "^":
      return isNumber(dRight, 0)
        ? times(times(right, power(left, minus(right, number(1)))), dLeft)
        : times(tree, plus(times(dRight, call("ln", left)), over(times(right, dLeft), left)));
  }
}

/** Carries out every derivative of a bracket, so that none is left in the tree. */
export function expandDerivatives(tree: Tree): Tree {
  const node = mapChildren(tree, expandDerivatives);
  return node.kind === "derivative" ? differentiate(node.operand, node.orders) : node;
}
