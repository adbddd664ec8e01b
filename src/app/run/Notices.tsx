import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { usePresenter } from "../present/present-store";
import { isEmbedded } from "../shell/route";
import { useRun } from "./run-store";
import "./notices.css";

/** The parts of a scenario that have a control, beside which a refusal is shown instead. */
const HAS_CONTROL =
  /^(equation|parameters|initial|exact|method|domain|end|boundary|intervals|step|tolerance)\b/;

/** What the user must know before trusting the picture. */
export function Notices(): ReactElement {
  const warnings = useRun((state) => state.measured?.status.warnings) ?? [];
  const hasControls = !usePresenter((state) => state.isPresenting) && !isEmbedded;
  const refusal = useRun(({ refusal, run }) =>
    run && hasControls && HAS_CONTROL.test(refusal?.field ?? "") ? undefined : refusal,
  );
  return (
    <div className="notices" role="status">
      {refusal && (
        <p className="notice refused">
          <CircleAlert />
          <span>{refusal.message}</span>
        </p>
      )}
      {warnings.map(({ code, message }) => (
        <p
          key={code}
          className={code === "breakdown" ? "notice refused" : "notice"}
          data-code={code}
        >
          <TriangleAlert />
          <span>{message}</span>
        </p>
      ))}
    </div>
  );
}
