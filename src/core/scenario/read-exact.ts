import { fieldsNamed, type GeneralForm } from "../equations/general/general-form";
import { realParts } from "../equations/general/real-parts";
import { modulusOf } from "../equations/general/set-up";
import type { ExactSolution } from "../equations/problem";
import { InputError, located } from "../errors";
import { rateOf } from "../formula/derivative";
import { fieldOf } from "../formula/field";
import type { Tree } from "../formula/tree";
import { listed } from "../wording";
import type { FormulaReader } from "./formula-reader";
import type { Quantity } from "./schema";

/** A typed exact solution: that of the first unknown, or those of several by their names. */
export function readExact(
  spec: Quantity | Readonly<Record<string, Quantity>>,
  reader: FormulaReader,
  equation: GeneralForm,
): ExactSolution {
  const { unknowns, isComplex } = equation;
  const trees: (Tree | undefined)[] = equation.fields.map(() => undefined);
  const isNamed = typeof spec === "object";
  for (const [key, source] of isNamed ? Object.entries(spec) : [[unknowns[0], spec] as const]) {
    const field = isNamed ? `exact.${key}` : "exact";
    const name = key === "u" && unknowns.length === 1 ? unknowns[0] : key;
    if (!unknowns.includes(name))
      throw new InputError(
        `"exact" takes a formula for ${listed(unknowns)}, and "${key}" is no unknown.`,
        { field },
      );
    const tree = reader.formula(field, source, ["x", "t", "i"]);
    const parts = located({ field }, () => realParts(equation, tree));
    fieldsNamed(equation, name).forEach((index, part) => (trees[index] = parts[part]));
    fieldsNamed(equation, `${name}_t`).forEach(
      (index, part) => (trees[index] = rateOf(parts[part])),
    );
  }
  const fields = trees.map((tree) => tree && fieldOf(tree));
  const rates = trees.map((tree) => tree && fieldOf(rateOf(tree)));
  const [re, im] = fields;
  if (!re)
    throw new InputError(`"exact" needs a formula for ${unknowns[0]}, whose error is measured.`, {
      field: "exact",
    });
  const typed = { fields, rates, rate: rates[0], until: Infinity };
  return isComplex && im
    ? { ...typed, field: modulusOf(re, im), parts: [re, im] }
    : { ...typed, field: re };
}
