import { Check, Copy } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { variablesOf } from "../../../core/studies/sweep/axes";
import { useLesson } from "../../state/lessons/lesson-store";
import { isHosted } from "../../state/link/address";
import { togglePlay } from "../../state/run/clock";
import { rolesOf } from "../../state/scenario/derived";
import { useScenario } from "../../state/scenario/scenario-store";
import { usePlayer } from "../../state/view/player-store";
import {
  chooseControls,
  choosePlots,
  panelTitles,
  panels,
  showPanel,
  stages,
  useView,
} from "../../state/view/view-store";
import { Checkbox } from "../../ui/Checkbox";
import { copyText } from "../../ui/CopyField";
import { Dialog } from "../../ui/Dialog";
import { LocalWarning } from "../../ui/LocalWarning";
import { LabelledSelect, Select } from "../../ui/Select";
import { embedCode, embedTargets, type Embed, type EmbedTarget } from "./embed-code";
import { EmbedPreview } from "./EmbedPreview";
import "./embed-chooser.css";

const PLOT_TITLES = { wave: "The wave", diagram: "The space-time diagram", panel: "A panel" };

interface Props {
  readonly embed: Embed;
  onChange(change: Partial<Pick<Embed, "target" | "theme">>): void;
  onClose(): void;
}

/** Chooses what an embed shows, beside the embed itself. */
export function EmbedChooser({ embed, onChange, onClose }: Props): ReactElement {
  const isPlaying = usePlayer((state) => state.isPlaying);
  const isLesson = useLesson(({ lesson }) => lesson !== undefined);
  return (
    <Dialog title="Embed in notes or slides" className="embed-chooser" onClose={onClose}>
      <div className="embed-choices">
        <PlotChoices />
        <SliderChoices />
        <LabelledSelect<EmbedTarget>
          label="It goes into"
          value={embed.target}
          options={Object.entries(embedTargets) as [EmbedTarget, string][]}
          onChange={(target) => onChange({ target })}
        />
        <LabelledSelect<Embed["theme"]>
          label="Colours"
          value={embed.theme}
          options={[
            [undefined, "As the reader prefers"],
            ["light", "Light"],
            ["dark", "Dark"],
          ]}
          onChange={(theme) => onChange({ theme })}
        />
        {!isLesson && <Checkbox label="Play at once" checked={isPlaying} onChange={togglePlay} />}
      </div>
      <EmbedPreview embed={embed} />
      <Code text={embedCode(embed)} />
    </Dialog>
  );
}

function PlotChoices(): ReactElement {
  const { plots: chosen, stage = "wave", panel } = useView();
  const plots = chosen ?? [stage];
  return (
    <fieldset>
      <legend>Plots</legend>
      {stages.map((plot) => (
        <Checkbox
          key={plot}
          label={PLOT_TITLES[plot]}
          checked={plots.includes(plot)}
          // With none ticked, an embed shows the plot that is largest on screen.
          onChange={(checked) =>
            choosePlots(stages.filter((one) => (one === plot ? checked : plots.includes(one))))
          }
        />
      ))}
      {plots.includes("panel") && (
        <Select
          label="The panel that is open"
          value={panel}
          options={panels.map((name) => [name, panelTitles[name]])}
          onChange={showPanel}
        />
      )}
    </fieldset>
  );
}

function SliderChoices(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const controls = useView((state) => state.controls) ?? [];
  const variables = useMemo(() => {
    const all = variablesOf(scenario);
    const ofEquation = all.filter(({ name }) => name.startsWith("parameters."));
    return [...new Set([...ofEquation, ...all])];
  }, [scenario]);
  const roles = rolesOf(scenario);
  const isChosen = (name: string): boolean =>
    controls.includes(name) || controls.includes(name.replace(/^parameters\./, ""));
  const choose = (changed: string, checked: boolean): void =>
    chooseControls(
      variables
        .map(({ name }) => name)
        .filter((name) => (name === changed ? checked : isChosen(name))),
    );
  return (
    <fieldset className="sliders">
      <legend>Sliders</legend>
      {variables.map(({ name, label }) => (
        <Checkbox
          key={name}
          label={
            name.startsWith("parameters.") && roles.has(label)
              ? `${roles.get(label)} (${label})`
              : label
          }
          checked={isChosen(name)}
          onChange={(checked) => choose(name, checked)}
        />
      ))}
    </fieldset>
  );
}

function Code({ text }: { readonly text: string }): ReactElement {
  const [copied, setCopied] = useState<string>();
  return (
    <div className="embed-code">
      <textarea
        className="formula"
        aria-label="Embed code"
        translate="no"
        readOnly
        value={text}
        onFocus={(event) => event.target.select()}
      />
      <button
        className="primary"
        onClick={() => void copyText(text).then((isDone) => isDone && setCopied(text))}
      >
        {copied === text ? <Check /> : <Copy />} {copied === text ? "Copied" : "Copy the code"}
      </button>
      {isHosted ? (
        <LocalWarning />
      ) : (
        <p className="hint">
          The code names this file, so keep the file in the folder of your page.
        </p>
      )}
    </div>
  );
}
