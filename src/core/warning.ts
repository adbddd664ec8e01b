export type WarningCode =
  | "ambiguous-reading"
  | "under-resolved"
  | "invariant-drift"
  | "ends-mismatch"
  | "touches-boundary"
  | "exact-mismatch"
  | "ill-posed"
  | "ill-conditioned"
  | "not-converged"
  | "unstable-step"
  | "inconsistent-scheme"
  | "tolerance-missed"
  | "coarse-record"
  | "breakdown";

/** A reason to doubt a result. The message gives the cause and what to try. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
}
