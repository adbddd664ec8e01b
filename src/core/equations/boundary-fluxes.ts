// A law density_t + flux_x = 0 survives fixed ends if their conditions make its flux vanish. With n real fields, the
// field of index n + j stands here for the time derivative of field j.
import { mapChildren, type Tree } from "../formula/tree";
import { integrateByParts } from "./algebra/calculus";
import { expand, partials, slopeOfOuter } from "./algebra/expand";
import type { ExpandedForm } from "./algebra/expanded-form";
import {
  coefficientOf,
  constant,
  difference,
  field,
  product,
  replaced,
  scaled,
  sum,
  type Expansion,
} from "./algebra/expansion";
import { isZero } from "./algebra/identity";
import { relationOf, sides, type EndCondition, type Ends } from "./ends";
import type { GeneralForm } from "./general/general-form";

export type LawName = "mass" | "momentum" | "energy";

/** ∂ₓ flux + rest */
type ByParts = ReturnType<typeof integrateByParts>;

/** Returns a test of whether the integral of a conserved density stays constant between these ends. */
export function keptBetween(
  equation: GeneralForm,
  form: ExpandedForm,
  ends: Ends,
): (density: Expansion) => boolean {
  const count = equation.fields.length;
  const masses = form.mass.map((mass) => rateOf(mass, count));
  const rows = masses.map((mass, row) => sum([mass, form.terms[row]]));
  // The multipliers of the classical laws: 1, the fields, their slopes and rates, and the rows' own parts.
  const multipliers = [
    constant(1),
    ...rows.flatMap((row, j) => [
      field(j),
      field(j, 1),
      field(count + j),
      masses[j],
      integrateByParts(row).flux,
    ]),
  ];
  const basis: ByParts[] = [];
  for (const multiplier of multipliers)
    for (const row of rows) {
      const next = reduced(integrateByParts(product(multiplier, row)), basis);
      if (next.rest.length > 0) basis.push(next);
    }
  const zeros = sides.map((side) => zerosAt(ends[side], equation));
  return (density) => {
    const { flux, rest } = reduced(integrateByParts(rateOf(density, count)), basis);
    return isZero(rest) && zeros.every((own) => vanishesWith(flux, own));
  };
}

/** The time derivative of a formula in the fields whose coefficients are steady. */
function rateOf(expansion: Expansion, count: number): Expansion {
  return sum(
    partials(expansion).map(({ base, partial }) => {
      if (base.kind === "known") return [];
      if (base.kind === "field") return product(partial, field(count + base.index, base.order));
      // An operator is not local, so it has no flux. This term makes sure that none is found.
      if (base.kind === "operator") return field(2 * count);
      return product(partial, slopeOfOuter(base), rateOf(base.operand, count));
    }),
  );
}

/** Gaussian elimination: takes multiples of the basis, each zero on solutions, until none of their first terms is left. */
function reduced(given: ByParts, basis: readonly ByParts[]): ByParts {
  return basis.reduce((own, { flux, rest }) => {
    const factor = coefficientOf(own.rest, rest) / rest[0].coefficient;
    return factor === 0
      ? own
      : {
          flux: difference(own.flux, scaled(factor, flux)),
          rest: difference(own.rest, scaled(factor, rest)),
        };
  }, given);
}

/** What is zero at an end: each steady condition, its rate, and u_t − ∂ₜu for an unknown of second order. */
function zerosAt(
  conditions: readonly EndCondition[],
  { fields, isComplex }: GeneralForm,
): Expansion[] {
  const count = fields.length;
  const numbered = (tree: Tree): Tree =>
    tree.kind === "u"
      ? { ...tree, index: (tree.index ?? 0) + count * tree.orders.t }
      : mapChildren(tree, numbered);
  const steady = conditions.flatMap((condition) => {
    if (condition.constant === undefined) return [];
    const relation = expand(numbered(relationOf(condition)));
    const bases = partials(relation).map(({ base }) => base);
    const zero = difference(relation, constant(condition.constant));
    const isInFields = bases.every((base) => base.kind === "field" && base.index < count);
    return isInFields ? [zero, rateOf(relation, count)] : [zero];
  });
  const rates = fields.flatMap(({ isRate }, index) =>
    (isRate ? [0, 1, 2, 3] : []).map((order) =>
      difference(field(count + index - (isComplex ? 2 : 1), order), field(index, order)),
    ),
  );
  return [...rates, ...steady];
}

/** Solves each of the zeros for its highest derivative, where it is linear in that, and puts the result into the flux. */
function vanishesWith(flux: Expansion, zeros: readonly Expansion[]): boolean {
  const [zero, ...others] = zeros;
  if (!zero) return isZero(flux);
  const all = partials(zero);
  const [solved] = all
    .flatMap(({ base }) => (base.kind === "field" ? [base] : []))
    .filter(({ key }) => all.filter(({ base }) => base.key === key).length === 1)
    .filter(({ index, order }) => coefficientOf(zero, field(index, order)) !== 0)
    .sort((a, b) => b.order - a.order || b.index - a.index);
  if (!solved) return vanishesWith(flux, others);
  const leaf = field(solved.index, solved.order);
  const value = difference(leaf, scaled(1 / coefficientOf(zero, leaf), zero));
  const put = (expansion: Expansion): Expansion =>
    replaced(expansion, ({ key }) => (key === solved.key ? value : undefined));
  return vanishesWith(put(flux), others.map(put));
}
