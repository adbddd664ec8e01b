import { followGauges } from "../../../core/scenario/follow-gauges";
import { spellOut, type FullScenario } from "../../../core/scenario/spell-out";
import { createStore } from "../store";
import {
  edited,
  emptyHistory,
  held,
  isSameVersion,
  opened,
  redone,
  undone,
  type History,
  type Version,
} from "./history";

export function openingScene(equation = "kdv"): FullScenario {
  return spellOut({ version: 1, equation });
}

const [useScenario, setScenario] = createStore<History>(emptyHistory(openingScene()));
export { useScenario };

/** Tells `listen` of each opening, edit, undo and redo. */
export function onEachVersion(listen: (version: Version) => void): void {
  useScenario.subscribe(({ scenario, opening }, before) => {
    if (!isSameVersion({ scenario, opening }, before)) listen({ scenario, opening });
  });
}

export function openScenario(scenario: FullScenario): void {
  setScenario((history) => opened(history, scenario));
}

/** Changes some fields. A field set to `undefined` is removed. */
export function edit(
  change: Partial<FullScenario> | ((scenario: FullScenario) => Partial<FullScenario>),
): void {
  const { scenario } = useScenario.getState();
  const next = withoutUndefined({
    ...scenario,
    ...(typeof change === "function" ? change(scenario) : change),
  });
  replaceScenario(followGauges(scenario, next));
}

/** An edit that has been worked out whole. */
export function replaceScenario(scenario: FullScenario): void {
  setScenario((history) => edited(history, scenario, performance.now()));
}

/** All edits between a call with true and one with false are undone together. */
export function holdGesture(holds: boolean): void {
  setScenario((history) => held(history, holds));
}

/** Leaves nothing to undo or redo. */
export function forgetHistory(): void {
  setScenario({ past: [], future: [] });
}

export function undo(): void {
  setScenario(undone);
}

export function redo(): void {
  setScenario(redone);
}

export function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Fields;
}

/** A table with one entry set, or with `undefined` removed. A table that is left empty is dropped. */
export function withEntry<Table extends object>(
  table: Table | undefined,
  name: string,
  value: Table[keyof Table] | undefined,
): Table | undefined {
  const changed = withoutUndefined({ ...table, [name]: value }) as Table;
  return Object.keys(changed).length > 0 ? changed : undefined;
}
