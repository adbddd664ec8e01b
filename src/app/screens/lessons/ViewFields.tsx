import { ChartLine, Waves } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { unlessRefused } from "../../../core/errors";
import { timeLabel } from "../../../core/formula/coordinates";
import type { LessonStep } from "../../../core/scenario/saved/lesson";
import { numberIn } from "../../../core/scenario/saved/question";
import type { View } from "../../../core/scenario/saved/view";
import { variablesOf } from "../../../core/studies/sweep/axes";
import { editStep } from "../../state/lessons/own-lesson-store";
import { captionOf } from "../../state/scenario/caption";
import { spanOf } from "../../state/scenario/run-times";
import { MOST_TIMES, panelTitles } from "../../state/view/view-store";
import { Checkbox } from "../../ui/Checkbox";
import { Fold } from "../../ui/Section";
import { LabelledSelect, type Option } from "../../ui/Select";
import { beginRetake } from "./capture";
import { TypedField } from "./TypedField";

type Named = readonly (readonly [name: string, title: string])[];

const PANELS: Named = Object.entries(panelTitles);
const PLOTS: Named = [
  ["wave", "the wave"],
  ["diagram", "the diagram"],
  ["panel", "the panel"],
];
const HIDDEN: Named = [
  ["speeds", "Speeds"],
  ["theory", "Theory"],
  ["exact", "Exact solution"],
  ["diagram", "Diagram"],
  ...PANELS,
];

/** What a step shows: its run or study, and the view of it. */
export function ViewFields({
  step,
  index,
}: {
  readonly step: LessonStep;
  readonly index: number;
}): ReactElement {
  const { scenario, view, study } = step;
  const isStudy = study !== undefined;
  const show = (change: View, field?: string): void =>
    editStep(index, { view: { ...view, ...change } }, field);
  const { start, end } = spanOf(scenario);
  const span = `from ${timeLabel({ start }, start)} to ${timeLabel({ start }, end)}`;
  const timeIn = (text: string): number | undefined => {
    const time = numberIn(text);
    return time !== undefined && time >= start && time <= end ? time : undefined;
  };
  const sliders = useMemo<Named>(
    () => unlessRefused(() => variablesOf(scenario).map(({ name, label }) => [name, label])) ?? [],
    [scenario],
  );
  const summary = (names?: string[]): string => (names?.length ? `: ${names.length} chosen` : "");
  return (
    <>
      <div className="labelled">
        <p className="hint">
          {isStudy ? "A study of" : "The run"}: {captionOf(scenario)}
        </p>
        <div className="button-row">
          <button className="outlined" onClick={() => beginRetake(index)}>
            {isStudy ? <ChartLine /> : <Waves />} Change the {isStudy ? "study" : "run and view"}
          </button>
          {isStudy ? (
            <button className="link" onClick={() => editStep(index, { study: undefined })}>
              Show its run instead
            </button>
          ) : (
            <button className="link" onClick={() => beginRetake(index, true)}>
              Show a study instead
            </button>
          )}
        </div>
      </div>
      <div className="step-folds">
        <Fold title="Times and plots" fields={[]} isLazy>
          <div className="field-row">
            <TypedField
              caption="Explain at the time"
              text={String(view.time ?? "")}
              placeholder="the end"
              advice={`Type a time ${span}.`}
              onType={(text) => {
                const time = timeIn(text);
                if (text !== "" && time === undefined) return false;
                show({ time }, "time");
                return true;
              }}
            />
            <TypedField
              caption="Also draw the times"
              text={view.times?.join(", ") ?? ""}
              placeholder="0, 2.5, 5"
              advice={`Type up to ${MOST_TIMES} times ${span}, with commas between them.`}
              onType={(text) => {
                const parts = text.split(text.includes(";") ? /[;\s]+/ : /[,\s]+/).filter(Boolean);
                const times = parts.flatMap((part) => timeIn(part) ?? []);
                if (times.length < parts.length || times.length > MOST_TIMES) return false;
                show({ times: times.length > 0 ? times : undefined }, "times");
                return true;
              }}
            />
          </div>
          <div className="field-row">
            <LabelledSelect
              label="Panel"
              value={view.panel ?? "invariants"}
              options={PANELS}
              onChange={(panel) => show({ panel })}
            />
            <LabelledSelect
              label="Enlarged"
              value={view.stage}
              options={[[undefined, "nothing"], ...PLOTS] as Option<string | undefined>[]}
              onChange={(stage) => show({ stage })}
            />
          </div>
          <Checkbox
            label="Ghosts: each wave as if it were alone"
            checked={view.ghosts ?? false}
            onChange={(ghosts) => show({ ghosts: ghosts || undefined })}
          />
          <Ticks
            legend="Plots to show when presented or embedded"
            offered={PLOTS}
            chosen={view.plots}
            onChange={(plots) => show({ plots })}
          />
        </Fold>
        <Fold title={`Hide${summary(view.hide)}`} fields={[]} isLazy>
          <Ticks
            legend="What students must find out for themselves"
            offered={HIDDEN}
            chosen={view.hide}
            onChange={(hide) => show({ hide })}
          />
        </Fold>
        <Fold title={`Sliders${summary(view.controls)}`} fields={[]} isLazy>
          <Ticks
            legend="Sliders to offer when presented or embedded"
            offered={sliders}
            chosen={view.controls}
            onChange={(controls) => show({ controls })}
          />
        </Fold>
      </div>
    </>
  );
}

interface TicksProps {
  readonly legend: string;
  readonly offered: Named;
  readonly chosen?: readonly string[];
  onChange(chosen: string[] | undefined): void;
}

/** A name that a file has and that is not on offer is listed too, so that it can be taken out. */
function Ticks({ legend, offered, chosen = [], onChange }: TicksProps): ReactElement {
  const others = chosen.filter((name) => !offered.some(([own]) => own === name));
  return (
    <fieldset className="ticks">
      <legend className="hint">{legend}</legend>
      {[...offered, ...others.map((name) => [name, name])].map(([name, title]) => (
        <Checkbox
          key={name}
          label={title}
          checked={chosen.includes(name)}
          onChange={(isChosen) => {
            const next = isChosen ? [...chosen, name] : chosen.filter((own) => own !== name);
            onChange(next.length > 0 ? next : undefined);
          }}
        />
      ))}
    </fieldset>
  );
}
