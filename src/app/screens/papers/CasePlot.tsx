import { useEffect, useRef, useState, type ReactElement } from "react";
import { hasOwnError, type CaseReport } from "../../../core/papers/case-report";
import type { Case } from "../../../core/papers/paper";
import { runInPool } from "../../../worker/pool";
import { Charts } from "../../reports/Charts";
import { Notice } from "../../ui/Notice";

/** A case's run and its error. Where the error needs a run of `auto`, the waves are shown while that is made. */
export function CasePlot({ paperCase }: { readonly paperCase: Case }): ReactElement {
  const [report, setReport] = useState<CaseReport>();
  const [trouble, setTrouble] = useState<string>();
  const [isWhole, setWhole] = useState(false);
  useEffect(() => {
    const stages = hasOwnError(paperCase) ? ["whole"] : ["waves", "whole"];
    return runInPool(stages, {
      perform: (jobs, stage) => jobs.reportOnCase(paperCase, stage === "whole"),
      onResult(stage, result) {
        setReport((old) => (stage === "whole" ? result : (old ?? result)));
        if (stage === "whole") setWhole(true);
      },
      onCrash: (_, message) => setTrouble(message),
    });
  }, [paperCase]);

  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => void holder.current?.scrollIntoView({ block: "nearest" }), []);

  return (
    <div ref={holder} className="case-plot">
      {report && <Charts charts={report.charts} name={`case-${paperCase.id}`} />}
      <p className="hint" role="status">
        {isWhole || trouble
          ? report?.notes.join(" ")
          : report
            ? "No exact solution is known, so a run of auto is being made to measure the error from…"
            : "Computing the run…"}
      </p>
      {[...(report?.doubts ?? []), ...(trouble ? [trouble] : [])].map((doubt) => (
        <Notice key={doubt} look="boxed" text={doubt} />
      ))}
    </div>
  );
}
