import { useState, type ReactElement } from "react";
import type { WaveTheory } from "../../../../core/equations/waves/wave-theory";
import { keysOf } from "../../../../core/scenario/read-wave-request";
import { recastWave } from "../../../../core/scenario/recast-waves";
import type { WaveSpec } from "../../../../core/scenario/schema";
import type { FullScenario } from "../../../../core/scenario/spell-out";
import { rounded } from "../../../../core/wording";
import { FieldMessage } from "../../../ui/FieldMessage";
import { SliderField, type SliderRange } from "../../../ui/SliderField";
import { useRefusal } from "../../../ui/use-refusal";
import { useRun } from "../../../state/run/run-store";
import { valueOf, waveTheoryOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import {
  DirectionChoice,
  EnvelopeControls,
  KinkControls,
  sliderLimit,
  WaveSlider,
  type WaveProps,
} from "./MotionControls";
import {
  directionOf,
  domainOf,
  editWaves,
  isIsolated,
  roundTo,
} from "../../../state/edits/start-edits";
import { useHidden } from "../../../state/view/view-store";
import { Select } from "../../../ui/Select";
import { StartPart } from "./StartPart";

type Measure = "height" | "speed";

export function WaveControls({ wave, index }: WaveProps): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const field = `initial.waves.${index}`;
  const computed = useRun((state) => state.run?.info.waves[index]);
  const found = useRefusal(field) ? undefined : computed;
  const theory = waveTheoryOf(scenario);
  // While the equation is half typed, the controls stay those of the picture.
  const kind = theory?.kind ?? computed?.kind ?? "hump";
  const hidesSpeeds = useHidden("speeds");
  const measure: Measure = wave.speed === undefined || hidesSpeeds ? "height" : "speed";
  const unknowns = (["height", "speed"] as const).filter(
    (key) => wave[key] === undefined && !(hidesSpeeds && key === "speed"),
  );
  const isTwoWay = kind === "hump" && (theory?.isTwoWay ?? wave.direction !== undefined);
  const [min, max] = domainOf(scenario);
  return (
    <StartPart
      title={`Wave ${index + 1}`}
      detail={
        kind === "hump"
          ? found && unknowns.map((key) => `${key} ${rounded(found[key])}`).join(", ")
          : kind
      }
      onRemove={() => editWaves((waves) => waves.toSpliced(index, 1))}
    >
      {kind === "kink" && <KinkControls wave={wave} index={index} />}
      {kind === "envelope" && <EnvelopeControls wave={wave} index={index} />}
      {kind === "hump" && !isIsolated(wave) && (wave[measure] ?? computed) !== undefined && (
        <SizeSlider
          key={`${measure} ${(valueOf(scenario, wave[measure]) ?? 0) < 0 && isTwoWay}`}
          {...{ wave, index, measure, found, isTwoWay }}
        />
      )}
      {isTwoWay && <DirectionChoice wave={wave} index={index} />}
      <WaveSlider caption="Position" name="at" range={{ min, max }} wave={wave} index={index} />
      <FieldMessage fields={[field]} />
      {theory && !found && !suits(wave, theory) && (
        <button
          className="outlined"
          onClick={() => {
            const recast = recastWave(wave, theory, (some) => valueOf(scenario, some), computed);
            editWaves((waves) => waves.with(index, recast));
          }}
        >
          Make it a wave of this equation
        </button>
      )}
    </StartPart>
  );
}

/** A wave that is left over from an equation of another kind has keys that no control shows. */
function suits(wave: WaveSpec, theory: WaveTheory): boolean {
  const keys: string[] = keysOf(theory)[0];
  const hasBoth = wave.height !== undefined && wave.speed !== undefined;
  return (
    Object.keys(wave).every((key) => keys.includes(key)) && !(theory.kind === "hump" && hasBoth)
  );
}

/** The range keeps to this wave's sign. */
function rangeOf(scenario: FullScenario, value: WaveSpec["height"], measure: Measure): SliderRange {
  const now = valueOf(scenario, value) ?? 0;
  const most = Math.max(sliderLimit(measure), 2 * Math.abs(now));
  return now < 0 ? { min: -most, max: -most / 40 } : { min: most / 40, max: most };
}

function SizeSlider({
  wave,
  index,
  measure,
  found,
  isTwoWay,
}: WaveProps & {
  measure: Measure;
  found?: Record<Measure, number>;
  isTwoWay: boolean;
}): ReactElement {
  const hidesSpeeds = useHidden("speeds");
  // While speeds are hidden, a wave that is given by its speed shows its height instead.
  const value = wave[measure] ?? (found && roundTo(found[measure], 6));
  const [range] = useState(() => rangeOf(useScenario.getState().scenario, value, measure));
  const give = (key: string, value: WaveSpec["at"]): void =>
    editWaves((waves, scenario) => {
      const heading = isTwoWay &&
        key === "height" && { direction: directionOf(scenario, waves[index]) };
      return waves.with(index, { [key]: value, ...heading, at: waves[index].at });
    });
  const caption = (
    <Select<Measure>
      label={`Wave ${index + 1} is given by`}
      value={measure}
      options={[
        ["height", "Height"],
        ["speed", "Speed"],
      ]}
      onChange={(key) => give(key, roundTo(found?.[key] ?? 1, 6))}
    />
  );
  return (
    <SliderField
      caption={hidesSpeeds ? "Height" : caption}
      label={`Wave ${index + 1} ${measure}`}
      field={`initial.waves.${index}.${measure}`}
      range={range}
      value={value}
      onChange={(value) => give(measure, value)}
    />
  );
}
