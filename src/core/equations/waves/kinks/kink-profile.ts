import { fieldOf } from "../../../formula/field";
import type { Tree } from "../../../formula/tree";
import { fourierSum } from "../../../numerics/fft/fourier-sum";
import { sharedRealFft } from "../../../numerics/fft/shared-fft";
import { gaussRule } from "../../../numerics/quadrature";
import { largest } from "../../../numerics/vectors";
import { DECAY_LENGTHS, formulaIn } from "../wave";

/** V′(u) in the equation φ″ = V′(φ) of a kink at rest. */
export type Force = (u: number) => number;

/** A kink at rest that rises from one level to the next, and is halfway up at x = 0. */
export interface KinkProfile {
  /** The slower of the rates at which it nears its levels. */
  readonly decay: number;
  readonly isSine: boolean;
  /** For a closed form: the formula of φ(stretch · x). */
  formula?(stretch: number): Tree;
  shape(x: number, order?: number): number;
}

/** It is made on first use, as that takes long enough to delay the start of the page. */
let gauss: ReturnType<typeof gaussRule> | undefined;

/** V(to) − V(from) */
export function potentialStep(force: Force, from: number, to: number): number {
  const rule = (gauss ??= gaussRule(24));
  const mean = rule.points.reduce(
    (total, point, i) => total + rule.weights[i] * force(from + point * (to - from)),
    0,
  );
  return mean * (to - from);
}

/**
 * The force and the kink of sine-Gordon and of φ⁴, scaled so that s runs from −1 at one level to 1 at the other, and the
 * decay rate is 1.
 */
const closedForms = [
  { force: (s: number) => -Math.sin(Math.PI * s) / Math.PI, kink: "4/pi*atan(tanh(k*x/2))" },
  { force: (s: number) => (s * (s * s - 1)) / 2, kink: "tanh(k*x/2)" },
];
/** The values of s at which a force is compared with those of the closed forms. */
const TRIED = [0.5, -0.93, -0.31, 0.12, 0.77];
const ROUND_OFF = 1e-11;

export function kinkProfile(force: Force, low: number, high: number): KinkProfile | undefined {
  const [middle, half] = [(low + high) / 2, (high - low) / 2];
  for (const form of closedForms) {
    const [square, ...others] = TRIED.map((s) => force(middle + half * s) / (half * form.force(s)));
    if (!others.every((other) => Math.abs(other - square) <= ROUND_OFF * square)) continue;
    const decay = Math.sqrt(square);
    const formula = (stretch: number): Tree =>
      formulaIn(`a + b*${form.kink}`, { a: middle, b: half, k: stretch * decay });
    const profile = fieldOf(formula(1));
    const isSine = form === closedForms[0];
    return { decay, isSine, formula, shape: (x, order) => profile(x, 0, order) };
  }
  return computedProfile(force, low, high);
}

const FIRST_POINTS = 1024;
const MOST_POINTS = 8192;
const SUBSTEPS = 8;
/** What is left of the slope's spectrum near its end, relative to its first mode. */
const NEGLIGIBLE = 1e-12;

/** Samples the slope φ′ = √(2V), which is a hump, on a Fourier grid, and integrates its series term by term. */
function computedProfile(force: Force, low: number, high: number): KinkProfile | undefined {
  const step = 1e-5 * (high - low);
  const curvatures = [low, high].map((u) => (force(u + step) - force(u - step)) / (2 * step));
  const decay = Math.sqrt(Math.min(...curvatures));
  const period = (2 * DECAY_LENGTHS) / decay;
  for (let count = FIRST_POINTS; count <= MOST_POINTS && decay > 0; count *= 2) {
    const modes = new Float64Array(count);
    sharedRealFft(count).toModes(sampledSlope(force, low, high, period, count), modes);
    if (!(largest(modes.subarray(count / 2)) <= NEGLIGIBLE * modes[0])) continue;
    const slope = modes.slice(0, count / 2);
    const primitive = slope.map((_, i) => {
      const k = (2 * Math.PI * Math.floor(i / 2)) / period;
      return k === 0 ? 0 : i % 2 === 0 ? slope[i + 1] / k : -slope[i - 1] / k;
    });
    const offset = (low + high) / 2 - fourierSum(primitive, period, 0);
    const shape = (x: number, order = 0): number =>
      order > 0
        ? fourierSum(slope, period, x, order - 1)
        : offset + slope[0] * x + fourierSum(primitive, period, x);
    return { decay, isSine: false, shape };
  }
  return undefined;
}

/** Integrates φ′ = √(2V) outwards from the middle, which is the stable direction, by the classical Runge-Kutta method. */
function sampledSlope(
  force: Force,
  low: number,
  high: number,
  period: number,
  count: number,
): Float64Array {
  const slopes = new Float64Array(count);
  for (const [side, level] of [
    [1, high],
    [-1, low],
  ]) {
    const slopeAt = (u: number): number =>
      side * (level - u) > 0 ? Math.sqrt(Math.max(0, 2 * potentialStep(force, level, u))) : 0;
    const h = (side * period) / (count * SUBSTEPS);
    let u = (low + high) / 2;
    for (let step = 0; step < (SUBSTEPS * count) / 2; step++) {
      const k1 = slopeAt(u);
      if (step % SUBSTEPS === 0) slopes[(count + (side * step) / SUBSTEPS) % count] = k1;
      const k2 = slopeAt(u + (h / 2) * k1);
      const k3 = slopeAt(u + (h / 2) * k2);
      u += (h / 6) * (k1 + 2 * k2 + 2 * k3 + slopeAt(u + h * k3));
    }
  }
  return slopes;
}
