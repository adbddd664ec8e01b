/** No more digits than this are shown, however small the uncertainty. */
const MOST_DIGITS = 7;

/**
 * A value and its uncertainty, as a laboratory report rounds them: the uncertainty up to one
 * significant digit, and the value to the same decimal place.
 */
export function knownDigits(value: number, uncertainty: number): [value: string, error: string] {
  const least = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) + 1 - MOST_DIGITS);
  const error = Math.max(uncertainty, least);
  const power = Math.floor(Math.log10(error));
  const digit = Math.ceil(error / 10 ** power - 1e-9);
  const [place, units] = digit === 10 ? [power + 1, 1] : [power, digit];
  const text = (count: number): string => (count * 10 ** place).toFixed(Math.max(0, -place));
  return [text(Math.round(value / 10 ** place) + 0), text(units)];
}

/** Such as "-1.9566 ± 0.0003". */
export function withUncertainty(value: number, uncertainty: number): string {
  return knownDigits(value, uncertainty).join(" ± ");
}
