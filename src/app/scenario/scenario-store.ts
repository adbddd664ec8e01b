import { create } from "zustand";
import { spellOut, type FullScenario } from "../../core/scenario/spell-out";

interface ScenarioState {
  /** What the controls say. It may be refused, in which case the picture is of an earlier one. */
  readonly scenario: FullScenario;
  /** Counts the times that a whole new scenario has been opened, as against edited. */
  readonly opening: number;
}

export function openingScene(equation = "kdv"): FullScenario {
  return spellOut({ version: 1, equation });
}

export const useScenario = create<ScenarioState>(() => ({ scenario: openingScene(), opening: 0 }));

export function openScenario(scenario: FullScenario): void {
  useScenario.setState(({ opening }) => ({ scenario, opening: opening + 1 }));
}

/** Changes some fields. A field set to `undefined` is removed. */
export function edit(
  change: Partial<FullScenario> | ((scenario: FullScenario) => Partial<FullScenario>),
): void {
  useScenario.setState(({ scenario }) => ({
    scenario: withoutBlanks({
      ...scenario,
      ...(typeof change === "function" ? change(scenario) : change),
    }),
  }));
}

export function withoutBlanks<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Fields;
}
