import { useMemo, type ReactElement } from "react";
import { failuresIn } from "../../../core/studies/study";
import { Progress } from "../../ui/Progress";
import { Charts } from "../../reports/Charts";
import { cancelStudy, resumeStudy, useStudy } from "./study-store";
import { TableView } from "../../reports/TableView";
import { Notice } from "../../ui/Notice";

const FAILURES_SHOWN = 5;

export function StudyResults(): ReactElement {
  const { plan, outcomes, isRunning, isHeavy, refusal } = useStudy();
  const report = useMemo(() => plan?.report(outcomes), [plan, outcomes]);
  if (!plan || !report) return <div className="study-results" />;
  const done = outcomes.filter(Boolean).length;
  const hasValues = outcomes.some((outcome) => outcome?.value);
  const charts = hasValues ? report.charts : [];
  return (
    <div className={refusal ? "study-results stale" : "study-results"}>
      <Progress
        done={done}
        count={outcomes.length}
        remark={isHeavy ? "This study is very heavy, and may take many minutes." : undefined}
      >
        {done < outcomes.length && !refusal && (
          <button className="link" onClick={isRunning ? cancelStudy : resumeStudy}>
            {isRunning ? "Cancel" : isHeavy ? "Run it" : "Continue"}
          </button>
        )}
      </Progress>
      {[...(report.doubts ?? []), ...failuresIn(plan, outcomes).slice(0, FAILURES_SHOWN)].map(
        (trouble) => (
          <Notice key={trouble} text={trouble} />
        ),
      )}
      {report.notes.map((note) => (
        <p key={note} className="finding">
          {note}
        </p>
      ))}
      <Charts charts={charts} />
      {report.tables.map((table) => (
        <TableView key={table.title} table={table} />
      ))}
    </div>
  );
}
