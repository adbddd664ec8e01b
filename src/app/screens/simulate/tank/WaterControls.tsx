import type { ReactElement } from "react";
import { isFlume, waterModelOf, type WaterModel } from "../../../../core/scenario/water";
import { useDepth } from "../../../state/edits/depth-store";
import { depthOf, openFlume, pickWaterModel, setDepth } from "../../../state/edits/flume-edits";
import { valueOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { LabelledNumber } from "../../../ui/NumberField";
import { LabelledSelect } from "../../../ui/Select";

const MODELS: readonly (readonly [WaterModel, string])[] = [
  ["bbm", "BBM"],
  ["kdv", "KdV"],
  ["linear", "Linear"],
];

/** The depth, with the button that opens a flume, or once that is open the choice of its equation. */
export function WaterControls(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const depth = depthOf(
    scenario,
    useDepth((state) => state.depth),
  );
  const model = isFlume(scenario) ? waterModelOf(scenario) : undefined;
  const isDepth = isFlume(scenario) || (valueOf({ ...scenario, parameters: {} }, depth) ?? 0) > 0;
  return (
    <>
      <div className="field-row water-scene">
        <LabelledNumber
          label="Depth of water (m)"
          field="depth"
          value={depth}
          onChange={setDepth}
        />
        {model ? (
          <LabelledSelect
            label="Model of the water"
            value={model}
            options={MODELS}
            onChange={pickWaterModel}
          />
        ) : (
          <button className="outlined" disabled={!isDepth} onClick={openFlume}>
            Open a flume
          </button>
        )}
      </div>
      {!isDepth && <p className="field-message">The depth must be a number greater than 0.</p>}
    </>
  );
}
