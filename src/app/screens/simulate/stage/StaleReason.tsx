import type { ReactElement } from "react";
import type { Refusal } from "../../../../worker/messages";
import { isEmbedded } from "../../../browser/route";
import { startFromShape } from "../../../state/edits/same-shape";
import { useTool } from "../../../state/edits/tool-store";
import { chooseUnfolded, useIsFolded } from "../../../state/link/fold-store";
import { useRun } from "../../../state/run/run-store";
import { undo, useScenario } from "../../../state/scenario/scenario-store";
import { lostWaves } from "./lost-waves";
import "./stale-reason.css";

/** Says why the picture is an old one, where no control in view does, and offers a way on. */
export function StaleReason({ refusal }: { readonly refusal: Refusal }): ReactElement | undefined {
  const before = useRun(({ run }) => run?.scenario);
  const { scenario, past } = useScenario();
  const isFolded = useIsFolded();
  const isDrawing = useTool(({ tool }) => tool === "pen");
  const lost = before && lostWaves(before, scenario, refusal);
  if (!before || isDrawing || (!lost && !isFolded)) return undefined;
  return (
    <aside className="stale-reason" aria-label="Why the picture has not changed">
      <p role="status">{lost?.reason ?? refusal.message}</p>
      <div className="button-row">
        {lost ? (
          <button className="primary" onClick={() => startFromShape(before)}>
            {lost.action}
          </button>
        ) : (
          <button className="outlined" onClick={() => chooseUnfolded(true)}>
            Show all the controls
          </button>
        )}
        {past.length > 0 && !isEmbedded && (
          <button className="outlined" onClick={undo}>
            Go back
          </button>
        )}
      </div>
    </aside>
  );
}
