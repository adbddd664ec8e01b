import { largest } from "../numerics/vectors";
import { rounded } from "../wording";
import { APART } from "./trajectories";
import type { Encounter } from "./crossings";
import { tailAt, type TrackedRun } from "./tracked-run";
import { radiationIn, radiationOf } from "./radiation";

/** Why a collision is called neither elastic nor inelastic. */
export interface NoVerdict {
  readonly reason:
    | "unseen"
    | "warning"
    | "inaccurate"
    | "overlap"
    | "unfinished"
    | "not-waves"
    | "unknown-waves"
    | "long-tails";
  readonly message: string;
}

export interface Judgement {
  /** The share of the momentum ∫u·Mu, or of `radiationOf`, that is left once the outgoing solitary waves are subtracted. */
  readonly radiation?: number;
  /**
   * The integral that takes the place of ∫u·Mu, in an equation that is not one-way or whose M is no constant
   * differential operator.
   */
  readonly radiationOf?: string;
  /** The least radiation that this run can tell from its own error and the overlap of the waves. */
  readonly resolvedRadiation: number;
  /** Only an equation that is known to be integrable has elastic collisions. */
  readonly verdict?: "elastic" | "inelastic";
  readonly noVerdict?: NoVerdict;
}

/** A collision is called elastic only by a run that would have seen this much radiation. */
const ELASTIC_RESOLUTION = 1e-8;
/** It is called inelastic only if it radiates this many times what the run can resolve. */
const INELASTIC_MARGIN = 10;

/** Compares the radiation after the `measured` encounters with all else that could be mistaken for it. */
export function judge(tracked: TrackedRun, measured: readonly Encounter[]): Judgement {
  const { problem, theory, incoming, frames, trajectories, accuracy, hasWarnings } = tracked;
  const clearFrames = frames.flatMap(({ solution }, n) =>
    solution && trajectories.every((trajectory) => trajectory[n].clearance >= APART) ? [n] : [],
  );
  const radiationAt = (frame?: number): number | undefined =>
    frame === undefined ? undefined : radiationIn(tracked, frame);
  // Where tails overlap, a sum of waves is not a solution, and the difference passes for radiation.
  const overlapIn = (frame: number): number =>
    ((10 * largest(incoming.map((_, i) => tailAt(tracked, i, frame)))) / incoming[0].wave.height) **
    2;
  /**
   * The last frame whose overlap is below `floor` or near the least. A late one is best, as ripples take time to leave
   * the waves.
   */
  const bestOf = (candidates: number[], floor: number): number | undefined => {
    const overlaps = candidates.map(overlapIn);
    const allowed = Math.max(floor, 2 * Math.min(...overlaps));
    return candidates.findLast((_, n) => overlaps[n] <= allowed);
  };

  const early = clearFrames.filter((n) => n < tracked.encounters[0].frame);
  // A method that promises no accuracy is judged by what its waves shed before they met.
  const error =
    accuracy === undefined ? 10 * (radiationAt(bestOf(early, 1e-12)) ?? 1) : accuracy ** 2;
  const late = bestOf(
    clearFrames.filter((n) => n >= Math.max(...measured.map(({ lastFrame }) => lastFrame))),
    error,
  );
  const atStart = (problem.exact?.until ?? 0) > 0 ? 0 : overlapIn(0);
  const atEnd = late === undefined ? 0 : overlapIn(late);
  const otherContent = Math.max(0, (radiationAt(early[0]) ?? 0) - overlapIn(early[0] ?? 0));
  const overlap = Math.max(atStart, atEnd);
  const resolvedRadiation = 10 * (error + overlap) + 2 * otherContent;
  const radiation = radiationAt(late);
  const integral = radiationOf(tracked);
  const found = { radiation, resolvedRadiation, ...(integral && { radiationOf: integral }) };
  const whole = integral ?? "the momentum";
  const without = (reason: NoVerdict["reason"], message: string): Judgement => ({
    ...found,
    noVerdict: { reason, message },
  });

  if (hasWarnings)
    return without("warning", "The run has a warning, so ripples in it may be its own error.");
  if (measured.some(({ outcome }) => outcome === "captured"))
    return { ...found, verdict: "inelastic" };
  if (!theory)
    return without(
      "unknown-waves",
      "The solitary waves of this equation are not known, so radiation cannot be told from them.",
    );
  if (tracked.isPerturbed)
    return without(
      "not-waves",
      "The equation's damping, forcing or varying coefficients change the waves too, so what is left behind cannot be put down to their meeting.",
    );
  if (incoming[0].wave.periodic)
    return without(
      "long-tails",
      "The waves' tails fall only as 1/x², so they overlap at any distance. That passes for radiation, and blurs the shifts of waves that start or end near each other.",
    );
  if (late === undefined)
    return without(
      "unfinished",
      "The waves are never all apart after the last meeting, so ripples cannot be told from them.",
    );
  if (radiation === undefined)
    return without(
      "not-waves",
      "What comes out is no longer a set of solitary waves of this equation.",
    );
  const { isIntegrable } = theory;
  if (radiation > INELASTIC_MARGIN * resolvedRadiation && !isIntegrable)
    return { ...found, verdict: "inelastic" };
  if (radiation <= resolvedRadiation && resolvedRadiation <= ELASTIC_RESOLUTION)
    return isIntegrable
      ? { ...found, verdict: "elastic" }
      : without(
          "unseen",
          `A share of ${rounded(resolvedRadiation, 1)} of ${whole} would have been seen. The equation is not known to be integrable, so there may be less.`,
        );
  const opening = `A share of ${rounded(radiation, 2)} of ${whole} is left over, but`;
  if (otherContent > 5 * (error + overlap))
    return without("not-waves", `${opening} the start holds more than solitary waves.`);
  if (error >= overlap)
    return without(
      "inaccurate",
      `${opening} the run is not accurate enough to tell whether any is radiation.`,
    );
  return atStart > atEnd
    ? without(
        "overlap",
        `${opening} the waves' tails overlap at the start, which makes ripples too.`,
      )
    : without(
        "unfinished",
        `${opening} the waves' tails still overlap, which passes for radiation.`,
      );
}
