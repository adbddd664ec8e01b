import type { Field } from "../formula/field";
import type { Ends } from "./ends";
import type { NormalForm } from "./normal-form";

export interface Domain {
  readonly left: number;
  readonly length: number;
  readonly isPeriodic: boolean;
}

export interface ExactSolution {
  readonly field: Field;
  /** u_t, for a solution that was typed and so may be wrong. */
  readonly rate?: Field;
  /** The last time at which it solves the problem: a whole-line solution does not know of the ends. */
  readonly until: number;
}

/** An initial-value problem, with nothing yet said of how to solve it. */
export interface Problem {
  readonly form: NormalForm;
  readonly domain: Domain;
  /** The conditions given for a bounded domain. */
  readonly ends?: Ends;
  /** u at t = 0. */
  readonly start: Field;
  /** The final time. */
  readonly end: number;
  readonly exact?: ExactSolution;
}
