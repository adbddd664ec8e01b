import type { GeneralForm } from "./general-form";

/**
 * Fractions of the largest unknown. One below `noise` is round-off, and no error is measured against less than
 * `least`.
 */
const FRACTIONS = { noise: 1e-11, least: 1e-7 };

/** The largest modulus of each unknown, from the values of all the real fields at the same points. */
export function unknownSizes(
  { unknowns, fields }: GeneralForm,
  values: readonly Float64Array[],
): number[] {
  return unknowns.map((_, index) => {
    const [re, im] = values.filter((_, j) => fields[j].unknown === index && !fields[j].isRate);
    let most = 0;
    for (let i = 0; i < re.length; i++) most = Math.max(most, re[i] ** 2 + (im ? im[i] ** 2 : 0));
    return Math.sqrt(most);
  });
}

/** The size against which each unknown's errors count, as a fraction of the largest. The unknowns may have unlike units. */
export function errorScales(sizes: readonly number[]): number[] {
  const most = Math.max(...sizes);
  return sizes.map((size) =>
    size > FRACTIONS.noise * most ? Math.max(size / most, FRACTIONS.least) : 1,
  );
}
