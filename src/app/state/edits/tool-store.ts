import { seek } from "../run/clock";
import { createStore } from "../store";
import { enlarge, resetFraming, useView } from "../view/view-store";

type Tool = "pen" | "gauge";

/** What the next press on the wave plot does: draw a start, or place a gauge. With no tool it zooms, or handles waves. */
const [useTool, setTool] = createStore<{ tool?: Tool }>({});
export { useTool };

export function dropTool(): void {
  setTool({ tool: undefined });
}

export function toggleTool(tool: Tool): void {
  if (tool === useTool.getState().tool) return dropTool();
  setTool({ tool });
  if (tool !== "pen") return;
  seek(0);
  resetFraming();
  if (useView.getState().stage !== "wave") enlarge(undefined);
}
