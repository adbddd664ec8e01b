// The units of length and of time that can be converted.

type UnitTable = Record<string, readonly [size: number, spellings: string]>;

/** Each with its size in metres or in seconds, and a pattern of its other spellings. */
const LENGTHS: UnitTable = {
  m: [1, "met(?:re|er)s?"],
  cm: [0.01, "centimet(?:re|er)s?"],
  mm: [0.001, "millimet(?:re|er)s?"],
  μm: [1e-6, "um|microns?"],
  km: [1000, "kilomet(?:re|er)s?"],
  in: [0.0254, "inch(?:es)?"],
  ft: [0.3048, "feet|foot"],
};
const TIMES: UnitTable = {
  s: [1, "se[ckg]s?|seconds?|sekunden"],
  ms: [0.001, "msecs?|millis(?:ec(?:ond)?s?)?"],
  μs: [1e-6, "us|[uμ]secs?|micros(?:econds?)?"],
  min: [60, "mins|minutes?"],
  h: [3600, "hrs?|hours?"],
  days: [86_400, "day"],
};
export const lengthUnits = Object.keys(LENGTHS);
export const timeUnits = Object.keys(TIMES);

const patternOf = (table: UnitTable): string =>
  Object.entries(table)
    .map(([unit, [, spellings]]) => `${unit}|${spellings}`)
    .join("|");
/** Patterns of every spelling. */
export const [LENGTH, TIME] = [patternOf(LENGTHS), patternOf(TIMES)];

/** The symbol of a unit of length or time, however it is spelt. Any other unit stays as it is. */
export function unitNamed(text: string): string {
  const spelt = ([unit, [, spellings]]: [string, UnitTable[string]]): boolean =>
    new RegExp(`^(?:${unit}|${spellings})$`, "i").test(text.normalize("NFKC"));
  return Object.entries({ ...LENGTHS, ...TIMES }).find(spelt)?.[0] ?? text;
}

/** The factor that converts from one unit to another, if both are known and of one kind. */
export function unitFactor(from: string | undefined, to: string | undefined): number | undefined {
  const [a, b] = [unitNamed(from ?? ""), unitNamed(to ?? "")];
  const kind = [LENGTHS, TIMES].find((units) => Object.hasOwn(units, a) && Object.hasOwn(units, b));
  return kind && kind[a][0] / kind[b][0];
}
