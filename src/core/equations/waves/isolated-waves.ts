import { signChanges, spreadAround } from "../../numerics/roots";
import { coefficientOf, degreeOf } from "../polynomial";
import {
  formulaWave,
  powerCoefficient,
  realRoot,
  type ProfileEquation,
  type SolitaryWave,
} from "./wave";

/**
 * The waves A·sech^n(kx), n = 2/p, that Sφ = Dφ″ + Eφ⁗ + G has at single speeds when
 * G = g₁φ^(p+1) + g₂φ^(2p+1), or for p = 1 also + g₃φ′² + g₄φφ″. With w = k² and r = A^p/w, the
 * three powers of sech² balance when
 *
 *     g₂r² − (4g₃ + 6g₄)r + n(n+1)(n+2)(n+3)E = 0
 *     g₁r + 4(g₃ + g₄)rw = n(n+1)(D + (n² + (n+2)²)Ew)
 *     S = n²Dw + n⁴Ew².
 *
 * The first two give r and w at any speed; the third picks the speed. Such a wave can travel at the
 * speed of small waves, where no family of solitary waves exists.
 */
export function isolatedWaves({ form, flux, coefficients }: ProfileEquation): SolitaryWave[] {
  const p = Math.floor(degreeOf(flux) / 2);
  const n = 2 / p;
  const [g1, g2] = [p + 1, 2 * p + 1].map((power) => powerCoefficient(flux, power));
  const [g3, g4] = p === 1 ? [coefficientOf(flux, [1, 1]), coefficientOf(flux, [0, 2])] : [0, 0];
  const fitsFlux = [g1, g2, g3, g4].filter(Boolean).length === flux.length;
  if (!fitsFlux || g2 === 0 || form.linear[7] || !(form.linear[5] || form.mass[4])) return [];

  const balance = (speed: number, branch: number): { w: number; r: number; miss: number } => {
    const { S, D, E } = coefficients(speed);
    const half = 2 * g3 + 3 * g4;
    const r =
      (half + branch * Math.sqrt(half ** 2 - g2 * n * (n + 1) * (n + 2) * (n + 3) * E)) / g2;
    const w =
      (n * (n + 1) * D - g1 * r) / (4 * (g3 + g4) * r - n * (n + 1) * (n ** 2 + (n + 2) ** 2) * E);
    const parts = [S, -(n ** 2) * D * w, -(n ** 4) * E * w ** 2];
    return { w, r, miss: (parts[0] + parts[1] + parts[2]) / Math.hypot(...parts) };
  };

  const speeds = [...spreadAround(0, 12), ...spreadAround(form.linear[1] / form.mass[0], 12)].sort(
    (a, b) => a - b,
  );
  return [1, -1]
    .flatMap((branch) =>
      signChanges((speed) => balance(speed, branch).miss, speeds).flatMap((speed) => {
        const { w, r, miss } = balance(speed, branch);
        const A = realRoot(r * w, p);
        if (!(w > 0 && Math.abs(miss) < 1e-6 && Math.abs(A) > 0)) return [];
        const k = Math.sqrt(w);
        return (p % 2 === 0 ? [A, -A] : [A]).map((height) =>
          formulaWave("A*sech(k*x)^n", { A: height, k, n }, speed, n * k),
        );
      }),
    )
    .sort((a, b) => b.height - a.height);
}
