import { gaussRule } from "../numerics/quadrature";
import { absoluteSum, addScaled, vectors } from "../numerics/vectors";
import { addTerms, type System } from "../space/space";

const HIGHEST_ADAMS_ORDER = 12;

const GAUSS = gaussRule(7);

/**
 * The variable-step, variable-order Adams predictor-corrector, in modified divided differences
 * (Hairer, Nørsett and Wanner 1993, III.5). Order k predicts from k values of c′, and corrects with
 * one more.
 */
export class Adams {
  readonly state: Float64Array;
  readonly candidate: Float64Array;
  /** The times of the accepted steps, latest first. */
  private readonly times: number[];
  /**
   * The modified divided differences of c′ at the latest time. The first `known` of them are in
   * use.
   */
  private differences: Float64Array[];
  private known = 1;
  private spare: Float64Array[];
  private readonly work: Float64Array;
  private readonly betas = new Float64Array(HIGHEST_ADAMS_ORDER + 3);
  private readonly weights = new Float64Array(HIGHEST_ADAMS_ORDER + 3);

  constructor(
    private readonly system: System,
    start: Float64Array,
    private readonly hasEnds: boolean,
    t = 0,
  ) {
    [this.state, this.candidate, this.work] = vectors(3, system.size);
    this.differences = vectors(HIGHEST_ADAMS_ORDER + 2, system.size);
    this.spare = vectors(HIGHEST_ADAMS_ORDER + 2, system.size);
    this.times = [t];
    this.state.set(start);
    if (t > 0) this.imposeEnds(this.state, t);
    this.writeRate(this.state, t, this.differences[0]);
  }

  get rate(): Float64Array {
    return this.differences[0];
  }

  /** The highest order that the steps so far allow. */
  get highestOrder(): number {
    return Math.min(this.known, HIGHEST_ADAMS_ORDER);
  }

  /** Predicts and corrects the state at the time `to`. */
  attempt(to: number, order: number): void {
    const { times, betas, weights, candidate } = this;
    betas[0] = 1;
    for (let j = 1; j < this.known; j++)
      betas[j] = (betas[j - 1] * (to - times[j - 1])) / (times[0] - times[j]);
    this.integrateBasis(to, (j) => to - times[j], this.known);
    candidate.set(this.state);
    for (let j = 0; j < order; j++)
      addScaled(candidate, weights[j] * betas[j], this.differences[j]);
    this.evaluate(to);
    addScaled(candidate, weights[order], this.spare[order]);
  }

  /** The sum of the absolute errors that the last attempt would have had at an order. */
  errorAt(order: number): number {
    return absoluteSum(this.spare[order]) * Math.abs(this.weights[order] - this.weights[order - 1]);
  }

  accept(to: number, order: number): void {
    this.evaluate(to);
    this.state.set(this.candidate);
    [this.differences, this.spare] = [this.spare, this.differences];
    this.known = Math.min(order + 1, HIGHEST_ADAMS_ORDER + 1);
    this.times.unshift(to);
    this.times.length = Math.min(this.times.length, HIGHEST_ADAMS_ORDER + 2);
  }

  /** The state at a time within the last accepted step. */
  stateAt(t: number): Float64Array {
    const { times } = this;
    const state = this.state.slice();
    if (t === times[0]) return state;
    this.integrateBasis(t, (j) => times[0] - times[j + 1], this.known - 1);
    for (let j = 0; j < this.known; j++) addScaled(state, this.weights[j], this.differences[j]);
    this.imposeEnds(state, t);
    return state;
  }

  /** Integrates the Newton polynomials Π (τ − times[i])/scale(i), up to degree `last`, from the latest time to `to`. */
  private integrateBasis(to: number, scale: (i: number) => number, last: number): void {
    const { times, weights } = this;
    const span = to - times[0];
    weights.fill(0);
    GAUSS.points.forEach((point, n) => {
      let product = span * GAUSS.weights[n];
      for (let j = 0; j <= last; j++) {
        weights[j] += product;
        if (j < last) product *= (times[0] - times[j] + point * span) / scale(j);
      }
    });
  }

  /** Writes the differences at the candidate to the spare table. */
  private evaluate(t: number): void {
    const { spare } = this;
    this.imposeEnds(this.candidate, t);
    this.writeRate(this.candidate, t, spare[0]);
    for (let j = 0; j < this.known; j++) {
      spare[j + 1].set(spare[j]);
      addScaled(spare[j + 1], -this.betas[j], this.differences[j]);
    }
  }

  /** c′ with the boundary values held constant. `imposeEnds` updates them. */
  private writeRate(state: Float64Array, t: number, into: Float64Array): void {
    addTerms(this.system, -1, state, t, into.fill(0));
    this.system.solve(0, into);
  }

  private imposeEnds(state: Float64Array, t: number): void {
    if (!this.hasEnds) return;
    this.system.writeEndResiduals(state, t, this.work.fill(0));
    this.system.solve(0, this.work);
    addScaled(state, 1, this.work);
  }
}
