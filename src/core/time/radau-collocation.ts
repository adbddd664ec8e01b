import { lagrangePolynomial, lagrangeWeights } from "../numerics/lagrange";
import { interpolatoryWeights, radauPoints } from "../numerics/quadrature";
import { addScaled } from "../numerics/vectors";
import type { BandedSystem } from "../space/banded/assembly";
import { ESTIMATE_ORDER, hasConverged, type AdaptiveRule, type Attempt } from "./adaptive-rule";
import { StageSolver, blockForm, type BlockForm } from "./stage-solver";

const STAGES = ESTIMATE_ORDER;
const NODES = radauPoints(STAGES);
const WITH_START = [0, ...NODES];
/** Empirical: a step fails if it needs more iterations than this. */
const MOST_ITERATIONS = 16;
/** Empirical: the last step's polynomial is a first guess only for a step of up to this many times its length. */
const FURTHEST_PREDICTION = 5;

/** Derived: the Butcher table, which is the integral of each node's Lagrange polynomial up to each node. */
const TABLE = NODES.map((upTo) => Float64Array.from(interpolatoryWeights(NODES, upTo)));

let blocks: BlockForm | undefined;

/**
 * Derived: with s stages, these weights on a step's increments give 2s times their leading
 * Chebyshev coefficient. On [0, 1], the Chebyshev polynomial of degree s has the leading
 * coefficient 2^(2s − 1), and the slope 2s in the middle.
 */
const ERROR_WEIGHTS = Float64Array.from(
  NODES,
  (_, j) => (2 * STAGES * lagrangePolynomial(WITH_START, j + 1)[STAGES]) / 2 ** (2 * STAGES - 1),
);

/**
 * Radau IIA collocation, which is L-stable and meets the boundary conditions at every node. The
 * stages are found by simplified Newton iteration (Hairer and Wanner 1996, IV.8): each iteration
 * solves for all of them with M, L and one Jacobian J of N, and takes N − J from the previous
 * iterate.
 */
export class RadauCollocation implements AdaptiveRule {
  readonly state: Float64Array;
  readonly candidate: Float64Array;
  /** Empirical: half of `MOST_ITERATIONS`. */
  readonly cheapIterations = 8;
  /** The stages' increments over the start of the step: of the last accepted one, and of the attempt. */
  private accepted: { dt: number; increments: Float64Array[] };
  private trial: { dt: number; increments: Float64Array[] };
  private readonly terms: Float64Array[];
  private readonly fixedTerms: Float64Array[];
  private readonly work: Float64Array;
  /** The right-hand sides of the last iteration, and their changes in this one. */
  private readonly rightSides: Float64Array[];
  private readonly corrections: Float64Array[];
  private readonly solver: StageSolver;
  private readonly weights = new Float64Array(WITH_START.length);
  private readonly stageWeights = this.weights.subarray(1);
  private preparedStep = 0;

  /** The system must be linearised by its tangent. `sizeOf` gives the largest |u| of a state. */
  constructor(
    private readonly system: BandedSystem,
    private readonly sizeOf: (state: Float64Array) => number,
    start: Float64Array,
    private t: number,
  ) {
    const take = (count = STAGES): Float64Array[] => system.workspace.take(count, system.size);
    [this.state, this.candidate, this.work] = take(3);
    [this.terms, this.fixedTerms, this.rightSides, this.corrections] = [
      take(),
      take(),
      take(),
      take(),
    ];
    this.accepted = { dt: 0, increments: take() };
    this.trial = { dt: 0, increments: take() };
    this.solver = new StageSolver(system, (blocks ??= blockForm(NODES)));
    this.state.set(start);
  }

  /** The change of the state in the last accepted step, or before there is one, in the last attempt. */
  get increment(): Float64Array {
    return (this.accepted.dt > 0 ? this.accepted : this.trial).increments[STAGES - 1];
  }

  remainderSize(): number {
    const { system, work } = this;
    system.addLinear(1, this.terms[0].fill(0), this.t, work.fill(0));
    system.nonlinear.addExact(1, this.state, work);
    system.solve(0, work);
    return this.sizeOf(work);
  }

  attempt(dt: number, allowed: number): Attempt {
    const { system, state, candidate } = this;
    const { increments } = this.trial;
    this.trial.dt = dt;
    const canPredict = dt < FURTHEST_PREDICTION * this.accepted.dt;
    NODES.forEach((node, i) =>
      this.writeChange(canPredict ? 1 + (node * dt) / this.accepted.dt : 1, increments[i]),
    );
    this.prepare(dt);
    for (let iterations = 1, lastChange = Infinity; iterations <= MOST_ITERATIONS; iterations++) {
      candidate.set(increments[STAGES - 1]);
      this.iterate(dt, iterations === 1);
      system.workspace.addScaled(candidate, -1, increments[STAGES - 1]);
      const change = this.sizeOf(candidate);
      const isConverged = hasConverged(change, lastChange, allowed);
      lastChange = change;
      if (isConverged === false) break;
      if (isConverged === undefined) continue;
      candidate.set(state);
      addScaled(candidate, 1, increments[STAGES - 1]);
      return { iterations, error: this.errorBound(dt) };
    }
    return { iterations: Infinity, error: Infinity };
  }

  accept(): void {
    this.state.set(this.candidate);
    this.t += this.trial.dt;
    [this.accepted, this.trial] = [this.trial, this.accepted];
  }

  restart(t: number): void {
    const { system, state, work } = this;
    this.t = t;
    this.accepted.dt = 0;
    for (const increment of this.accepted.increments) increment.fill(0);
    // A jump of a boundary value changes u at once, in such a way that Mu is continuous in the
    // interior.
    system.writeEndResiduals(state, t, work.fill(0));
    system.solve(0, work);
    addScaled(state, 1, work);
  }

  stateAt(t: number): Float64Array {
    const state = new Float64Array(this.state.length);
    if (this.accepted.dt > 0) this.writeChange(1 + (t - this.t) / this.accepted.dt, state);
    addScaled(state, 1, this.state);
    return state;
  }

  /**
   * Linearises N about the prediction for the middle of the step, and computes the terms that are
   * the same in every iteration.
   */
  private prepare(dt: number): void {
    const { system, state, work } = this;
    const { nonlinear, workspace } = system;
    workspace.setShifted(work, state, 1, this.trial.increments[STAGES >> 1]);
    nonlinear.linearise(work);
    if (dt !== this.preparedStep || nonlinear.slopes.length > 0) this.solver.factor(dt);
    this.preparedStep = dt;
    nonlinear.addJacobianProduct(1, state, work.fill(0));
    NODES.forEach((node, i) => {
      this.fixedTerms[i].set(work);
      system.addLinear(1, state, this.t + node * dt, this.fixedTerms[i]);
    });
  }

  /**
   * The error estimate: the leading Chebyshev coefficient of the step's polynomial, with the stiff
   * modes filtered out.
   */
  private errorBound(dt: number): number {
    const { system, work } = this;
    system.workspace.setSum(work, ERROR_WEIGHTS, this.trial.increments, STAGES);
    this.solver.filter(dt, work);
    return this.sizeOf(work);
  }

  /** The change from the present state along the last step's polynomial, at a fraction of that step. */
  private writeChange(fraction: number, into: Float64Array): void {
    const { weights } = this;
    lagrangeWeights(WITH_START, fraction, weights);
    weights[STAGES]--;
    this.system.workspace.setSum(into, this.stageWeights, this.accepted.increments, STAGES);
  }

  /**
   * One Newton iteration. After the first, it solves only for the change, so that the solver's
   * round-off shrinks with it.
   */
  private iterate(dt: number, isFirst: boolean): void {
    const { system, state, work, terms, rightSides, corrections, weights } = this;
    const { workspace } = system;
    const { increments } = this.trial;
    for (let j = 0; j < STAGES; j++) {
      workspace.setShifted(work, state, 1, increments[j]);
      terms[j].set(this.fixedTerms[j]);
      system.nonlinear.addRemainder(work, terms[j]);
    }
    for (let i = 0; i < STAGES; i++) {
      for (let j = 0; j < STAGES; j++) weights[j] = -dt * TABLE[i][j];
      workspace.setSum(work, weights, terms, STAGES);
      system.writeEndResiduals(state, this.t + dt * NODES[i], work);
      if (isFirst) increments[i].fill(0);
      workspace.setShifted(corrections[i], work, -1, isFirst ? increments[i] : rightSides[i]);
      rightSides[i].set(work);
    }
    this.solver.addSolution(corrections, increments);
  }
}
