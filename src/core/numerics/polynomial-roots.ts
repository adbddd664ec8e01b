import { complexOver, complexTimes, type Complex } from "./linear/complex-matrix";

const MOST_ITERATIONS = 200;
const PRECISION = 1e-10;

/** Horner's rule. The coefficients are in rising order. */
export function polynomialAt(coefficients: readonly Complex[], z: Complex): Complex {
  return coefficients.reduceRight<Complex>(
    (sum, [re, im]) => {
      const [a, b] = complexTimes(sum, z);
      return [a + re, b + im];
    },
    [0, 0],
  );
}

/**
 * All roots of a polynomial whose last coefficient is not zero, by Aberth's iteration. Each is found to a relative
 * precision, however far apart their sizes lie.
 */
export function polynomialRoots(coefficients: readonly Complex[]): Complex[] {
  const zeros = coefficients.findIndex((coefficient) => coefficient.some(Boolean));
  const own = coefficients.slice(zeros);
  const slope = own.slice(1).map(([re, im], k): Complex => [(k + 1) * re, (k + 1) * im]);
  const roots = firstGuesses(own.map((coefficient) => Math.log(Math.hypot(...coefficient))));
  for (
    let iteration = 0, change = 1;
    iteration < MOST_ITERATIONS && change > PRECISION;
    iteration++
  ) {
    change = 0;
    roots.forEach((z, i) => {
      let [re, im] = complexOver(polynomialAt(slope, z), polynomialAt(own, z));
      for (const other of roots.filter((_, j) => j !== i)) {
        const [a, b] = complexOver([1, 0], [z[0] - other[0], z[1] - other[1]]);
        [re, im] = [re - a, im - b];
      }
      const step = complexOver([1, 0], [re, im]);
      if (!step.every(Number.isFinite)) return;
      roots[i] = [z[0] - step[0], z[1] - step[1]];
      change = Math.max(change, Math.hypot(...step) / Math.hypot(...z));
    });
  }
  return [...Array.from({ length: zeros }, (): Complex => [0, 0]), ...roots];
}

/** Points on circles whose radii are the slopes of the Newton polygon (Bini 1996). */
function firstGuesses(logSizes: readonly number[]): Complex[] {
  const guesses: Complex[] = [];
  for (let from = 0; from < logSizes.length - 1;) {
    const slopes = logSizes.slice(from + 1).map((size, i) => (size - logSizes[from]) / (i + 1));
    const steepest = Math.max(...slopes);
    const count = slopes.lastIndexOf(steepest) + 1 || slopes.length;
    for (let n = 0; n < count; n++) {
      const angle = (2 * Math.PI * n) / count + from + 0.7;
      guesses.push([Math.exp(-steepest) * Math.cos(angle), Math.exp(-steepest) * Math.sin(angle)]);
    }
    from += count;
  }
  return guesses;
}
