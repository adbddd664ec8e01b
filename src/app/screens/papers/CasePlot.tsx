import { useEffect, useRef, useState, type ReactElement } from "react";
import { hasOwnError, type CaseReport } from "../../../core/papers/case-report";
import type { Case } from "../../../core/papers/paper";
import { runInPool } from "../../../worker/pool";
import { Charts } from "../../reports/Charts";
import { Notice } from "../../ui/Notice";
import { keepPlot, useRecomputation } from "./recomputation-store";

interface Props {
  readonly paperCase: Case;
  /** Whether it has just been asked for. */
  readonly isNew: boolean;
}

/** A case's run and its error. Where the error needs a run of `auto`, the waves are shown while that is made. */
export function CasePlot({ paperCase, isNew }: Props): ReactElement {
  const whole = useRecomputation(({ plots }) => plots.get(paperCase.id));
  const [waves, setWaves] = useState<CaseReport>();
  const [trouble, setTrouble] = useState<string>();
  const report = whole ?? waves;
  const isWhole = whole !== undefined;
  useEffect(() => {
    if (isWhole) return;
    const stages = hasOwnError(paperCase) ? ["whole"] : ["waves", "whole"];
    return runInPool(stages, {
      perform: (jobs, stage) => jobs.reportOnCase(paperCase, stage === "whole"),
      onResult(stage, result) {
        if (stage === "whole") keepPlot(paperCase.id, result);
        else setWaves(result);
      },
      onCrash: (_, message) => setTrouble(message),
    });
  }, [paperCase, isWhole]);

  const holder = useRef<HTMLDivElement>(null);
  // A plot that was already open when the paper was last left must not move the page.
  useEffect(() => {
    if (isNew) holder.current?.scrollIntoView({ block: "nearest" });
  }, [isNew]);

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
