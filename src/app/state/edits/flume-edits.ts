import {
  drivenBy,
  flumeFor,
  levelledGauges,
  withStillWater,
  withoutWavemaker,
  type TankChange,
} from "../../../core/scenario/flume";
import { hasRecords } from "../../../core/scenario/follow-gauges";
import { inOwnVariables } from "../../../core/scenario/rename-scenario";
import type { FullScenario, Quantity } from "../../../core/scenario/schema";
import { fittedExtent, withExtent } from "../../../core/scenario/tank-extent";
import { isFlume, waterEquation, type WaterModel } from "../../../core/scenario/water";
import type { Readings } from "../../../core/scenario/wavemaker";
import {
  edit,
  openScenario,
  replaceScenario,
  undo,
  useScenario,
  withoutUndefined,
} from "../scenario/scenario-store";
import { attempt, dismissMessage, showMessage, useMessage } from "../view/message-store";
import { rewind } from "../view/player-store";
import { showView } from "../view/view-store";
import { rememberDepth, useDepth } from "./depth-store";
import { refusalsFor } from "./method-edits";

const present = (): FullScenario => useScenario.getState().scenario;

/** Says what the last step changed besides what was asked for, and offers to take it back. */
function announce(notes: readonly string[]): void {
  if (notes.length === 0) return dismissMessage();
  showMessage(notes.join(" "), "done", { label: "Undo that", accept: undo });
  const { message } = useMessage.getState();
  // After another edit, undo would take back that one.
  const stop = useScenario.subscribe((now, before) => {
    if (now.scenario === before.scenario) return;
    stop();
    if (useMessage.getState().message === message) dismissMessage();
  });
}

/** Sets the depth of the flume, or of the one that is still to be opened. */
export function setDepth(h: Quantity): void {
  rememberDepth(h);
  if (isFlume(present())) edit(({ parameters }) => ({ parameters: { ...parameters, h } }));
}

export function depthOf(scenario: FullScenario, remembered = useDepth.getState().depth): Quantity {
  return isFlume(scenario) ? scenario.parameters.h : remembered;
}

export function openFlume(): void {
  const before = present();
  openScenario(flumeFor(before, depthOf(before)));
  showView({ panel: "gauges" });
  if (hasRecords(before))
    showMessage("The flume keeps your gauges and records. Undo brings back the rest.");
  else dismissMessage();
}

export function pickWaterModel(model: WaterModel): void {
  edit((scenario) => ({ equation: inOwnVariables(scenario, waterEquation(model)) }));
}

/** Takes a change as one step of undo. A method that cannot have a wavemaker gives way to `auto`. */
export function changeTank({ scenario, notes }: TankChange): void {
  const { method } = scenario;
  const refusalOf = (some: FullScenario): string | undefined => refusalsFor(some)(method);
  const refusal = method.name !== "auto" && !refusalOf(present()) && refusalOf(scenario);
  const auto = { method: { name: "auto" }, intervals: undefined, step: undefined };
  replaceScenario(refusal ? withoutUndefined({ ...scenario, ...auto }) : scenario);
  announce(notes.concat(refusal ? `The method is now Auto, because yours ${refusal}.` : []));
}

export function makeWavemaker(index: number, computed?: Readings): Promise<void> {
  return attempt("The wavemaker could not be set", () => {
    changeTank(drivenBy(present(), index, computed));
    rewind();
  });
}

export function stopWavemaker(): void {
  edit(withoutWavemaker);
}

export function takeOffLevels(): void {
  edit((scenario) => ({ gauges: levelledGauges(scenario) }));
}

export function stillTheWater(): void {
  replaceScenario(withStillWater(present()));
}

export function fitToRecords(): void {
  replaceScenario(withExtent(present(), fittedExtent(present())));
}
