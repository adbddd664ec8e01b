import { degreeOf } from "../polynomial";
import {
  formulaWave,
  powerCoefficient,
  realRoot,
  type ProfileEquation,
  type SolitaryWave,
  type WaveFamily,
} from "./wave";

/**
 * The closed-form waves of Sφ = Dφ″ + g₁φ^(p+1) + g₂φ^(2p+1), which covers the KdV, RLW and EW
 * families (g₂ = 0) and Gardner's equation. The first integral Dφ′² = φ²(S − αφ^p − βφ^2p) gives
 *
 *     φ = A / (1 + b·(cosh(pκx) − 1))^(1/p),   S = αA^p + βA^2p,   κ² = S/D,   b = 1 − αA^p/2S.
 *
 * With a single power b = ½, and this is A·sech^(2/p)(pκx/2).
 */
export function sechWaves({ form, flux, coefficients }: ProfileEquation): WaveFamily | undefined {
  const p = Math.min(...flux.map((term) => term.factors.length)) - 1;
  const alpha = (2 * powerCoefficient(flux, p + 1)) / (p + 2);
  const beta = powerCoefficient(flux, 2 * p + 1) / (p + 1);
  const isSecondOrder = !form.mass[4] && !form.linear[5] && !form.linear[7];
  const fitsFlux =
    alpha !== 0 && flux.length === (beta === 0 ? 1 : 2) && degreeOf(flux) <= 2 * p + 1;
  if (!isSecondOrder || !fitsFlux) return undefined;

  const constantsOf = (A: number): { speed: number; decay: number; b: number } | undefined => {
    const S = alpha * A ** p + beta * A ** (2 * p);
    const speed = (S + form.linear[1]) / form.mass[0];
    const decay = Math.sqrt(S / coefficients(speed).D);
    const b = 1 - (alpha * A ** p) / (2 * S);
    // A crest is the first zero of φ′² away from u = 0, which is what b > 0 says.
    return decay > 0 && Number.isFinite(decay) && b > 0 ? { speed, decay, b } : undefined;
  };

  const heightOf = (speed: number): number | undefined => {
    const { S } = coefficients(speed);
    const root = Math.sign(alpha) * Math.sqrt(alpha ** 2 + 4 * beta * S);
    return [(2 * S) / (alpha + root), (2 * S) / (alpha - root)]
      .map((power) => realRoot(power, p))
      .find(constantsOf);
  };

  const byHeight = (A: number): SolitaryWave | undefined => {
    const constants = constantsOf(A);
    if (!constants) return undefined;
    const { speed, decay, b } = constants;
    return beta === 0
      ? formulaWave("A*sech(k*x/2)^(2/p)", { A, p, k: p * decay }, speed, decay)
      : formulaWave("A*(1 + b*(cosh(k*x) - 1))^(-1/p)", { A, b, p, k: p * decay }, speed, decay);
  };

  return {
    byHeight,
    bySpeed: (speed) => byHeight(heightOf(speed) ?? NaN),
    admitsHeight: (height) => constantsOf(height) !== undefined,
    admitsSpeed: (speed) => heightOf(speed) !== undefined,
  };
}
