import type { NormalForm } from "../../equations/normal-form";
import type { Field } from "../../formula/field";
import { BandedSystem, type TestRule } from "./assembly";
import { notFinite } from "../grid";
import { frozen } from "../linearisations";

const IDENTITY: NormalForm = { mass: [1], linear: [], nonlinear: [] };

/**
 * The state that meets the boundary conditions at the start, and whose difference from `start` is
 * orthogonal to the rule's test functions. For a Galerkin rule that is the L² projection, and for
 * collocation it is interpolation.
 */
export function project(rule: TestRule, start: Field): Float64Array {
  const values = rule.points.map((x) => start(x, 0));
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw notFinite(rule.points[bad]);
  const state = new Float64Array(rule.size);
  rule.test.addTransposed(1, values, state);
  for (const { row, value } of rule.endRows) state[row] = value(0);
  const { mass, workspace } = new BandedSystem(IDENTITY, rule, frozen);
  mass.factor();
  mass.solve(state);
  workspace.release?.();
  return state;
}
