import type { NormalForm } from "../equations/normal-form";
import type { Problem } from "../equations/problem";
import type { Solution, Space } from "../space/space";
import type { Nonlinear } from "../time/crank-nicolson";
import type { Iteration } from "../time/implicit-stage";
import type { Warning } from "../warning";

export interface MethodOptions extends Partial<Iteration> {
  readonly time?: string;
  readonly nonlinear?: Nonlinear;
  readonly dealias?: boolean;
}

/** What a scenario says of how to solve. A method chooses what is left out. */
export interface Settings extends MethodOptions {
  readonly intervals?: number;
  readonly step?: number;
  readonly tolerance: number;
}

/** A method at work on a problem. */
export interface Evolution {
  /** How far the solution is known. It ends exactly at the problem's final time. */
  readonly t: number;
  readonly steps: number;
  /** The length of the steps being taken. */
  readonly dt: number;
  /** The space in use, which an adaptive method replaces as it refines. */
  readonly space: Space;
  /** Choices made on the user's behalf. */
  readonly notes: readonly string[];
  readonly warnings: readonly Warning[];
  /** Does a small piece of work, as a rule one step. Throws a `Breakdown` if the run cannot go on. */
  advance(): void;
  /** The solution at a time that the last call to `advance` brought within reach, or at the start. */
  solutionAt(t: number): Solution;
}

export interface Method {
  readonly name: string;
  readonly title: string;
  /** One or two sentences on the idea. */
  readonly about: string;
  /** Whether it follows `tolerance` rather than a fixed grid and step. */
  readonly adapts: boolean;
  /** The options that it takes, with their defaults. */
  readonly defaults: MethodOptions;
  /** Why the method cannot serve, if it cannot. It completes "This method …". */
  refusal(form: NormalForm, isPeriodic: boolean): string | undefined;
  start(problem: Problem, settings: Settings): Evolution;
}

export function periodicOnly(_form: NormalForm, isPeriodic: boolean): string | undefined {
  return isPeriodic ? undefined : "needs a periodic domain";
}
