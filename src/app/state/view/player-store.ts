import type { View } from "../../../core/scenario/saved/view";
import { createStore } from "../store";

export const speeds = [0.1, 0.25, 0.5, 1, 2, 4] as const;

interface PlayerState {
  /** Changes at every frame of the animation: subscribe to it outside React. */
  readonly time: number;
  readonly isPlaying: boolean;
  readonly speed: number;
  readonly loop: boolean;
}

/** Whether a new run plays at once. It does not if the user prefers reduced motion. */
export function autoplays(): boolean {
  return !matchMedia("(prefers-reduced-motion: reduce)").matches;
}

function stateOf(view: View): PlayerState {
  return {
    time: view.time ?? 0,
    isPlaying: view.time === undefined && autoplays(),
    speed: speeds.find((speed) => speed === view.speed) ?? 1,
    loop: view.loop ?? true,
  };
}

const [usePlayer, setPlayer] = createStore(stateOf({}));
export { usePlayer };

export function showPlayerView(view: View): void {
  setPlayer(stateOf(view));
}

export function showTime(time: number, isPlaying: boolean): void {
  setPlayer({ time, isPlaying });
}

/** Goes back to t = 0 for a new run, which plays unless the user prefers reduced motion. */
export function rewind(): void {
  showTime(0, autoplays());
}

export function chooseSpeed(speed: number): void {
  setPlayer({ speed });
}

export function toggleLoop(): void {
  setPlayer(({ loop }) => ({ loop: !loop }));
}

/** The player's part of a link. It has a time only while paused. */
export function playerView(): View {
  const { time, isPlaying, speed, loop } = usePlayer.getState();
  return { time: isPlaying ? undefined : Number(time.toPrecision(12)), speed, loop };
}
