import { create } from "zustand";
import { spellOut, type FullScenario } from "../../core/scenario/spell-out";

interface Version {
  /** What the controls say. It may be refused, in which case the picture is of an earlier one. */
  readonly scenario: FullScenario;
  /** Tells apart the whole new scenarios that have been opened, as against edits of one. */
  readonly opening: number;
}

interface ScenarioState extends Version {
  /** What Undo and Redo lead to, nearest last. */
  readonly past: readonly Version[];
  readonly future: readonly Version[];
}

const UNDO_DEPTH = 100;
/** Edits of the same fields that follow each other this closely, as from a slider, are undone together. */
const GESTURE_MILLISECONDS = 700;

export function openingScene(equation = "kdv"): FullScenario {
  return spellOut({ version: 1, equation });
}

export const useScenario = create<ScenarioState>(() => ({
  scenario: openingScene(),
  opening: 0,
  past: [],
  future: [],
}));

let openings = 0;
let gesture: { name?: string; at: number } | undefined;
let isHeld = false;

/** All edits between taking hold and letting go are undone together, however slow the hand. */
export function holdGesture(holds: boolean): void {
  isHeld = holds;
  gesture = undefined;
}

function moveTo(next: Version, gestureName?: string): void {
  const now = performance.now();
  const continues =
    gesture !== undefined &&
    (isHeld || (gesture.name === gestureName && now - gesture.at < GESTURE_MILLISECONDS));
  gesture = gestureName === undefined && !isHeld ? undefined : { name: gestureName, at: now };
  useScenario.setState(({ scenario, opening, past }) => ({
    ...next,
    past: continues || opening === 0 ? past : [...past, { scenario, opening }].slice(-UNDO_DEPTH),
    future: [],
  }));
}

export function openScenario(scenario: FullScenario): void {
  moveTo({ scenario, opening: ++openings });
}

/** Changes some fields. A field set to `undefined` is removed. */
export function edit(
  change: Partial<FullScenario> | ((scenario: FullScenario) => Partial<FullScenario>),
): void {
  const { scenario, opening } = useScenario.getState();
  const next = withoutBlanks({
    ...scenario,
    ...(typeof change === "function" ? change(scenario) : change),
  });
  moveTo({ scenario: next, opening }, gestureOf(scenario, next));
}

/** Where a change lies, if it only moves numbers. Adding or removing anything is a step of its own. */
function gestureOf(before: FullScenario, after: FullScenario): string | undefined {
  const [old, next] = [before, after].map((scenario) =>
    JSON.stringify(scenario).split(/(-?\d[\d.e+-]*)/),
  );
  const changed = next.flatMap((piece, i) => (piece === old[i] ? [] : [i]));
  if (old.length !== next.length || changed.some((i) => i % 2 === 0)) return undefined;
  // A drag may move a wave's height, its place or both; they lie within one pair of braces.
  return String(next.slice(0, changed[0]).join("").split("{").length);
}

export function undo(): void {
  gesture = undefined;
  useScenario.setState((state) => {
    const { scenario, opening, past, future } = state;
    return past.length === 0
      ? state
      : { ...past.at(-1), past: past.slice(0, -1), future: [...future, { scenario, opening }] };
  });
}

export function redo(): void {
  gesture = undefined;
  useScenario.setState((state) => {
    const { scenario, opening, past, future } = state;
    return future.length === 0
      ? state
      : { ...future.at(-1), past: [...past, { scenario, opening }], future: future.slice(0, -1) };
  });
}

export function withoutBlanks<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Fields;
}
