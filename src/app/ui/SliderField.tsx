import { useState, type ReactElement, type ReactNode } from "react";
import { valueOf } from "../state/scenario/derived";
import { useScenario } from "../state/scenario/scenario-store";
import { grabSlider, leaveSlider, moveSlider } from "../state/scenario/sliding";
import { NumberField, type NumberFieldProps } from "./NumberField";

export interface SliderRange {
  readonly min: number;
  readonly max: number;
  readonly isInteger?: boolean;
}

interface Props extends NumberFieldProps {
  readonly caption: ReactNode;
  readonly range: SliderRange;
  /** Whether the value depends on x or t, so that it has no place on a slider. */
  readonly varies?: boolean;
}

/** A round step that gives a slider at least a hundred stops. */
function stepOf({ min, max, isInteger }: SliderRange): number {
  const most = (max - min) / 100;
  const power = 10 ** Math.floor(Math.log10(most));
  return isInteger ? 1 : power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

const tidy = (value: number): number => Number(value.toPrecision(12));

/** A slider with a number field. A typed value outside the range widens the range, for good. */
export function SliderField({ caption, range, varies, ...number }: Props): ReactElement {
  const result = useScenario(({ scenario }) => valueOf(scenario, number.value));
  const value = result ?? range.min;
  const [typed, setTyped] = useState<readonly number[]>([]);
  const [min, max] = [Math.min(range.min, ...typed), Math.max(range.max, ...typed)];
  const step = stepOf({ ...range, min, max }) || 1;
  const [first, last] = [
    tidy(step * Math.floor(tidy(min / step))),
    tidy(step * Math.ceil(tidy(max / step))),
  ];
  if (value < Math.min(min, first) || value > Math.max(max, last)) setTyped([...typed, value]);
  return (
    <div className={varies ? "slider-field wide" : "slider-field"}>
      <span className="caption">{caption}</span>
      {!varies && (
        <input
          type="range"
          aria-label={number.label}
          min={first}
          max={last}
          step={tidy(step)}
          value={value}
          onPointerDown={grabSlider}
          onChange={(event) => {
            moveSlider();
            number.onChange(tidy(event.target.valueAsNumber));
          }}
          onBlur={leaveSlider}
        />
      )}
      <NumberField {...number} result={result} label={`${number.label}, value`} />
    </div>
  );
}
