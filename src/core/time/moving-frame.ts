import { shiftModes } from "../numerics/fft/fourier-sum";
import type { ModalKernel, Vectors } from "../space/fourier/modal-kernel";
import type { ModalSpace } from "../space/space";

/**
 * Derived: for one wave, the error estimate is proportional to the sixth power of its speed in the
 * frame, so the best change of speed is six times Newton's step. With several waves it is less.
 * These multiples of the step are tried in turn.
 */
const STEP_MULTIPLES = [1.5, 3, 4.5, 6];
/**
 * Empirical: a new speed needs new weights, so it must reduce the error estimate to this fraction.
 */
const REQUIRED_GAIN = 0.5;

/** The states and rates at the nodes of a step, whose times are counted from its end. */
interface RateHistory {
  readonly states: Vectors;
  readonly rates: Vectors;
  readonly times: readonly number[];
}

/**
 * The frame ξ = x − X(t), for a translation-invariant equation. It adds ik·X′ to each exponent and
 * leaves R unchanged. A wave that is nearly at rest in the frame changes slowly, so a step can be
 * several times as long.
 */
export class MovingFrame {
  /** X at the end of the last step. */
  private position = 0;
  private readonly moments: Float64Array;

  /**
   * A step's error estimate is proportional to the amplitude of Σ leadingWeights[j] · rates[j] over
   * its nodes.
   */
  constructor(
    private readonly space: ModalSpace,
    private readonly kernel: ModalKernel,
    private readonly leadingWeights: Float64Array,
    public speed: number,
  ) {
    this.moments = new Float64Array(leadingWeights.length);
  }

  /** λ + ik·speed */
  writeExponents(into: Float64Array): void {
    const { exponents, modeCount, grid } = this.space;
    const unit = (2 * Math.PI * this.speed) / grid.length;
    into.set(exponents);
    for (let i = 0; i < into.length; i += 2) into[i + 1] += unit * ((i / 2) % modeCount);
  }

  advance(dt: number): void {
    this.position = (this.position + this.speed * dt) % this.space.grid.length;
  }

  /** Translates a state to the fixed frame. `time` is counted from the end of the last step. */
  toFixedFrame(state: Float64Array, time: number): void {
    const distance = this.position + this.speed * time;
    if (distance !== 0) this.shift(state, distance, state);
  }

  /**
   * Changes the speed at the end of the last step. `past` holds vectors at `times` in that step,
   * which are translated to the new frame.
   */
  accelerate(change: number, past: readonly Vectors[], times: readonly number[]): void {
    this.speed += change;
    for (const vectors of past) this.boost(vectors, times, change, vectors);
  }

  /**
   * The change of speed that would have made the last step's error estimate much smaller, or else
   * zero. A negligible R may seem to move at any speed, so a change is rejected if it makes the
   * state itself vary faster. The rates and `spare` are blocks of the kernel with a vector for each
   * node, and `spare` is overwritten.
   */
  bestChange({ states, rates, times }: RateHistory, spare: Vectors): number {
    const { kernel, space, leadingWeights, moments } = this;
    const [sum, moment] = spare;
    const leadingAfter = (vectors: Vectors, change: number): number => {
      this.boost(vectors, times, change, spare);
      kernel.sumScaledBlock(sum, leadingWeights, spare);
      return space.bandAmplitude(sum);
    };
    kernel.sumScaledBlock(sum, leadingWeights, rates);
    times.forEach((time, j) => (moments[j] = leadingWeights[j] * time));
    kernel.sumScaledBlock(moment, moments, rates);
    const step = this.newtonStep(sum, moment);
    const present = space.bandAmplitude(sum);
    let best = { change: 0, size: present };
    for (const multiple of STEP_MULTIPLES) {
      const size = leadingAfter(rates, multiple * step);
      if (!(size < best.size)) break;
      best = { change: multiple * step, size };
    }
    const isBetter =
      best.size < REQUIRED_GAIN * present &&
      leadingAfter(states, best.change) <= leadingAfter(states, 0);
    return isBetter ? best.change : 0;
  }

  /**
   * The change δ of speed that minimises ‖sum + ikδ · moment‖₂, which is the leading coefficient to
   * first order in δ.
   */
  private newtonStep(sum: Float64Array, moment: Float64Array): number {
    const { modeCount, grid } = this.space;
    let along = 0;
    let norm = 0;
    for (let i = 0; i < sum.length; i += 2) {
      const n = (i / 2) % modeCount;
      along += n * (sum[i] * moment[i + 1] - sum[i + 1] * moment[i]);
      norm += n * n * (moment[i] * moment[i] + moment[i + 1] * moment[i + 1]);
    }
    return (along / norm) * (grid.length / (2 * Math.PI));
  }

  /**
   * Translates vectors at `times` to a frame that is faster by `change`, and that coincides with
   * this one at time 0.
   */
  private boost(vectors: Vectors, times: readonly number[], change: number, into: Vectors): void {
    vectors.forEach((vector, j) => this.shift(vector, -change * times[j], into[j]));
  }

  private shift(vector: Float64Array, distance: number, into: Float64Array): void {
    shiftModes(vector, this.space.modeCount, distance / this.space.grid.length, into);
  }
}
