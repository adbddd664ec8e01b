import { create } from "zustand";
import { isHeavy } from "../../core/scenario/workload";
import { SolverClient } from "../../worker/client";
import type { Batch } from "../../worker/messages";
import { hold, release } from "../run/hold-store";
import { say } from "../run/message-store";
import { useView } from "./view-store";

/** The frames of the pinned scenario. It has a worker of its own, so edits do not disturb it. */
export const usePinnedRun = create<{ run?: Batch }>(() => ({}));

export function solvePinned(): void {
  const client = new SolverClient(
    (reply, _, isFirst) => {
      if ("refusal" in reply)
        return say(`The pinned run cannot be shown. ${reply.refusal.message}`, "refused");
      usePinnedRun.setState(({ run }) => ({
        run: {
          ...reply.batch,
          frames: [...(isFirst ? [] : (run?.frames ?? [])), ...reply.batch.frames],
        },
      }));
    },
    (message) => say(`The pinned run cannot be shown. ${message}`, "refused"),
  );
  useView.subscribe(({ pinned }, before) => {
    if (pinned === before.pinned) return;
    usePinnedRun.setState({ run: undefined });
    release("pinned");
    client.stop();
    if (!pinned) return;
    if (!isHeavy(pinned)) client.solve(pinned);
    else
      hold("pinned", "The pinned run is very heavy, and may take many minutes.", "Run it too", () =>
        client.solve(pinned),
      );
  });
}
