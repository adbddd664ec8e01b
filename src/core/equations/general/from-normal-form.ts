import { plus } from "../../formula/build";
import type { Tree } from "../../formula/tree";
import { asPolynomial } from "../algebra/as-polynomial";
import { antiderivative } from "../algebra/calculus";
import { expand } from "../algebra/expand";
import type { NormalForm } from "../normal-form";
import { linearPolynomial, toTree } from "../polynomial";
import type { GeneralForm } from "./general-form";

/**
 * The trees of a normal form. N is written as the derivative of its flux where it has one, which takes fewer
 * transforms and conserves the mass.
 */
export function generalFormOf(normal: NormalForm, unknown = "u"): GeneralForm {
  const expanded = normal.nonlinear.length > 0 && antiderivative(expand(toTree(normal.nonlinear)));
  const flux = expanded && asPolynomial(expanded);
  const nonlinear: Tree = flux
    ? { kind: "derivative", orders: { x: 1, t: 0 }, operand: toTree(flux) }
    : toTree(normal.nonlinear);
  return {
    unknowns: [unknown],
    isComplex: false,
    fields: [{ name: unknown, unknown: 0, isRate: false, part: "whole" }],
    mass: [toTree(linearPolynomial(normal.mass))],
    terms: [plus(toTree(linearPolynomial(normal.linear)), nonlinear)],
    forcing: [normal.forcing],
    operators: new Map(),
    normal,
  };
}
