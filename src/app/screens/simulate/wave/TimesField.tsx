import { Plus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { numberIn } from "../../../../core/scenario/saved/question";
import { rounded } from "../../../../core/wording";
import { frameShown } from "../../../state/run/playback";
import type { ShownRun } from "../../../state/run/run-store";
import { valueOf } from "../../../state/scenario/derived";
import { chooseTimes, MOST_TIMES, useView } from "../../../state/view/view-store";
import { Labelled } from "../../../ui/Labelled";
import { useDraft } from "../../../ui/use-draft";
import "./times-field.css";

const shortened = (t: number): number => Number(t.toPrecision(6));

/** Sets the times at which the wave is drawn as well. */
export function TimesField({ run }: { readonly run: ShownRun }): ReactElement {
  const times = useView((state) => state.times) ?? [];
  const [refused, setRefused] = useState<{ text: string; reason: string }>();
  const { end } = run.info;
  const choose = (text: string): void => {
    // Between semicolons a comma is a decimal one.
    const parts = text.split(text.includes(";") ? /[;\s]+/ : /[,\s]+/).filter(Boolean);
    const values = parts.map((part) => valueOf(run.scenario, part) ?? numberIn(part) ?? NaN);
    const wrong = values.findIndex((t) => !(t >= 0 && shortened(t) <= shortened(end)));
    const reason =
      wrong >= 0
        ? `“${parts[wrong]}” is not a time from 0 to ${rounded(end)}.`
        : new Set(values).size > MOST_TIMES && `At most ${MOST_TIMES} times can be drawn.`;
    setRefused(reason ? { text, reason } : undefined);
    if (!reason) chooseTimes(values.map((t) => Math.min(t, end)));
  };
  const listOf = (some: readonly number[]): string => some.map(shortened).join(", ");
  const draft = useDraft(refused?.text ?? listOf(times), choose);
  return (
    <>
      <div className="times-field">
        <Labelled caption="Also draw these times">
          <input
            type="text"
            placeholder={listOf([0, end / 2, end])}
            aria-invalid={refused !== undefined}
            {...draft}
          />
        </Labelled>
        <button
          className="outlined"
          aria-label="Add the time shown"
          title="Add the time shown"
          onClick={() => choose(listOf([...times.filter((t) => t <= end), frameShown(run).t]))}
        >
          <Plus /> Add
        </button>
      </div>
      {refused && (
        <p className="field-message" role="alert">
          {refused.reason}
        </p>
      )}
    </>
  );
}
