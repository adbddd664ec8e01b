import type { Meeting } from "../../../core/collision/collision";
import { useView } from "../view/view-store";
import { useRun } from "./run-store";

/** The meetings of the run on screen. There are none while a lesson asks for a prediction. */
export function useMeetings(): readonly Meeting[] {
  const meetings = useRun(({ run }) => run?.status.collision?.meetings);
  const hidesAnswer = useView((state) => state.hidesAnswer);
  return (!hidesAnswer && meetings) || [];
}
