import { compile } from "../../formula/evaluate";
import type { Tree } from "../../formula/tree";
import { placeOf, type Side } from "../ends";
import type { Domain } from "../problem";
import type { GeneralForm } from "./general-form";
import { coefficientsIn } from "./linear-terms";
import { symbolsAbout } from "./linear-waves";
import { massChanges } from "./mass-operator";
import { SINGULAR } from "./singular-mass";

/** Round-off leaves 1/sin(π) finite. It exceeds `size`, and is `growth` times its value this fraction of the domain inside. */
const POLE = { size: 1e10, growth: 1e4, inside: 1e-6 };

export function coefficientsOf({ mass, terms }: GeneralForm): Tree[] {
  return [...mass, ...terms].flatMap(coefficientsIn);
}

/** The place that is this fraction of the domain away from an end. */
export function placeInside(domain: Domain, side: Side, fraction: number): number {
  return placeOf(domain, side) + (side === "left" ? fraction : -fraction) * domain.length;
}

export function hasPoleAtEnd(coefficient: Tree, domain: Domain, side: Side): boolean {
  const value = compile(coefficient);
  const [there, inside] = [0, POLE.inside].map((by) => value(placeInside(domain, side, by), 0));
  return !(Math.abs(there) <= Math.max(POLE.size, POLE.growth * Math.abs(inside)));
}

/** det M for long waves on the state 0. */
export function massAt(equation: GeneralForm, x: number): number {
  const state = equation.fields.map(() => 0);
  return symbolsAbout(equation, state, x)(0).mass.inverted().determinant[0];
}

/** Whether a coefficient has a pole at an end, or the factor of the time derivative vanishes there. */
export function isSingularEnd(equation: GeneralForm, domain: Domain, side: Side): boolean {
  const coefficients = coefficientsOf(equation);
  if (coefficients.some((own) => hasPoleAtEnd(own, domain, side))) return true;
  if (coefficients.length === 0 || massChanges(equation)) return false;
  const [there, middle] = [0, 0.5].map((by) => massAt(equation, placeInside(domain, side, by)));
  return !(there / middle > SINGULAR);
}
