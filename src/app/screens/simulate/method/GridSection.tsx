import type { ReactElement } from "react";
import { DEFAULT_TOLERANCE } from "../../../../core/scenario/spell-out";
import { runFrom } from "../../../state/edits/start-time";
import { FieldMessage } from "../../../ui/FieldMessage";
import { LabelledNumber, unlessEmpty } from "../../../ui/NumberField";
import { Fold } from "../../../ui/Section";
import { edit, useScenario } from "../../../state/scenario/scenario-store";
import { EndControls } from "./EndControls";
import { methodOf } from "../../../state/edits/method-edits";

const RESOLUTION = ["intervals", "step", "tolerance"];

export function GridSection(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { domain, intervals, step, tolerance } = scenario;
  const method = methodOf(scenario);
  const adapts = method?.adaptsSteps({ time: scenario.method.time }) ?? true;
  return (
    <Fold title="Domain and grid" fields={["domain", ...RESOLUTION, "boundary"]}>
      <div className="field-row">
        <LabelledNumber
          label="Left end"
          field="domain.0"
          value={domain[0]}
          onChange={(left) => edit({ domain: [left, domain[1]] })}
        />
        <LabelledNumber
          label="Right end"
          field="domain.1"
          value={domain[1]}
          onChange={(right) => edit({ domain: [domain[0], right] })}
        />
      </div>
      <FieldMessage fields={["domain"]} />
      <div className="narrow-only">
        <LabelledNumber
          label="Run from"
          field="start"
          value={scenario.start ?? 0}
          onChange={runFrom}
        />
      </div>
      <EndControls />
      <div className="field-row">
        {adapts && (
          <LabelledNumber
            label="Tolerance"
            field="tolerance"
            value={tolerance}
            onChange={(value) => edit({ tolerance: unlessEmpty(value) ?? DEFAULT_TOLERANCE })}
          />
        )}
        {(method?.adaptsGrid === false || intervals !== undefined) && (
          <LabelledNumber
            label="Intervals"
            field="intervals"
            placeholder="automatic"
            value={intervals}
            onChange={(value) => edit({ intervals: unlessEmpty(value) })}
          />
        )}
        <LabelledNumber
          label={adapts ? "Longest step" : "Step"}
          field="step"
          placeholder="automatic"
          value={step}
          onChange={(value) => edit({ step: unlessEmpty(value) })}
        />
      </div>
      <FieldMessage fields={RESOLUTION} />
    </Fold>
  );
}
