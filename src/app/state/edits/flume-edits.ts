import {
  drivenBy,
  flumeFor,
  levelledGauges,
  withStillWater,
  withoutWavemaker,
  type TankChange,
} from "../../../core/scenario/flume";
import { hasRecords } from "../../../core/scenario/follow-gauges";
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
import { attempt, dismissMessage, showMessage } from "../view/message-store";
import { rewind } from "../view/player-store";
import { showView } from "../view/view-store";
import { rememberDepth, useDepth } from "./depth-store";
import { refusalsFor } from "./method-edits";

const present = (): FullScenario => useScenario.getState().scenario;

/** Says what the last step changed besides what was asked for, and offers to take it back. */
function announce(notes: readonly string[]): void {
  const changed = present();
  const accept = (): void => void (present() === changed && undo());
  if (notes.length > 0) showMessage(notes.join(" "), "done", { label: "Undo that", accept });
  else dismissMessage();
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
  announce(
    hasRecords(before)
      ? ["The flume has your gauges and records. Its equation, start and domain are new."]
      : [],
  );
}

export function pickWaterModel(model: WaterModel): void {
  edit({ equation: waterEquation(model) });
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
