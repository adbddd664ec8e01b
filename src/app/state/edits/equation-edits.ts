import { carryOver } from "../../../core/scenario/carry-over";
import { openingView } from "../../../core/scenario/saved/opening-view";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { leaveLesson } from "../lessons/lesson-store";
import { createStore } from "../store";
import { rewind } from "../view/player-store";
import { refusalsFor } from "./method-edits";
import {
  openScenario,
  openingScene,
  useScenario,
  withoutUndefined,
} from "../scenario/scenario-store";
import { panels, resetFraming, showPanel, useView, type Panel } from "../view/view-store";

/** Options that suit one grid or one paper's ends, and do not carry over to another scene. */
const TIED_TO_A_PROBLEM = { shape: undefined, fit: undefined, closure: undefined };

/** Whether choosing another equation keeps the present waves. */
const [useSwitching, setSwitching] = createStore({ keepsWaves: false });
export { useSwitching };

export function keepWaves(keepsWaves: boolean): void {
  setSwitching({ keepsWaves });
}

/** Plays an equation, from its own scene or from the present waves, with the method in use if that can serve. */
export function pickEquation(name: string, keepsWaves = false): void {
  const old = useScenario.getState().scenario;
  const { method } = old;
  const scene = keepsWaves ? carryOver(old, name) : openingScene(name);
  openScenario(
    refusalsFor(scene)(method)
      ? scene
      : { ...scene, method: withoutUndefined({ ...method, ...TIED_TO_A_PROBLEM }) },
  );
  rewind();
  resetFraming();
  // A tab that the user chose stays open.
  if (useView.getState().panel === firstPanel(old)) showPanel(firstPanel(scene));
  leaveLesson();
}

function firstPanel(scenario: FullScenario): Panel {
  return panels.find((name) => name === openingView(scenario).panel) ?? "invariants";
}
