import { number, times } from "../../../formula/build";
import { differentiate } from "../../../formula/derivative";
import { signChanges, logSpacedAround } from "../../../numerics/roots";
import { formulaIn, formulaWave, sechWave, type SolitaryWave } from "../wave";
import type { HumpFamily } from "./hump-family";
import { powerTerms, type PowerTerms } from "./power-terms";
import { solveLinearPart, type ProfileSystem, type Symbols } from "./profile-system";

/**
 * The symbol S + Dk² is evaluated at two wavenumbers. These extremes give S and D to round-off whatever their ratio, but
 * in a system the elimination of the other fields would cancel at them.
 */
const FITTED = { singleField: [2 ** -40, 2 ** 40], system: [0.5, 2] };
/** The symbol is checked to have the form S + Dk² at these wavenumbers, and at a speed that is no round number. */
const CHECKED = { wavenumbers: [0.13, 1.3, 7.1], speed: 1.2345 };
const ROUND_OFF = 1e-9;

/** At one speed: the S and D of the first field's equation, and the multiple of φ or of φ′ that each field is. */
interface Coefficients {
  readonly S: number;
  readonly D: number;
  readonly multiples: readonly number[];
}

/**
 * The waves of an equation or system that reduces to Sφ = Dφ″ + g₁φ^(p+1) + g₂φ^(2p+1) for its first field, with each
 * other field a multiple of φ or of φ′. That covers the KdV, RLW and EW families with any power, Gardner's and
 * Boussinesq's equations, and symmetric RLW. With α = 2g₁/(p + 2) and β = g₂/(p + 1), the first integral
 * Dφ′² = φ²(S − αφ^p − βφ^2p) gives
 *
 *     φ = A / (1 + b·(cosh(pκx) − 1))^(1/p),   S = αA^p + βA^2p,   κ² = S/D,   b = 1 − αA^p/2S.
 *
 * With a single power b = ½, and this is A·sech^(2/p)(pκx/2).
 */
export function sechHumps(system: ProfileSystem): HumpFamily | undefined {
  const terms = powerTerms(system, 1);
  const coefficientsAt = terms && secondOrderReduction(system, terms);
  if (!coefficientsAt) return undefined;
  const sides = [terms, powerTerms(system, -1) ?? []].flat().map(firstIntegral);
  const sideOf = (height: number): FirstIntegral | undefined =>
    sides.find(({ sign }) => sign === Math.sign(height));

  const exists = (height: number, speed: number): boolean =>
    sideOf(height)?.constants(height, coefficientsAt(speed).D) !== undefined;
  /** Of a crest and a trough with the same speed, it is the smaller, or the crest if they are equal. */
  const heightAt = (speed: number): number | undefined =>
    sides
      .flatMap((side) => side.heights(coefficientsAt(speed).S))
      .filter((height) => exists(height, speed))
      .sort((a, b) => Math.abs(a) - Math.abs(b))[0];
  const speedOf = (height: number, direction = 0): number | undefined => {
    const S = sideOf(height)?.S(height) ?? NaN;
    const speeds = speedsWith(S, (speed) => coefficientsAt(speed).S, system.size === 1);
    return speeds.find((speed) => speed * direction >= 0 && exists(height, speed));
  };
  const waveOf = (height?: number, speed?: number): SolitaryWave | undefined => {
    if (height === undefined || speed === undefined) return undefined;
    const { D, multiples } = coefficientsAt(speed);
    const wave = sideOf(height)?.wave(height, D, speed);
    return wave && system.size > 1 ? withFields(wave, multiples, system.form.signs) : wave;
  };
  return {
    isComputed: false,
    admitsHeight: system.size === 1 ? (height) => speedOf(height) !== undefined : undefined,
    admitsSpeed: (speed) => heightAt(speed) !== undefined,
    byHeight: (height, direction) => waveOf(height, speedOf(height, direction)),
    bySpeed: (speed) => waveOf(heightAt(speed), speed),
  };
}

/** Eliminates the other fields from the linear part, if that leaves the symbol S + Dk² with D ≠ 0. */
function secondOrderReduction(
  { form: { signs }, size, symbols }: ProfileSystem,
  { row, order }: PowerTerms,
): ((speed: number) => Coefficients) | undefined {
  /** The first field's symbol, followed by the multiple of φ or of φ′ that each field is. */
  const reduced = (k: number, matrices: Symbols, speed: number): number[] => {
    const derivative = k ** order * (-1) ** Math.floor(order / 2);
    const values = signs.map((_, i) => (i === row ? derivative : 0));
    solveLinearPart(matrices, speed, values);
    const [first] = values;
    return [1 / first, ...values.map((value, i) => value / (first * (signs[i] > 0 ? 1 : k)))];
  };
  const [low, high] = size === 1 ? FITTED.singleField : FITTED.system;
  const [atLow, atHigh] = [low, high].map(symbols);
  const coefficientsAt = (speed: number): Coefficients => {
    const [value, ...multiples] = reduced(low, atLow, speed);
    const D = (reduced(high, atHigh, speed)[0] - value) / (high ** 2 - low ** 2);
    return { S: value - D * low ** 2, D, multiples };
  };
  const { S, D, multiples } = coefficientsAt(CHECKED.speed);
  const fits = CHECKED.wavenumbers.every((k) => {
    const actual = reduced(k, symbols(k), CHECKED.speed);
    return [S + D * k * k, ...multiples].every(
      (value, i) => Math.abs(actual[i] - value) <= ROUND_OFF * Math.abs(value),
    );
  });
  return fits && Math.abs(D) * high ** 2 > ROUND_OFF * Math.abs(S) ? coefficientsAt : undefined;
}

/** The speeds at which S(speed) has a value. For a single field S is linear in the speed. */
function speedsWith(value: number, S: (speed: number) => number, isLinear: boolean): number[] {
  if (isLinear) return [(value - S(0)) / (S(1) - S(0))];
  // A change of sign at a pole of S is no root.
  return signChanges((speed) => S(speed) - value, logSpacedAround(0, 4)).filter(
    (speed) => Math.abs(S(speed) / value - 1) < Math.sqrt(ROUND_OFF),
  );
}

/** What the first integral says of the waves of one sign. */
interface FirstIntegral {
  readonly sign: number;
  S(height: number): number;
  /** The roots of the relation between S and the height. NaN stands for one that is not real. */
  heights(S: number): number[];
  /** The κ and b of the wave, if there is one. */
  constants(height: number, D: number): { decay: number; b: number } | undefined;
  wave(height: number, D: number, speed: number): SolitaryWave | undefined;
}

function firstIntegral({ sign, p, g1, g2 }: PowerTerms): FirstIntegral {
  const [alpha, beta] = [(2 * g1) / (p + 2), g2 / (p + 1)];
  const S = (A: number): number => alpha * Math.abs(A) ** p + beta * Math.abs(A) ** (2 * p);
  const constants: FirstIntegral["constants"] = (A, D) => {
    const decay = Math.sqrt(S(A) / D);
    const b = 1 - (alpha * Math.abs(A) ** p) / (2 * S(A));
    // A crest is the first zero of φ′² away from φ = 0, which is what b > 0 says.
    return decay > 0 && Number.isFinite(decay) && b > 0 ? { decay, b } : undefined;
  };
  return {
    sign,
    S,
    constants,
    heights(value) {
      const root = Math.sqrt(alpha ** 2 + 4 * beta * value);
      return [alpha + root, alpha - root]
        .map((divisor) => (2 * value) / divisor)
        .map((power) => (power > 0 ? sign * power ** (1 / p) : NaN));
    },
    wave(A, D, speed) {
      const { decay, b } = constants(A, D) ?? {};
      if (!decay || !b) return undefined;
      if (beta === 0) return sechWave(A, (p * decay) / 2, 2 / p, speed);
      const formula = formulaIn("A*(1 + b*(cosh(k*x) - 1))^(-1/p)", { A, b, p, k: p * decay });
      return formulaWave(formula, speed, decay);
    },
  };
}

/** Gives a wave its fields: each even one is a multiple of its profile, and each odd one of its slope. */
function withFields(
  wave: SolitaryWave,
  multiples: readonly number[],
  signs: readonly number[],
): SolitaryWave {
  const parts = multiples.map((multiple, i) => ({ multiple, order: signs[i] > 0 ? 0 : 1 }));
  return {
    ...wave,
    fields: parts.map(
      ({ multiple, order }) =>
        (x, t, n = 0) =>
          multiple * wave.shape(x - wave.speed * t, n + order),
    ),
    formulas: wave.formulas?.flatMap((formula) =>
      parts.map(({ multiple, order }) =>
        times(number(multiple), differentiate(formula, { x: order, t: 0 })),
      ),
    ),
  };
}
