import { lagrangePolynomial } from "../numerics/lagrange";
import { phiFunctions } from "../numerics/phi-functions";
import type { ModalKernel } from "../space/modal-kernel";

/** Over some stretch of time, c becomes turn·c + Σ weights[j]·rates[j], mode by mode. */
interface Propagator {
  readonly turn: Float64Array;
  readonly weights: readonly Float64Array[];
}

/** Solves c′ = λc + p(t) exactly, where p is the polynomial through rates given at the nodes of a step. */
export class ExponentialQuadrature {
  /** From the start of the prepared step to each node after the first. */
  private readonly toNodes: Propagator[];
  private readonly between: Propagator;
  private readonly phis: Float64Array[];
  private readonly phi: Float64Array;
  private preparedStep = 0;

  /** How many of the kernel's vectors it takes. */
  static vectorsFor(nodeCount: number): number {
    return nodeCount * (nodeCount + 2);
  }

  constructor(
    private readonly kernel: ModalKernel,
    private readonly exponents: Float64Array,
    private readonly nodes: readonly number[],
  ) {
    [this.between, ...this.toNodes] = nodes.map(() => {
      const [turn, ...weights] = kernel.take(nodes.length + 1);
      return { turn, weights };
    });
    this.phis = kernel.take(nodes.length);
    this.phi = new Float64Array(2 * nodes.length + 2);
  }

  prepare(dt: number): void {
    if (dt === this.preparedStep) return;
    this.preparedStep = dt;
    const { kernel, nodes, toNodes } = this;
    toNodes.forEach((next, i) => {
      this.write(next, dt, nodes[i], nodes[i + 1]);
      if (i === 0) return;
      const earlier = toNodes[i - 1];
      next.weights.forEach((weight, j) =>
        kernel.addProducts(weight, weight, next.turn, earlier.weights[j]),
      );
      kernel.setProducts(next.turn, next.turn, earlier.turn);
    });
  }

  /** Takes the state at the start of the prepared step to a node. */
  toNode(
    node: number,
    start: Float64Array,
    rates: readonly Float64Array[],
    into: Float64Array,
  ): void {
    this.propagate(this.toNodes[node - 1], start, rates, into);
  }

  /** Finds the state at a fraction of a step of length dt, from the node before it. */
  toFraction(
    fraction: number,
    { dt, states, rates }: { dt: number; states: Float64Array[]; rates: Float64Array[] },
    into: Float64Array,
  ): void {
    const before = Math.max(
      0,
      this.nodes.findLastIndex((node) => node <= fraction),
    );
    this.write(this.between, dt, this.nodes[before], fraction);
    this.propagate(this.between, states[before], rates, into);
  }

  private propagate(
    { turn, weights }: Propagator,
    state: Float64Array,
    rates: readonly Float64Array[],
    into: Float64Array,
  ): void {
    this.kernel.setProducts(into, turn, state);
    for (let j = 0; j < weights.length; j++)
      this.kernel.addProducts(into, into, weights[j], rates[j]);
  }

  /** Writes the propagator between the fractions `from` and `to` of a step of length dt. */
  private write({ turn, weights }: Propagator, dt: number, from: number, to: number): void {
    const { kernel, exponents, nodes, phi, phis } = this;
    const span = dt * (to - from);
    for (let i = 0; i < exponents.length; i += 2) {
      phiFunctions(span * exponents[i], span * exponents[i + 1], phi);
      turn[i] = phi[0];
      turn[i + 1] = phi[1];
      for (let n = 0; n < phis.length; n++) {
        phis[n][i] = phi[2 * n + 2];
        phis[n][i + 1] = phi[2 * n + 3];
      }
    }
    // ∫₀¹ exp(z(1 − σ)) σⁿ dσ = n! φ_n+1(z). Powers of a σ that is local to the stretch do not cancel.
    const local = nodes.map((node) => node - from);
    weights.forEach((weight, j) => {
      let scale = span;
      weight.fill(0);
      lagrangePolynomial(local, j).forEach((coefficient, n) => {
        scale *= n === 0 ? 1 : n * (to - from);
        kernel.setSum(weight, weight, coefficient * scale, phis[n]);
      });
    });
  }
}
