import { lobattoPoints } from "../numerics/quadrature";
import type { ModalKernel, Vectors } from "../space/fourier/modal-kernel";
import { ESTIMATE_ORDER } from "./adaptive-rule";

/** The nodes of a step of exponential collocation, as fractions of the step. */
export const NODE_COUNT = ESTIMATE_ORDER;
export const NODES = lobattoPoints(NODE_COUNT);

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

    public t: number,
  ) {
    this.all = kernel.take(2 * NODE_COUNT);
    this.statesBackwards = this.all.slice(0, NODE_COUNT);
    this.states = this.statesBackwards.toReversed();
    this.rates = this.all.slice(NODE_COUNT);
    this.start = this.all.slice(NODE_COUNT - 1, NODE_COUNT + 1);
    this.ratesFrom = this.rates.map((_, node) => this.rates.slice(node));
  }
}
