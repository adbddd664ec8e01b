import type { NormalForm } from "../equations/normal-form";
import type { Problem } from "../equations/problem";
import type { Discretise, ModalSpace, Space, System } from "../space/space";
import type { Iteration } from "../time/iteration";
import type { Tableau } from "../time/tableau";
import type { TimeRule } from "../time/time-rule";

/** What a method needs to know of a time rule. */
export interface TimeRuleEntry {
  readonly title: string;
  readonly order: number;
  /** For a Runge-Kutta rule. */
  readonly tableau?: Tableau;
  /** What a run's notes say of it. */
  readonly note?: string;
  /**
   * Its phase error per unit of time is about errorConstant · ω^(order+1) · dt^order. For a rule
   * that changes amplitudes, the constant is raised about tenfold or more.
   */
  readonly errorConstant: number;
  /**
   * The kind decides which options apply. `implicit` and `explicit` rules step any system from one level,
   * and `two-step` needs the level before as well. `implicit-stages` are always solved to round-off.
   * The other kinds are each one rule.
   */
  readonly kind:
    | "implicit"
    | "explicit"
    | "implicit-stages"
    | "imex"
    | "two-step"
    | "three-level"
    | "leapfrog"
    | "exponential"
    | "split"
    | "adaptive";
  /** How many time levels a step starts from, if more than one. */
  readonly levels?: number;
  /** Why it cannot serve an equation, if it cannot. It completes "This method …". */
  refusal?(form: NormalForm, isPeriodic: boolean): string | undefined;
  /**
   * For a conditionally stable rule: the longest stable step for the spectral radius ρ, in a run of
   * length `end`.
   */
  stableStep?(radius: number, end: number): number;
  /**
   * For a rule whose error depends on a frequency other than the solution's own: that frequency.
   */
  errorFrequency?(space: Space, problem: Problem): number;
  /**
   * For a rule that has a better estimate than that of M⁻¹L: the spectral radius that `stableStep`
   * takes.
   */
  spectralRadius?(space: Space, problem: Problem): number;
  /** Starts a rule that steps one system, and so can serve within a splitting. */
  create?(
    system: System,
    dt: number,
    iteration: Iteration | undefined,
    isTangent: boolean,
  ): TimeRule;
  /** Starts a rule that treats the terms of the equation in different ways. */
  createOn?(form: NormalForm, discretise: Discretise, dt: number): TimeRule;
  /** Starts a rule that needs Fourier modes and nothing else, and so serves any equation. */
  onModes?(space: ModalSpace, dt: number): TimeRule;
}
