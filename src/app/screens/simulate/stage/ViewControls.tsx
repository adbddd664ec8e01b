import type { ReactElement } from "react";
import { counted, rounded } from "../../../../core/wording";
import type { Incoming } from "../../../../worker/messages";
import { Checkbox } from "../../../ui/Checkbox";
import { Labelled } from "../../../ui/Labelled";
import { useRun } from "../../../state/run/run-store";
import { GhostsCheckbox } from "../wave/GhostsCheckbox";
import {
  enlarge,
  followWave,
  magnifications,
  magnifyBy,
  panelTitles,
  panels,
  pinScenario,
  showPanel,
  stages,
  useView,
} from "../../../state/view/view-store";

/** A wave is named by its height, unless that does not tell it from the others. */
function nameAmong(waves: readonly Incoming[], { kind, height, at }: Incoming): string {
  const size = rounded(height, 3);
  const isAlike = waves.filter((other) => rounded(other.height, 3) === size).length > 1;
  if (kind !== "kink" && !isAlike) return `The wave of height ${size}`;
  return `The ${kind === "kink" ? "kink" : "wave"} from x = ${rounded(at, 3)}`;
}

export function ViewControls(): ReactElement {
  const { follow, magnify, pinned, stage, panel } = useView();
  const run = useRun((state) => state.run);
  const waves = run?.status.incoming ?? [];
  return (
    <>
      <Labelled caption="Enlarge">
        <select
          aria-label="Enlarge"
          value={stage === "panel" ? panel : (stage ?? "")}
          onChange={({ target: { value } }) => {
            const chosen = panels.find((name) => name === value);
            if (chosen) showPanel(chosen);
            enlarge(chosen ? "panel" : stages.find((name) => name === value));
          }}
        >
          <option value="">Nothing</option>
          <option value="wave">The wave</option>
          <option value="diagram">The space-time diagram</option>
          {panels.map((name) => (
            <option key={name} value={name}>
              {panelTitles[name]}
            </option>
          ))}
        </select>
      </Labelled>
      {waves.length > 0 && (
        <Labelled caption="Move with">
          <select
            aria-label="Move with"
            value={follow ?? ""}
            onChange={({ target: { value } }) =>
              followWave(value === "" ? undefined : Number(value))
            }
          >
            <option value="">Nothing: the fixed frame</option>
            {waves.map((wave, i) => (
              <option key={i} value={i}>
                {nameAmong(waves, wave)}
              </option>
            ))}
          </select>
        </Labelled>
      )}
      <Labelled caption="Magnify, to see what is left behind">
        <select
          aria-label="Magnify"
          value={magnify}
          onChange={(event) => magnifyBy(Number(event.target.value))}
        >
          {magnifications.map((factor) => (
            <option key={factor} value={factor}>
              {factor === 1 ? "Whole waves" : `${counted(factor)} times`}
            </option>
          ))}
        </select>
      </Labelled>
      {waves.length > 0 && <GhostsCheckbox label="Ghosts: each wave as if it were alone" />}
      <Checkbox
        label="Pin this run, to compare while you edit"
        checked={pinned !== undefined}
        onChange={(checked) => pinScenario(checked ? run?.scenario : undefined)}
      />
    </>
  );
}
