import { create } from "zustand";
import { SolverClient } from "../../worker/client";
import type { Batch } from "../../worker/messages";
import { say } from "../run/message-store";
import { useView } from "./view-store";

/** The frames of the pinned scenario. It has a worker of its own, so edits do not disturb it. */
export const usePinnedRun = create<{ run?: Batch }>(() => ({}));

export function solvePinned(): void {
  const client = new SolverClient((reply, _, isFirst) => {
    if ("refusal" in reply)
      return say(`The pinned run cannot be shown. ${reply.refusal.message}`, "refused");
    usePinnedRun.setState(({ run }) => ({
      run: {
        ...reply.batch,
        frames: [...(isFirst ? [] : (run?.frames ?? [])), ...reply.batch.frames],
      },
    }));
  });
  useView.subscribe(({ pinned }, before) => {
    if (pinned === before.pinned) return;
    usePinnedRun.setState({ run: undefined });
    if (pinned) client.solve(pinned);
    else client.stop();
  });
}
