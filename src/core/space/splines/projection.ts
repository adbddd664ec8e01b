import { sides } from "../../equations/ends";
import type { Field } from "../../formula/field";
import { notFinite } from "../grid";
import { ConstrainedMass } from "./constrained-mass";
import { EndConditions } from "./end-conditions";
import type { GalerkinRule } from "./galerkin-rule";

/** The L² projection of a function for each real field onto the splines that meet the end conditions at t. */
export function project(rule: GalerkinRule, fields: readonly Field[], t: number): Float64Array {
  const { layout, points } = rule;
  const state = new Float64Array(layout.stateSize);
  const gram = rule.scalarBand();
  gram.entries.set(rule.derivative(0));
  gram.factor();
  layout.fieldsOf(state).forEach((coefficients, index) => {
    const values = points.map((x) => fields[index](x, 0));
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw notFinite(points[bad]);
    rule.test.addTransposed(1, values, coefficients);
    gram.solve(coefficients);
  });
  const mass = new Float64Array(rule.bandLength);
  for (let block = 0; block < layout.width; block++)
    rule.addBlock(mass, block, block, 1, rule.derivative(0));
  const ends = sides.map((side) => new EndConditions(rule, side));
  new ConstrainedMass(rule, ends, mass).meetConditions(state, t);
  return state;
}
