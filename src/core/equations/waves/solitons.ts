import { InputError } from "../../errors";
import type { Field } from "../../formula/field";
import { limits } from "../../limits";
import type { Complex } from "../../numerics/linear/complex-matrix";
import type { NormalForm } from "../normal-form";
import type { PlacedWave, SolitaryWave } from "./wave";
import type { WaveTheory } from "./wave-theory";

/** The term i^quarterTurns · exp(wavenumber·x − frequency·t + phase) of τ. Each subset of the solitons has one. */
interface TauTerm {
  readonly wavenumber: number;
  readonly frequency: number;
  readonly phase: number;
  readonly quarterTurns: number;
}

/** The power p if the equation is KdV (1) or mKdV (2), in any scaling and moving frame. */
export function integrablePower(form: NormalForm): 1 | 2 | undefined {
  const { mass, linear, nonlinear, forcing } = form;
  const isKdvLike =
    !forcing &&
    !mass[2] &&
    !mass[4] &&
    linear[3] !== 0 &&
    linear.every((value, order) => !value || order === 1 || order === 3);
  const factors = nonlinear.length === 1 ? nonlinear[0].factors.join() : "";
  return !isKdvLike ? undefined : factors === "0,1" ? 1 : factors === "0,0,1" ? 2 : undefined;
}

/**
 * What integrability adds to the theory of KdV, mKdV and Gardner's equation, which has both nonlinear terms. In the
 * first two, the faster soliton gains (2/k)·ln((k₁ + k₂)/|k₁ − k₂|), and the slower one loses as much with its own k.
 */
export function solitonTheory(
  form: NormalForm,
): Pick<WaveTheory, "isIntegrable" | "shift" | "multiSoliton"> | undefined {
  if (!form.nonlinear.every((term) => integrablePower({ ...form, nonlinear: [term] })))
    return undefined;
  if (form.nonlinear.length > 1) return { isIntegrable: true };
  return {
    isIntegrable: true,
    shift(wave, other) {
      const [k, otherK] = [wave, other].map((soliton) => solitonWavenumber(form, soliton));
      const gain = Math.log((k + otherK) / Math.abs(k - otherK));
      return ((2 * Math.sign(wave.speed - other.speed)) / k) * gain;
    },
    multiSoliton: (solitons) => multiSoliton(form, solitons),
  };
}

/** The rate k at which a soliton's tails fall off, as exp(−k|x|). */
function solitonWavenumber({ mass, linear }: NormalForm, { speed }: SolitaryWave): number {
  return Math.sqrt((speed * mass[0] - linear[1]) / linear[3]);
}

/**
 * The exact N-soliton solution on the whole line, from Hirota's (1971, 1972) function
 * τ = Σ Π exp(η_i) Π A_ij over subsets, with A_ij = ((k_i − k_j)/(k_i + k_j))². For KdV u is a multiple of
 * (ln τ)_xx. For mKdV each exp(η_i) carries a factor ±i, and u is a multiple of Im (ln τ)_x.
 * The phases undo the shifts from the solitons on the left, so well-separated crests start at `at`.
 */
function multiSoliton(form: NormalForm, solitons: readonly PlacedWave[]): Field {
  const isModified = integrablePower(form) === 2;
  const k = solitons.map(({ wave }) => solitonWavenumber(form, wave));
  requireDistinct(k);
  const shift = (i: number, j: number): number =>
    2 * Math.log(Math.abs((k[i] - k[j]) / (k[i] + k[j])));
  const terms: TauTerm[] = [{ wavenumber: 0, frequency: 0, phase: 0, quarterTurns: 0 }];
  solitons.forEach(({ wave, at }, i) => {
    const behind = solitons.reduce(
      (sum, other, j) => sum + (j === i ? 0 : (shift(i, j) * (1 + Math.sign(at - other.at))) / 2),
      0,
    );
    terms.slice().forEach((term, subset) => {
      const mutual = k.reduce((sum, _, j) => sum + (subset & (1 << j) ? shift(i, j) : 0), 0);
      terms.push({
        wavenumber: term.wavenumber + k[i],
        frequency: term.frequency + k[i] * wave.speed,
        phase: term.phase + mutual - k[i] * at - behind,
        quarterTurns: (term.quarterTurns + (isModified ? 2 - Math.sign(wave.height) : 0)) % 4,
      });
    });
  });

  const { height } = solitons[0].wave;
  const size = isModified ? (2 * Math.abs(height)) / k[0] : (4 * height) / k[0] ** 2;
  const logDerivative = logDerivatives(terms);
  if (isModified) return (x, t, order = 0) => size * logDerivative(x, t, order + 1)[1];
  const second = secondLogDerivative(terms);
  return (x, t, order = 0) =>
    size * (order === 0 ? second(x, t) : logDerivative(x, t, order + 2)[0]);
}

function requireDistinct(wavenumbers: readonly number[]): void {
  if (wavenumbers.length > limits.exactSolitons) {
    throw new InputError(
      `The limit is ${limits.exactSolitons} exact solitons. Leave out "exact" to start from the sum of the waves.`,
    );
  }
  const k = wavenumbers.toSorted((a, b) => a - b);
  if (k.some((value, i) => k[i + 1] - value < 1e-6 * value)) {
    throw new InputError(
      "Exact solitons must all differ in speed. Change a height, or start from the plain sum of the waves.",
    );
  }
}

/** (ln τ)_xx for a real τ is the variance of the terms' wavenumbers. It has its own loop, as the page needs it at every point of every frame. */
function secondLogDerivative(terms: readonly TauTerm[]): (x: number, t: number) => number {
  const [k, frequencies, phases, exponents] = (
    ["wavenumber", "frequency", "phase", "phase"] as const
  ).map((name) => Float64Array.from(terms, (term) => term[name]));
  return (x, t) => {
    let top = 0;
    for (let i = 1; i < k.length; i++) {
      exponents[i] = k[i] * x - frequencies[i] * t + phases[i];
      if (exponents[i] > exponents[top]) top = i;
    }
    let total = 1;
    let first = 0;
    let second = 0;
    for (let i = 0; i < k.length; i++) {
      if (i === top) continue;
      const weight = Math.exp(exponents[i] - exponents[top]);
      total += weight;
      first += weight * (k[i] - k[top]);
      second += weight * (k[i] - k[top]) ** 2;
    }
    return (second * total - first * first) / (total * total);
  };
}

/**
 * The x-derivatives of ln τ are the cumulants of the terms' wavenumbers. They are taken about the
 * largest term, which avoids overflow and cancellation; that alters only the real part of the first.
 */
function logDerivatives(
  terms: readonly TauTerm[],
): (x: number, t: number, order: number) => Complex {
  const exponents = new Float64Array(terms.length);
  const [re, im, logRe, logIm] = Array.from({ length: 4 }, () => new Float64Array(16));
  return (x, t, order) => {
    let top = 0;
    for (let i = 0; i < terms.length; i++) {
      exponents[i] = terms[i].wavenumber * x - terms[i].frequency * t + terms[i].phase;
      if (exponents[i] > exponents[top]) top = i;
    }
    for (let n = 0; n <= order; n++) re[n] = im[n] = 0;
    for (let i = 0; i < terms.length; i++) {
      const { wavenumber, quarterTurns } = terms[i];
      const moments = quarterTurns % 2 === 0 ? re : im;
      let weight = (quarterTurns < 2 ? 1 : -1) * Math.exp(exponents[i] - exponents[top]);
      for (let n = 0; n <= order; n++, weight *= wavenumber - terms[top].wavenumber)
        moments[n] += weight;
    }
    // τ^(n) = Σ C(n−1, j−1) (ln τ)^(j) τ^(n−j), solved for its last term.
    const norm = re[0] ** 2 + im[0] ** 2;
    for (let n = 1; n <= order; n++) {
      let restRe = re[n];
      let restIm = im[n];
      for (let j = 1, binomial = 1; j < n; binomial *= (n - j) / j, j++) {
        restRe -= binomial * (logRe[j] * re[n - j] - logIm[j] * im[n - j]);
        restIm -= binomial * (logRe[j] * im[n - j] + logIm[j] * re[n - j]);
      }
      logRe[n] = (restRe * re[0] + restIm * im[0]) / norm;
      logIm[n] = (restIm * re[0] - restRe * im[0]) / norm;
    }
    return [logRe[order], logIm[order]];
  };
}
