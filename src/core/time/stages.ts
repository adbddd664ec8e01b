import type { ModalKernel, Vectors } from "../space/fourier/modal-kernel";

/**
 * The states c and the rates R at the nodes of one step. They are laid out so that every list that
 * is summed is one block of the kernel.
 */
export class Stages {
  dt = 0;
  errorBound = 0;
  /**
   * Whether Hermite interpolation is accurate enough for dense output. It is decided at the first
   * request.
   */
  usesHermite?: boolean;
  /** The states from the last back to the first, and then the rates. */
  readonly all: Vectors;
  readonly statesBackwards: Vectors;
  readonly states: Vectors;
  readonly rates: Vectors;
  /** The first state and the first rate. */
  readonly start: Vectors;
  /** For each node, its rate and those after it. */
  readonly ratesFrom: readonly Vectors[];

  constructor(
    kernel: ModalKernel,
    nodeCount: number,
    public t: number,
  ) {
    this.all = kernel.take(2 * nodeCount);
    this.statesBackwards = this.all.slice(0, nodeCount);
    this.states = this.statesBackwards.toReversed();
    this.rates = this.all.slice(nodeCount);
    this.start = this.all.slice(nodeCount - 1, nodeCount + 1);
    this.ratesFrom = this.rates.map((_, node) => this.rates.slice(node));
  }
}
