import { lagrangeWeights } from "../numerics/lagrange";
import type { ModalKernel, Vectors } from "../space/fourier/modal-kernel";
import type { ModalSpace } from "../space/space";
import { NODE_COUNT, NODES, type Stages } from "./stages";

/**
 * Derived: Hermite interpolation of exp(zσ) at the seven Lobatto points of [0, 1] errs by at most
 * this times |z|¹⁴. The constant is max Π(σ − node)²/14!. For large z the error is below |z|.
 */
const ERROR_CONSTANT = 3.8e-19;
/** Empirical: the interpolation may add at most this fraction of a step's error estimate. */
const ALLOWED_FRACTION = 0.1;
/** The slope of each node's Lagrange polynomial at that node. */
const SLOPES = NODES.map((own) =>
  NODES.reduce((sum, other) => (other === own ? sum : sum + 1 / (own - other)), 0),
);

/**
 * Dense output by Hermite interpolation of c and c′ = λc + R at the nodes. It needs no φ-functions,
 * and so is several times as fast as the exact integral. It is accurate only if the modes with
 * large |λ|·dt are negligible.
 */
export class HermiteOutput {
  /** How many of the kernel's vectors it takes. */
  static readonly vectorCount = 3;
  private readonly errorBounds: Float64Array;
  private readonly work: Float64Array;
  private readonly lagrange = new Float64Array(NODE_COUNT);
  /** The weights of all the vectors of a step, and of the states in their part λc of c′. */
  private readonly weights = new Float64Array(2 * NODE_COUNT);
  private readonly rateWeights = new Float64Array(NODE_COUNT);
  private readonly onesAndExponents: Vectors;
  private boundsStep = 0;

  constructor(
    private readonly space: ModalSpace,
    private readonly kernel: ModalKernel,
    private readonly exponents: Float64Array,
  ) {
    const [errorBounds, work, ones] = kernel.take(HermiteOutput.vectorCount);
    for (let i = 0; i < ones.length; i += 2) ones[i] = 1;
    this.errorBounds = errorBounds;
    this.work = work;
    this.onesAndExponents = [ones, exponents];
  }

  /** To be called when the exponents have changed. */
  invalidate(): void {
    this.boundsStep = 0;
  }

  /**
   * Whether the interpolation error is small enough, if each mode is a free wave with its amplitude
   * at either end of the step.
   */
  isAccurateFor({ dt, errorBound, states }: Stages): boolean {
    const { kernel, space, errorBounds, work } = this;
    if (dt !== this.boundsStep) this.writeErrorBounds(dt);
    return [states[0], states[states.length - 1]].every((state) => {
      kernel.sumProducts(work, [errorBounds], [state]);
      return space.bandAmplitude(work) <= ALLOWED_FRACTION * errorBound;
    });
  }

  toFraction(fraction: number, { dt, all, statesBackwards }: Stages, into: Float64Array): void {
    const { kernel, lagrange, weights, rateWeights, work } = this;
    lagrangeWeights(NODES, fraction, lagrange);
    for (let j = 0; j < NODE_COUNT; j++) {
      const distance = fraction - NODES[j];
      const square = lagrange[j] * lagrange[j];
      const backwards = NODE_COUNT - 1 - j;
      weights[backwards] = (1 - 2 * SLOPES[j] * distance) * square;
      weights[NODE_COUNT + j] = rateWeights[backwards] = dt * distance * square;
    }
    kernel.sumScaledBlock(into, weights, all);
    kernel.sumScaledBlock(work, rateWeights, statesBackwards);
    kernel.sumProducts(into, this.onesAndExponents, [into, work]);
  }

  private writeErrorBounds(dt: number): void {
    const { exponents, errorBounds } = this;
    this.boundsStep = dt;
    for (let i = 0; i < errorBounds.length; i += 2) {
      const square = dt * dt * (exponents[i] * exponents[i] + exponents[i + 1] * exponents[i + 1]);
      const sixth = square * square * square;
      errorBounds[i] = Math.min(ERROR_CONSTANT * sixth * sixth * square, Math.sqrt(square));
    }
  }
}
