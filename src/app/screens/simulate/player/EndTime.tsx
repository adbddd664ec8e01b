import type { ReactElement } from "react";
import { InputError } from "../../../../core/errors";
import { fitAskedBy, fitCollision } from "../../../../core/scenario/fit";
import type { Quantity } from "../../../../core/scenario/schema";
import { NumberField } from "../../../ui/NumberField";
import { showMessage } from "../../../state/view/message-store";
import { entryOf, valueOf } from "../../../state/scenario/derived";
import { edit, useScenario } from "../../../state/scenario/scenario-store";

function runUntil(end: Quantity): void {
  const scenario = { ...useScenario.getState().scenario, end };
  try {
    edit(fitAskedBy(scenario).includes("end") ? fitCollision(scenario, ["end"]).scenario : { end });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    showMessage(error.message, "refused");
  }
}

export function EndTime(): ReactElement {
  const end = useScenario(({ scenario }) => scenario.end);
  const result = useScenario(({ scenario }) => valueOf(scenario, scenario.end));
  const isUsual = useScenario(({ scenario }) => scenario.end === entryOf(scenario)?.scene.end);
  return (
    <div
      className={isUsual ? "end-time extra" : "end-time"}
      title="The end time: a number, or “fit” to suit the collision"
    >
      <span aria-hidden className="until" />
      <NumberField label="Run until" field="end" value={end} result={result} onChange={runUntil} />
    </div>
  );
}
