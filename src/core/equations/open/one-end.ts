import { InputError } from "../../errors";
import { differentiate } from "../../formula/derivative";
import { minus, number, plus, times } from "../../formula/build";
import { mapChildren, type Tree } from "../../formula/tree";
import { heldAt, type Ends } from "../ends";
import { fieldLeaf, type GeneralForm } from "../general/general-form";
import type { OpenEnd } from "../problem";
import type { FarLevel } from "./far-level";

/** The ends of a line that is open on one side only. Beyond its layer that side is held at the far level. */
export function endsBeyond(given: Ends, { side, conditions }: OpenEnd, level: FarLevel): Ends {
  if (!level.isSteady)
    throw new InputError(
      `One end can be open beside a fixed one only if the level beyond it is steady, and here it changes in time. Make both ends open, or give conditions at the ${side} end.`,
      { field: "boundary" },
    );
  const held = conditions.map(({ field = 0, order, key }) => ({
    ...heldAt(order, order === 0 ? level.at(0)[field] : 0),
    field,
    key,
  }));
  return { ...given, [side]: held };
}

/** The equation with M applied to σ(w − level) among its terms, as splines between fixed ends need it. */
export function withLayerTerms(
  equation: GeneralForm,
  rates: readonly Tree[],
  level: readonly number[],
): GeneralForm {
  const count = equation.fields.length;
  const applied = (tree: Tree): Tree => {
    if (tree.kind !== "u") return mapChildren(tree, applied);
    const { index = 0, orders } = tree;
    if (index >= count) return fieldLeaf(index - count, orders.x);
    return differentiate(
      times(rates[index], minus(fieldLeaf(index), number(level[index]))),
      orders,
    );
  };
  const terms = equation.terms.map((row, n) => plus(row, applied(equation.mass[n])));
  return { ...equation, terms, normal: undefined };
}
