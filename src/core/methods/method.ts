import type { GeneralForm } from "../equations/general/general-form";
import type { Boundary, Problem } from "../equations/problem";
import type { Integral } from "../measure/integrals";
import type { Solution, Space, SpaceReader } from "../space/space";
import type { TimeRule } from "../time/time-rule";
import type { Warning } from "../warning";
import type { StepHistory } from "./auto/step-history";
import type { MethodOptions } from "./options";
import type { SchemeAnalysis } from "./scheme/analysis";
import type { TypedScheme } from "./scheme/stencils";
import type { TimeRuleName } from "./time-rules";

/** The numerical settings of a scenario. The method chooses those that are left out. */
export interface Settings extends MethodOptions {
  readonly intervals?: number;
  readonly step?: number;
  readonly tolerance: number;
  /** The scenario's own integrals, which `relaxation` may name. */
  readonly integrals?: readonly Integral[];
}

/** A time integration in progress. */
export interface Evolution {
  /** How far the solution is known. It ends exactly at the problem's final time. */
  readonly t: number;
  readonly steps: number;
  /** The length of the steps being taken. */
  readonly dt: number;
  /** The space in use, which an adaptive method replaces as it refines. */
  readonly space: SpaceReader;
  /** The error that the method promises to stay within, relative to the largest |u|, if it promises one. */
  readonly accuracy?: number;
  /** If `accuracy` is worse than the tolerance promises: the reason, as a clause. */
  readonly shortfallCause?: string;
  /** For a method that adapts its grid: its steps so far, and their work, as `SolverGrid` counts it. */
  readonly history?: StepHistory;
  readonly work?: number;
  /** Choices made on the user's behalf. */
  readonly notes: readonly string[];
  readonly warnings: readonly Warning[];
  /** Warnings about the method itself on this problem, which come before all others. They are found when first asked for. */
  methodWarnings?: () => readonly Warning[];
  /** Does a small piece of work, as a rule one step. Throws a `Breakdown` if the run cannot go on. */
  advance(): void;
  /** The solution at a time that the last call to `advance` brought within reach, or at the start. */
  solutionAt(t: number): Solution;
  /** Returns its memory for reuse, when no more steps or solutions are wanted. */
  release?(): void;
}

/** A space and equal steps, for a study of the steps themselves. */
export interface Scheme {
  readonly space: Space;
  readonly dt: number;
  /** Whether it is only conditionally stable. */
  readonly isConditional: boolean;
  /** How many time levels a step starts from. */
  readonly levels: number;
  /** What a run should say of the time rule. */
  readonly notes?: readonly string[];
  /** Each rule starts with no memory of earlier levels. Its steps have the length `dt`, unless another is given. */
  createRule(dt?: number): TimeRule;
  /** For a rule whose first steps are costly: one in which they only record the levels that they are given. */
  createBareRule?: () => TimeRule;
}

/** The description of a method that the page shows. */
export interface Card {
  readonly idea: string;
  readonly spaceOrder: string;
  readonly conserves: string;
  readonly citation: string;
}

export interface Method {
  readonly name: string;
  readonly title: string;
  readonly card: Card;
  /** For a family: the card of the member that these options choose. */
  cardFor?(chosen: MethodOptions): Card;
  /** Whether it changes its grid as it goes, to meet the tolerance. It then takes no number of intervals. */
  readonly adaptsGrid: boolean;
  /** Whether its matrices are full, so that a step costs far more than its size suggests. */
  readonly isDense: boolean;
  /** Whether it holds the solution as Fourier modes, unless the ends are fixed. Only these can apply a nonlocal operator. */
  readonly isFourier: boolean;
  /** Whether, with these options, it chooses each step to meet the tolerance. */
  adaptsSteps(chosen: { readonly time?: TimeRuleName | object }): boolean;
  /** The options chosen, with every other one that then applies at its default. */
  resolve(chosen: MethodOptions): MethodOptions;
  /** Why the method cannot serve, if it cannot. It completes "This method …". */
  refusal(equation: GeneralForm, boundary: Boundary, chosen: MethodOptions): string | undefined;
  /** For a typed scheme: its equations, and what their Taylor series show on a grid. */
  readonly typed?: TypedScheme;
  analyse?(problem: Problem, options: MethodOptions, h: number, dt: number): SchemeAnalysis;
  start(problem: Problem, settings: Settings): Evolution;
  /** What `start` steps with, unless the method adapts its steps. */
  scheme?(problem: Problem, settings: Settings): Scheme | undefined;
}
