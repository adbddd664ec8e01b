import type { ReactElement } from "react";
import type { SweepAxis } from "../../../core/studies/settings";
import type { StudyOf } from "../../../core/studies/study";
import { loneSpeed, sweepMeasures } from "../../../core/studies/sweep/measures";
import { sweepVariables } from "../../../core/studies/sweep/axes";
import { Checkbox } from "../../ui/Checkbox";
import { ScaleChoice } from "./axis-controls";
import { axisFor } from "./open-study";
import { Amount, Choice, Several } from "./study-fields";
import { editStudy } from "./study-store";

export function SweepControls({
  scenario,
  settings: { axes, measure, others, fit, scale },
}: StudyOf<"sweep">): ReactElement {
  const variables = sweepVariables(scenario);
  const isLone = (scenario.initial.waves?.length ?? 0) < 2;
  const [{ vary: first }] = axes;
  // Of the same wave, only the position can vary apart from the height.
  const second = variables.find(
    ({ name }) => name !== first && !name.startsWith(first.replace(/(?<=^waves\.\d+\.).*/, "")),
  );
  return (
    <>
      <Choice
        label="Plot"
        value={measure}
        options={Object.entries(sweepMeasures).map(([name, { title }]) => [
          name,
          name === "speed" && isLone ? loneSpeed.title : title,
        ])}
        onChange={(chosen) => editStudy({ measure: chosen })}
      />
      {(scenario.initial.waves?.length ?? 0) > (scenario.boundary === "walls" ? 0 : 1) && (
        <Checkbox
          label="Fit each run to its collision"
          checked={Array.isArray(fit) ? fit.length > 0 : fit === true}
          onChange={(checked) => editStudy({ fit: checked })}
        />
      )}
      <Several
        label="Axis"
        value={axes}
        next={
          axes.length < 2 && !others && second
            ? { ...axisFor(scenario, second.name), count: 5 }
            : undefined
        }
        onChange={(changed) => editStudy({ axes: changed })}
        render={(axis, label, replace) => (
          <>
            <Choice
              label={label}
              value={axis.vary}
              options={variables.map((one) => [one.name, one.label])}
              onChange={(vary) => replace(axisFor(scenario, vary))}
            />
            <div className="field-row">
              {(["from", "to", "count"] as const).map((key) => (
                <Amount
                  key={key}
                  label={{ from: "From", to: "To", count: "Runs" }[key]}
                  value={axis[key]}
                  onChange={(value) => replace({ ...axis, [key]: value } satisfies SweepAxis)}
                />
              ))}
            </div>
            <Checkbox
              label="In even ratios"
              checked={axis.log}
              onChange={(log) => replace({ ...axis, log })}
            />
          </>
        )}
      />
      {axes.length === 1 && <ScaleChoice scale={scale} />}
    </>
  );
}
