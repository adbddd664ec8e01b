import { useState, type ReactElement } from "react";
import { unlessRefused } from "../../../core/errors";
import type { Quantity, Start } from "../../../core/scenario/schema";
import { variableFor, type Variable } from "../../../core/studies/sweep/axes";
import { capitalised, listed } from "../../../core/wording";
import { editWaves } from "../../state/edits/start-edits";
import { useRun } from "../../state/run/run-store";
import { valueOf } from "../../state/scenario/derived";
import { edit, useScenario, withoutUndefined } from "../../state/scenario/scenario-store";
import { useHidden } from "../../state/view/view-store";
import { SliderField } from "../../ui/SliderField";
import { sliderRange, sliderValue, wavesWith, type Motions } from "./chosen-sliders";
import { ParameterSlider } from "./equation/ParameterSlider";
import "./chosen-controls.css";

interface Props {
  /** As in `view.controls`. */
  readonly names: readonly string[];
  /** Whether to say nothing of names that this scenario lacks. */
  readonly skipsMissing?: boolean;
}

/** A few sliders without the sidebar, for an embed or the presenter. Import it on demand. */
export function ChosenControls({ names, skipsMissing }: Props): ReactElement | undefined {
  // The sliders stay as they are through edits, even one that is refused.
  const key = useScenario(({ opening, scenario }) =>
    JSON.stringify([opening, scenario.equation, scenario.initial.waves?.length, names]),
  );
  return names.length > 0 ? (
    <Sliders key={key} names={names} skipsMissing={skipsMissing} />
  ) : undefined;
}

function Sliders({ names, skipsMissing }: Props): ReactElement {
  const [found] = useState(() => {
    const { scenario } = useScenario.getState();
    return names.map((vary) => unlessRefused(() => variableFor(scenario, { vary })));
  });
  const hidesSpeeds = useHidden("speeds");
  const isShown = ({ name }: Variable): boolean => !(hidesSpeeds && /^waves\..*speed$/.test(name));
  const variables = new Map(found.flatMap((one) => (one && isShown(one) ? [[one.name, one]] : [])));
  const missing = names.filter((_, i) => !found[i]).map((name) => `“${name}”`);
  return (
    <div className="chosen-controls" role="group" aria-label="Sliders">
      {[...variables].map(([name, variable]) =>
        name.startsWith("parameters.") ? (
          <ParameterSlider key={name} name={variable.label} />
        ) : name === "initial.scale" ? (
          <ScaleSlider key={name} variable={variable} />
        ) : (
          <VariableSlider key={name} variable={variable} />
        ),
      )}
      {missing.length > 0 && !skipsMissing && (
        <p className="hint">This run has no slider for {listed(missing)}.</p>
      )}
    </div>
  );
}

const NO_MOTIONS: Motions = [];

function VariableSlider({ variable }: { readonly variable: Variable }): ReactElement {
  const { name, label } = variable;
  const { scenario, opening } = useScenario();
  const motions = useRun(({ run }) => (run?.opening === opening ? run.info.waves : NO_MOTIONS));
  const value = sliderValue(variable, scenario, motions);
  const now = valueOf(scenario, value);
  // The range is set by the first value, which for some waves only the run can give.
  const [first, setFirst] = useState({ scenario, now });
  const isOfWaves = name.startsWith("waves.");
  if (isOfWaves && first.now === undefined && now !== undefined) setFirst({ scenario, now });
  const change = (typed: Quantity): void => {
    const number = valueOf(scenario, typed);
    if (typed === "" && (name === "step" || name === "intervals")) edit({ [name]: undefined });
    else if (number === undefined) return;
    else if (isOfWaves)
      editWaves((waves, old) => wavesWith(variable, old, motions, number) ?? waves);
    else edit((old) => variable.set(old, number));
  };
  return (
    <SliderField
      key={first.now}
      caption={capitalised(label)}
      label={capitalised(label)}
      field={isOfWaves ? `initial.${name}` : name}
      placeholder={isOfWaves ? undefined : "auto"}
      range={sliderRange(name, first.scenario, first.now)}
      value={value}
      onChange={change}
    />
  );
}

/** The scenario has no field for this factor, so each move scales the shape that the slider began with. */
function ScaleSlider({ variable }: { readonly variable: Variable }): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const shapeOf = ({ formula, points, fields }: Start): Start => ({ formula, points, fields });
  const shape = shapeOf(scenario.initial);
  const [last, setLast] = useState({ original: shape, scaled: shape, factor: 1 });
  const isScaled = (["formula", "points", "fields"] as const).every(
    (part) => shape[part] === last.scaled[part],
  );
  const { original, factor } = isScaled ? last : { original: shape, factor: 1 };
  const change = (typed: Quantity): void => {
    const number = valueOf(scenario, typed);
    if (number === undefined) return;
    const start = { ...scenario, initial: { ...scenario.initial, ...original } };
    const { initial } = variable.set(start, number);
    setLast({ original, scaled: shapeOf(initial), factor: number });
    edit({ initial: withoutUndefined(initial) });
  };
  return (
    <SliderField
      caption={capitalised(variable.label)}
      label={capitalised(variable.label)}
      field="initial.formula"
      range={sliderRange(variable.name, scenario)}
      value={factor}
      onChange={change}
    />
  );
}
