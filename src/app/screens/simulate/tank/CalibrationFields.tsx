import type { ReactElement } from "react";
import type { Calibration } from "../../../../core/scenario/saved/records/attach-records";
import { valueOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { LabelledNumber } from "../../../ui/NumberField";
import { LabelledSelect } from "../../../ui/Select";

interface CalibrationProps {
  readonly calibration: Calibration;
  onChange(calibration: Calibration): void;
}

export function CalibrationFields({ calibration, onChange }: CalibrationProps): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { stillWater } = calibration;
  const levels = { none: undefined, start: "start", mean: "mean", given: 0 } as const;
  const amount = (
    key: keyof Calibration,
    label: string,
    placeholder: string,
    empty?: number,
  ): ReactElement => (
    <LabelledNumber
      label={label}
      field="import"
      placeholder={placeholder}
      value={calibration[key]}
      onChange={(value) => onChange({ ...calibration, [key]: valueOf(scenario, value) ?? empty })}
    />
  );
  return (
    <div className="import-calibration">
      <LabelledSelect<keyof typeof levels>
        label="Still-water level to take off"
        value={typeof stillWater === "number" ? "given" : (stillWater ?? "none")}
        options={[
          ["none", "None"],
          ["start", "Each gauge's first readings"],
          ["mean", "Each gauge's mean"],
          ["given", "A level that I give"],
        ]}
        onChange={(level) => onChange({ ...calibration, stillWater: levels[level] })}
      />
      {typeof stillWater === "number" && amount("stillWater", "Level, as in the file", "0", 0)}
      {amount("timeZero", "The run starts at the time", "0")}
      {amount("scale", "Multiply the readings by", "as the units say")}
    </div>
  );
}
