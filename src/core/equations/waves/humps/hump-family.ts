import type { SolitaryWave } from "../wave";
import type { WaveTheory } from "../wave-theory";

/** The humps of one equation that come in a range of sizes. Each look-up may find none. */
export interface HumpFamily extends Pick<WaveTheory, "shift"> {
  /** Whether the waves are found by iteration, so that one that is not found may still exist. */
  readonly isComputed: boolean;
  /** With a `direction` of 0, the wave may travel either way. */
  byHeight(height: number, direction: number): SolitaryWave | undefined;
  bySpeed(speed: number): SolitaryWave | undefined;
  /** Whether there is a wave of this height, where that can be told without a search. */
  admitsHeight?(height: number): boolean;
  admitsSpeed(speed: number): boolean;
}
