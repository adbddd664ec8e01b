import { CircleAlert, CirclePause } from "lucide-react";
import type { ReactElement } from "react";
import { warningsAfter } from "../../../core/run/verdict";
import type { Warning } from "../../../core/warning";
import { useIsChartShown } from "../../state/lessons/lesson-store";
import { useCheck } from "../../state/run/checking";
import { usePinned } from "../../state/run/pinned-run";
import { HelpLink } from "../../ui/HelpLink";
import { usePresenter } from "../../state/view/present-store";
import { edit } from "../../state/scenario/scenario-store";
import { isEmbedded } from "../../browser/route";
import { useHidden, useView } from "../../state/view/view-store";
import { useRun } from "../../state/run/run-store";
import { Notice } from "../../ui/Notice";
import "../../ui/notices.css";

/** The parts of a scenario that have a control, beside which a refusal is shown instead. */
const HAS_CONTROL =
  /^(equation|parameters|initial|exact|method|domain|end|boundary|intervals|step|tolerance|gauges|units)\b/;

/** An error above this fraction of |u| shows in the picture. */
const VISIBLE = 0.01;

/** The refusals, holds and warnings that bear on the run shown. */
export function Notices(): ReactElement {
  const warnings = useRun((state) => state.measured?.status.warnings) ?? [];
  const check = useCheck(({ check }) => (typeof check === "object" ? check : undefined));
  const isUnchecked = useCheck(({ check }) => check === "checking");
  const isComputing = useRun(({ progress }) => progress !== undefined);
  // The solver's own estimate of a missed tolerance is crude, and the check is about to measure it.
  const isPending = ({ code }: Warning): boolean =>
    code === "tolerance-missed" && (isUnchecked || isComputing);
  const hidesError = useHidden("error");
  const holds = [useRun(({ hold }) => hold), usePinned(({ hold }) => hold)].filter(
    (one) => one !== undefined,
  );
  const isChartShown = useIsChartShown();
  const isPredicting = useView(({ hiding }) => hiding === "results");
  const isReliable = check?.standing !== "unreliable";
  const fix =
    !hidesError && !isChartShown && !(isReliable && (check?.share ?? 0) < VISIBLE)
      ? check?.fix
      : undefined;
  const hasControls = !usePresenter((state) => state.isPresenting) && !isEmbedded;
  const refusal = useRun(({ refusal, run }) =>
    run && hasControls && HAS_CONTROL.test(refusal?.field ?? "") ? undefined : refusal,
  );
  return (
    <div className="notices" role="status">
      {refusal && <Notice icon={CircleAlert} look="refused" text={refusal.message} />}
      {holds.map(({ text, action, resume }) => (
        <Notice key={action} icon={CirclePause} text={text}>
          <button className="link" onClick={() => resume()}>
            {action}
          </button>
        </Notice>
      ))}
      {warningsAfter(warnings, check)
        .filter((warning) => !isChartShown && !isPredicting && !isPending(warning))
        .map(({ code, message }) => (
          <Notice
            key={code}
            look={code === "breakdown" ? "refused" : undefined}
            text={message}
            data-code={code}
          >
            <HelpLink isIcon topic="accuracy/warnings" label="About warnings" />
          </Notice>
        ))}
      {fix && (
        <Notice
          text={`A finer run shows that this picture is ${isReliable ? "only " : ""}${check?.verdict.replace(" = ", "\u00a0=\u00a0")}.`}
        >
          <button className="link" onClick={() => edit(fix.changes)}>
            {fix.label}
          </button>
        </Notice>
      )}
    </div>
  );
}
