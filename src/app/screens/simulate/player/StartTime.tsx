import type { ReactElement } from "react";
import { runFrom } from "../../../state/edits/start-time";
import { NumberField } from "../../../ui/NumberField";
import { valueOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";

/** A narrow player has no room for this, and then `GridSection` has the field. */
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
        onChange={runFrom}
      />
    </div>
  );
}
