import { families } from "../core/equations/catalogue/catalogue";
import type { Entry } from "../core/equations/catalogue/entry";
import type { Card } from "../core/methods/method";
import type { MethodOptions } from "../core/methods/options";
import { methodFamilies } from "../core/methods/registry";

export interface NamedEquation extends Entry {
  /** The heading under which the page lists it. */
  readonly family: string;
}

export interface NamedMethod extends Card {
  readonly name: string;
  readonly title: string;
  /** The heading under which the page lists it. */
  readonly family: string;
  /** The options that apply with its default time rule, at their defaults. */
  readonly options: MethodOptions;
}

// Both lists are copies, so that a caller who changes one cannot change what a name means to the solver.

/** The equations that a scenario can name. */
export const equations: readonly NamedEquation[] = structuredClone(
  families.flatMap(({ title, entries }) => entries.map((entry) => ({ ...entry, family: title }))),
);

/** The methods that a scenario can name. */
export const methods: readonly NamedMethod[] = structuredClone(
  methodFamilies.flatMap((family) =>
    family.methods.map(({ name, title, card, resolve }) => ({
      name,
      title,
      family: family.title,
      ...card,
      options: resolve({}),
    })),
  ),
);
