import { mapChildren, namesIn, nodesOf, type Tree } from "../../formula/tree";
import type { GeneralForm } from "./general-form";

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
