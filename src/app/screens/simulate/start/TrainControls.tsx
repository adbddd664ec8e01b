import { useState, type ReactElement } from "react";
import type { Start } from "../../../../core/scenario/schema";
import { FieldMessage } from "../../../ui/FieldMessage";
import { SliderField, type SliderRange } from "../../../ui/SliderField";
import { valueOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { domainOf, editStart, largestOf, roundTo } from "../../../state/edits/start-edits";
import { StartPart } from "./StartPart";

type Train = NonNullable<Start["train"]>;

const COUNTS: SliderRange = { min: 1, max: 12, isInteger: true };

/** Adds a few periodic waves, half as tall as the tallest solitary wave. */
export function addTrain(): void {
  const tallest = largestOf(useScenario.getState().scenario, "height");
  editStart({ train: { height: roundTo(tallest / 2, 2) || 0.5, count: 4 } });
}

/** The periodic travelling waves of a start. */
export function TrainControls({ train }: { readonly train: Train }): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const [most] = useState(() => 2 * Math.abs(valueOf(scenario, train.height) ?? 1) || 2);
  const [left, right] = domainOf(scenario);
  const sliders: [keyof Train, string, SliderRange, number][] = [
    ["height", "Height", { min: most / 100, max: most }, 1],
    ["count", "Count", COUNTS, 1],
    ["mean", "Mean", { min: -most, max: most }, 0],
    ["at", "Crest", { min: left, max: right }, 0],
  ];
  return (
    <StartPart
      title="Train"
      detail="of periodic waves"
      onRemove={() => editStart({ train: undefined })}
    >
      {sliders.map(([key, caption, range, usual]) => (
        <SliderField
          key={key}
          caption={caption}
          label={`Train ${caption.toLowerCase()}`}
          field={`initial.train.${key}`}
          range={range}
          value={train[key] ?? usual}
          onChange={(value) => editStart({ train: { ...train, [key]: value } })}
        />
      ))}
      <FieldMessage fields={["initial.train"]} />
    </StartPart>
  );
}
