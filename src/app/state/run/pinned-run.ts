import startSolver from "worker:solver-entry";
import { isHeavy } from "../../../core/scenario/workload";
import { SolverClient } from "../../../worker/client";
import type { Batch } from "../../../worker/messages";
import { createStore } from "../store";
import { showMessage } from "../view/message-store";
import type { Hold } from "./run-store";
import { withCurveShown, shownCurve } from "./shown-curve";
import { useView } from "../view/view-store";

const HEAVY = "The pinned run is very heavy, and may take many minutes.";

/** The frames of the pinned scenario, or the reason that they wait. */
const [usePinned, setPinned] = createStore<{ run?: Batch; hold?: Hold }>({});
export { usePinned };

/** The pinned run, if it shows the same field as this one. The first unknowns are compared whatever their names. */
export function comparablePinnedRun(run: Batch): Batch | undefined {
  const pinned = usePinned.getState().run;
  if (!pinned) return undefined;
  const areFirst = run.info.shown === 0 && pinned.info.shown === 0;
  return areFirst || shownCurve(pinned).key === shownCurve(run).key ? pinned : undefined;
}

/** The pinned scenario has a worker of its own, so edits do not disturb it. */
export function solvePinned(): void {
  let whole: Batch | undefined;
  const show = (): void =>
    setPinned({ run: whole && withCurveShown(whole, useView.getState().field) });
  const client = new SolverClient(
    startSolver,
    (reply, _, isFirst) => {
      if ("refusal" in reply)
        return showMessage(`The pinned run cannot be shown. ${reply.refusal.message}`, "refused");
      const before = isFirst ? [] : (whole?.frames ?? []);
      whole = { ...reply.batch, frames: [...before, ...reply.batch.frames] };
      show();
    },
    (message) => showMessage(`The pinned run cannot be shown. ${message}`, "refused"),
  );
  useView.subscribe(({ pinned, field }, before) => {
    if (field !== before.field) show();
    if (pinned === before.pinned) return;
    whole = undefined;
    show();
    client.stop();
    const resume = (): void => {
      setPinned({ hold: undefined });
      if (pinned) client.solve({ scenario: pinned });
    };
    if (pinned && isHeavy(pinned))
      setPinned({ hold: { text: HEAVY, action: "Run it too", resume } });
    else resume();
  });
}
