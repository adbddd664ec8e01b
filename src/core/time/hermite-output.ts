import { lagrangeWeights } from "../numerics/lagrange";
import type { ModalKernel, Vectors } from "../space/fourier/modal-kernel";
import type { ModalSpace } from "../space/space";
import type { Stages } from "./stages";

/**
 * Derived: Hermite's polynomial at the seven Lobatto points misses exp(zσ) by at most this times |z|¹⁴, which is the largest
 * square of Π(σ − node) over 14!. For large z it misses by less than |z|.
 */
const MISS = 3.8e-19;
/** Empirical: the polynomial may add at most this share of a step's error bound. */
const ALLOWED_SHARE = 0.1;

/**
 * States within a step, from the polynomial through c and c′ = λc + R at the nodes. It needs no φ-functions and so is
 * several times as quick as the exact integral, but it serves only where the modes that turn quickly hold next to nothing.
 */
export class HermiteOutput {
  /** How many of the kernel's vectors it takes. */
  static readonly vectorCount = 3;
  private readonly misses: Float64Array;
  private readonly work: Float64Array;
  /** The slope of each node's Lagrange polynomial at that node. */
  private readonly slopes: readonly number[];
  private readonly lagrange: Float64Array;
  /** The weights of all the vectors of a step, and of the states in their part λc of c′. */
  private readonly weights: Float64Array;
  private readonly rateWeights: Float64Array;
  private readonly onesAndExponents: Vectors;
  private missesFor = 0;

  constructor(
    private readonly space: ModalSpace,
    private readonly kernel: ModalKernel,
    private readonly exponents: Float64Array,
    private readonly nodes: readonly number[],
  ) {
    const [misses, work, ones] = kernel.take(HermiteOutput.vectorCount);
    for (let i = 0; i < ones.length; i += 2) ones[i] = 1;
    this.misses = misses;
    this.work = work;
    this.onesAndExponents = [ones, exponents];
    this.slopes = nodes.map((own) =>
      nodes.reduce((sum, other) => (other === own ? sum : sum + 1 / (own - other)), 0),
    );
    this.lagrange = new Float64Array(nodes.length);
    this.weights = new Float64Array(2 * nodes.length);
    this.rateWeights = new Float64Array(nodes.length);
  }

  /** To be called when the exponents have changed. */
  forget(): void {
    this.missesFor = 0;
  }

  /** Whether the polynomial would do even if each mode, as it is at either end of the step, turned freely. */
  suits({ dt, errorBound, states }: Stages): boolean {
    const { kernel, space, misses, work } = this;
    if (dt !== this.missesFor) this.writeMisses(dt);
    return [states[0], states[states.length - 1]].every((state) => {
      kernel.sumProducts(work, [misses], [state]);
      return space.bandAmplitude(work) <= ALLOWED_SHARE * errorBound;
    });
  }

  toFraction(fraction: number, { dt, all, statesBackwards }: Stages, into: Float64Array): void {
    const { kernel, nodes, slopes, lagrange, weights, rateWeights, work } = this;
    lagrangeWeights(nodes, fraction, lagrange);
    for (let j = 0; j < nodes.length; j++) {
      const distance = fraction - nodes[j];
      const square = lagrange[j] * lagrange[j];
      const backwards = nodes.length - 1 - j;
      weights[backwards] = (1 - 2 * slopes[j] * distance) * square;
      weights[nodes.length + j] = rateWeights[backwards] = dt * distance * square;
    }
    kernel.sumScaledBlock(into, weights, all);
    kernel.sumScaledBlock(work, rateWeights, statesBackwards);
    kernel.sumProducts(into, this.onesAndExponents, [into, work]);
  }

  private writeMisses(dt: number): void {
    const { exponents, misses } = this;
    this.missesFor = dt;
    for (let i = 0; i < misses.length; i += 2) {
      const square = dt * dt * (exponents[i] * exponents[i] + exponents[i + 1] * exponents[i + 1]);
      const sixth = square * square * square;
      misses[i] = Math.min(MISS * sixth * sixth * square, Math.sqrt(square));
    }
  }
}
