import { useEffect, useMemo, useState, type ReactElement } from "react";
import { encodeLink } from "../../../core/scenario/saved/link";
import type { LessonStep } from "../../../core/scenario/saved/lesson";
import type { Outcome } from "../../../core/studies/report";
import { checkSettings } from "../../../core/studies/settings";
import { failuresIn, planStudy, studyWork } from "../../../core/studies/study";
import { limits } from "../../../core/limits";
import { runInPool } from "../../../worker/pool";
import { ChartView } from "../../reports/ChartView";
import { useHidden } from "../../state/view/view-store";

import "./lesson-study.css";

/** The first chart of a lesson step's study, as its runs come in. Its notes may quote a fitted law, so they are hidden with the theory. */
export function LessonStudy({ step }: { readonly step: LessonStep }): ReactElement {
  const { scenario, study: given } = step;
  const study = useMemo(() => ({ scenario, settings: checkSettings(given) }), [scenario, given]);
  const plan = useMemo(() => planStudy(study), [study]);
  const isHeavy = studyWork(study, plan) > limits.unaskedWork;
  const [outcomes, setOutcomes] = useState<(Outcome | undefined)[]>(plan.runs.map(() => undefined));
  const [hidesMeasured, hidesTheory] = [useHidden("measured"), useHidden("theory")];
  useEffect(() => {
    const record = (index: number, outcome: Outcome): void =>
      setOutcomes((old) => old.with(index, outcome));
    return runInPool(isHeavy ? [] : [...plan.runs.keys()], {
      perform: (jobs, index) => jobs.performStudyRun(study, index),
      onResult: record,
      onCrash: (index, trouble) => record(index, { trouble }),
    });
  }, [study, plan, isHeavy]);

  const { charts, notes, doubts = [] } = useMemo(() => plan.report(outcomes), [plan, outcomes]);
  const chart = useMemo(() => {
    const first = charts.at(0);
    return (
      first && {
        ...first,
        series: first.series.filter(
          ({ style }) => !(style === "dots" ? hidesMeasured : style === "dashed" && hidesTheory),
        ),
      }
    );
  }, [charts, hidesMeasured, hidesTheory]);
  const done = outcomes.filter(Boolean).length;
  const progress = isHeavy
    ? "This study is very heavy, so it has not been started."
    : done < outcomes.length && `${done} of ${outcomes.length} runs are done.`;
  return (
    <section className="panel lesson-study">
      {chart && outcomes.some((outcome) => outcome?.value) ? (
        <ChartView name="lesson-study" chart={chart} />
      ) : (
        <div />
      )}
      <p className="hint">
        {[
          progress,
          ...doubts,
          ...failuresIn(plan, outcomes).slice(0, 1),
          ...notes.filter((note) => !hidesTheory || note === scenario.credit),
        ]
          .filter(Boolean)
          .join(" ")}{" "}
        <a href={`#${encodeLink({ scenario, view: {}, study: given })}`}>Open it in Studies</a>
      </p>
    </section>
  );
}
