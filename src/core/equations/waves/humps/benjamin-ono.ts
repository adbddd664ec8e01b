import { InputError } from "../../../errors";
import { fieldOf } from "../../../formula/field";
import type { Tree } from "../../../formula/tree";
import { rounded } from "../../../wording";
import { coefficientOf, field, product } from "../../algebra/expansion";
import { formulaIn, type SolitaryWave } from "../wave";
import type { HumpFamily } from "./hump-family";
import { phaseSpeeds, type ProfileSystem } from "./profile-system";

/** The first two wavenumbers give c₀ and β, and the others check the dispersion relation. */
const WAVENUMBERS = [1, 2, 0.013, 71];
const ROUND_OFF = 1e-10;
/** At this many widths from the crest, the tail is down to 1e-4 of the height. */
const REACH_IN_WIDTHS = 100;

/**
 * The waves of u_t + c₀u_x + b·u·u_x − β·H(u_xx) = 0, whose linear waves have the speed c₀ − β|k| (Benjamin 1967):
 * at the speed c₀ + δ they are (4δ/b) / (1 + (δx/β)²).
 */
export function benjaminOnoHumps(system: ProfileSystem): HumpFamily | undefined {
  const { mass } = system.form;
  if (system.size > 1 || mass[0].length > 1 || system.nonlinear[0].length > 1) return undefined;
  const b =
    coefficientOf(system.nonlinear[0], product(field(0), field(0, 1))) /
    coefficientOf(mass[0], field(0));
  const speeds = WAVENUMBERS.map((k) => phaseSpeeds(system, k)[0]);
  const beta = speeds[0] - speeds[1];
  const long = speeds[0] + beta;
  const fits = WAVENUMBERS.every(
    (k, i) => Math.abs(speeds[i] - long + beta * k) < ROUND_OFF * Math.abs(beta),
  );
  if (!fits || b === 0 || !Number.isFinite(b)) return undefined;

  const waveOf = (delta: number, keepsHeight: boolean): SolitaryWave | undefined => {
    const width = beta / delta;
    if (!(width > 0 && width < Infinity)) return undefined;
    const A = (4 * delta) / b;
    /** (2βk/b) sinh φ / (cosh φ − cos kx) has the height (2βk/b) coth(φ/2) and δ = βk coth φ. */
    const periodic = (period: number): SolitaryWave => {
      const k = (2 * Math.PI) / period;
      const phi = keepsHeight ? 2 * Math.atanh((k * width) / 2) : Math.atanh(k * width);
      if (!Number.isFinite(phi)) {
        throw new InputError(
          `A wave of height ${rounded(A)} is too wide for this domain, since its tails fall only as 1/x². Try a taller wave or a wider domain.`,
        );
      }
      const values = { A: (beta * k * Math.sinh(phi)) / b, s: Math.sinh(phi / 2), k };
      const formula = formulaIn("A/(s^2 + sin(k*x/2)^2)", values);
      return { ...hump(formula, long + (beta * k) / Math.tanh(phi), period / 2), periodic };
    };
    const formula = formulaIn("A/(1 + (x/w)^2)", { A, w: width });
    return { ...hump(formula, long + delta, REACH_IN_WIDTHS * width), periodic };
  };
  return {
    isComputed: false,
    // Its solitons come out of a collision where they would have been without it (Matsuno 1979).
    shift: () => 0,
    admitsSpeed: (speed) => (speed - long) / beta > 0,
    bySpeed: (speed) => waveOf(speed - long, false),
    byHeight: (height) => waveOf((b * height) / 4, true),
  };
}

function hump(formula: Tree, speed: number, reach: number): SolitaryWave {
  const profile = fieldOf(formula);
  const shape = (x: number, order?: number): number => profile(x, 0, order);
  return { kind: "hump", height: shape(0), speed, reach, shape, formulas: [formula] };
}
