import { lagrangeWeights } from "../numerics/lagrange";
import { lobattoPoints } from "../numerics/quadrature";
import { copyOf } from "../numerics/vectors";
import type { ModalKernel } from "../space/fourier/modal-kernel";
import type { ModalSpace } from "../space/space";
import { ESTIMATE_ORDER, hasSettled, type AdaptiveRule, type Attempt } from "./adaptive-rule";
import { ExponentialErrors } from "./exponential-errors";
import { ExponentialQuadrature, localPolynomials } from "./exponential-quadrature";
import { HermiteOutput } from "./hermite-output";
import { MovingFrame } from "./moving-frame";
import { Stages } from "./stages";

const NODE_COUNT = ESTIMATE_ORDER;
const NODES = lobattoPoints(NODE_COUNT);
const POLYNOMIALS = localPolynomials(NODES);
const LAST = NODE_COUNT - 1;
/** Empirical: how many known rates the guess at the next ones is extrapolated from. */
const PREDICTOR_NODES = 6;
/** Empirical: an iteration that needs more sweeps has failed. */
const MOST_ITERATIONS = 12;
const DIFFERENCE = Float64Array.of(1, -1);
const HALF = Float64Array.of(0.5);
const LESS_TWICE = Float64Array.of(1, -2);
/** Empirical: the top modes that hold the share `rest` of a state have no say in the heights of its waves. They are found in so many `bands`. */
const WAVES = { rest: 0.01, bands: 16 };
/** Empirical: a better frame is looked for at each new length of step, and otherwise once in so many steps. */
const FRAME_STEPS = 12;

/**
 * Exponential collocation (Hochbruck and Ostermann 2005) at Lobatto points: L is integrated exactly,
 * and R is the polynomial in time through its values at the nodes. Stiffness does not limit the step,
 * the order is 2·NODE_COUNT − 2 where the step resolves L, and the rule is symmetric, so it neither
 * damps nor feeds a wave. The nodes are swept in turn until the end of the step settles.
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
  private stepsSinceLook = 0;
  private isReleased = false;

  /**
   * Unless R `couplesModes`, no wave can meet anything, however fast it is. Given a `frameSpeed`, the rule works in a
   * frame that starts at that speed and follows the waves.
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
        ExponentialQuadrature.vectorsFor(NODE_COUNT) +
        HermiteOutput.vectorCount,
    );
    this.kernel = kernel;
    this.quadrature = new ExponentialQuadrature(kernel, space.exponents, NODES, POLYNOMIALS);
    this.hermite = new HermiteOutput(space, kernel, this.quadrature.exponents, NODES);
    this.errors = new ExponentialErrors(space, kernel, this.quadrature.exponents, NODES);
    if (frameSpeed !== undefined)
      this.frame = new MovingFrame(space, kernel, this.errors.topWeights, frameSpeed);
    this.frame?.writeExponents(this.quadrature.exponents);
    this.accepted = new Stages(kernel, NODE_COUNT, t);
    this.trial = new Stages(kernel, NODE_COUNT, t);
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

  get frameSpeed(): number | undefined {
    return this.frame?.speed;
  }

  remainderSize(): number {
    return this.space.bandAmplitude(this.rate);
  }

  /** R(c) − 2R(c/2) is zero if R is linear, and R/2 or more if it is a power. */
  nonlinearShare(): number {
    const { kernel, work, trial, accepted, space } = this;
    const half = trial.states[0];
    kernel.sumScaled(half, HALF, [this.state]);
    kernel.remainder(half, accepted.t + accepted.dt, work);
    kernel.sumScaled(work, LESS_TWICE, [this.rate, work]);
    return Math.min(1, (2 * space.bandAmplitude(work)) / this.remainderSize() || 0);
  }

  attempt(dt: number, allowed: number, drift: number): Attempt {
    this.requireMemory();
    const { kernel, quadrature, trial, work } = this;
    if (this.stepsSinceLook >= (quadrature.isPrepared(dt) ? FRAME_STEPS : 1)) this.followWaves();
    quadrature.prepare(dt);
    trial.t = this.accepted.t + this.accepted.dt;
    trial.dt = dt;
    trial.isSmooth = undefined;
    trial.states[0].set(this.state);
    trial.rates[0].set(this.rate);
    quadrature.begin(trial);
    this.guessRates();
    const long = this.modesOfWaves();
    for (let iterations = 1, lastChange = Infinity; iterations <= MOST_ITERATIONS; iterations++) {
      for (let i = 1; i <= LAST; i++) {
        const isGuessing = iterations === 1 && i < LAST;
        quadrature.toNode(i, trial);
        if (isGuessing) work.set(trial.rates[i]);
        kernel.remainder(trial.states[i], trial.t + dt * NODES[i], trial.rates[i]);
        if (isGuessing) this.mendGuesses(i, work);
      }
      if (iterations > 1) {
        kernel.sumScaled(work, DIFFERENCE, [work, this.candidate]);
        const change =
          this.space.bandAmplitude(work, 0, long) + this.space.bandAmplitude(work, long) / drift;
        const verdict = hasSettled(change, lastChange, allowed);
        if (verdict === true)
          return { iterations, error: (trial.errorBound = this.errors.measure(trial)) };
        if (verdict === false) break;
        lastChange = change;
      }
      work.set(this.candidate);
    }
    return { iterations: Infinity, error: Infinity };
  }

  tooFastFor(dt: number): number {
    return this.couplesModes ? this.errors.tooFastFor(dt) : 0;
  }

  accept(): void {
    [this.accepted, this.trial] = [this.trial, this.accepted];
    this.frame?.advance(this.accepted.dt);
    this.stepsSinceLook++;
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
      accepted.isSmooth ??= this.hermite.suits(accepted);
      (accepted.isSmooth ? this.hermite : this.quadrature).toFraction(fraction, accepted, work);
    }
    const state = copyOf(isAtEnd ? this.state : work);
    this.frame?.leave(state, isAtEnd ? 0 : (fraction - 1) * accepted.dt);
    return state;
  }

  release(): void {
    this.requireMemory();
    this.isReleased = true;
    this.kernel.release?.();
  }

  /** How many modes, from the lowest, hold the waves themselves. */
  private modesOfWaves(): number {
    const { space, state } = this;
    const width = Math.ceil(space.modeCount / WAVES.bands);
    let count = space.modeCount;
    for (let left = WAVES.rest * space.bandAmplitude(state); count > width; count -= width)
      if ((left -= space.bandAmplitude(state, count - width, count)) < 0) break;
    return count;
  }

  private requireMemory(): void {
    if (this.isReleased) throw new Error("the rule has given up its memory");
  }

  /** Changes the frame's speed, if the last step would have been much more accurate at another. */
  private followWaves(): void {
    const { frame, quadrature } = this;
    const { dt, states, rates } = this.accepted;
    this.stepsSinceLook = 0;
    if (!frame || dt === 0) return;
    const times = NODES.map((node) => (node - 1) * dt);
    const change = frame.bestChange({ states, rates, times }, this.trial.rates);
    if (change === 0) return;
    frame.accelerate(change, [states, rates], times);
    frame.writeExponents(quadrature.exponents);
    quadrature.forget();
    this.hermite.forget();
    this.accepted.isSmooth = undefined;
  }

  /** Guesses the rates at the new nodes, by the polynomial through the last rates of the step before. */
  private guessRates(): void {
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
   * Moves the polynomial on by a node whose rate has just replaced its `guess`. The old one and the new agree at the
   * nodes that they share, so they differ by the guess's error times one Lagrange polynomial. `guess` is overwritten.
   */
  private mendGuesses(node: number, guess: Float64Array): void {
    const { kernel, trial, knownWeights } = this;
    const count = this.knownCount(node);
    kernel.sumScaled(guess, DIFFERENCE, [trial.rates[node], guess]);
    for (let j = node + 1; j <= LAST; j++) {
      let weight = 1;
      for (let n = 1; n < count; n++) {
        const shared = this.timeOf(node - n);
        weight *= (NODES[j] - shared) / (NODES[node] - shared);
      }
      knownWeights[j - node - 1] = weight;
    }
    kernel.addToEach(trial.ratesFrom[node + 1], knownWeights, guess);
  }

  /** How many rates, up to this node's, a guess is made from. */
  private knownCount(node: number): number {
    return this.accepted.dt > 0 ? PREDICTOR_NODES : Math.min(node + 1, PREDICTOR_NODES);
  }

  /** A node's time as a share of the step being tried. Those of the step before have negative numbers. */
  private timeOf(node: number): number {
    return node >= 0 ? NODES[node] : ((NODES[LAST + node] - 1) * this.accepted.dt) / this.trial.dt;
  }
}
