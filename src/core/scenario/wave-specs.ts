import type { Motion } from "../collision/incoming";
import { requestLike, type WaveTheory } from "../equations/waves/wave-theory";
import { wavesOf } from "../equations/waves/waves-of";
import { unlessRefused } from "../errors";
import { readEquation } from "./read-equation";
import type { WaveSpec } from "./schema";
import type { FullScenario } from "./spell-out";

/** The theory of a scenario's waves, unless there is none or its equation is refused. */
export function theoryOf(scenario: FullScenario): WaveTheory | undefined {
  return unlessRefused(() => wavesOf(readEquation(scenario)));
}

/** The entry of `initial.waves` for the wave with this height and speed. */
export function specOf(theory: WaveTheory | undefined, motion: Motion, at: number): WaveSpec {
  return { ...(theory ? requestLike(theory, motion) : { height: motion.height }), at };
}
