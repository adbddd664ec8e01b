import { carryOver } from "../../../core/scenario/carry-over";
import { followGauges } from "../../../core/scenario/follow-gauges";
import { gaugeSpecs } from "../../../core/scenario/read-gauges";
import { openingView } from "../../../core/scenario/saved/opening-view";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { isFlume, waterEquation } from "../../../core/scenario/water";
import { createStore } from "../store";
import { rewind } from "../view/player-store";
import { dismissMessage, showMessage } from "../view/message-store";
import { rememberDepth } from "./depth-store";
import { announceAuto, refusalsFor } from "./method-edits";
import {
  openScenario,
  openingScene,
  useScenario,
  withoutUndefined,
} from "../scenario/scenario-store";
import { panels, resetFraming, showPanel, useView, type Panel } from "../view/view-store";

/**
 * The method's options that are specific to one grid or one set of boundary conditions. They are dropped with
 * the equation.
 */
const TIED_TO_A_PROBLEM = { shape: undefined, fit: undefined, closure: undefined };

/** Whether choosing another equation keeps the present waves. */
const [useSwitching, setSwitching] = createStore({ keepsWaves: false });
export { useSwitching };

export function keepWaves(keepsWaves: boolean): void {
  setSwitching({ keepsWaves });
}

/**
 * Opens an equation with its default scene, or with the present waves. The method is kept if it can solve the
 * new problem. Measurements are the user's own work, so they are kept with all that belongs to them.
 */
export function pickEquation(name: string, keepsWaves = false): void {
  const old = useScenario.getState().scenario;
  const isMeasured = gaugeSpecs(old).some(({ measured }) => measured);
  if (isFlume(old)) rememberDepth(old.parameters.h);
  if (!keepsWaves && !isMeasured) return switchTo(openingScene(name));
  const isWater = isMeasured && isFlume(old);
  switchTo(followGauges(old, isWater ? onSameWater(old, name) : carryOver(old, name)));
  if (!keepsWaves && old.method.name === useScenario.getState().scenario.method.name)
    showMessage("The gauges and their measurements were kept.", "done", {
      label: "Open the equation’s own scene instead",
      accept: () => switchTo(openingScene(name)),
    });
}

/** A flume under a named equation, which is written for its g and h if it has such a form. */
function onSameWater(flume: FullScenario, name: string): FullScenario {
  if (name === "kdv" || name === "rlw") {
    const next = { ...flume, equation: waterEquation(name === "kdv" ? "kdv" : "bbm") };
    // A system's conditions become those of one unknown.
    return { ...next, boundary: carryOver(flume, "rlw").boundary };
  }
  const next = carryOver(flume, name);
  const { g, h } = flume.parameters;
  return isFlume(next) ? { ...next, parameters: { ...next.parameters, g, h } } : next;
}

function switchTo(scene: FullScenario): void {
  const old = useScenario.getState().scenario;
  const { method } = old;
  const refusal = refusalsFor(scene)(method);
  if (refusal && method.name !== scene.method.name) announceAuto(old, refusal);
  else dismissMessage();
  openScenario(
    refusal ? scene : { ...scene, method: withoutUndefined({ ...method, ...TIED_TO_A_PROBLEM }) },
  );
  rewind();
  resetFraming();
  // A tab that the user chose stays open.
  if (useView.getState().panel === firstPanel(old)) showPanel(firstPanel(scene));
}

function firstPanel(scenario: FullScenario): Panel {
  return panels.find((name) => name === openingView(scenario).panel) ?? "invariants";
}
