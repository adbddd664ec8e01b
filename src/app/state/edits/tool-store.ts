import { createStore } from "../store";
import { showStart, showTime, usePlayer } from "../view/player-store";
import { enlarge, resetFraming, useView } from "../view/view-store";

type Tool = "pen" | "gauge";

/** What the next press on the wave plot does: draw a start, or place a gauge. With no tool it zooms, or handles waves. */
const [useTool, setTool] = createStore<{ tool?: Tool }>({});
export { useTool };

/** The time at which the pen stopped a run that was playing. */
let interruptedAt: number | undefined;

/** A run that the pen stopped plays on from where it was, or from the start once that is drawn anew. */
export function dropTool(hasDrawn = false): void {
  if (interruptedAt !== undefined) {
    if (hasDrawn) showStart(true);
    else showTime(interruptedAt, true);
  }
  interruptedAt = undefined;
  setTool({ tool: undefined });
}

export function toggleTool(tool: Tool): void {
  const isHeld = tool === useTool.getState().tool;
  dropTool();
  if (isHeld) return;
  setTool({ tool });
  if (tool !== "pen") return;
  const { time, isPlaying } = usePlayer.getState();
  interruptedAt = isPlaying ? time : undefined;
  showStart(false);
  resetFraming();
  if (useView.getState().stage !== "wave") enlarge(undefined);
}
