import type { ReactElement } from "react";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { counted, rounded } from "../../../../core/wording";
import type { Incoming } from "../../../../worker/messages";
import { Checkbox } from "../../../ui/Checkbox";
import { useRun } from "../../../state/run/run-store";
import { useLesson } from "../../../state/lessons/lesson-store";
import { TimesField } from "../wave/TimesField";
import { GhostsCheckbox } from "../wave/GhostsCheckbox";
import {
  chooseHidden,
  enlarge,
  followWave,
  magnifications,
  magnifyBy,
  panelTitles,
  openPanels,
  isHidden,
  stageShown,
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
  return `The ${kind === "kink" ? "kink" : "wave"} from ${inOwnNames(useRun.getState().run?.scenario, "x")} = ${rounded(at, 3)}`;
}

export function ViewControls(): ReactElement {
  const view = useView();
  const { follow, magnify, pinned, panel } = view;
  const [stage, panels] = [stageShown(view), openPanels(view)];
  const run = useRun((state) => state.run);
  const isInLesson = useLesson(({ place }) => place !== undefined);
  const waves = run?.status.incoming ?? [];
  return (
    <>
      <LabelledSelect<string | undefined>
        label="Enlarge"
        value={stage === "panel" ? panel : stage}
        options={[
          [undefined, "Nothing"],
          ["wave", "The wave"],
          ...(isHidden("diagram") ? [] : [["diagram", "The space-time diagram"] as const]),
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
      {run && !isHidden("times") && <TimesField run={run} />}
      {waves.length > 0 && <GhostsCheckbox label="Ghosts: each wave as if it were alone" />}
      <Checkbox
        label="Pin this run, to compare while you edit"
        checked={pinned !== undefined}
        onChange={(checked) => pinScenario(checked ? run?.scenario : undefined)}
      />
      {view.hide && !isInLesson && (
        <button className="outlined" onClick={() => chooseHidden(undefined)}>
          Show what this link hides
        </button>
      )}
    </>
  );
}
