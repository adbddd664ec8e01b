import type { ReactElement } from "react";
import { counted, rounded } from "../../../../core/wording";
import type { Incoming } from "../../../../worker/messages";
import { Checkbox } from "../../../ui/Checkbox";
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
import { LabelledSelect } from "../../../ui/Select";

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
      <LabelledSelect<string | undefined>
        label="Enlarge"
        value={stage === "panel" ? panel : stage}
        options={[
          [undefined, "Nothing"],
          ["wave", "The wave"],
          ["diagram", "The space-time diagram"],
          ...panels.map((name) => [name, panelTitles[name]] as const),
        ]}
        onChange={(value) => {
          const chosen = panels.find((name) => name === value);
          if (chosen) showPanel(chosen);
          enlarge(chosen ? "panel" : stages.find((name) => name === value));
        }}
      />
      {waves.length > 0 && (
        <LabelledSelect
          label="Move with"
          value={follow}
          options={[
            [undefined, "Nothing: the fixed frame"],
            ...waves.map((wave, i) => [i, nameAmong(waves, wave)] as const),
          ]}
          onChange={followWave}
        />
      )}
      <LabelledSelect
        caption="Magnify, to see what is left behind"
        label="Magnify"
        value={magnify}
        options={magnifications.map((factor) => [
          factor,
          factor === 1 ? "Whole waves" : `${counted(factor)} times`,
        ])}
        onChange={magnifyBy}
      />
      {waves.length > 0 && <GhostsCheckbox label="Ghosts: each wave as if it were alone" />}
      <Checkbox
        label="Pin this run, to compare while you edit"
        checked={pinned !== undefined}
        onChange={(checked) => pinScenario(checked ? run?.scenario : undefined)}
      />
    </>
  );
}
