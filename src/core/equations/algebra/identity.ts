import { termValues } from "./expand";
import { difference, type Base, type Expansion } from "./expansion";

const TRIALS = 48;
const ROUND_OFF = 1e-10;

/**
 * Whether two expansions are the same function. Their difference is evaluated at pseudo-random values of its fields,
 * known functions and operators, all taken as independent (Schwartz 1980). So sin²u + cos²u is found equal to 1, but
 * an identity that holds only for particular coefficients is not found.
 */
export function areEqual(a: Expansion, b: Expansion): boolean {
  const rest = difference(a, b);
  if (rest.length === 0) return true;
  const terms = termValues(rest, TRIALS, scatteredValues());
  const trials = Array.from({ length: TRIALS }, (_, i) => ({
    total: terms.reduce((total, values) => total + values[i], 0),
    size: terms.reduce((size, values) => size + Math.abs(values[i]), 0),
  })).filter(({ size }) => Number.isFinite(size));
  return (
    trials.length > 0 && trials.every(({ total, size }) => Math.abs(total) <= ROUND_OFF * size)
  );
}

export function isZero(expansion: Expansion): boolean {
  return areEqual(expansion, []);
}

/** Values of both signs, of sizes 0.1, 1 and 10, from the generator of Park and Miller (1988). */
function scatteredValues(): (base: Base) => Float64Array {
  const [multiplier, modulus] = [48_271, 2 ** 31 - 1];
  let seed = multiplier;
  const next = (): number => (seed = (seed * multiplier) % modulus) / modulus;
  const byKey = new Map<string, Float64Array>();
  return ({ key }) => {
    const values =
      byKey.get(key) ??
      Float64Array.from({ length: TRIALS }, (_, i) => (4 * next() - 2) * 10 ** ((i % 3) - 1));
    byKey.set(key, values);
    return values;
  };
}
