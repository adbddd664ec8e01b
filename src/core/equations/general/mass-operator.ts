import * as build from "../../formula/build";
import { substitute } from "../../formula/evaluate";
import { childrenOf, mapChildren, namesIn, nodesOf, type Tree } from "../../formula/tree";
import { fieldLeaf, type GeneralForm } from "./general-form";
import { isKnown } from "./linear-terms";

type Mass = Pick<GeneralForm, "mass" | "fields">;

/** Whether a coefficient of M depends on the unknowns. */
export function massDependsOnFields({ mass, fields }: Mass): boolean {
  return nodesOf(mass).some((node) => node.kind === "u" && (node.index ?? 0) >= fields.length);
}

/** Whether M changes during a run, because it depends on the unknowns or on t. Then M w_t is not (M w)_t. */
export function massChanges(equation: Mass): boolean {
  return massDependsOnFields(equation) || equation.mass.some((row) => namesIn(row).includes("t"));
}

/** Each row of M w_t as a formula in the real fields and their rates, which are leaves with `orders.t = 1`. */
export function massTimesRates({ mass, fields }: Mass): Tree[] {
  const written = (tree: Tree): Tree => {
    if (tree.kind !== "u") return mapChildren(tree, written);
    const { index = 0, orders } = tree;
    const t = Number(index < fields.length);
    return { kind: "u", index: index % fields.length, orders: { x: orders.x, t } };
  };
  return mass.map(written);
}

/** The fields whose rates a part of a row of M acts on. */
function ratesIn(tree: Tree, { fields }: Mass): number[] {
  const indexes = nodesOf(tree).flatMap((node) => (node.kind === "u" ? (node.index ?? 0) : []));
  return [...new Set(indexes)].filter((index) => index < fields.length);
}

/** A part of a row of M that holds no rate, as a formula in the fields. */
export function inFields(tree: Tree, equation: Mass): Tree {
  return tree.kind === "u"
    ? fieldLeaf((tree.index ?? 0) % equation.fields.length, tree.orders.x)
    : mapChildren(tree, (part) => inFields(part, equation));
}

/** The largest parts of the rows of M that hold no rate, other than numbers. */
export function massCoefficients(equation: Mass): Tree[] {
  const partsOf = (tree: Tree): Tree[] =>
    ratesIn(tree, equation).length > 0 ? childrenOf(tree).flatMap(partsOf) : [tree];
  return equation.mass.flatMap(partsOf).filter(({ kind }) => kind !== "number");
}

/** Whether M takes no derivative of a rate and applies no operator to one, so that it is a small matrix at each x. */
export function isMassPointwise(equation: Mass): boolean {
  return nodesOf(equation.mass).every(
    (node) =>
      ratesIn(node, equation).length === 0 ||
      (node.kind !== "operator" && !("orders" in node && node.orders.x > 0)),
  );
}

/**
 * The equation as w_t + M⁻¹(T − f) = 0, if M changes during a run and each of its rows is one rate times a
 * coefficient. No linear system need then be solved for w_t.
 */
export function solvedForRates(equation: GeneralForm): GeneralForm | undefined {
  const { mass, terms, forcing, fields } = equation;
  if (!massChanges(equation) || !isMassPointwise(equation)) return undefined;
  const own = mass.map((row) => ratesIn(row, equation));
  const rows = fields.map((_, index) => own.findIndex((one) => one.join() === String(index)));
  if (rows.includes(-1)) return undefined;
  const factorOf = (tree: Tree): Tree => {
    if (isKnown(tree) || ratesIn(tree, equation).length === 0) return inFields(tree, equation);
    return tree.kind === "u" ? build.number(1) : mapChildren(tree, factorOf);
  };
  return {
    ...equation,
    mass: rows.map((_, index) => fieldLeaf(index)),
    terms: rows.map((row) =>
      build.over(
        build.minus(terms[row], forcing[row]?.boundingFormula ?? build.number(0)),
        substitute(factorOf(mass[row]), new Map()),
      ),
    ),
    forcing: rows.map(() => undefined),
  };
}
