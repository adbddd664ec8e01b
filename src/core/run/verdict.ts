import type { Warning } from "../warning";
import type { Fix } from "./fix";

/** What the check found. */
export interface SelfCheck {
  /** In plain words: "good to 6 digits", "at round-off", "unreliable after t = 3.2" or "not checked: …". */
  readonly verdict: string;
  /** A `doubted` run agrees with the finer one as far as the verdict says, but has a warning about its accuracy. */
  readonly standing: "sound" | "doubted" | "unreliable" | "unchecked";
  /** The largest absolute error at the end, if both runs got there. */
  readonly errorEstimate?: number;
  /** The largest error at any time compared, over the largest |u|. */
  readonly share?: number;
  /** The largest absolute error at each time compared. */
  readonly gaps: readonly { readonly t: number; readonly error: number }[];
  /** Warnings that only the comparison reveals. */
  readonly warnings: readonly Warning[];
  readonly fix?: Fix;
}

/**
 * A run's warnings merged with those of its check. A measured error replaces `auto`'s own estimate,
 * and a diagnosed cause of a breakdown replaces the run's guess.
 */
export function warningsAfter(own: readonly Warning[], check?: SelfCheck): Warning[] {
  const isMeasured = check?.errorEstimate !== undefined;
  const found = check?.warnings ?? [];
  const breakdown = found.find(({ code }) => code === "breakdown");
  return [
    ...own
      .filter(({ code }) => !(isMeasured && code === "tolerance-missed"))
      .filter(({ code }) => !(code === "touches-boundary" && found.some((it) => it.code === code)))
      .map((warning) => (warning.code === "breakdown" ? (breakdown ?? warning) : warning)),
    ...found.filter((warning) => warning !== breakdown),
  ];
}
