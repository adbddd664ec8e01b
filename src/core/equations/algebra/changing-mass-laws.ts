// What is conserved where M depends on the unknowns.
import { namesIn } from "../../formula/tree";
import type { GeneralForm } from "../general/general-form";
import { integratesToZero, potentialOf, variation } from "./calculus";
import type { Law } from "./conservation-laws";
import { expandedRows } from "./expanded-form";
import {
  constant,
  field,
  product,
  raised,
  replaced,
  scaled,
  sum,
  type Expansion,
} from "./expansion";
import { serreFormAt, type SerreForm } from "./serre-form";

/**
 * If ∫Λ·T dx is zero and ∫Λ·M w_t dx is the rate of ∫Q dx, then that is conserved. This tries Λ = 1 on each row, and
 * Λ = u on a single one.
 */
export function changingMassLaws(equation: GeneralForm): Law[] {
  const { fields, unknowns, mass, terms, forcing } = equation;
  const form = expandedRows(equation);
  const count = fields.length;
  if (!form || count > unknowns.length || mass.flatMap(namesIn).includes("t")) return [];
  const isUniform = !forcing.some(Boolean) && [...mass, ...terms].flatMap(namesIn).length === 0;
  const serre = isUniform && serreFormAt(equation, 0);
  if (serre) return serreLaws(serre);

  const lawOf = (name: Law["name"], row: number, factor: Expansion): Law[] => {
    if (!integratesToZero(product(factor, form.terms[row]), count)) return [];
    const weight = replaced(factor, (base) =>
      base.kind === "field" ? field(base.index + count, base.order) : undefined,
    );
    const gradient = fields.map((_, rate) =>
      replaced(variation(form.mass[row], rate, weight), (base) =>
        base.kind === "field" ? field(base.index - count, base.order) : undefined,
      ),
    );
    const density = potentialOf(gradient);
    const index = name === "mass" ? row : undefined;
    return density?.length ? [{ name, index, density, failsAcrossJump: true }] : [];
  };
  return [
    ...fields.flatMap((_, row) => lawOf("mass", row, constant(1))),
    ...(count === 1 ? lawOf("momentum", 0, field(0)) : []),
  ];
}

/** ∫η, ∫Hv and ½∫(gη² + Hv² + μH³v_x²/3). */
function serreLaws({ depth, g, epsilon, mu }: SerreForm): Law[] {
  const total = sum([constant(depth), scaled(epsilon, field(0))]);
  const energy = sum([
    scaled(g / 2, raised(field(0), 2)),
    scaled(1 / 2, product(total, raised(field(1), 2))),
    scaled(mu / 6, product(raised(total, 3), raised(field(1, 1), 2))),
  ]);
  return [
    { name: "mass", density: field(0) },
    { name: "momentum", density: product(total, field(1)) },
    { name: "energy", density: energy },
  ];
}
