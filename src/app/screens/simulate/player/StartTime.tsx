import type { ReactElement } from "react";
import type { Quantity } from "../../../../core/scenario/schema";
import { NumberField, unlessEmpty } from "../../../ui/NumberField";
import { valueOf } from "../../../state/scenario/derived";
import { edit, useScenario } from "../../../state/scenario/scenario-store";
import { showStart, usePlayer } from "../../../state/view/player-store";

function startAt(start: Quantity): void {
  edit({ start: start === 0 ? undefined : unlessEmpty(start) });
  showStart(usePlayer.getState().isPlaying);
}

export function StartTime(): ReactElement {
  const start = useScenario(({ scenario }) => scenario.start ?? 0);
  const result = useScenario(({ scenario }) => valueOf(scenario, scenario.start));
  return (
    <div
      className="end-time start-time extra"
      title="The start time, at which the initial condition is taken"
    >
      <span aria-hidden>from</span>
      <NumberField
        label="Run from"
        field="start"
        value={start}
        result={result}
        onChange={startAt}
      />
    </div>
  );
}
