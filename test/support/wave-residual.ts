import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import type { NormalForm } from "../../src/core/equations/normal-form";
import { formOf, largest } from "./runs";

export function named(name: string, parameters = {}) {
  const entry = catalogue.find((candidate) => candidate.name === name);
  const defaults = Object.entries(entry?.parameters ?? {}).map(([key, { value }]) => [key, value]);
  return formOf(entry?.equation ?? name, { ...Object.fromEntries(defaults), ...parameters });
}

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
