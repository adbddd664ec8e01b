import { InputError, located } from "../../errors";
import * as build from "../../formula/build";
import { differentiate } from "../../formula/derivative";
import { substitute } from "../../formula/evaluate";
import { childrenOf, mapChildren, mentionsU, nodesOf, type Tree } from "../../formula/tree";
import {
  applied,
  isReal,
  product,
  quotient,
  raised,
  real,
  squaredModulus,
  sum,
  type Parts,
} from "./complex-trees";
import { fieldLeaf, type GeneralForm } from "./general-form";
import { isKnown } from "./linear-terms";
import { pieceNames } from "./operators";

/** The parts of an equation that are needed to write a formula in its real fields. */
export type Layout = Pick<GeneralForm, "fields" | "operators">;

/** Complex arithmetic repeats its operands, so a tree can grow fourfold with each function nested in it. */
const MOST_NODES = 50_000;

const each = ([re, im]: Parts, change: (part: Tree) => Tree): Parts => [
  build.isNumber(re, 0) ? re : change(re),
  build.isNumber(im, 0) ? im : change(im),
];

/** The real and the imaginary part of a parsed formula, in terms of the real fields. Its parameters must have been put in. */
export function realParts(layout: Layout, tree: Tree): Parts {
  const parts = partsOf(layout, withTimeDerivativesInside(tree));
  if (parts.some((part) => sizeOf(part, new Map()) > MOST_NODES))
    throw new InputError("This formula nests too many functions of complex values.");
  return each(parts, (part) => substitute(part, new Map()));
}

function sizeOf(tree: Tree, known: Map<Tree, number>): number {
  const size =
    known.get(tree) ?? childrenOf(tree).reduce((sum, part) => sum + sizeOf(part, known), 1);
  known.set(tree, size);
  return size;
}

/** Moves every derivative in t onto the unknowns, and leaves those in x where they stand. */
export function withTimeDerivativesInside(tree: Tree): Tree {
  if (tree.kind !== "derivative") return mapChildren(tree, withTimeDerivativesInside);
  let operand = withTimeDerivativesInside(tree.operand);
  const { x, t } = tree.orders;
  for (let n = 0; n < t; n++) operand = rateOf(operand);
  return x > 0 ? { ...tree, orders: { x, t: 0 }, operand } : operand;
}

function rateOf(tree: Tree): Tree {
  const isSum = tree.kind === "binary" && "+-".includes(tree.operator);
  if (isSum || tree.kind === "derivative" || tree.kind === "negate")
    return mapChildren(tree, rateOf);
  // The rule for a real argument would be wrong for a complex one.
  if (nodesOf(tree).some((node) => node.kind === "call" && node.name === "abs" && mentionsU(node)))
    throw new InputError(
      "A derivative in t cannot be taken of abs(…). Write abs(u)^2 as u*conj(u), and abs(u) as sqrt(u*conj(u)).",
      {
        span: tree.span,
      },
    );
  return differentiate(tree, { x: 0, t: 1 });
}

function partsOf(layout: Layout, tree: Tree): Parts {
  switch (tree.kind) {
    case "number":
      return real(tree);
    case "name":
      return tree.name === "i" ? [build.number(0), build.number(1)] : real(tree);
    case "u":
      return leafParts(layout, tree);
    case "negate":
      return each(partsOf(layout, tree.operand), build.negate);
    case "derivative":
      return each(partsOf(layout, tree.operand), (operand) =>
        isKnown(operand) ? differentiate(operand, tree.orders) : { ...tree, operand },
      );
    case "operator":
      return operated(layout, tree.name, partsOf(layout, tree.operand));
    case "call": {
      const operand = partsOf(layout, tree.operand);
      return isReal(operand)
        ? real({ ...tree, operand: operand[0] })
        : located({ span: tree.span }, () => applied(tree.name, operand));
    }
    case "binary":
      return binaryParts(layout, tree);
  }
}

function leafParts(
  { fields }: Layout,
  { index = 0, orders, label = "u", span }: Tree & { kind: "u" },
): Parts {
  const [re, im] = fields.flatMap(({ unknown, isRate }, field) =>
    unknown === index && Number(isRate) === orders.t ? [fieldLeaf(field, orders.x)] : [],
  );
  if (re) return [re, im ?? build.number(0)];
  throw new InputError(
    `${label}_${"t".repeat(orders.t)} is not one of the fields that are solved for, so it cannot be used here.`,
    { span },
  );
}

function binaryParts(layout: Layout, tree: Tree & { kind: "binary" }): Parts {
  const right = partsOf(layout, tree.right);
  // An even power of |z| needs no root, and so is smooth where z is zero.
  const { operator, left: base } = tree;
  if (operator === "^" && base.kind === "call" && base.name === "abs" && isReal(right)) {
    const inner = partsOf(layout, base.operand);
    if (!isReal(inner))
      return real(build.power(squaredModulus(inner), build.times(build.number(0.5), right[0])));
  }
  const left = partsOf(layout, tree.left);
  switch (operator) {
    case "+":
    case "-":
      // A comparison is recognised by the shape of its tree, so a real sum must not be simplified.
      if (isReal(left) && isReal(right) && isKnown(tree))
        return real({ ...tree, left: left[0], right: right[0] });
      return sum(left, operator === "+" ? right : each(right, build.negate));
    case "*":
      return product(left, right);
    case "/":
      return quotient(left, right);
    case "^":
      return raised(left, right);
  }
}

function operated({ operators }: Layout, name: string, [re, im]: Parts): Parts {
  if (name === "conj") return [re, build.negate(im)];
  if (name === "re" || name === "im") return real(name === "re" ? re : im);
  const [own, timesI] = pieceNames(name).map((names) => {
    const pieces = names.filter((piece) => operators.has(piece));
    return each([re, im], (part) =>
      build.sumOf(pieces.map((piece) => build.operator(piece, part))),
    );
  });
  return sum(own, [build.negate(timesI[1]), timesI[0]]);
}
