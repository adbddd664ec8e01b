import type { ExpandedForm } from "../algebra/expanded-form";
import { reflected, scaled, sum, type Expansion } from "../algebra/expansion";
import { areEqual } from "../algebra/identity";
import type { GeneralForm } from "../general/general-form";

/**
 * The part of an equation that is invariant under (x, t) → (−x, −t). Only that part has symmetric travelling waves: the
 * rest damps or drives them.
 */
export interface ReversibleForm extends ExpandedForm {
  /** 1 for each field that is even about the crest, and −1 for each that is odd. */
  readonly signs: readonly number[];
  /** The same for each row of T. */
  readonly rowSigns: readonly number[];
  /** Whether nothing had to be left out. */
  readonly isWhole: boolean;
}

/** Every way to give the signs ±1 to `count` fields. */
function signChoices(count: number): number[][] {
  return Array.from({ length: 2 ** count }, (_, choice) =>
    Array.from({ length: count }, (_, index) => ((choice >> index) % 2 === 0 ? 1 : -1)),
  );
}

function partWithSign(row: Expansion, signs: readonly number[], sign: number): Expansion {
  const image = scaled(sign, reflected(row, signs));
  return areEqual(row, image) ? row : scaled(0.5, sum([row, image]));
}

/** The parity of a row of M: 1 if its even part is the larger, and otherwise −1. */
function signOfMass(row: Expansion, signs: readonly number[]): number {
  const [even, odd] = [1, -1].map((sign) =>
    Math.hypot(...partWithSign(row, signs, sign).map(({ coefficient }) => coefficient)),
  );
  return even >= odd ? 1 : -1;
}

/** The part that is invariant under x → −x with these signs of the fields, and with `timeSign` −1 also t → −t. */
function symmetricPart(form: ExpandedForm, signs: number[], timeSign: number): ReversibleForm {
  const massSigns = form.mass.map((row) => signOfMass(row, signs));
  const rowSigns = massSigns.map((sign) => timeSign * sign);
  const mass = form.mass.map((row, i) => partWithSign(row, signs, massSigns[i]));
  const terms = form.terms.map((row, i) => partWithSign(row, signs, rowSigns[i]));
  const isWhole = mass.every((row, i) => row === form.mass[i] && terms[i] === form.terms[i]);
  return { mass, terms, signs, rowSigns, isWhole };
}

/**
 * Reversing time changes the sign of a time derivative and of an imaginary part. Other signs are taken only if they make
 * the whole equation reversible.
 */
export function reversiblePart(form: ExpandedForm, { fields }: GeneralForm): ReversibleForm {
  const usual = fields.map(({ isRate, part }) => (isRate === (part === "im") ? 1 : -1));
  const first = symmetricPart(form, usual, -1);
  if (first.isWhole || fields.some(({ isRate, part }) => isRate || part === "im")) return first;
  const others = signChoices(fields.length).filter(([sign]) => sign > 0);
  return (
    others.map((signs) => symmetricPart(form, signs, -1)).find((part) => part.isWhole) ?? first
  );
}

/** Whether the mirror image of each solution is one too, with some of its fields negated. */
export function hasMirrorSymmetry(form: ExpandedForm): boolean {
  return signChoices(form.mass.length).some((signs) => symmetricPart(form, signs, 1).isWhole);
}
