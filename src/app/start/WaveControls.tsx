import { useState, type ReactElement } from "react";
import type { WaveSpec } from "../../core/scenario/schema";
import type { FullScenario } from "../../core/scenario/spell-out";
import { rounded } from "../../core/wording";
import { FieldMessage } from "../fields/FieldMessage";
import { SliderField, type SliderRange } from "../fields/SliderField";
import { useRefusal } from "../fields/use-refusal";
import { useRun } from "../run/run-store";
import { valueOf } from "../scenario/readings";
import { useScenario } from "../scenario/scenario-store";
import { domainOf, editWaves, isIsolated, short } from "./start-edits";
import { StartPart } from "./StartPart";

type Measure = "height" | "speed";

interface Props {
  readonly wave: WaveSpec;
  readonly index: number;
}

export function WaveControls({ wave, index }: Props): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const field = `initial.waves.${index}`;
  const computed = useRun((state) => state.run?.info.waves[index]);
  const found = useRefusal(field) ? undefined : computed;
  const measure: Measure = wave.speed === undefined ? "height" : "speed";
  const unknowns = (["height", "speed"] as const).filter((key) => wave[key] === undefined);
  const [min, max] = domainOf(scenario);
  return (
    <StartPart
      title={`Wave ${index + 1}`}
      detail={found && unknowns.map((key) => `${key} ${rounded(found[key])}`).join(", ")}
      onRemove={() => editWaves((waves) => waves.toSpliced(index, 1))}
    >
      {!isIsolated(wave) && (
        <SizeSlider key={measure} wave={wave} index={index} measure={measure} found={found} />
      )}
      <SliderField
        caption="Position"
        label={`Wave ${index + 1} position`}
        field={`${field}.at`}
        range={{ min, max }}
        value={wave.at}
        onChange={(at) => editWaves((waves) => waves.with(index, { ...waves[index], at }))}
      />
      <FieldMessage fields={[field]} />
    </StartPart>
  );
}

/** One range for all the waves, so that their sliders can be compared; it keeps to this wave's sign. */
function rangeOf(scenario: FullScenario, wave: WaveSpec, measure: Measure): SliderRange {
  const sizes = (scenario.initial.waves ?? []).map((other) =>
    Math.abs(valueOf(scenario, other[measure]) ?? 0),
  );
  const most = 2 * Math.max(...sizes) || 2;
  return (valueOf(scenario, wave[measure]) ?? 0) < 0
    ? { min: -most, max: -most / 40 }
    : { min: most / 40, max: most };
}

function SizeSlider({
  wave,
  index,
  measure,
  found,
}: Props & { measure: Measure; found?: Record<Measure, number> }): ReactElement {
  const [range] = useState(() => rangeOf(useScenario.getState().scenario, wave, measure));
  const give = (key: string, value: WaveSpec["at"]): void =>
    editWaves((waves) => waves.with(index, { [key]: value, at: waves[index].at }));
  const caption = (
    <select
      aria-label={`Wave ${index + 1} is given by`}
      value={measure}
      onChange={({ target: { value } }) => give(value, short(found?.[value as Measure] ?? 1, 6))}
    >
      <option value="height">Height</option>
      <option value="speed">Speed</option>
    </select>
  );
  return (
    <SliderField
      caption={caption}
      label={`Wave ${index + 1} ${measure}`}
      field={`initial.waves.${index}.${measure}`}
      range={range}
      value={wave[measure]}
      onChange={(value) => give(measure, value)}
    />
  );
}
