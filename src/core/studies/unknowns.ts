import { fieldsNamed, type GeneralForm } from "../equations/general/general-form";
import { greekLetters } from "../formula/greek";
import type { Grid } from "../space/grid";
import { realFields, type Solution } from "../space/space";

/** An unknown at the nodes: its values, or those of its real and its imaginary part. */
export type Sampled = readonly Float64Array[];

/** Every unknown of a solution. The rate of an unknown of second order is not one. */
export function sampleUnknowns(solution: Solution, equation: GeneralForm, grid: Grid): Sampled[] {
  const views = realFields(solution);
  return equation.unknowns.map((name) =>
    fieldsNamed(equation, name).map((i) => views[i].space.sample(views[i].state, grid, 0)),
  );
}

/** At each node, the length of the difference between two lists of unknowns. A complex one counts with its phase. */
export function distances(these: readonly Sampled[], those: readonly Sampled[]): Float64Array {
  const [a, b] = [these.flat(), those.flat()];
  return a[0].map((_, node) => Math.hypot(...a.map((part, i) => part[node] - b[i][node])));
}

/** What is drawn of an unknown: itself, or its modulus. */
export function shownOf([re, im]: Sampled): number[] {
  return Array.from(re, (value, i) => (im ? Math.hypot(value, im[i]) : value));
}

/** The names of what `shownOf` gives. */
export function shownNames({ unknowns, isComplex }: GeneralForm): string[] {
  return unknowns
    .map((name) => greekLetters.get(name) ?? name)
    .map((name) => (isComplex ? `|${name}|` : name));
}
