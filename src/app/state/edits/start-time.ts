import type { Quantity } from "../../../core/scenario/schema";
import { edit } from "../scenario/scenario-store";
import { showStart, usePlayer } from "../view/player-store";

/** Sets the start time, and shows the run from there. */
export function runFrom(start: Quantity): void {
  edit({ start: start === 0 || start === "" ? undefined : start });
  showStart(usePlayer.getState().isPlaying);
}
