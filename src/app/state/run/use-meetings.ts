import type { Meeting } from "../../../core/collision/collision";
import { useHidden } from "../view/view-store";
import { useRun } from "./run-store";

/** The meetings of the run on screen. There are none while the collision is hidden. */
export function useMeetings(): readonly Meeting[] {
  const meetings = useRun(({ run }) => run?.status.collision?.meetings);
  const isHidden = useHidden("collision");
  return (!isHidden && meetings) || [];
}
