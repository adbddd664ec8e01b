import type { Refusal } from "../../worker/messages";
import { useRun } from "../state/run/run-store";

/** The refusal, if it is about one of these fields of the scenario or something within them. */
export function useRefusal(...fields: string[]): Refusal | undefined {
  return useRun(({ refusal }) =>
    fields.some((field) => `${refusal?.field}.`.startsWith(`${field}.`)) ? refusal : undefined,
  );
}

/** Ties an input to the message about it. Only one refusal is shown at a time. */
export function useValidity(field: string): { "aria-invalid"?: true; "aria-describedby"?: string } {
  return useRefusal(field) ? { "aria-invalid": true, "aria-describedby": "refusal" } : {};
}
