import { inNames, type Variables } from "../formula/variables";
import type { Scenario } from "./schema";
import { variablesOf } from "./variable-names";

/** The units of x, t and u. They are labels only: nothing is converted. */
export type Units = NonNullable<Scenario["units"]>;

/** With the user's names for x and t, they are all that a table or an axis needs for its headings. */
export type Labels = Units & { readonly variables?: Variables };

export function labelsOf(source: Pick<Scenario, "units" | "variables">): Labels {
  return { ...source.units, variables: variablesOf(source) };
}

/** The heading of a variable for people, such as "T (ps)", or with the words "at x", "at T (ps)". */
export function headingOf(labels: Labels, role: keyof Variables, words: string = role): string {
  return withUnit(inNames(words, labels.variables), labels[role]);
}

/** A heading such as "x (m)". */
export function withUnit(label: string, unit: string | undefined): string {
  return unit ? `${label} (${unit})` : label;
}

/** The unit of x over that of t, if both are known. */
export function speedUnit({ x, t }: Units): string | undefined {
  return x && t ? `${x}/${t}` : undefined;
}
