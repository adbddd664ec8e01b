import { frozen, frozenSlope, tangent } from "../space/linearisations";
import type { KernelName } from "../space/radial/radial-kernels";
import type { EndFit } from "../space/banded/spline-fit";
import type { Iteration, Solves } from "../time/iteration";
import type { SplittingName } from "../time/splitting";
import type { TimeChoice } from "./time-rules";

/** The ways to linearise N. Rubin and Graves (1975) is the first solve of Newton's method. */
export const nonlinearChoices = {
  frozen: { title: "Frozen coefficients", linearisation: frozen },
  "frozen-slope": { title: "Frozen slope", linearisation: frozenSlope },
  "rubin-graves": { title: "Rubin-Graves", linearisation: tangent },
  newton: { title: "Newton's method", linearisation: tangent },
} as const;

type NonlinearName = keyof typeof nonlinearChoices;

/** The options that apply with any space. */
export interface SteppingOptions {
  readonly time?: TimeChoice;
  /** The name of the integral that each step is scaled to keep. */
  readonly relaxation?: string;
  readonly splitting?: SplittingName | "none";
  readonly nonlinear?: NonlinearName;
  /** Under `ext4` and `ext6`, a list gives the count for the sequences of one, two and three substeps. */
  readonly solves?: Solves | number[];
  readonly firstSolves?: Solves;
  readonly predictor?: Iteration["predictor"];
}

/** The options that belong to one space or a few. */
export interface SpaceOptions {
  /** Whether products are formed on a finer grid, or else the share of the grid's modes that is kept. */
  readonly dealias?: boolean | number;
  readonly order?: number;
  readonly compact?: boolean;
  readonly test?: "collocation" | "galerkin" | "petrov-galerkin" | "lumped" | "subdomain";
  readonly basis?: "polynomial" | "trigonometric" | "exponential";
  readonly tension?: number;
  readonly collocate?: "knots" | "midpoints";
  readonly lumped?: boolean;
  readonly points?: "legendre" | "chebyshev";
  readonly degree?: number;
  readonly penalty?: number;
  readonly kernel?: KernelName;
  readonly shape?: number;
  readonly fit?: EndFit;
  readonly closure?: "stable" | "as-given";
}

/** The texts of a typed scheme, and of its first step. */
export interface SchemeOptions {
  readonly scheme?: string;
  readonly first?: string;
}

export type MethodOptions = SteppingOptions & SpaceOptions & SchemeOptions;
