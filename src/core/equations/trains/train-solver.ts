import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { fourierSum } from "../../numerics/fft/fourier-sum";
import { complexTimes, type Complex } from "../../numerics/linear/complex-matrix";
import { solveNewtonKrylov } from "../../numerics/linear/newton-krylov";
import { bisect } from "../../numerics/roots";
import { largest } from "../../numerics/vectors";
import type { GeneralForm } from "../general/general-form";
import { branchesOf, symbolsAbout, type Symbols } from "../general/linear-waves";
import { profileResidual, type ProfileResidual } from "./profile-residual";

/** An even periodic wave, level + height · (a₀ + 2 Σ aⱼ cos(2πjx/λ)), that travels at `speed`. */
export interface Profile {
  readonly level: number;
  readonly height: number;
  readonly speed: number;
  /** The aⱼ. a₀ is zero unless the equation fixes the mean. */
  readonly shape: Float64Array;
}

const FIRST_MODES = 16;
/** The first mode of a cosine of height 1. */
const COSINE = 1 / 4;
/** The relative step of a difference quotient in the speed, which enters as a quadratic. */
const SPEED_STEP = 1e-3;
const SAME_SPEED = 1e-13;
const EQUILIBRIUM_PASSES = 20;
/** A crest or trough is taken to lie on an axis of symmetry unless another exceeds that by this share of the height. */
const OFF_AXIS = 1e-9;

/** Solves for the periodic travelling waves of one wavelength by Newton's method on their Fourier modes. */
export class TrainSolver {
  private readonly residuals = new Map<number, ProfileResidual>();
  /**
   * The part of each mode that holds an even profile's residual: the real one for second order in time, and otherwise
   * the imaginary one.
   */
  private readonly part: 0 | 1;

  constructor(
    private readonly equation: GeneralForm,
    private readonly wavelength: number,
  ) {
    this.part = equation.fields.length > 1 ? 0 : 1;
  }

  /** The phase speed of the right-going linear waves of a harmonic. */
  linearSpeed(level: number, harmonic = 1): number {
    const k = this.wavenumber(harmonic);
    return branchesOf(this.symbols(level)(k))[0].frequency / k;
  }

  /** A cosine at the speed of linear waves. */
  smallWave(level: number, height: number): Profile {
    const shape = new Float64Array(FIRST_MODES).fill(COSINE, 1, 2);
    return { level, height, speed: this.linearSpeed(level), shape };
  }

  /** A cosine at the speed that makes the first mode of the residual vanish. That mode is at most quadratic in the speed. */
  balancedWave(level: number, height: number): Profile {
    const cosine = this.smallWave(level, height);
    const [back, still, forth] = [-1, 0, 1].map(
      (speed) => this.residual({ ...cosine, speed })[2 + this.part],
    );
    const [a, b] = [(forth + back) / 2 - still, (forth - back) / 2];
    const speed =
      this.part === 1 ? -still / b : -b / (2 * a) + Math.sqrt((b / (2 * a)) ** 2 - still / a);
    return { ...cosine, speed };
  }

  /** Whether the second harmonic has a speed of its own. If not, small waves steepen, and none keeps its shape. */
  disperses(level: number): boolean {
    const [first, second] = [1, 2].map((harmonic) => this.linearSpeed(level, harmonic));
    return Math.abs(second - first) > SAME_SPEED * Math.abs(first);
  }

  /**
   * The constant solution nearest to a level, by Newton's method. It differs from the level only where equilibria are
   * isolated, as in u_tt − u_xx + sin u = 0.
   */
  restLevel(level: number): number {
    for (let pass = 0; pass < EQUILIBRIUM_PASSES; pass++) {
      const slope = this.response(this.symbols(level), 0, 0);
      if (slope === 0) break;
      level -= this.residual({ ...this.smallWave(level, 0), speed: 0 })[0] / slope;
    }
    return level;
  }

  /** The wave of the guess's level and height, or nothing if Newton's method does not find it. */
  solve(guess: Profile, tolerance: number): Profile | undefined {
    const { level, speed, shape } = guess;
    const count = shape.length;
    const symbols = this.symbols(level);
    const [first, second] = [1, 2].map((harmonic) => this.linearSpeed(level, harmonic));
    const speedUnit = Math.max(Math.abs(speed - first), Math.abs(second - first));
    const bySpeed = (j: number): number => {
      const step = SPEED_STEP * (Math.abs(speed) + speedUnit);
      const [faster, slower] = [step, -step].map((by) => this.response(symbols, j, speed + by));
      return ((faster - slower) / (2 * step)) * speedUnit;
    };
    // As a preconditioner, each mode's equation is divided by its linear symbol, which is kept from vanishing at a
    // resonance.
    const responses = shape.map((_, j) => {
      const own = this.response(symbols, j, speed);
      return Math.abs(own) > Math.abs(bySpeed(j)) / 2
        ? own
        : (Math.sign(own) || 1) * Math.abs(bySpeed(j));
    });
    const rise = riseWeights(shape);
    const profileOf = (trial: Float64Array): Profile => ({
      ...guess,
      shape: trial.subarray(0, count),
      speed: speed + (speedUnit * trial[count]) / shape[1],
    });
    // The first mode's equation determines the speed, and the condition on the height takes its place among the modes.
    const firstResponse = bySpeed(1);
    const equations = (trial: Float64Array): Float64Array => {
      const residual = this.residual(profileOf(trial));
      const modeAt = (j: number): number => residual[2 * j + this.part] / guess.height;
      const values = trial.map((value, j) => (responses[j] ? modeAt(j) / responses[j] : value));
      values[1] = (rise.reduce((sum, weight, j) => sum + weight * trial[j], 0) - 1) / rise[1];
      values[count] = modeAt(1) / firstResponse;
      return values;
    };
    const solved = solveNewtonKrylov(equations, padded(shape, count + 1), tolerance);
    return solved && profileOf(solved);
  }

  /**
   * The residual that damping or growth leaves, relative to the linear terms. It lies in the other parity, the mean or
   * the first mode.
   */
  dampingResidual(profile: Profile): number {
    const residual = this.residual(profile);
    const left = residual.filter((_, i) => i % 2 !== this.part || i <= 2 + this.part);
    const symbols = this.symbols(profile.level);
    const sizes = profile.shape.map(
      (mode, j) =>
        mode * Math.hypot(...[0, profile.speed].map((c) => this.response(symbols, j, c))),
    );
    return largest(left) / (profile.height * largest(sizes)) || 0;
  }

  private residual({ level, height, speed, shape }: Profile): Float64Array {
    const residual =
      this.residuals.get(shape.length) ??
      profileResidual(this.equation, this.wavelength, shape.length);
    this.residuals.set(shape.length, residual);
    return residual(
      shape.map((mode, j) => height * mode + (j === 0 ? level : 0)),
      speed,
    );
  }

  private wavenumber(harmonic: number): number {
    return (2 * Math.PI * harmonic) / this.wavelength;
  }

  /** The linearised equation's symbols, each worked out once. */
  private symbols(level: number): (k: number) => Symbols {
    const symbols = symbolsAbout(this.equation, [level, 0]);
    const known = new Map<number, Symbols>();
    return (k) => {
      const own = known.get(k) ?? symbols(k);
      known.set(k, own);
      return own;
    };
  }

  /** What the linearised equation multiplies a harmonic by, where ∂ₜ = −ikc. */
  private response(symbols: (k: number) => Symbols, harmonic: number, speed: number): number {
    const k = this.wavenumber(harmonic);
    const { mass, terms } = symbols(k);
    const rate: Complex = [0, -k * speed];
    let [sum, field]: [number, Complex] = [0, [1, 0]];
    for (let column = 0; column < mass.size; column++) {
      sum += complexTimes(terms.get(0, column), field)[this.part];
      field = complexTimes(field, rate);
      sum += complexTimes(mass.get(0, column), field)[this.part];
    }
    return sum;
  }
}

export function padded(modes: Float64Array, count: number): Float64Array {
  const longer = new Float64Array(count);
  longer.set(modes);
  return longer;
}

/** Cosine modes, laid out as in `RealFft`. */
export function spectrumOf(cosines: Float64Array): Float64Array {
  const spectrum = new Float64Array(2 * cosines.length);
  cosines.forEach((mode, j) => (spectrum[2 * j] = mode));
  return spectrum;
}

/** The phases of the highest crest and the deepest trough: 0 and π, unless the wave has ripples. */
export function extremePhases(shape: Float64Array): [crest: number, trough: number] {
  const [spectrum, half] = [spectrumOf(shape), 4 * shape.length];
  const values = new Float64Array(2 * half);
  sharedRealFft(2 * half).toValues(spectrum, values);
  const phaseOf = (sign: number): number => {
    const axis = sign * values[0] > sign * values[half] ? 0 : half;
    let best = axis;
    for (let i = 0; i <= half; i++) if (sign * (values[i] - values[best]) > 0) best = i;
    if (sign * (values[best] - values[axis]) < OFF_AXIS) return (Math.PI * axis) / half;
    const rises = (phase: number): boolean =>
      sign * fourierSum(spectrum, 2 * Math.PI, phase, 1) > 0;
    return bisect(rises, (Math.PI * (best - 1)) / half, (Math.PI * (best + 1)) / half);
  };
  return [phaseOf(1), phaseOf(-1)];
}

/** What each mode adds to the rise from trough to crest. */
function riseWeights(shape: Float64Array): Float64Array {
  const [crest, trough] = extremePhases(shape);
  return shape.map((_, j) => 2 * (Math.cos(j * crest) - Math.cos(j * trough)));
}
