import { create } from "zustand";
import { seek } from "../run/clock";
import { useView } from "../view/view-store";

type Tool = "pen" | "gauge";

/** What the next press on the wave plot does: draw a start, or place a gauge. With no tool it zooms, or handles waves. */
export const useTool = create<{ tool?: Tool }>(() => ({}));

export function dropTool(): void {
  useTool.setState({ tool: undefined });
}

export function toggleTool(tool: Tool): void {
  if (tool === useTool.getState().tool) return dropTool();
  useTool.setState({ tool });
  if (tool !== "pen") return;
  seek(0);
  useView.setState(({ stage }) => ({
    follow: undefined,
    field: undefined,
    magnify: 1,
    zoom: {},
    stage: stage === "wave" ? stage : undefined,
  }));
}
