import type { View } from "../../../core/scenario/saved/view";
import { sinceStart, spanOf, timeAfter } from "../scenario/run-times";
import { useScenario } from "../scenario/scenario-store";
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

function startTime(): number {
  return spanOf(useScenario.getState().scenario).start;
}

function stateOf(view: View, start: number): PlayerState {
  return {
    time: view.time ?? start,
    isPlaying: view.time === undefined && autoplays(),
    speed: speeds.find((speed) => speed === view.speed) ?? 1,
    loop: view.loop ?? true,
  };
}

const [usePlayer, setPlayer] = createStore(stateOf({}, 0));
export { usePlayer };

export function showPlayerView(view: View): void {
  setPlayer(stateOf(view, startTime()));
}

export function showTime(time: number, isPlaying: boolean): void {
  setPlayer({ time, isPlaying });
}

export function showStart(isPlaying: boolean): void {
  showTime(startTime(), isPlaying);
}

/** Goes back to the start for a new run, which plays unless the user prefers reduced motion. */
export function rewind(): void {
  showStart(autoplays());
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
  if (isPlaying) return { time: undefined, speed, loop };
  const span = spanOf(useScenario.getState().scenario);
  return { time: timeAfter(span, sinceStart(span, time)), speed, loop };
}
