import { useState, type ReactElement } from "react";
import type { GeneralForm } from "../../../../core/equations/general/general-form";
import { kinkSpeedLimit } from "../../../../core/scenario/recast-waves";
import type { WaveSpec } from "../../../../core/scenario/schema";
import type { FullScenario } from "../../../../core/scenario/spell-out";
import { SliderField, type SliderRange } from "../../../ui/SliderField";
import { equationOf, valueOf, waveTheoryOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import {
  directionOf,
  editWave,
  hasWave,
  largestOf,
  roundTo,
} from "../../../state/edits/start-edits";
import { useHidden } from "../../../state/view/view-store";
import { Select } from "../../../ui/Select";

export interface WaveProps {
  readonly wave: WaveSpec;
  readonly index: number;
}

/**
 * The slider's fastest kink, as a fraction of the limiting speed. A faster one is too narrow to be solved
 * while the slider moves.
 */
const FASTEST_KINK = 0.95;
const PHASES = { min: -3.14, max: 3.14 };

interface SliderProps extends WaveProps {
  readonly caption: string;
  readonly name: keyof WaveSpec;
  readonly range: SliderRange;
}

export function WaveSlider({
  wave,
  index,
  caption,
  name,
  range,
}: SliderProps): ReactElement | undefined {
  if (useHidden("speeds") && name === "speed") return undefined;
  return (
    <SliderField
      caption={caption}
      label={`Wave ${index + 1} ${caption.toLowerCase()}`}
      field={`initial.waves.${index}.${name}`}
      range={range}
      value={wave[name] ?? 0}
      onChange={(value) => editWave(index, { [name]: value })}
    />
  );
}

export function KinkControls({ wave, index }: WaveProps): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const max = fastestKink(scenario);
  return (
    <>
      <WaveSlider
        caption="Speed"
        name="speed"
        range={{ min: -max, max }}
        wave={wave}
        index={index}
      />
      <SignChoice
        caption="Sign"
        index={index}
        words={["Rises to the right", "Falls to the right"]}
        sign={valueOf(scenario, wave.sign) ?? 1}
        onChange={(sign) => editWave(index, { sign })}
      />
    </>
  );
}

const speedLimits = new WeakMap<GeneralForm, number>();

function fastestKink(scenario: FullScenario): number {
  const [equation, theory] = [equationOf(scenario), waveTheoryOf(scenario)];
  if (!equation || !theory) return FASTEST_KINK;
  const limit = speedLimits.get(equation) ?? kinkSpeedLimit(theory);
  speedLimits.set(equation, limit);
  return roundTo(FASTEST_KINK * limit, 2);
}

/** All the waves share one range, so that their sliders can be compared. */
export function sliderLimit(key: "height" | "speed"): number {
  return 2 * largestOf(useScenario.getState().scenario, key) || 2;
}

export function EnvelopeControls(props: WaveProps): ReactElement {
  const [[tallest, fastest]] = useState(() => [sliderLimit("height"), sliderLimit("speed")]);
  return (
    <>
      <WaveSlider
        caption="Height"
        name="height"
        range={{ min: tallest / 40, max: tallest }}
        {...props}
      />
      <WaveSlider caption="Speed" name="speed" range={{ min: -fastest, max: fastest }} {...props} />
      <WaveSlider caption="Phase" name="phase" range={PHASES} {...props} />
    </>
  );
}

/** For a two-way wave, which has its height and a direction, or else a signed speed. */
export function DirectionChoice({ wave, index }: WaveProps): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const [speed, height, at] = [wave.speed, wave.height, wave.at].map((some) =>
    valueOf(scenario, some),
  );
  const turn = (direction: number): Partial<WaveSpec> => {
    if (speed !== undefined) return { speed: direction * Math.abs(speed), direction: undefined };
    const flips =
      height &&
      !hasWave(scenario, height, direction, at) &&
      hasWave(scenario, -height, direction, at);
    return flips ? { direction, height: -height } : { direction };
  };
  return (
    <SignChoice
      caption="Direction"
      index={index}
      words={["To the right", "To the left"]}
      sign={directionOf(scenario, wave)}
      onChange={(direction) => editWave(index, turn(direction))}
    />
  );
}

interface SignProps {
  readonly caption: string;
  readonly index: number;
  readonly words: readonly [plus: string, minus: string];
  readonly sign: number;
  onChange(sign: number): void;
}

function SignChoice({ caption, index, words, sign, onChange }: SignProps): ReactElement {
  return (
    <div className="slider-field wide">
      <span className="caption">{caption}</span>
      <Select
        label={`Wave ${index + 1} ${caption.toLowerCase()}`}
        value={sign < 0 ? -1 : 1}
        options={words.map((word, i) => [i === 0 ? 1 : -1, word])}
        onChange={onChange}
      />
    </div>
  );
}
