// The state of solving as a pure reducer. It uses no store, worker or clock, so it is tested
// without a browser.
import { unlessRefused } from "../../../core/errors";
import { limits } from "../../../core/limits";
import { methodNamed } from "../../../core/methods/registry";
import { timeLeftAfter, type TimeLeft } from "../../../core/time-left";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { isHeavy } from "../../../core/scenario/workload";
import type { Batch, Frame, Refusal, Reply } from "../../../worker/messages";
import { throttleDelay } from "../../browser/throttle";
import { isSameVersion, type Version } from "../scenario/history";
import { shareOfRun } from "../scenario/run-times";
import { latestTime, type ShownRun } from "./run-store";
import { withCurveShown } from "./shown-curve";

/** How long the old picture may stay while the new run catches up with the time shown. */
export const CATCH_UP_MILLISECONDS = 700;
/** A run in progress is published at most this often, which leaves time for the animation. */
export const GROWTH_MILLISECONDS = 200;
/** A preview is computed only for tolerances below this. For looser ones it would save little. */
const PREVIEW_BELOW = 1e-4;

/** One run that the solver is asked for. Its replies name it. */
export interface Job extends Version {
  /** The time shown, if a preview is to come before the accurate run. */
  readonly previewAround?: number;
}

export type Phase =
  /** The latest version is solved or refused. */
  | { readonly name: "idle" }
  | {
      readonly name: "solving";
      readonly job: Job;
      /** Whether the run was opened rather than edited or confirmed. It is then held if it proves very slow. */
      readonly needsConsent: boolean;
      /** The fraction that is done. */
      readonly progress: number;
      readonly secondsLeft?: number;
    }
  /** The worker has been terminated, and the latest version waits for the user. */
  | { readonly name: "held"; readonly text: string; readonly action: string };

/** The run whose replies are coming in. */
interface Arrival {
  /**
   * Every reply brings an equal copy. Keeping the first spares components that depend only on it from
   * rendering again.
   */
  readonly info: Batch["info"];
  readonly frames: readonly Frame[];
  readonly timeLeft: TimeLeft;
  readonly offeredAt: number;
}

export interface SolvingState {
  readonly phase: Phase;
  /** The version in the controls. */
  readonly latest?: Version;
  readonly arrival?: Arrival;
  /** The time at which newer frames than those on screen were first held back. */
  readonly behindSince?: number;
  /** These three are as in the run store. */
  readonly run?: ShownRun;
  readonly measured?: ShownRun;
  readonly refusal?: Refusal;
}

export type SolvingEvent =
  /** The scenario was opened, edited, undone or redone. */
  | { readonly type: "version"; readonly version: Version }
  | {
      readonly type: "reply";
      readonly job: Job;
      readonly reply: Reply;
      readonly isFirst: boolean;
    }
  | { readonly type: "crash"; readonly message: string }
  | { readonly type: "stop" }
  | { readonly type: "resume" }
  /** Another curve was chosen. */
  | { readonly type: "field" };

/** The rest of the page's state at the time of an event. */
export interface PageContext {
  /** The page's clock, in milliseconds. */
  readonly now: number;
  /** The time shown. */
  readonly time: number;
  /** The key of the curve shown. */
  readonly field?: string;
  /** The milliseconds that it last took to render and paint a published run. */
  readonly showingCost?: number;
}

export const INITIAL_STATE: SolvingState = { phase: { name: "idle" } };

const HEAVY = "This run is very heavy, and may take many minutes.";

export function advance(
  state: SolvingState,
  event: SolvingEvent,
  around: PageContext,
): SolvingState {
  switch (event.type) {
    case "version":
      return afterVersion(state, event.version, around.time);
    case "reply":
      return state.phase.name === "held" ? state : afterReply(state, event, around);
    case "crash":
      return holding(state, event.message, "Run again");
    case "stop": {
      if (state.phase.name !== "solving") return state;
      const caution = state.run?.status.isPreview ? " The picture is only a rough preview." : "";
      return holding(state, `The run is stopped.${caution}`, "Run again");
    }
    case "resume":
      return state.phase.name === "held" && state.latest
        ? solving(state, { ...state.latest }, false)
        : state;
    case "field": {
      const run = state.run && withCurveShown(state.run, around.field);
      const measured =
        state.measured === state.run
          ? run
          : state.measured && withCurveShown(state.measured, around.field);
      return { ...state, run, measured };
    }
  }
}

/** The run that the worker should be computing. */
export function jobOf({ phase }: SolvingState): Job | undefined {
  return phase.name === "solving" ? phase.job : undefined;
}

/** A very heavy run that was opened, rather than edited, waits for confirmation. */
function afterVersion(before: SolvingState, version: Version, time: number): SolvingState {
  const state = { ...before, latest: version };
  const isEdit = version.opening === before.latest?.opening;
  if ((!isEdit || before.phase.name === "held") && isHeavy(version.scenario))
    return holding(state, HEAVY, "Run it");
  const previewAround = isEdit && hasPreview(version.scenario) ? time : undefined;
  return solving(state, { ...version, previewAround }, !isEdit);
}

/** Only the adaptive method has a cheaper run that is still the same method. */
function hasPreview({ method, tolerance }: FullScenario): boolean {
  return (
    unlessRefused(() => methodNamed(method.name))?.adaptsGrid === true &&
    typeof tolerance === "number" &&
    tolerance >= limits.smallestTolerance &&
    tolerance < PREVIEW_BELOW
  );
}

/** A refusal stays until the solver has answered, so that its message does not flicker under typing. */
function solving(state: SolvingState, job: Job, needsConsent: boolean): SolvingState {
  return { ...state, phase: { name: "solving", job, needsConsent, progress: 0 } };
}

function holding(
  { latest, run, measured }: SolvingState,
  text: string,
  action: string,
): SolvingState {
  return { phase: { name: "held", text, action }, latest, run, measured };
}

/**
 * While a slider moves, the first frames of a superseded job are shown too, but the phase stays that of the
 * latest job.
 */
function afterReply(
  state: SolvingState,
  { job, reply, isFirst }: Extract<SolvingEvent, { type: "reply" }>,
  around: PageContext,
): SolvingState {
  const { phase, latest, run, measured } = state;
  const isOvertaken = phase.name === "solving" && phase.job !== job;
  if ("refusal" in reply)
    return isOvertaken
      ? state
      : { phase: { name: "idle" }, latest, run, measured, refusal: reply.refusal };

  const { batch, hasMore } = reply;
  const { now } = around;
  const before = isFirst ? undefined : state.arrival;
  const timeLeft = timeLeftAfter(before?.timeLeft, {
    done: shareOfRun(batch.info, batch.status.t),
    at: now,
  });
  const needsConsent = phase.name === "solving" && phase.needsConsent && !isOvertaken;
  if (needsConsent && hasMore && (timeLeft.estimate ?? 0) > 60 * limits.unaskedMinutes)
    return holding(state, HEAVY, "Run it");

  const frames = before ? [...before.frames, ...batch.frames] : batch.frames;
  // If the player is waiting for frames, no animation needs the time, so the shortest delay is
  // used.
  const isAwaited = run !== undefined && around.time >= latestTime(run);
  const rest = throttleDelay(isAwaited ? 0 : (around.showingCost ?? 0), GROWTH_MILLISECONDS);
  if (before && hasMore && now - before.offeredAt < rest)
    return { ...state, arrival: { ...before, frames, timeLeft } };
  const { scenario, opening } = job;
  const { info } = before ?? batch;
  return {
    ...offered(state, { ...batch, info, frames, scenario, opening }, hasMore, around),
    phase: isOvertaken ? phase : phaseAfter(job, batch, needsConsent, timeLeft),
    arrival: { info, frames, timeLeft, offeredAt: now },
    refusal: undefined,
  };
}

function phaseAfter(job: Job, { status }: Batch, needsConsent: boolean, timeLeft: TimeLeft): Phase {
  if (status.isOver) return { name: "idle" };
  const progress = status.isPreview ? 0 : timeLeft.latest.done;
  return { name: "solving", job, needsConsent, progress, secondsLeft: timeLeft.secondsLeft };
}

/** Puts a run on screen, unless it is still in progress and has not yet caught up with the old one. */
function offered(
  state: SolvingState,
  next: ShownRun,
  hasMore: boolean,
  { now, time, field }: PageContext,
): SolvingState {
  const behindSince = state.behindSince ?? now;
  const isReady = !hasMore || hasCaughtUp(next, state.run, time, now - behindSince);
  if (!isReady || next.frames.length === 0) return { ...state, behindSince };
  const run = withCurveShown(next, field);
  const measured = run.status.isPreview ? state.measured : run;
  return { ...state, run, measured, behindSince: undefined };
}

function hasCaughtUp(
  next: ShownRun,
  old: ShownRun | undefined,
  time: number,
  millisecondsBehind: number,
): boolean {
  if (old && isSameVersion(old, next)) return next.frames.length >= old.frames.length;
  return (
    old?.opening !== next.opening ||
    next.status.t >= time ||
    millisecondsBehind > CATCH_UP_MILLISECONDS
  );
}
