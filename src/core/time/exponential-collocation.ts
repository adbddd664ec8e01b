import { lagrangeWeights } from "../numerics/lagrange";
import { copyOf } from "../numerics/vectors";
import type { ModalKernel } from "../space/fourier/modal-kernel";
import type { ModalSpace } from "../space/space";
import { hasConverged, type AdaptiveRule, type Attempt } from "./adaptive-rule";
import { ExponentialErrors, LEADING_WEIGHTS } from "./exponential-errors";
import { ExponentialQuadrature } from "./exponential-quadrature";
import { HermiteOutput } from "./hermite-output";
import { MovingFrame } from "./moving-frame";
import { NODE_COUNT, NODES, Stages } from "./stages";

const LAST = NODE_COUNT - 1;
/**
 * Empirical: the number of known values of R from which those at the next nodes are extrapolated.
 */
const PREDICTOR_NODES = 6;
/** Empirical: a step fails if it needs more iterations than this. */
const MOST_ITERATIONS = 12;
const DIFFERENCE = Float64Array.of(1, -1);
const HALF = Float64Array.of(0.5);
const MINUS_TWICE = Float64Array.of(1, -2);
/**
 * Empirical: the highest modes that together hold this `fraction` of a state do not affect the
 * heights of its waves. The cut-off is found to one of this many `bands`.
 */
const WAVE_MODES = { fraction: 0.01, bands: 16 };
/**
 * Empirical: the frame's speed is reconsidered whenever the step's length changes, and otherwise at
 * this interval of steps.
 */
const FRAME_STEPS = 12;

/**
 * Exponential collocation (Hochbruck and Ostermann 2005) at Lobatto points. L is integrated
 * exactly, and R is replaced by the polynomial in time through its values at the nodes, here called
 * the rates. Stiffness does not limit the step, and the order is 2·NODE_COUNT − 2 where the step
 * resolves L. The method is symmetric, so it neither damps nor amplifies a wave. The stages are
 * found by Gauss-Seidel fixed-point iteration over the nodes.
 */
export class ExponentialCollocation implements AdaptiveRule {
  readonly cheapIterations = 6;
  private accepted: Stages;
  private trial: Stages;
  private readonly kernel: ModalKernel;
  private readonly quadrature: ExponentialQuadrature;
  private readonly hermite: HermiteOutput;
  private readonly errors: ExponentialErrors;
  private readonly work: Float64Array;
  private readonly knownWeights = new Float64Array(PREDICTOR_NODES);
  private readonly knownTimes = new Float64Array(PREDICTOR_NODES);
  private readonly frame?: MovingFrame;
  private stepsSinceFrameUpdate = 0;
  private isReleased = false;

  /**
   * Unless R `couplesModes`, waves do not interact, and the step need not resolve their phases.
   * Given a `frameSpeed`, the rule works in a moving frame that starts at that speed and follows
   * the waves.
   */
  constructor(
    private readonly space: ModalSpace,
    state: Float64Array,
    t: number,
    private readonly couplesModes: boolean,
    frameSpeed?: number,
  ) {
    const kernel = space.createKernel(
      4 * NODE_COUNT +
        1 +
        ExponentialErrors.vectorCount +
        ExponentialQuadrature.vectorCount +
        HermiteOutput.vectorCount,
    );
    this.kernel = kernel;
    this.quadrature = new ExponentialQuadrature(kernel, space.exponents);
    this.hermite = new HermiteOutput(space, kernel, this.quadrature.exponents);
    this.errors = new ExponentialErrors(space, kernel, this.quadrature.exponents);
    if (frameSpeed !== undefined)
      this.frame = new MovingFrame(space, kernel, LEADING_WEIGHTS, frameSpeed);
    this.frame?.writeExponents(this.quadrature.exponents);
    this.accepted = new Stages(kernel, t);
    this.trial = new Stages(kernel, t);
    [this.work] = kernel.take(1);
    this.state.set(state);
    this.restart(t);
  }

  get state(): Float64Array {
    return this.accepted.states[LAST];
  }

  private get rate(): Float64Array {
    return this.accepted.rates[LAST];
  }

  get candidate(): Float64Array {
    return this.trial.states[LAST];
  }

  get candidateTime(): number {
    return this.trial.t + this.trial.dt;
  }

  /** In a moving frame, `state` and `candidate` are in that frame, and `stateAt` is in the fixed one. */
  get frameSpeed(): number | undefined {
    return this.frame?.speed;
  }

  remainderSize(): number {
    return this.space.bandAmplitude(this.rate);
  }

  /** R(c) − 2R(c/2) is zero if R is linear, and R/2 or more if it is a power. */
  nonlinearFraction(): number {
    const { kernel, work, trial, accepted, space } = this;
    const half = trial.states[0];
    kernel.sumScaled(half, HALF, [this.state]);
    kernel.remainder(half, accepted.t + accepted.dt, work);
    kernel.sumScaled(work, MINUS_TWICE, [this.rate, work]);
    return Math.min(1, (2 * space.bandAmplitude(work)) / this.remainderSize() || 0);
  }

  attempt(dt: number, allowed: number, shortWaveFactor: number): Attempt {
    this.requireMemory();
    const { kernel, quadrature, trial, work } = this;
    if (this.stepsSinceFrameUpdate >= (quadrature.isPrepared(dt) ? FRAME_STEPS : 1))
      this.updateFrame();
    quadrature.prepare(dt);
    trial.t = this.accepted.t + this.accepted.dt;
    trial.dt = dt;
    trial.usesHermite = undefined;
    trial.states[0].set(this.state);
    trial.rates[0].set(this.rate);
    quadrature.begin(trial);
    this.predictRates();
    const waveModes = this.countWaveModes();
    for (let iterations = 1, lastChange = Infinity; iterations <= MOST_ITERATIONS; iterations++) {
      for (let i = 1; i <= LAST; i++) {
        const isPredicting = iterations === 1 && i < LAST;
        quadrature.toNode(i, trial);
        if (isPredicting) work.set(trial.rates[i]);
        kernel.remainder(trial.states[i], trial.t + dt * NODES[i], trial.rates[i]);
        if (isPredicting) this.updatePredictions(i, work);
      }
      if (iterations > 1) {
        kernel.sumScaled(work, DIFFERENCE, [work, this.candidate]);
        const change =
          this.space.bandAmplitude(work, 0, waveModes) +
          this.space.bandAmplitude(work, waveModes) / shortWaveFactor;
        const isConverged = hasConverged(change, lastChange, allowed);
        if (isConverged === true)
          return { iterations, error: (trial.errorBound = this.errors.measure(trial)) };
        if (isConverged === false) break;
        lastChange = change;
      }
      work.set(this.candidate);
    }
    return { iterations: Infinity, error: Infinity };
  }

  unresolvedAmplitude(dt: number): number {
    return this.couplesModes ? this.errors.unresolvedAmplitude(dt) : 0;
  }

  accept(): void {
    [this.accepted, this.trial] = [this.trial, this.accepted];
    this.frame?.advance(this.accepted.dt);
    this.stepsSinceFrameUpdate++;
  }

  restart(t: number): void {
    this.accepted.t = t;
    this.accepted.dt = 0;
    this.kernel.remainder(this.state, t, this.rate);
  }

  stateAt(t: number): Float64Array {
    this.requireMemory();
    const { accepted, work } = this;
    const fraction = (t - accepted.t) / accepted.dt;
    const isAtEnd = accepted.dt === 0 || fraction >= 1 - 1e-12;
    if (!isAtEnd) {
      accepted.usesHermite ??= this.hermite.isAccurateFor(accepted);
      (accepted.usesHermite ? this.hermite : this.quadrature).toFraction(fraction, accepted, work);
    }
    const state = copyOf(isAtEnd ? this.state : work);
    this.frame?.toFixedFrame(state, isAtEnd ? 0 : (fraction - 1) * accepted.dt);
    return state;
  }

  release(): void {
    this.requireMemory();
    this.isReleased = true;
    this.kernel.release?.();
  }

  /** The number of low modes that determine the heights of the waves. See `WAVE_MODES`. */
  private countWaveModes(): number {
    const { space, state } = this;
    const width = Math.ceil(space.modeCount / WAVE_MODES.bands);
    let count = space.modeCount;
    for (let left = WAVE_MODES.fraction * space.bandAmplitude(state); count > width; count -= width)
      if ((left -= space.bandAmplitude(state, count - width, count)) < 0) break;
    return count;
  }

  private requireMemory(): void {
    if (this.isReleased) throw new Error("the rule has given up its memory");
  }

  /** Changes the frame's speed, if the last step would have been much more accurate at another. */
  private updateFrame(): void {
    const { frame, quadrature } = this;
    const { dt, states, rates } = this.accepted;
    this.stepsSinceFrameUpdate = 0;
    if (!frame || dt === 0) return;
    const times = NODES.map((node) => (node - 1) * dt);
    const change = frame.bestChange({ states, rates, times }, this.trial.rates);
    if (change === 0) return;
    frame.accelerate(change, [states, rates], times);
    frame.writeExponents(quadrature.exponents);
    quadrature.invalidate();
    this.hermite.invalidate();
    this.accepted.usesHermite = undefined;
  }

  /** Predicts the rates at the new nodes by extrapolating the last rates of the previous step. */
  private predictRates(): void {
    const { accepted, trial, knownWeights, knownTimes } = this;
    if (accepted.dt === 0) return trial.ratesFrom[1].forEach((rate) => rate.set(this.rate));
    for (let n = 0; n < PREDICTOR_NODES; n++) knownTimes[n] = this.timeOf(n + 1 - PREDICTOR_NODES);
    const known = accepted.ratesFrom[NODE_COUNT - PREDICTOR_NODES];
    for (let j = 1; j <= LAST; j++) {
      lagrangeWeights(knownTimes, NODES[j], knownWeights);
      this.kernel.sumScaledBlock(trial.rates[j], knownWeights, known);
    }
  }

  /**
   * Updates the predictions at later nodes, once the rate at `node` has been computed. The old and
   * the new extrapolating polynomial agree at their common nodes, so they differ by the error of
   * `predicted` times one Lagrange polynomial. `predicted` is overwritten.
   */
  private updatePredictions(node: number, predicted: Float64Array): void {
    const { kernel, trial, knownWeights } = this;
    const count = this.knownCount(node);
    kernel.sumScaled(predicted, DIFFERENCE, [trial.rates[node], predicted]);
    for (let j = node + 1; j <= LAST; j++) {
      let weight = 1;
      for (let n = 1; n < count; n++) {
        const shared = this.timeOf(node - n);
        weight *= (NODES[j] - shared) / (NODES[node] - shared);
      }
      knownWeights[j - node - 1] = weight;
    }
    kernel.addToEach(trial.ratesFrom[node + 1], knownWeights, predicted);
  }

  /** The number of rates, up to this node's, that a prediction is made from. */
  private knownCount(node: number): number {
    return this.accepted.dt > 0 ? PREDICTOR_NODES : Math.min(node + 1, PREDICTOR_NODES);
  }

  /**
   * A node's time as a fraction of the attempted step. Nodes of the previous step have negative
   * indices.
   */
  private timeOf(node: number): number {
    return node >= 0 ? NODES[node] : ((NODES[LAST + node] - 1) * this.accepted.dt) / this.trial.dt;
  }
}
