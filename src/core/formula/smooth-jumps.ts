import { call, negate, number, over, plus, power, times } from "./build";
import { differentiate } from "./derivative";
import { mapChildren, namesIn, type Tree } from "./tree";

/**
 * Mollifies each jump in x over about one `spacing`. Sampling a sharp jump moves it to the nearest
 * node, an O(h) error that oscillates as the jump travels. The mollified jump keeps its position to
 * fourth order. A formula without such jumps is returned unchanged.
 */
export function smoothJumps(tree: Tree, spacing: number): Tree {
  // The steps with which max and min are written make only a corner.
  const { name = "", operands = [] } = tree.written ?? {};
  if (/^m(ax|in)$/.test(name) && operands.every((own) => smoothJumps(own, spacing) === own))
    return tree;
  const isJump = tree.kind === "call" && (tree.name === "step" || tree.name === "sign");
  if (!isJump || !namesIn(tree.operand).includes("x"))
    return mapChildren(tree, (child) => smoothJumps(child, spacing));
  const argument = withoutSign(tree.operand);
  const [slope, curvature] = [1, 2].map((order) =>
    power(times(number(spacing ** order), differentiate(argument, { x: order, t: 0 })), number(2)),
  );
  const width = call("sqrt", plus(plus(slope, curvature), number(Number.MIN_VALUE)));
  const y = over(argument, width);
  // erf(y) + y·exp(−y²)/√π is sign(y) convolved with a kernel whose second moment is zero, so long
  // waves are changed only at fourth order.
  const bell = call("exp", negate(power(y, number(2))));
  const sign = plus(call("erf", y), times(number(1 / Math.sqrt(Math.PI)), times(y, bell)));
  return tree.name === "sign" ? sign : times(number(0.5), plus(number(1), sign));
}

/** A comparison is read as a step of sign(a) ± ½, which switches where a does. */
function withoutSign(argument: Tree): Tree {
  if (argument.kind !== "binary" || !"+-".includes(argument.operator)) return argument;
  const { left, right } = argument;
  const isComparison =
    left.kind === "call" &&
    left.name === "sign" &&
    right.kind === "number" &&
    Math.abs(right.value) < 1;
  return isComparison ? left.operand : argument;
}
