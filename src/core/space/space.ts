import type { Ends } from "../equations/ends";
import type { Field } from "../formula/field";
import type { Matrix } from "../numerics/matrix";
import type { Grid } from "./grid";
import type { Linearisation } from "./linearisations";

/** Stands for u(x) by a vector of coefficients, the state. */
export interface Space {
  readonly grid: Grid;
  /** The length of a state. */
  readonly size: number;
  /** The end conditions in force, on a bounded domain. */
  readonly ends?: Ends;
  /** What the user should be told of choices that the space made. */
  readonly notes?: readonly string[];
  fit(start: Field): Float64Array;
  /** The `order`-th derivative of u at x. */
  valueAt(state: Float64Array, x: number, order: number): number;
  /** The `order`-th derivative of u at the nodes of any grid on the same domain. */
  sample(state: Float64Array, grid: Grid, order: number): Float64Array;
  /** The size of what varies on the scale of the grid, in units of u. */
  roughness(state: Float64Array): number;
}

/** u(x) at one time. It owns its state, so later steps do not change it. */
export interface Solution {
  readonly space: Space;
  readonly state: Float64Array;
}

/** A space in which M and L are diagonal: c′ = λc + R(c, t), with complex c in (real, imaginary) pairs. */
export interface ModalSpace extends Space {
  /** λ for each mode. */
  readonly exponents: Float64Array;
  /** Writes R, the part of the rate that comes from N and f. */
  remainder(state: Float64Array, t: number, into: Float64Array): void;
}

/** F(c, t) = Lc + N(c) − f(t), with N replaced by an affine stand-in that is exact at one state. */
export interface LinearisedTerms {
  /** Moves the state at which the stand-in is exact. */
  linearise(about: Float64Array): void;
  /** matrix += scale · ∂F/∂c */
  addToMatrix(scale: number, matrix: Matrix): void;
  /** into += scale · F(state, t) */
  addToVector(scale: number, state: Float64Array, t: number, into: Float64Array): void;
}

/** A space that gives Mc′ + F(c, t) = 0, in which some rows hold end conditions Bc = g(t) instead. */
export interface MatrixSpace extends Space {
  /** A new copy of M, with B in the end rows. */
  createMassMatrix(): Matrix;
  createTerms(linearisation: Linearisation): LinearisedTerms;
  /** Writes g(t) − B·state to the end rows: what an increment must add to meet the conditions at t. */
  writeEndGaps(state: Float64Array, t: number, into: Float64Array): void;
}
