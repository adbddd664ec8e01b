import { call, operator, sumOf, times } from "../../formula/build";
import type { Tree } from "../../formula/tree";
import type { GeneralForm } from "../general/general-form";
import { realParts } from "../general/real-parts";
import { degreeOf, orderOf } from "./calculus";
import { expand, toTree } from "./expand";
import { replaced, type Expansion, type Term } from "./expansion";
import { areEqual } from "./identity";

const round = (coefficient: number): number => Number(coefficient.toPrecision(4));

/** Powers come in rising order, and other functions after them. */
function rank(term: Term): number {
  return Number.isNaN(degreeOf(term)) ? Number.MAX_VALUE : degreeOf(term);
}

/** A density in the equation's own unknowns, for reading. One of a complex equation is written with moduli if it can be. */
export function displayed(density: Expansion, equation: GeneralForm): Tree {
  const { fields, unknowns, operators } = equation;
  const sorted = density.toSorted((a, b) => orderOf([a]) - orderOf([b]) || rank(a) - rank(b));
  const unknown = (index: number, x: number): Tree => ({
    kind: "u",
    index: fields[index].unknown,
    label: unknowns[fields[index].unknown],
    orders: { x, t: Number(fields[index].isRate) },
  });
  if (!equation.isComplex) return toTree(sorted, { leaf: unknown, round });

  const means = (tree: Tree): boolean =>
    areEqual(expand(realParts(equation, tree)[0], operators), density);
  const realOnly = replaced(sorted, (base) =>
    base.kind === "field" && fields[base.index].part === "im" ? [] : undefined,
  );
  const modulus = (index: number, x: number): Tree => call("abs", unknown(index, x));
  if (means(toTree(realOnly, { leaf: modulus }))) return toTree(realOnly, { leaf: modulus, round });
  const currentOf = (index: number): Tree =>
    operator("im", times(operator("conj", unknown(index, 0)), unknown(index, 1)));
  const current = sumOf(
    fields.flatMap(({ part }, index) => (part === "re" ? currentOf(index) : [])),
  );
  if (means(current)) return current;
  return toTree(sorted, {
    leaf: (index, x) => operator(fields[index].part, unknown(index, x)),
    round,
  });
}
