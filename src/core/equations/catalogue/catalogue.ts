import { InputError } from "../../errors";
import { didYouMean, listed } from "../../wording";
import type { Entry, Family } from "./entry";
import { equalWidthFamily } from "./equal-width";
import { kdvFamily } from "./kdv";
import { kinkAndEnvelopeFamily } from "./kinks-and-envelopes";
import { otherDispersionFamily } from "./other-dispersion";
import { rlwFamily } from "./rlw";
import { rosenauFamily } from "./rosenau";
import { twoWayFamily } from "./two-way";

export const families: readonly Family[] = [
  kdvFamily,
  rlwFamily,
  equalWidthFamily,
  rosenauFamily,
  kinkAndEnvelopeFamily,
  twoWayFamily,
  otherDispersionFamily,
];

export const catalogue: readonly Entry[] = families.flatMap((family) => family.entries);

const ALIASES = new Map([
  ["bbm", "rlw"],
  ["serre", "serre-green-naghdi"],
]);

/** What a typed equation has in any spelling, and a name never does. */
const TYPED = /[_=ₜₓ+*∂\\−;|]|,\s*t\b|\b(?:[a-z]t+|diff)\b/;

/** The entry that a scenario's `equation` names, or nothing if it is a typed equation. */
export function entryNamed(equation: string): Entry | undefined {
  const name = equation.trim().toLowerCase();
  if (name === "" || TYPED.test(name)) return undefined;
  const entry = catalogue.find((candidate) => candidate.name === (ALIASES.get(name) ?? name));
  if (entry) return entry;
  const names = catalogue.map((known) => known.name);
  const help = didYouMean(name, names) || ` The names are ${listed(names)}.`;
  throw new InputError(`There is no equation named "${equation}".${help}`, { field: "equation" });
}
