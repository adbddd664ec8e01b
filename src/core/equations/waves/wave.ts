import { substitute } from "../../formula/evaluate";
import { fieldOf, type Field } from "../../formula/field";
import { parseFormula } from "../../formula/parse";
import type { Tree } from "../../formula/tree";

/** A hump decays on both sides, a kink joins two levels, and an envelope is a hump in the modulus of a complex unknown. */
export type WaveKind = "hump" | "kink" | "envelope";

/** A travelling wave. Its first unknown, or the modulus of a complex one, is shape(x − speed·t). */
export interface SolitaryWave {
  readonly kind: WaveKind;
  /** The value at the crest, negative for a wave of depression. For a kink, its right level minus its left. */
  readonly height: number;
  /** Negative for a wave that travels to the left. */
  readonly speed: number;
  /** The distance from the crest beyond which the wave is below round-off, or negligible if its tails are algebraic. */
  readonly reach: number;
  /** The profile, or one of its derivatives, at a distance x from the crest. A kink is centred where it is halfway up. */
  shape(x: number, order?: number): number;
  /** For a kink: u far to its left and far to its right. */
  readonly levels?: readonly [left: number, right: number];
  /** Each real field on the whole line, with the crest at x = 0 when t = 0. Left out where `shape` is the only one. */
  readonly fields?: readonly Field[];
  /** For a wave in closed form: each real field at t = 0, as a formula in x. */
  readonly formulas?: readonly Tree[];
  /** For an envelope: the wavenumber of its carrier. */
  readonly carrier?: number;
  /**
   * Only a wave with algebraic tails has this. The sum of its periodic images would not solve the equation, so a
   * periodic domain takes the periodic wave of the same height or speed in its place.
   */
  periodic?(period: number): SolitaryWave;
}

export interface PlacedWave {
  readonly wave: SolitaryWave;
  /** The position of the crest at t = 0. */
  readonly at: number;
}

/** A hump is requested by its height or by its speed. With neither, the equation's isolated wave is meant. */
export interface WaveRequest {
  readonly height?: number;
  readonly speed?: number;
  /** For a kink: 1 if it rises to the right, and −1 if it falls. */
  readonly sign?: number;
  /** For a two-way wave given by its height: 1 to the right, and −1 to the left. */
  readonly direction?: number;
  /** For an envelope: the argument of u at the crest when t = 0. */
  readonly phase?: number;
  /** Coefficients that vary in x are frozen at this position. */
  readonly at?: number;
  /** For a kink: roughly the level on its left. */
  readonly level?: number;
}

/** exp(−40) is below round-off. */
export const DECAY_LENGTHS = 40;

/** A formula in x, with numbers substituted for its parameters. */
export function formulaIn(formula: string, values: Record<string, number>): Tree {
  const parameters = new Map(Object.entries(values));
  return substitute(parseFormula(formula, parameters.keys()), parameters);
}

/** A hump from a formula in x whose tails fall off as exp(−decay·|x|). */
export function formulaWave(tree: Tree, speed: number, decay: number): SolitaryWave {
  const profile = fieldOf(tree);
  const reach = DECAY_LENGTHS / decay;
  return {
    kind: "hump",
    height: profile(0, 0),
    speed,
    reach,
    formulas: [tree],
    shape: (x, order) => (Math.abs(x) > reach ? 0 : profile(x, 0, order)),
  };
}

/** The hump A·sechⁿ(kx). */
export function sechWave(A: number, k: number, n: number, speed: number): SolitaryWave {
  return formulaWave(formulaIn("A*sech(k*x)^n", { A, k, n }), speed, n * k);
}

/** The distance from the crest at which the wave first falls to `share` of its height, or a kink comes that near its level. */
export function distanceToShare(wave: SolitaryWave, share: number): number {
  const stride = wave.reach / 2000;
  let x = 0;
  const tail = (): number => (wave.levels ? wave.levels[1] - wave.shape(x) : wave.shape(x));
  while (x < wave.reach && tail() / wave.height > share) x += stride;
  return x;
}

/** Whether a hump's tails oscillate with more than half its height, so that no one crest stands for the wave. */
export function isPacket(wave: SolitaryWave): boolean {
  const from = distanceToShare(wave, 0);
  return Array.from({ length: 100 }, (_, n) => wave.shape(from * (1 + n / 25))).some(
    (value) => Math.abs(value / wave.height) > 0.5,
  );
}
