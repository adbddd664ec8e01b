const SERIES_TERMS = 40;
/** A division takes several times as long as a product. */
const RECIPROCALS = new Float64Array(2 * SERIES_TERMS).map((_, n) => 1 / n);

/**
 * Writes φ_0(z) … φ_n(z) as (real, imaginary) pairs, as many as `into` holds, where φ_0 = exp and
 * φ_k+1(z) = (φ_k(z) − 1/k!)/z. That recurrence cancels for small z, so there the last function is
 * summed from its series and the recurrence is run backwards.
 */
export function phiFunctions(re: number, im: number, into: Float64Array): void {
  const last = (into.length >> 1) - 1;
  const squared = re * re + im * im;
  let inverseFactorial = 1;
  if (squared > 0.25 * last * last) {
    const size = re === 0 ? 1 : Math.exp(re);
    const inverseRe = re / squared;
    const inverseIm = -im / squared;
    into[0] = size * Math.cos(im);
    into[1] = size * Math.sin(im);
    for (let k = 0; k < last; inverseFactorial *= RECIPROCALS[++k]) {
      const rest = into[2 * k] - inverseFactorial;
      into[2 * k + 2] = rest * inverseRe - into[2 * k + 1] * inverseIm;
      into[2 * k + 3] = into[2 * k + 1] * inverseRe + rest * inverseIm;
    }
    return;
  }
  for (let k = 2; k <= last; k++) inverseFactorial *= RECIPROCALS[k];
  let sumRe = 1;
  let sumIm = 0;
  for (let n = 1, termRe = 1, termIm = 0; n < SERIES_TERMS; n++) {
    const ratioRe = re * RECIPROCALS[last + n];
    const ratioIm = im * RECIPROCALS[last + n];
    const next = termRe * ratioRe - termIm * ratioIm;
    termIm = termRe * ratioIm + termIm * ratioRe;
    termRe = next;
    sumRe += termRe;
    sumIm += termIm;
    if (Math.abs(termRe) + Math.abs(termIm) < 1e-17) break;
  }
  into[2 * last] = sumRe * inverseFactorial;
  into[2 * last + 1] = sumIm * inverseFactorial;
  for (let k = last; k > 0; k--) {
    inverseFactorial *= k;
    into[2 * k - 2] = into[2 * k] * re - into[2 * k + 1] * im + inverseFactorial;
    into[2 * k - 1] = into[2 * k] * im + into[2 * k + 1] * re;
  }
}
