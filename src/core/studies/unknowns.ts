import { fieldsNamed, type GeneralForm } from "../equations/general/general-form";
import { greekLetters } from "../formula/greek";
import type { Grid } from "../space/grid";
import { realFields, type Solution } from "../space/space";

/** An unknown at the nodes: its values, or those of its real and its imaginary part. */
export type NodalValues = readonly Float64Array[];

/** Every unknown of a solution. The field u_t of an equation of second order in time is left out. */
export function sampleUnknowns(
  solution: Solution,
  equation: GeneralForm,
  grid: Grid,
): NodalValues[] {
  const views = realFields(solution);
  return equation.unknowns.map((name) =>
    fieldsNamed(equation, name).map((i) => views[i].space.sample(views[i].state, grid, 0)),
  );
}

/** At each node, the Euclidean norm of the difference between two lists of unknowns, over their real and imaginary parts. */
export function distances(
  these: readonly NodalValues[],
  those: readonly NodalValues[],
): Float64Array {
  const [a, b] = [these.flat(), those.flat()];
  return a[0].map((_, node) => Math.hypot(...a.map((part, i) => part[node] - b[i][node])));
}

/** What is drawn of an unknown: itself, or its modulus. */
export function plottedValues([re, im]: NodalValues): number[] {
  return Array.from(re, (value, i) => (im ? Math.hypot(value, im[i]) : value));
}

/** The names of what `plottedValues` gives. */
export function plottedNames({ unknowns, isComplex }: GeneralForm): string[] {
  return unknowns
    .map((name) => greekLetters.get(name) ?? name)
    .map((name) => (isComplex ? `|${name}|` : name));
}
