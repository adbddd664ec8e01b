import { signChanges, logSpacedAround } from "../../../numerics/roots";
import { antiderivative, degreeOf, orderOf } from "../../algebra/calculus";
import {
  basesOf,
  coefficientOf,
  field,
  product,
  raised,
  scaled,
  sum,
} from "../../algebra/expansion";
import { areEqual } from "../../algebra/identity";
import { sechWave, type SolitaryWave, type WaveRequest } from "../wave";
import type { ProfileSystem } from "./profile-system";

/** A condition holds if its terms cancel to this share, at a speed found by bisection or by a formula. */
const CANCELLATION = { byBisection: 1e-6, byFormula: 1e-10 };

/**
 * Closed forms that may travel at the speed of linear waves, where Petviashvili's iteration cannot find them.
 *
 * The ansatz A·sechⁿ(kx), n = 2/p, in the profile equation Sφ = Dφ″ + Eφ⁗ + G, when G = g₁φ^(p+1) + g₂φ^(2p+1), or for
 * p = 1 also + g₃φ′² + g₄φφ″. With w = k² and r = A^p/w, the three powers of sech² give three conditions:
 *
 *     g₂r² − (4g₃ + 6g₄)r + n(n+1)(n+2)(n+3)E = 0
 *     g₁r + 4(g₃ + g₄)rw = n(n+1)(D + (n² + (n+2)²)Ew)
 *     S = n²Dw + n⁴Ew².
 */
export interface Ansatz {
  readonly p: number;
  /** The speed of long linear waves. */
  readonly longWaveSpeed: number;
  /** A root r of the first condition. `branch` is 1 or −1. */
  ratio(speed: number, branch: number): number;
  /** The terms of the second condition, moved to its left side: those without w, and the coefficients of w. */
  second(speed: number, r: number): { plain: number[]; withW: number[] };
  /** The terms of the third condition, moved to its left side. */
  third(speed: number, w: number): number[];
}

export function fifthOrderAnsatz({
  form,
  size,
  linear,
  nonlinear,
}: ProfileSystem): Ansatz | undefined {
  const isLocal = basesOf([...form.mass[0], ...linear[0]]).every(({ kind }) => kind === "field");
  const order = Math.max(orderOf(linear[0]), orderOf(form.mass[0]) + 1);
  const flux = size === 1 && isLocal && order === 5 && antiderivative(nonlinear[0]);
  const p = flux ? Math.floor(Math.max(...flux.map(degreeOf)) / 2) : NaN;
  if (!flux || !(p >= 1)) return undefined;
  const u = field(0);
  const withDerivatives = p === 1 ? [raised(field(0, 1), 2), product(u, field(0, 2))] : [];
  const terms = [raised(u, p + 1), raised(u, 2 * p + 1), ...withDerivatives];
  const g = terms.map((term) => coefficientOf(flux, term));
  const [g1, g2, g3 = 0, g4 = 0] = g;
  const half = 2 * g3 + 3 * g4;
  if (!(g2 || half) || !areEqual(flux, sum(terms.map((term, i) => scaled(g[i], term)))))
    return undefined;

  const [m0, m2, m4] = [0, 2, 4].map((own) => coefficientOf(form.mass[0], field(0, own)));
  const [l1, l3, l5] = [1, 3, 5].map((own) => coefficientOf(linear[0], field(0, own)));
  const D = (speed: number): number => l3 - speed * m2;
  const E = (speed: number): number => l5 - speed * m4;
  const n = 2 / p;
  return {
    p,
    longWaveSpeed: l1 / m0,
    ratio(speed, branch) {
      const last = n * (n + 1) * (n + 2) * (n + 3) * E(speed);
      if (g2 === 0) return branch > 0 ? last / (2 * half) : NaN;
      return (half + branch * Math.sqrt(half ** 2 - g2 * last)) / g2;
    },
    second: (speed, r) => ({
      plain: [g1 * r, -n * (n + 1) * D(speed)],
      withW: [4 * (g3 + g4) * r, -n * (n + 1) * (n ** 2 + (n + 2) ** 2) * E(speed)],
    }),
    third: (speed, w) => [speed * m0 - l1, -(n ** 2) * D(speed) * w, -(n ** 4) * E(speed) * w ** 2],
  };
}

function total(terms: readonly number[]): number {
  return terms.reduce((partial, term) => partial + term);
}

function relativeSum(terms: readonly number[]): number {
  return total(terms) / Math.hypot(...terms);
}

function cancel(terms: readonly number[]): boolean {
  return Math.abs(relativeSum(terms)) < CANCELLATION.byFormula;
}

/** The real number whose p-th power is `value`, positive where there are two, and NaN where there is none. */
function realRoot(value: number, p: number): number {
  return value < 0 && p % 2 === 1 ? -((-value) ** (1 / p)) : value ** (1 / p);
}

/**
 * The waves that exist at single speeds only, tallest first. In general the first two conditions give r and w at any
 * speed, and the third holds only at single speeds.
 */
export function isolatedWaves({ p, longWaveSpeed, ratio, second, third }: Ansatz): SolitaryWave[] {
  const solved = (speed: number, branch: number): { w: number; r: number; residual: number } => {
    const r = ratio(speed, branch);
    const { plain, withW } = second(speed, r);
    const w = cancel(withW) ? NaN : -total(plain) / total(withW);
    return { w, r, residual: relativeSum(third(speed, w)) };
  };
  const speeds = [...logSpacedAround(0, 12), ...logSpacedAround(longWaveSpeed, 12)].sort(
    (a, b) => a - b,
  );
  return [1, -1]
    .flatMap((branch) =>
      signChanges((speed) => solved(speed, branch).residual, speeds).flatMap((speed) => {
        const { w, r, residual } = solved(speed, branch);
        const A = realRoot(r * w, p);
        if (!(w > 0 && Math.abs(residual) < CANCELLATION.byBisection && Math.abs(A) > 0)) return [];
        const heights = p % 2 === 0 ? [A, -A] : [A];
        return heights.map((height) => sechWave(height, Math.sqrt(w), 2 / p, speed));
      }),
    )
    .sort((a, b) => b.height - a.height);
}

/**
 * The requested wave, if there is one of every size, as in the equations of Lax and of Sawada and Kotera. It solves the
 * first and the third condition, and is accepted if the second holds too.
 */
export function waveOfAnySize(
  { p, ratio, second, third }: Ansatz,
  { height, speed }: WaveRequest,
): SolitaryWave | undefined {
  const ofHeight = (A: number, branch: number): [speed: number, w: number][] => {
    // Unless M is of fourth order, r is the same at every speed, and the third condition is linear in the speed.
    const w = A ** p / ratio(0, branch);
    const [atRest, moving] = [0, 1].map((c) => total(third(c, w)));
    return [[atRest / (atRest - moving), w]];
  };
  const ofSpeed = (c: number): [speed: number, w: number][] => {
    const [S, linear, quadratic] = third(c, 1);
    const root = Math.sqrt(linear ** 2 - 4 * quadratic * S);
    return [root, -root].map((signed) => [c, (-2 * S) / (linear + signed)]);
  };
  for (const branch of [1, -1])
    for (const [c, w] of height === undefined ? ofSpeed(Number(speed)) : ofHeight(height, branch)) {
      const r = ratio(c, branch);
      const A = realRoot(r * w, p);
      const { plain, withW } = second(c, r);
      const isRequested = height === undefined || cancel([Math.abs(A), -Math.abs(height)]);
      if (w > 0 && isRequested && cancel([...plain, ...withW.map((factor) => factor * w)]))
        return sechWave(height ?? A, Math.sqrt(w), 2 / p, c);
    }
  return undefined;
}
