import { lagrangePolynomial, lagrangeWeights } from "../numerics/lagrange";
import { interpolatoryWeights, radauPoints } from "../numerics/quadrature";
import { addScaled } from "../numerics/vectors";
import type { SplineSystem } from "../space/splines/spline-system";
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

/** Derived: its inverse, which is the slope of each node's Lagrange polynomial at each node. */
const SLOPES = NODES.map((at) =>
  Float64Array.from(NODES, (node, j) => {
    const others = WITH_START.filter((other) => other !== NODES[j]);
    return node === at
      ? others.reduce((sum, other) => sum + 1 / (at - other), 0)
      : others.reduce((all, other) => (all * (other === at ? 1 : at - other)) / (node - other), 1);
  }),
);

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

/** The largest |u| of a state, and what it counts for if it is the error of a step. */
interface Measure {
  sizeOf(state: Float64Array): number;
  errorOf(error: Float64Array): number;
}

/** The stages' increments over the start of a step, and the parts of each that are solved for and integrated. */
interface Stages {
  dt: number;
  readonly increments: Float64Array[];
  readonly solved: Float64Array[];
  readonly velocities: Float64Array[];
  readonly positions: Float64Array[];
}

/**
 * Radau IIA collocation, which is L-stable and meets the boundary conditions at every node. The stages are found by
 * simplified Newton iteration (Hairer and Wanner 1996, IV.8): each iteration solves for all of them with one
 * linearisation M and K, and takes the remainder from the previous iterate.
 */
export class RadauCollocation implements AdaptiveRule {
  readonly state: Float64Array;
  readonly candidate: Float64Array;
  /** Empirical: half of `MOST_ITERATIONS`. */
  readonly cheapIterations = 8;
  /** Of the last accepted step, and of the attempt. */
  private accepted: Stages;
  private trial: Stages;
  private readonly terms: Float64Array[];
  private readonly fixedTerms: Float64Array[];
  /** A state, and two vectors of rows. */
  private readonly work: Float64Array;
  private readonly rows: Float64Array;
  private readonly rates: Float64Array;
  /** A state whose positions are the velocities of another, and which is zero elsewhere. */
  private readonly drift: Float64Array;
  /** The right-hand sides of the last iteration, and their changes in this one. */
  private readonly rightSides: Float64Array[];
  private readonly corrections: Float64Array[];
  private readonly solver: StageSolver;
  private readonly weights = new Float64Array(WITH_START.length);
  private readonly stageWeights = this.weights.subarray(1);
  /** The length of the positions in a state. It is 0 unless an unknown is of second order in time. */
  private readonly positionCount: number;
  private preparedStep = 0;
  private attemptsHere = 0;
  private remainder?: number;

  constructor(
    private readonly system: SplineSystem,
    private readonly measure: Measure,
    start: Float64Array,
    private t: number,
  ) {
    const { workspace } = system;
    const { stateSize, rowCount } = system.layout;
    const take = (): Float64Array[] => workspace.take(STAGES, rowCount);
    const positionCount = (this.positionCount = stateSize - rowCount);
    const stages = (): Stages => {
      const increments = workspace.take(STAGES, stateSize);
      const parts = (from: number, length: number): Float64Array[] =>
        increments.map((own) => workspace.part(own, from, length));
      return {
        dt: 0,
        increments,
        solved: parts(0, rowCount),
        velocities: parts(0, positionCount),
        positions: parts(rowCount, positionCount),
      };
    };
    [this.state, this.candidate, this.work, this.drift] = workspace.take(4, stateSize);
    [this.rows, this.rates] = workspace.take(2, rowCount);
    [this.terms, this.fixedTerms] = [take(), take()];
    [this.rightSides, this.corrections] = [take(), take()];
    [this.accepted, this.trial] = [stages(), stages()];
    this.solver = new StageSolver(system, (blocks ??= blockForm(NODES)));
    this.state.set(start);
  }

  /** The change of the state in the last accepted step, or before there is one, in the last attempt. */
  get increment(): Float64Array {
    return (this.accepted.dt > 0 ? this.accepted : this.trial).increments[STAGES - 1];
  }

  /** An acceleration a moves u by its own size in the time √(|u|/a), and so counts as the rate √(a|u|). */
  remainderSize(): number {
    const { state, work, rows } = this;
    if (this.remainder !== undefined) return this.remainder;
    this.system.writeNonlinearRates(state, this.t, rows);
    work.fill(0).set(rows);
    this.remainder = this.measure.sizeOf(work);
    if (this.positionCount === 0) return this.remainder;
    const accelerated = Math.sqrt(
      this.measure.sizeOf(this.driftOf(rows)) * this.measure.sizeOf(state),
    );
    return (this.remainder = Math.max(this.remainder, accelerated));
  }

  attempt(dt: number, allowed: number): Attempt {
    const { system, state, candidate } = this;
    const { increments } = this.trial;
    // What the last step's iteration left unmet of a condition counts as an error of this step, however short it is.
    if (++this.attemptsHere === 2 && system.hasIteratedEnds) system.meetConditions(state, this.t);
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
      const change = this.measure.sizeOf(candidate);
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
    this.attemptsHere = 0;
    [this.accepted, this.trial] = [this.trial, this.accepted];
    this.remainder = undefined;
  }

  restart(t: number): void {
    this.t = t;
    this.accepted.dt = 0;
    for (const increment of this.accepted.increments) increment.fill(0);
    this.system.meetConditions(this.state, t);
    this.remainder = undefined;
  }

  stateAt(t: number): Float64Array {
    const state = new Float64Array(this.state.length);
    if (this.accepted.dt > 0) this.writeChange(1 + (t - this.t) / this.accepted.dt, state);
    addScaled(state, 1, this.state);
    return state;
  }

  /**
   * Linearises about the prediction for the middle of the step, and computes the terms that are the same in every
   * iteration. They include the positions' drift at the present velocities.
   */
  private prepare(dt: number): void {
    const { system, state, rows, fixedTerms } = this;
    const { workspace } = system;
    const middle = STAGES >> 1;
    system.linearise(this.stage(middle), this.ratesAt(middle), this.t + NODES[middle] * dt);
    if (dt !== this.preparedStep || !system.isConstant) this.solver.factor(dt);
    this.preparedStep = dt;
    system.writeProduct(state, rows);
    NODES.forEach((node, i) => {
      system.writeSources(this.t + node * dt, fixedTerms[i]);
      workspace.addScaled(fixedTerms[i], 1, rows);
    });
    if (this.positionCount === 0) return;
    system.writeProduct(this.driftOf(state), rows);
    NODES.forEach((node, i) => workspace.addScaled(fixedTerms[i], node * dt, rows));
  }

  /**
   * The error estimate: the leading Chebyshev coefficient of the step's polynomial. It is multiplied by
   * (M + γ·dt·K)⁻¹M, where γ is the table's real eigenvalue, which filters out the stiff modes and keeps the error of
   * the boundary values.
   */
  private errorBound(dt: number): number {
    const { system, work, rows, rates } = this;
    const { workspace } = system;
    const span = this.solver.gamma * dt;
    workspace.setSum(work, ERROR_WEIGHTS, this.trial.increments, STAGES);
    system.writeProduct(work, rows, true);
    if (this.positionCount > 0) {
      system.writeProduct(this.driftOf(work), rates);
      workspace.addScaled(rows, span, rates);
    }
    this.solver.solveReal(rows);
    for (let i = 0; i < rows.length; i++) work[i] -= span * rows[i];
    if (this.positionCount > 0) workspace.addScaled(work, span, this.driftOf(work));
    return this.measure.errorOf(work);
  }

  /** The change from the present state along the last step's polynomial, at a fraction of that step. */
  private writeChange(fraction: number, into: Float64Array): void {
    const { weights } = this;
    lagrangeWeights(WITH_START, fraction, weights);
    weights[STAGES]--;
    this.system.workspace.setSum(into, this.stageWeights, this.accepted.increments, STAGES);
  }

  private stage(i: number): Float64Array {
    this.system.workspace.setShifted(this.work, this.state, 1, this.trial.increments[i]);
    return this.work;
  }

  /** The rates at a stage, if the system needs them. */
  private ratesAt(i: number): Float64Array | undefined {
    const { system, weights, trial, rates } = this;
    if (!system.needsRates) return undefined;
    for (let j = 0; j < STAGES; j++) weights[j] = SLOPES[i][j] / trial.dt;
    system.workspace.setSum(rates, weights, trial.solved, STAGES);
    return rates;
  }

  private driftOf(vector: Float64Array): Float64Array {
    this.drift.set(vector.subarray(0, this.positionCount), this.rows.length);
    return this.drift;
  }

  /**
   * One Newton iteration. After the first, it solves only for the change, so that the solver's
   * round-off shrinks with it.
   */
  private iterate(dt: number, isFirst: boolean): void {
    const { system, rows, terms, rightSides, corrections, weights } = this;
    const { workspace } = system;
    const { increments, solved, velocities, positions } = this.trial;
    for (let j = 0; j < STAGES; j++) {
      system.writeRemainder(this.stage(j), this.ratesAt(j), this.t + NODES[j] * dt, terms[j]);
      workspace.addScaled(terms[j], 1, this.fixedTerms[j]);
    }
    for (let i = 0; i < STAGES; i++) {
      for (let j = 0; j < STAGES; j++) weights[j] = -dt * TABLE[i][j];
      workspace.setSum(rows, weights, terms, STAGES);
      if (isFirst) solved[i].fill(0);
      workspace.setShifted(corrections[i], rows, -1, isFirst ? solved[i] : rightSides[i]);
      rightSides[i].set(rows);
    }
    this.solver.addSolution(corrections, solved);
    if (this.positionCount === 0) return;
    const drift = this.driftOf(this.state);
    for (let i = 0; i < STAGES; i++) {
      for (let j = 0; j < STAGES; j++) weights[j] = dt * TABLE[i][j];
      workspace.setSum(positions[i], weights, velocities, STAGES);
      workspace.addScaled(increments[i], dt * NODES[i], drift);
    }
  }
}
