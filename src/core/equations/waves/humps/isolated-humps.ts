import { signChanges, logSpacedAround } from "../../../numerics/roots";
import { coefficientOf, degreeOf } from "../../polynomial";
import {
  formulaWave,
  powerCoefficient,
  realRoot,
  type ProfileEquation,
  type SolitaryWave,
  type WaveRequest,
} from "../wave";

/** A balance holds if its terms cancel to this share. */
const BALANCED = { bySearch: 1e-6, byFormula: 1e-10 };

/**
 * The waves A·sech^n(kx), n = 2/p, of Sφ = Dφ″ + Eφ⁗ + G, when G = g₁φ^(p+1) + g₂φ^(2p+1), or for p = 1 also
 * + g₃φ′² + g₄φφ″. With w = k² and r = A^p/w, the three powers of sech² balance when
 *
 *     g₂r² − (4g₃ + 6g₄)r + n(n+1)(n+2)(n+3)E = 0
 *     g₁r + 4(g₃ + g₄)rw = n(n+1)(D + (n² + (n+2)²)Ew)
 *     S = n²Dw + n⁴Ew².
 *
 * Such a wave can travel at the speed of small waves, where no wave can be computed.
 */
interface Balances {
  readonly p: number;
  /** A root of the first. `branch` is 1 or −1. */
  ratio(speed: number, branch: number): number;
  /** The terms of the second, less its right side: those without w, and the factors of those with it. */
  second(speed: number, r: number): { plain: number[]; withW: number[] };
  /** The terms of the third, less its right side. */
  third(speed: number, w: number): number[];
  wave(height: number, speed: number, w: number): SolitaryWave;
}

function balancesOf({ form, flux, coefficients }: ProfileEquation): Balances | undefined {
  const p = Math.floor(degreeOf(flux) / 2);
  const n = 2 / p;
  const [g1, g2] = [p + 1, 2 * p + 1].map((power) => powerCoefficient(flux, power));
  const [g3, g4] = p === 1 ? [coefficientOf(flux, [1, 1]), coefficientOf(flux, [0, 2])] : [0, 0];
  const half = 2 * g3 + 3 * g4;
  const fitsFlux = [g1, g2, g3, g4].filter(Boolean).length === flux.length;
  if (!fitsFlux || !(g2 || half) || form.linear[7] || !(form.linear[5] || form.mass[4]))
    return undefined;
  return {
    p,
    ratio(speed, branch) {
      const last = n * (n + 1) * (n + 2) * (n + 3) * coefficients(speed).E;
      if (g2 === 0) return branch > 0 ? last / (2 * half) : NaN;
      return (half + branch * Math.sqrt(half ** 2 - g2 * last)) / g2;
    },
    second(speed, r) {
      const { D, E } = coefficients(speed);
      return {
        plain: [g1 * r, -n * (n + 1) * D],
        withW: [4 * (g3 + g4) * r, -n * (n + 1) * (n ** 2 + (n + 2) ** 2) * E],
      };
    },
    third(speed, w) {
      const { S, D, E } = coefficients(speed);
      return [S, -(n ** 2) * D * w, -(n ** 4) * E * w ** 2];
    },
    wave: (A, speed, w) =>
      formulaWave("A*sech(k*x)^n", { A, k: Math.sqrt(w), n }, speed, n * Math.sqrt(w)),
  };
}

function total(terms: readonly number[]): number {
  return terms.reduce((sum, term) => sum + term);
}

function missOf(terms: readonly number[]): number {
  return total(terms) / Math.hypot(...terms);
}

/** As a rule the first two balances give r and w at any speed, and the third picks single speeds. */
export function isolatedWaves(equation: ProfileEquation): SolitaryWave[] {
  const balances = balancesOf(equation);
  if (!balances) return [];
  const { p, ratio, second, third, wave } = balances;
  const solved = (speed: number, branch: number): { w: number; r: number; miss: number } => {
    const r = ratio(speed, branch);
    const { plain, withW } = second(speed, r);
    const w = Math.abs(missOf(withW)) > BALANCED.byFormula ? -total(plain) / total(withW) : NaN;
    return { w, r, miss: missOf(third(speed, w)) };
  };

  const { linear, mass } = equation.form;
  const speeds = [...logSpacedAround(0, 12), ...logSpacedAround(linear[1] / mass[0], 12)].sort(
    (a, b) => a - b,
  );
  return [1, -1]
    .flatMap((branch) =>
      signChanges((speed) => solved(speed, branch).miss, speeds).flatMap((speed) => {
        const { w, r, miss } = solved(speed, branch);
        const A = realRoot(r * w, p);
        if (!(w > 0 && Math.abs(miss) < BALANCED.bySearch && Math.abs(A) > 0)) return [];
        return (p % 2 === 0 ? [A, -A] : [A]).map((height) => wave(height, speed, w));
      }),
    )
    .sort((a, b) => b.height - a.height);
}

/** Where the second balance holds for every w, as in the fifth-order equations of Lax and of Sawada and Kotera, there is a wave of each size. */
export function balancedWave(
  equation: ProfileEquation,
  { height, speed }: WaveRequest,
): SolitaryWave | undefined {
  const balances = balancesOf(equation);
  if (!balances) return undefined;
  const { p, ratio, second, third, wave } = balances;
  const ofHeight = (A: number, branch: number): [speed: number, w: number][] => {
    // Unless M is of fourth order, r is the same at every speed, and the third balance is linear in the speed.
    const w = A ** p / ratio(0, branch);
    const [atRest, moving] = [0, 1].map((c) => total(third(c, w)));
    return [[atRest / (atRest - moving), w]];
  };
  const ofSpeed = (c: number): [speed: number, w: number][] => {
    const [S, linear, quadratic] = third(c, 1);
    const root = Math.sqrt(linear ** 2 - 4 * quadratic * S);
    return [root, -root].map((signed) => [c, (-2 * S) / (linear + signed)]);
  };
  const holds = (terms: readonly number[]): boolean => Math.abs(missOf(terms)) < BALANCED.byFormula;
  for (const branch of [1, -1])
    for (const [c, w] of height === undefined ? ofSpeed(Number(speed)) : ofHeight(height, branch)) {
      const r = ratio(c, branch);
      const A = realRoot(r * w, p);
      const { plain, withW } = second(c, r);
      const isAsked = height === undefined || holds([Math.abs(A), -Math.abs(height)]);
      if (w > 0 && isAsked && holds([...plain, ...withW.map((factor) => factor * w)]))
        return wave(height ?? A, c, w);
    }
  return undefined;
}
