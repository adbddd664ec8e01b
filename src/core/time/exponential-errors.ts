import { lagrangePolynomial } from "../numerics/lagrange";
import type { ModalKernel } from "../space/fourier/modal-kernel";
import type { ModalSpace } from "../space/space";
import { WIDEST_NODE_GAP } from "./adaptive-rule";
import { NODE_COUNT, NODES, type Stages } from "./stages";

const DEGREE = NODE_COUNT - 1;
/** The weights of the values at the nodes in their leading Chebyshev coefficient. */
export const LEADING_WEIGHTS = Float64Array.from(
  NODES,
  (_, j) => lagrangePolynomial(NODES, j)[DEGREE] / 2 ** (2 * DEGREE - 1),
);

/**
 * The two error estimates of a step of exponential collocation. Both come from the leading
 * Chebyshev coefficient, in time, of the values at the nodes.
 */
export class ExponentialErrors {
  /** How many of the kernel's vectors it takes. */
  static readonly vectorCount = 2;

  private readonly leadingOfStates: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly space: ModalSpace,
    private readonly kernel: ModalKernel,
    private readonly exponents: Float64Array,
  ) {
    [this.leadingOfStates, this.work] = kernel.take(ExponentialErrors.vectorCount);
  }

  /**
   * Returns dt times the amplitude of R's leading coefficient, and prepares `unresolvedAmplitude`.
   */
  measure({ dt, rates, statesBackwards }: Stages): number {
    const { kernel, work } = this;
    // The nodes are symmetric, so the order of the states changes no modulus.
    kernel.sumScaledBlock(this.leadingOfStates, LEADING_WEIGHTS, statesBackwards);
    kernel.sumScaledBlock(work, LEADING_WEIGHTS, rates);
    return dt * this.space.bandAmplitude(work);
  }

  /**
   * Each mode is a polynomial in t, forced by R, plus a free wave a·exp(λt). If the phase of that
   * wave advances by more than π between two nodes, it can pass through another wave or a
   * coefficient without changing R at any node. Its leading Chebyshev coefficient is then about
   * a/2. Returns the total over such modes.
   */
  unresolvedAmplitude(dt: number): number {
    const { exponents, leadingOfStates, work } = this;
    const nyquist = Math.PI / (WIDEST_NODE_GAP * dt);
    for (let i = 0; i < work.length; i += 2) {
      const isFast = Math.abs(exponents[i + 1]) > nyquist;
      work[i] = isFast ? leadingOfStates[i] : 0;
      work[i + 1] = isFast ? leadingOfStates[i + 1] : 0;
    }
    return this.space.bandAmplitude(work);
  }
}
