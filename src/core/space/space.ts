import type { Ends } from "../equations/ends";
import type { NormalForm } from "../equations/normal-form";
import type { Field } from "../formula/field";
import type { Tree } from "../formula/tree";
import type { Workspace } from "../numerics/workspace";
import type { Warning } from "../warning";
import type { Grid } from "./grid";
import type { Linearisation } from "./linearisations";
import type { ModalKernel } from "./fourier/modal-kernel";

/** A discretisation in x. It represents u(x) by a vector of coefficients, the state. */
export interface Space {
  readonly grid: Grid;
  /** The length of a state. */
  readonly size: number;
  /** The end conditions in force, on a bounded domain. */
  readonly ends?: Ends;
  /** What the user should be told of choices that the space made. */
  readonly notes?: readonly string[];
  /**
   * For a space that is more accurate than the trapezoid rule: the number of Newton-Cotes
   * subintervals in each interval of its integrals.
   */
  readonly quadratureParts?: number;
  /**
   * For a space that is inaccurate where u is not small near an end: the reason, as a clause for a
   * warning.
   */
  readonly weaknessAtEnds?: string;
  /** With open ends: the height of the waves, beside which the ripples that they leave behind may be negligible. */
  readonly waveHeight?: number;
  /** A warning about the discretisation itself, such as ill-conditioning. */
  readonly warning?: Warning;
  /** The state that approximates the initial data, given for each real field. */
  fit(...starts: Field[]): Float64Array;
  /**
   * For a space of several real fields: each as a separate solution. `valueAt` and `sample` give
   * only the first unknown, or its modulus.
   */
  split?(state: Float64Array): Solution[];
  /** For a space that can apply operators: a formula in the real fields, as a solution of its own. */
  termOf?(state: Float64Array, tree: Tree, t: number): Solution;
  /**
   * For a scheme whose first step does not start from the fitted initial state: changes that state
   * in place.
   */
  adjustFirstStep?(state: Float64Array, start: Field): void;
  /** The `order`-th derivative of u at x. */
  valueAt(state: Float64Array, x: number, order: number): number;
  /** The `order`-th derivative of u at the nodes of any grid on the same domain. A space may write it `into` a vector offered. */
  sample(state: Float64Array, grid: Grid, order: number, into?: Float64Array): Float64Array;
  /** The amplitude of the grid-scale part of u, which shows whether the grid resolves it. */
  roughness(state: Float64Array): number;
  /** Discretises the problem's equation, or one with the same M and only some of the other terms. */
  discretise(form: NormalForm, linearisation: Linearisation): System;
}

/** The part of a space that reads states. */
export type SpaceReader = Omit<Space, "fit" | "discretise">;

/** u(x) at one time. It owns its state, so later steps do not change it. */
export interface Solution {
  readonly space: SpaceReader;
  readonly state: Float64Array;
}

export function realFields(solution: Solution): Solution[] {
  return solution.space.split?.(solution.state) ?? [solution];
}

/** A space in which M and L are diagonal: c′ = λc + R(c, t), with complex c in (real, imaginary) pairs. */
export interface ModalSpace extends Space {
  /** λ for each mode. */
  readonly exponents: Float64Array;
  /** How many wavenumbers it has, from 0 up. */
  readonly modeCount: number;
  /**
   * The sum of the amplitudes of a vector's modes from `first` up to `beyond`, which bounds their
   * contribution to |u|.
   */
  bandAmplitude(vector: Float64Array, first?: number, beyond?: number): number;
  /** The fastest arithmetic available, with room for this many vectors. */
  createKernel(vectorCount: number): ModalKernel;
}

export function isModal(space: SpaceReader): space is ModalSpace {
  return "exponents" in space;
}

/** N(c), and its linearisation. */
export interface NonlinearPart {
  /** into += scale · N(state) */
  addExact(scale: number, state: Float64Array, into: Float64Array): void;
  /**
   * Sets the anchor, which is the state that `addLinearised` applies to. It is also the old time
   * level, for a linearisation that uses one.
   */
  anchor(state: Float64Array): void;
  /** Linearises N about a state. */
  linearise(about: Float64Array): void;
  /** into += scale · the linearisation at the anchor */
  addLinearised(scale: number, into: Float64Array): void;
}

/**
 * The semi-discrete system Mc′ + Lc + N(c) = f(t). Its end rows hold boundary conditions Bc = g(t)
 * instead: there M holds B, and the other terms are zero. This is all that a time rule sees.
 */
export interface System {
  readonly size: number;
  readonly nonlinear: NonlinearPart;
  /** Where a time rule should keep its vectors, if the system has a quicker place than plain arrays. */
  readonly workspace?: Workspace;
  /** into += scale · (L·state − f(t)) */
  addLinear(scale: number, state: Float64Array, t: number, into: Float64Array): void;
  /**
   * Writes the residual g(t) − B·state to the end rows. An increment Δ meets the conditions at t if
   * BΔ equals that.
   */
  writeEndResiduals(state: Float64Array, t: number, into: Float64Array): void;
  /** Solves (M + scale·(L + J))x = values in place, where J is the Jacobian of the linearisation. */
  solve(scale: number, values: Float64Array): void;
  /** The same without J, and much faster if one scale serves a whole run. Returns false if M + scale·L is singular. */
  solveLinear?(scale: number, values: Float64Array): boolean;
}

/** Discretises an equation, or a part of it, in one space. */
export type Discretise = (form: NormalForm, linearisation?: Linearisation) => System;

/** into += scale · (L·state + N(state) − f(t)) */
export function addTerms(
  system: System,
  scale: number,
  state: Float64Array,
  t: number,
  into: Float64Array,
): void {
  system.addLinear(scale, state, t, into);
  system.nonlinear.addExact(scale, state, into);
}

export function ordersUpTo(highest: number): number[] {
  return Array.from({ length: highest + 1 }, (_, order) => order);
}
