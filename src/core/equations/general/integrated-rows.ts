// Equations such as Ostrovsky's, (u_t + u·u_x + u_xxx)_x = γu, in which every time derivative lies under ∂ₓ.
import { InputError } from "../../errors";
import * as build from "../../formula/build";
import { differentiate } from "../../formula/derivative";
import { mapChildren, namesIn, nodesOf, type Tree } from "../../formula/tree";
import { antiderivative, integrateByParts, integratesToZero, variation } from "../algebra/calculus";
import { expand, toTree } from "../algebra/expand";
import { constantOf, mentionsField, type Expansion } from "../algebra/expansion";
import type { Constraint, GeneralForm } from "./general-form";
import { fieldIn, linearTerms, sumOfTerms } from "./linear-terms";
import { MEAN, PRIMITIVE } from "./operators";

interface IntegratedRow {
  readonly mass: Tree;
  readonly terms: Tree;
  readonly constraint: Constraint;
}

const meanOf = (tree: Tree): Tree => build.operator(MEAN, tree);

/**
 * Integrates each row ∂ₓ(M u_t + F) + G = 0 over x, which gives M u_t + F + ∂⁻¹G = c(t). On a periodic domain the row
 * itself requires ∫G dx = 0, and c is what keeps that so: ∫(δG/δu · u_t + ∂G/∂t) dx = 0.
 */
export function withRowsIntegrated(equation: GeneralForm): GeneralForm {
  const rows = equation.mass.map((_, row) => integrated(equation, row));
  if (!rows.some(Boolean)) return equation;
  return {
    ...equation,
    mass: equation.mass.map((own, row) => rows[row]?.mass ?? own),
    terms: equation.terms.map((own, row) => rows[row]?.terms ?? own),
    forcing: equation.forcing.map((own, row) => (rows[row] ? undefined : own)),
    constraints: rows.flatMap((row) => row?.constraint ?? []),
  };
}

function integrated(equation: GeneralForm, row: number): IntegratedRow | undefined {
  const { fields, operators } = equation;
  const given = linearTerms(equation.mass[row]);
  const field = given[0] && fieldIn(given[0]);
  const isPlain = given.every((term) => fieldIn(term) === field && term.operators.length === 0);
  const times = Math.min(...given.map(({ order }) => order));
  if (field === undefined || !isPlain || times === 0 || fields[field].isRate) return undefined;
  const mass = given.map((term) => ({ ...term, order: term.order - times }));
  const leading = mass.reduce((sum, term) => sum + (term.order === 0 ? term.coefficient : 0), 0);
  const { name } = fields[field];

  const { flux, rest } = integrateByParts(expand(equation.terms[row], operators));
  const forcing = equation.forcing[row]?.boundingFormula ?? build.number(0);
  const withForcing = (own: Expansion): Tree => build.minus(toTree(own), forcing);
  const counted = rest.filter((term) => !integratesToZero([term], fields.length));
  const slope = variation(counted, field);
  if (integratesToZero(slope, fields.length))
    throw new InputError(
      `This equation gives only the slope of ${name}_t, and leaves the mean of ${name} open. Integrate it in x until it has a term in ${name}_t. ` +
        'For an integral that remains, write P(…), with "operators": {"P": "1/(i*k)"}.',
    );
  const density = withForcing(counted);
  const isLinear = constantOf(slope) !== undefined;
  const isAlone = fields.every((_, other) => other === field || !mentionsField(counted, other));
  const isLocal = nodesOf(density).every(({ kind }) => kind !== "operator");
  if (!isAlone || !isLocal || !(isLinear || mass.every(({ order }) => order === 0)))
    throw new InputError(
      `Where ${name}_t appears only under a derivative in x, the terms that are no derivative must be a multiple of ${name}, or else a function of ${name} alone with ${name}_xt as the only time derivative.`,
    );

  let terms = build.plus(inFluxForm(flux), build.operator(PRIMITIVE, withForcing(rest)));
  for (let n = 1; n < times; n++) terms = build.operator(PRIMITIVE, terms);
  const drift = namesIn(density).includes("t")
    ? build.times(build.number(leading), meanOf(partialInTime(density)))
    : build.number(0);
  const weight = toTree(slope);
  const hasMean = times === 1 && !integratesToZero(flux, fields.length);
  const level = isLinear
    ? build.minus(hasMean ? meanOf(toTree(flux)) : build.number(0), build.over(drift, weight))
    : build.over(build.minus(meanOf(build.times(weight, terms)), drift), meanOf(weight));
  return {
    mass: sumOfTerms(mass),
    terms: sumOfTerms(linearTerms(build.minus(terms, level))),
    constraint: { field, density, slope: weight },
  };
}

/** The derivative of a flux takes fewer transforms than its terms, and has no mean. */
function inFluxForm(terms: Expansion): Tree {
  const flux = antiderivative(terms);
  return flux?.length
    ? { kind: "derivative", orders: { x: 1, t: 0 }, operand: toTree(flux) }
    : toTree(terms);
}

/** ∂/∂t, with the fields held. */
function partialInTime(tree: Tree): Tree {
  const held = (part: Tree): Tree =>
    part.kind === "u" && part.orders.t > 0 ? build.number(0) : mapChildren(part, held);
  return held(differentiate(tree, { x: 0, t: 1 }));
}
