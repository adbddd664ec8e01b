import { Plus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { frameShown } from "../../../state/run/playback";
import type { ShownRun } from "../../../state/run/run-store";
import { timesAcross } from "../../../state/scenario/run-times";
import { chooseTimes, MOST_TIMES, useView } from "../../../state/view/view-store";
import { Labelled } from "../../../ui/Labelled";
import { useDraft } from "../../../ui/use-draft";
import { listOfTimes, typedTimes } from "./typed-times";
import "./times-field.css";

/** Sets the times at which the wave is drawn as well. */
export function TimesField({ run }: { readonly run: ShownRun }): ReactElement {
  const times = useView((state) => state.times) ?? [];
  const [refused, setRefused] = useState<{ text: string; reason: string }>();
  const { info } = run;
  const choose = (text: string): void => {
    const typed = typedTimes(text, run.scenario, info, MOST_TIMES);
    setRefused(typeof typed === "string" ? { text, reason: typed } : undefined);
    if (typeof typed !== "string") chooseTimes(typed);
  };
  const draft = useDraft(refused?.text ?? listOfTimes(info, times), choose);
  return (
    <>
      <div className="times-field">
        <Labelled caption="Also draw these times">
          <input
            type="text"
            placeholder={listOfTimes(info, timesAcross(info, 2))}
            aria-invalid={refused !== undefined}
            {...draft}
          />
        </Labelled>
        <button
          className="outlined"
          aria-label="Add the time shown"
          title="Add the time shown"
          onClick={() =>
            choose(
              listOfTimes(info, [
                ...times.filter((t) => t >= info.start && t <= info.end),
                frameShown(run).t,
              ]),
            )
          }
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
