import { useState, type ReactElement, type ReactNode } from "react";
import { valueOf } from "../state/scenario/derived";
import { useScenario } from "../state/scenario/scenario-store";
import { grabSlider, leaveSlider, moveSlider } from "../state/scenario/sliding";
import { NumberField, type NumberFieldProps } from "./NumberField";

export interface SliderRange {
  readonly min: number;
  readonly max: number;
  readonly isInteger?: boolean;
  /** Whether equal moves make equal ratios. The ends must then be positive. */
  readonly isLog?: boolean;
}

interface Props extends NumberFieldProps {
  readonly caption: ReactNode;
  /** What the caption adds to the label, for those who cannot see it. */
  readonly description?: string;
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

/** The stops of a logarithmic slider are this many decades apart, which two digits tell apart. */
const LOG_STEP = 0.05;
const decades = (value: number): number =>
  tidy(LOG_STEP * Math.round(Math.log10(value) / LOG_STEP));

/** A slider with a number field. A typed value outside the range widens the range, for good. */
export function SliderField({
  caption,
  description,
  range,
  varies,
  ...number
}: Props): ReactElement {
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
  const isLog = range.isLog && min > 0;
  const track = isLog
    ? { min: decades(min), max: decades(max), step: LOG_STEP, value: decades(value) }
    : { min: first, max: last, step: tidy(step), value };
  const valueAt = (place: number): number => {
    if (!isLog) return tidy(place);
    return range.isInteger ? Math.round(10 ** place) : Number((10 ** place).toPrecision(2));
  };
  return (
    <div className={varies ? "slider-field wide" : "slider-field"}>
      <span className="caption">{caption}</span>
      {!varies && (
        <input
          type="range"
          aria-label={number.label}
          title={description}
          aria-valuetext={isLog ? String(result ?? number.placeholder) : undefined}
          {...track}
          onPointerDown={grabSlider}
          onChange={(event) => {
            moveSlider();
            number.onChange(valueAt(event.target.valueAsNumber));
          }}
          onBlur={leaveSlider}
        />
      )}
      <NumberField {...number} result={result} label={`${number.label}, value`} />
    </div>
  );
}
