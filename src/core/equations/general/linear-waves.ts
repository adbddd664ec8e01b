import { ComplexMatrix, complexOver, type Complex } from "../../numerics/linear/complex-matrix";
import { eigenvaluesOf } from "../../numerics/linear/schur";
import type { Problem } from "../problem";
import { startDetail } from "../start-detail";
import type { GeneralForm } from "./general-form";
import { fieldIn, symbolOf, type LinearTerm } from "./linear-terms";
import { linearise, type Frozen } from "./linearise";
import { massDependsOnFields } from "./mass-operator";

/** A small wave exp(ikx + (growth − i · frequency) t). */
export interface SmallWave {
  readonly growth: number;
  readonly frequency: number;
}

/** The matrices of M and of the linearised T at one wavenumber. */
export interface Symbols {
  readonly mass: ComplexMatrix;
  readonly terms: ComplexMatrix;
}

/**
 * The domain is cut into equal windows. The start is level in one if it varies there by less than this fraction of its
 * range.
 */
const LEVEL = { fraction: 0.01, windows: 16 };
/**
 * A growth rate below this fraction of the size of the eigenvalues is round-off, which is about √ε at a double
 * eigenvalue.
 */
const EIGENVALUE_NOISE = 1e-7;

/** The matrix of rows of terms in the real fields, at the wavenumber k ≥ 0. */
export function matrixOf(
  rows: readonly (readonly LinearTerm[])[],
  equation: GeneralForm,
  k: number,
): ComplexMatrix {
  const matrix = new ComplexMatrix(rows.length);
  rows.forEach((terms, row) => {
    for (const term of terms) matrix.add(row, fieldIn(term) ?? 0, ...symbolOf(term, equation, k));
  });
  return matrix;
}

/** The symbols of the equation linearised about a constant state, with its coefficients frozen at one place and time. */
export function symbolsAbout(
  equation: GeneralForm,
  state: readonly number[],
  x = 0,
  t = 0,
): (k: number) => Symbols {
  return symbolsAt(equation, { state, x, t });
}

export function symbolsAt(equation: GeneralForm, at: Frozen): (k: number) => Symbols {
  const [mass, terms] = [equation.mass, equation.terms].map((rows) =>
    rows.map((row) => linearise(row, equation, at).terms),
  );
  return (k) => ({ mass: matrixOf(mass, equation, k), terms: matrixOf(terms, equation, k) });
}

/** The branches of the dispersion relation det((growth − i · frequency) M + T) = 0, from the highest frequency down. */
export function branchesOf({ mass, terms }: Symbols): SmallWave[] {
  if (mass.size === 1) {
    const [re, im] = complexOver(terms.get(0, 0), mass.get(0, 0));
    return [{ growth: 0 - re, frequency: im }];
  }
  const exponents = eigenvaluesOf(mass.inverted().inverse.times(terms));
  const noise = EIGENVALUE_NOISE * Math.hypot(...exponents.flat());
  return exponents
    .map(([re, im]) => ({ growth: Math.abs(re) <= noise ? 0 : -re, frequency: im }))
    .sort((a, b) => b.frequency - a.frequency);
}

/** det M, which is zero at a wavenumber where the equation cannot be solved for its time derivatives. */
export function massDeterminant({ mass }: Symbols): Complex {
  return mass.size === 1 ? mass.get(0, 0) : mass.inverted().determinant;
}

/** The small waves of wavenumber k on a constant state, with the coefficients frozen at x. */
export function smallWaves(
  equation: GeneralForm,
  state: readonly number[],
  k: number,
  x = 0,
): SmallWave[] {
  return branchesOf(symbolsAbout(equation, state, x)(k));
}

/**
 * The constant state that the start's waves ride on: its mean over the part of the domain where it is most nearly
 * level, or over the whole if no part is level. A complex background would rotate in phase, so there it is zero.
 */
export function backgroundOf(problem: Problem): number[] {
  const { equation, starts, domain } = problem;
  const level = levelOf(problem);
  if (!massDependsOnFields(equation)) return level;
  // An M that depends on the unknowns may be singular on that state, and then the start's own values stand in for it.
  const sizeAt = (state: number[]): number =>
    Math.hypot(...massDeterminant(symbolsAbout(equation, state, domain.left)(0)));
  const states = Array.from({ length: LEVEL.windows }, (_, n) =>
    starts.map((start) => start(domain.left + ((n + 0.5) * domain.length) / LEVEL.windows, 0)),
  ).sort((a, b) => sizeAt(a) - sizeAt(b));
  const [least, most] = [states[0], states[LEVEL.windows - 1]].map(sizeAt);
  const isTypical = sizeAt(level) > least / 2 && sizeAt(level) < 2 * most;
  return isTypical ? level : states[LEVEL.windows / 2];
}

function levelOf({ equation, starts, domain }: Problem): number[] {
  if (equation.isComplex) return starts.map(() => 0);
  const samples = starts.map((start, index) =>
    equation.fields[index].isRate ? new Float64Array(1) : startDetail(start, domain).values,
  );
  const whole = samples.map(statisticsOf);
  const windows = Array.from({ length: LEVEL.windows }, (_, n) => {
    const parts = samples.map((values) => {
      const [from, to] = [n, n + 1].map((edge) => ((values.length - 1) * edge) / LEVEL.windows);
      return statisticsOf(values.subarray(from, to + 1));
    });
    const unevenness = Math.max(...parts.map(({ range }, i) => range / whole[i].range || 0));
    return { parts, unevenness };
  });
  const [best] = windows.sort((a, b) => a.unevenness - b.unevenness);
  return (best.unevenness < LEVEL.fraction ? best.parts : whole).map(({ mean }, i) =>
    Math.abs(mean) > LEVEL.fraction * whole[i].range ? mean : 0,
  );
}

function statisticsOf(values: Float64Array): { range: number; mean: number } {
  let [low, high, sum] = [Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
    sum += values[i];
  }
  return { range: high - low, mean: sum / values.length };
}
