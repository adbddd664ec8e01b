import { shiftModes } from "../numerics/fft/fourier-sum";
import type { ModalKernel, Vectors } from "../space/fourier/modal-kernel";
import type { ModalSpace } from "../space/space";

/**
 * Derived: for one wave the error bound goes like the sixth power of its speed through the frame, so Newton's step falls six
 * times short. Other waves make the best change smaller. These multiples of the step are tried in turn.
 */
const STRIDES = [1.5, 3, 4.5, 6];
/** Empirical: a new speed costs new weights, so it must cut the error bound to this share. */
const WORTHWHILE = 0.5;

/** The states and rates at the nodes of a step, whose times are counted from its end. */
export interface RateHistory {
  readonly states: Vectors;
  readonly rates: Vectors;
  readonly times: readonly number[];
}

/**
 * The frame ξ = x − X(t), for an equation that is the same at every x. It adds ik·X′ to each exponent and leaves R as
 * it is. A wave that the frame keeps up with hardly changes in time, so a step can be several times as long.
 */
export class MovingFrame {
  /** X at the end of the last step. */
  private place = 0;
  private readonly moments: Float64Array;

  /** A step's error bound is the size of Σ amplitudes[j] · rates[j], over its nodes. */
  constructor(
    private readonly space: ModalSpace,
    private readonly kernel: ModalKernel,
    private readonly amplitudes: Float64Array,
    public speed: number,
  ) {
    this.moments = new Float64Array(amplitudes.length);
  }

  /** λ + ik·speed */
  writeExponents(into: Float64Array): void {
    const { exponents, modeCount, grid } = this.space;
    const unit = (2 * Math.PI * this.speed) / grid.length;
    into.set(exponents);
    for (let i = 0; i < into.length; i += 2) into[i + 1] += unit * ((i / 2) % modeCount);
  }

  advance(dt: number): void {
    this.place = (this.place + this.speed * dt) % this.space.grid.length;
  }

  /** Takes a state out of the frame. `time` is counted from the end of the last step. */
  leave(state: Float64Array, time: number): void {
    const distance = this.place + this.speed * time;
    if (distance !== 0) this.shift(state, distance, state);
  }

  /** Speeds up at the end of the last step. `past` holds vectors at `times` in that step, and is rewritten for the new speed. */
  accelerate(change: number, past: readonly Vectors[], times: readonly number[]): void {
    this.speed += change;
    for (const vectors of past) this.rewrite(vectors, times, change, vectors);
  }

  /**
   * The change of speed that would have made the last step's error bound much smaller, or else zero. Where R is next to
   * nothing it may seem to move at any speed, so a change must not make the state itself vary faster.
   * The rates and `spare` are blocks of the kernel with a vector for each node, and `spare` is overwritten.
   */
  bestChange({ states, rates, times }: RateHistory, spare: Vectors): number {
    const { kernel, space, amplitudes, moments } = this;
    const [sum, moment] = spare;
    const topAfter = (vectors: Vectors, change: number): number => {
      this.rewrite(vectors, times, change, spare);
      kernel.sumScaledBlock(sum, amplitudes, spare);
      return space.bandAmplitude(sum);
    };
    kernel.sumScaledBlock(sum, amplitudes, rates);
    times.forEach((time, j) => (moments[j] = amplitudes[j] * time));
    kernel.sumScaledBlock(moment, moments, rates);
    const step = this.newtonStep(sum, moment);
    const present = space.bandAmplitude(sum);
    let best = { change: 0, size: present };
    for (const stride of STRIDES) {
      const size = topAfter(rates, stride * step);
      if (!(size < best.size)) break;
      best = { change: stride * step, size };
    }
    const isBetter =
      best.size < WORTHWHILE * present && topAfter(states, best.change) <= topAfter(states, 0);
    return isBetter ? best.change : 0;
  }

  /** The change δ of speed that makes sum + ikδ · moment least. */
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

  /** What a frame that is faster by `change`, and level with this one at time 0, makes of some vectors. */
  private rewrite(vectors: Vectors, times: readonly number[], change: number, into: Vectors): void {
    vectors.forEach((vector, j) => this.shift(vector, -change * times[j], into[j]));
  }

  private shift(vector: Float64Array, distance: number, into: Float64Array): void {
    shiftModes(vector, this.space.modeCount, distance / this.space.grid.length, into);
  }
}
