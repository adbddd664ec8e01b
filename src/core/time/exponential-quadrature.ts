import { lagrangePolynomial } from "../numerics/lagrange";
import type { ModalKernel, Vectors } from "../space/fourier/modal-kernel";
import { NODE_COUNT, NODES, type Stages } from "./stages";

const BOTH = Float64Array.of(1, 1);

/**
 * Each node's Lagrange polynomial, expanded about each node. Expanding about the nearest node
 * avoids cancellation.
 */
const LOCAL_POLYNOMIALS = NODES.map((from) => {
  const local = NODES.map((node) => node - from);
  return NODES.map((_, j) => Float64Array.from(lagrangePolynomial(local, j)));
});

/**
 * Solves c′ = λc + p(t) exactly, where p interpolates the rates at the nodes of a step. Over any
 * time Δt the solution is, mode by mode, the propagator exp(λΔt) times the first state, plus a
 * weight times each rate.
 */
export class ExponentialQuadrature {
  /** How many of the kernel's vectors it takes. */
  static readonly vectorCount = NODE_COUNT * (NODE_COUNT + 3) + 2;

  /** λ. After a change to it, `invalidate` must be called. */
  readonly exponents: Float64Array;
  /**
   * The propagator and the weights from the start of the prepared step to each later node. For the
   * last node, exp(λ·dt) − 1 is stored instead of the propagator. A propagator near 1 has the same
   * rounding error at every step, which would make a wave's height drift, and its position a
   * hundred times as much.
   */
  private readonly toNodes: Vectors[];
  /**
   * Those split into the propagator with the first weight, which apply to the start of the step,
   * and the other weights.
   */
  private readonly ofStart: Vectors[];
  private readonly ofLater: Vectors[];
  /**
   * The contribution of the start of the step to each later node, which is the same in every
   * iteration.
   */
  private readonly fromStart: Vectors;
  private readonly between: Vectors;
  /** φ_0, φ_1, …, where φ_0 is also the propagator in `between`. `higherPhis` starts at φ_1. */
  private readonly phis: Vectors;
  private readonly higherPhis: Vectors;
  private readonly scales = new Float64Array(NODE_COUNT);
  private readonly zeros: Float64Array;
  private readonly propagatorAndOnes: Vectors;
  /** Lists of terms for the kernel, which are filled anew for each sum. */
  private readonly terms: Float64Array[];
  private readonly pair: Float64Array[];
  private preparedStep = 0;

  constructor(
    private readonly kernel: ModalKernel,
    exponents: Float64Array,
  ) {
    this.toNodes = NODES.slice(1).map(() => kernel.take(NODE_COUNT + 1));
    this.ofStart = this.toNodes.map((weights) => weights.slice(0, 2));
    this.ofLater = this.toNodes.map((weights) => weights.slice(2));
    this.fromStart = kernel.take(NODE_COUNT - 1);
    this.phis = kernel.take(NODE_COUNT + 1);
    this.higherPhis = this.phis.slice(1);
    this.between = [this.phis[0], ...kernel.take(NODE_COUNT)];

    const [ones, zeros, own] = kernel.take(3);
    this.exponents = own;
    own.set(exponents);
    for (let i = 0; i < ones.length; i += 2) ones[i] = 1;
    this.zeros = zeros;
    this.propagatorAndOnes = [this.between[0], ones];
    this.pair = [zeros, zeros];
    this.terms = [...this.between];
  }

  isPrepared(dt: number): boolean {
    return dt === this.preparedStep;
  }

  invalidate(): void {
    this.preparedStep = 0;
  }

  prepare(dt: number): void {
    if (this.isPrepared(dt)) return;
    this.preparedStep = dt;
    const { toNodes, between, zeros } = this;
    this.write(toNodes[0], dt, 0, NODES[1]);
    toNodes[0][0].set(between[0]);
    for (let i = 1; i < toNodes.length; i++) {
      this.write(between, dt, i, NODES[i + 1]);
      for (let j = 0; j < between.length; j++)
        this.propagate(toNodes[i - 1][j], j > 0 ? between[j] : zeros, toNodes[i][j]);
    }
    this.writePropagatorMinusOne(dt);
  }

  /** Begins a step of the prepared length. */
  begin({ start }: Stages): void {
    const { kernel, fromStart, ofStart } = this;
    for (let i = 0; i < fromStart.length; i++)
      kernel.sumProductsBlock(fromStart[i], ofStart[i], start);
  }

  /** Writes the state at a node of the step that has been begun. */
  toNode(node: number, { states, ratesFrom }: Stages): void {
    const into = states[node];
    this.kernel.sumProductsBlock(
      into,
      this.ofLater[node - 1],
      ratesFrom[1],
      this.fromStart[node - 1],
    );
    if (node < this.toNodes.length) return;
    this.pair[0] = into;
    this.pair[1] = states[0];
    this.kernel.sumScaled(into, BOTH, this.pair);
  }

  /** Finds the state at a fraction of a step of length dt, from the node before it. */
  toFraction(fraction: number, { dt, states, rates }: Stages, into: Float64Array): void {
    let before = NODE_COUNT - 1;
    while (before > 0 && NODES[before] > fraction) before--;
    this.write(this.between, dt, before, fraction);
    const { terms } = this;
    terms[0] = states[before];
    for (let j = 0; j < rates.length; j++) terms[j + 1] = rates[j];
    this.kernel.sumProducts(into, this.between, terms);
  }

  /** exp(z) − 1 = z φ_1(z) */
  private writePropagatorMinusOne(dt: number): void {
    const { kernel, exponents, phis, scales } = this;
    const [change] = this.toNodes[this.toNodes.length - 1];
    kernel.phiVectors(phis, exponents, dt);
    scales[0] = dt;
    kernel.sumScaled(change, scales, [exponents]);
    kernel.sumProducts(change, [change], [phis[1]]);
  }

  /** into = propagator · earlier + added, with the propagator in `between`. */
  private propagate(earlier: Float64Array, added: Float64Array, into: Float64Array): void {
    const { pair } = this;
    pair[0] = earlier;
    pair[1] = added;
    this.kernel.sumProducts(into, this.propagatorAndOnes, pair);
  }

  /** Writes the weights from a node to the fraction `to` of a step of length dt. The propagator goes to `between`. */
  private write(into: Vectors, dt: number, node: number, to: number): void {
    const { kernel, scales } = this;
    const fraction = to - NODES[node];
    const span = dt * fraction;
    kernel.phiVectors(this.phis, this.exponents, span);
    // ∫₀¹ exp(z(1 − σ)) σⁿ dσ = n! φ_n+1(z)
    for (let j = 0; j < NODE_COUNT; j++) {
      const polynomial = LOCAL_POLYNOMIALS[node][j];
      for (let n = 0, scale = span; n < NODE_COUNT; scale *= ++n * fraction)
        scales[n] = polynomial[n] * scale;
      kernel.sumScaledBlock(into[j + 1], scales, this.higherPhis);
    }
  }
}
