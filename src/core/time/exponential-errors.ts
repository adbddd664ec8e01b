import { lagrangePolynomial } from "../numerics/lagrange";
import type { ModalKernel } from "../space/fourier/modal-kernel";
import type { ModalSpace } from "../space/space";
import { NODE_GAP } from "./adaptive-rule";
import type { Stages } from "./stages";

/**
 * The two errors of a step of exponential collocation. Both are read from the coefficient of the highest Chebyshev
 * polynomial in the values at the nodes.
 */
export class ExponentialErrors {
  /** How many of the kernel's vectors it takes. */
  static readonly vectorCount = 2;
  /** The weights of the values at the nodes in that coefficient. */
  readonly topWeights: Float64Array;
  private readonly topOfStates: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly space: ModalSpace,
    private readonly kernel: ModalKernel,
    private readonly exponents: Float64Array,
    nodes: readonly number[],
  ) {
    const degree = nodes.length - 1;
    this.topWeights = Float64Array.from(
      nodes,
      (_, j) => lagrangePolynomial(nodes, j)[degree] / 2 ** (2 * degree - 1),
    );
    [this.topOfStates, this.work] = kernel.take(ExponentialErrors.vectorCount);
  }

  /** Returns the most that the highest term of R can add to |u| in a step, and prepares `tooFastFor`. */
  measure({ dt, rates, statesBackwards }: Stages): number {
    const { kernel, topWeights, work } = this;
    // The nodes are symmetric, so the order of the states changes no modulus.
    kernel.sumScaledBlock(this.topOfStates, topWeights, statesBackwards);
    kernel.sumScaledBlock(work, topWeights, rates);
    return dt * this.space.bandAmplitude(work);
  }

  /**
   * A mode is a polynomial in t, which R forces, plus a free wave a·exp(λt). If that turns by more than π between
   * two nodes, it can pass another wave or a coefficient without R showing it. Its highest coefficient is then about a/2.
   */
  tooFastFor(dt: number): number {
    const { exponents, topOfStates, work } = this;
    const nyquist = Math.PI / (NODE_GAP * dt);
    for (let i = 0; i < work.length; i += 2) {
      const isFast = Math.abs(exponents[i + 1]) > nyquist;
      work[i] = isFast ? topOfStates[i] : 0;
      work[i + 1] = isFast ? topOfStates[i + 1] : 0;
    }
    return this.space.bandAmplitude(work);
  }
}
