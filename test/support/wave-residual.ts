import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import type { NormalForm } from "../../src/core/equations/normal-form";
import { requireWaves } from "../../src/core/equations/waves/waves-of";
import { FormulaReader } from "../../src/core/scenario/formula-reader";
import { readEquation } from "../../src/core/scenario/read-equation";
import { largest } from "./runs";

function equationNamed(name: string, parameters: object) {
  const entry = catalogue.find((candidate) => candidate.name === name);
  const defaults = Object.entries(entry?.parameters ?? {}).map(([key, { value }]) => [key, value]);
  const reader = new FormulaReader({ ...Object.fromEntries(defaults), ...parameters });
  return readEquation({ equation: entry?.equation ?? name }, reader);
}

/** The normal form of a named or a typed equation. */
export const named = (name: string, parameters = {}) => equationNamed(name, parameters).normal!;

export const theoryOfNamed = (name: string, parameters = {}) =>
  requireWaves(equationNamed(name, parameters));

/** The largest sum of the equation's terms over some points, relative to the largest term. */
export function residual(
  form: NormalForm,
  points: number[],
  u: (x: number, order: number) => number,
  ut: typeof u,
) {
  const terms = points.map((x) => [
    ...form.mass.map((coefficient, order) => coefficient && coefficient * ut(x, order)),
    ...form.linear.map((coefficient, order) => coefficient && coefficient * u(x, order)),
    ...form.nonlinear.map(({ coefficient, factors }) =>
      factors.reduce((product, order) => product * u(x, order), coefficient),
    ),
  ]);
  return largest(terms.map((parts) => parts.reduce((a, b) => a + b))) / largest(terms.flat());
}

export const points = Array.from({ length: 41 }, (_, i) => 0.23 * (i - 20));
