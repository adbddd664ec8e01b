import { create } from "zustand";
import type { View } from "../../core/scenario/link";

export const speeds = [0.1, 0.25, 0.5, 1, 2, 4] as const;
export const panels = ["invariants", "error"] as const;
export type Panel = (typeof panels)[number];

interface PlayerState {
  /** Changes at every frame of the animation: subscribe to it outside React. */
  readonly time: number;
  readonly isPlaying: boolean;
  readonly speed: number;
  readonly loop: boolean;
  readonly panel: Panel;
}

function stateOf(view: View): PlayerState {
  return {
    time: view.time ?? 0,
    isPlaying: view.time === undefined,
    speed: speeds.find((speed) => speed === view.speed) ?? 1,
    loop: view.loop ?? true,
    panel: panels.find((panel) => panel === view.panel) ?? panels[0],
  };
}

export const usePlayer = create<PlayerState>(() => stateOf({}));

export function showView(view: View): void {
  usePlayer.setState(stateOf(view));
}

/** The view for a link. A playing picture has no one time, so its link plays from the start. */
export function currentView(): View {
  const { time, isPlaying, speed, loop, panel } = usePlayer.getState();
  return { time: isPlaying ? undefined : Number(time.toPrecision(12)), speed, loop, panel };
}
