import type { FullScenario } from "../../../core/scenario/spell-out";
import { changesBetween, type Change } from "./changes";

export interface Version {
  /** The scenario in the controls. If it is refused, the plots still show an earlier one. */
  readonly scenario: FullScenario;
  /** A serial number that changes when a whole scenario is opened, and stays the same through edits of it. */
  readonly opening: number;
}

/** A series of edits that is undone as one. */
type Gesture =
  | { readonly kind: "none" }
  /** Edits that move the same numbers in quick succession, as the arrow keys do. */
  | { readonly kind: "quick"; readonly controls: readonly string[]; readonly at: number }
  /** All edits during one drag, however slow. */
  | { readonly kind: "held"; readonly hasEdited: boolean };

/** The present version, and what Undo and Redo lead to, nearest last. */
export interface History extends Version {
  readonly past: readonly Version[];
  readonly future: readonly Version[];
  /** How many scenarios have been opened, undone ones too. */
  readonly openings: number;
  readonly gesture: Gesture;
}

export const UNDO_DEPTH = 100;
export const GESTURE_MILLISECONDS = 700;
const NO_GESTURE: Gesture = { kind: "none" };

/** The `placeholder` fills the controls until the first scenario is opened. Undo never leads back to it. */
export function emptyHistory(placeholder: FullScenario): History {
  return {
    scenario: placeholder,
    opening: 0,
    past: [],
    future: [],
    openings: 0,
    gesture: NO_GESTURE,
  };
}

export function opened(history: History, scenario: FullScenario): History {
  const opening = history.openings + 1;
  return { ...withNewStep(history), scenario, opening, openings: opening, gesture: NO_GESTURE };
}

/** `now` is in milliseconds. An edit that changes nothing is no step, and leaves what can be redone. */
export function edited(history: History, scenario: FullScenario, now: number): History {
  const changes = changesBetween(history.scenario, scenario);
  // The order of keys matters too, because a parameter may refer only to those before it.
  if (changes.length === 0 && JSON.stringify(history.scenario) === JSON.stringify(scenario))
    return history;
  const { gesture } = history;
  if (gesture.kind === "held") {
    const base = gesture.hasEdited ? history : withNewStep(history);
    return { ...base, scenario, gesture: { kind: "held", hasEdited: true } };
  }
  const controls = changes.every(movesNumber) ? [...new Set(changes.map(controlOf))] : [];
  const continues =
    gesture.kind === "quick" &&
    now - gesture.at < GESTURE_MILLISECONDS &&
    controls.some((control) => gesture.controls.includes(control));
  return {
    ...(continues ? history : withNewStep(history)),
    scenario,
    gesture: controls.length > 0 ? { kind: "quick", controls, at: now } : NO_GESTURE,
  };
}

/** Begins or ends a drag. */
export function held(history: History, isHeld: boolean): History {
  if (isHeld) return { ...history, gesture: { kind: "held", hasEdited: false } };
  return history.gesture.kind === "held" ? { ...history, gesture: NO_GESTURE } : history;
}

export function undone(history: History): History {
  const { past, future } = history;
  if (past.length === 0) return history;
  return {
    ...interrupted(history),
    ...past.at(-1),
    past: past.slice(0, -1),
    future: [...future, versionOf(history)],
  };
}

export function redone(history: History): History {
  const { past, future } = history;
  if (future.length === 0) return history;
  return {
    ...interrupted(history),
    ...future.at(-1),
    past: [...past, versionOf(history)],
    future: future.slice(0, -1),
  };
}

export function isSameVersion(one: Version, other: Version): boolean {
  return one.scenario === other.scenario && one.opening === other.opening;
}

function versionOf({ scenario, opening }: Version): Version {
  return { scenario, opening };
}

/** Keeps the present version for Undo to lead back to. */
function withNewStep(history: History): History {
  const { past, opening } = history;
  return {
    ...history,
    past: opening === 0 ? past : [...past, versionOf(history)].slice(-UNDO_DEPTH),
    future: [],
  };
}

/** Makes the next edit a new step of undo, even in the middle of a drag. */
function interrupted(history: History): History {
  return history.gesture.kind === "held"
    ? held(history, true)
    : { ...history, gesture: NO_GESTURE };
}

/** Whether a change could come from a slider. Its first move may replace a formula such as "2*pi" by a number. */
function movesNumber({ before, after }: Change): boolean {
  return typeof after === "number" && (typeof before === "number" || typeof before === "string");
}

/**
 * Identifies the control that made a change. The numbers of one item of a list count as one, since a handle
 * moves a wave's height and position together.
 */
function controlOf({ path }: Change): string {
  const item = path.findIndex((key) => typeof key === "number");
  return JSON.stringify(item < 0 ? path : path.slice(0, item + 1));
}
