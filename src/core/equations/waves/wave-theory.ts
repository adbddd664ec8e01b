import type { Field } from "../../formula/field";
import type { Sign } from "../problem";
import type { PlacedWave, SolitaryWave, WaveKind, WaveRequest } from "./wave";

/** The constant states of least energy, which are the global minima of the potential. A kink joins each to the next. */
export interface Levels {
  /** In rising order. If there are infinitely many, only those near zero. */
  readonly values: readonly number[];
  /**
   * The sign s with which u(x + L) = s·u(x) + constant can join the ends of a periodic domain that lie on these levels.
   * It is 1 if the equation is invariant under the shift of u between them, or else −1 if it is so under u → −u.
   */
  periodicSign(first: number, last: number): Sign | undefined;
}

/** What is known of an equation's solitary waves. It follows from the equation's terms, however they are spelled. */
export interface WaveTheory {
  readonly kind: WaveKind;
  /** Whether a wave of each height can travel either way. */
  readonly isTwoWay: boolean;
  /** Whether the waves are those of a simpler equation, without its damping, forcing or varying coefficients. */
  readonly isApproximate: boolean;
  /** Whether coefficients vary, so that each wave is found with them frozen at its own position. */
  readonly isLocal?: boolean;
  /** Whether the waves are known to come out of every collision unchanged. */
  readonly isIntegrable: boolean;
  /** For kinks: the levels that they join. */
  readonly levels?: Levels;
  /** Throws an `InputError` that says which waves there are, if this one is not among them. */
  find(request: WaveRequest): SolitaryWave;
  /** The phase shift of `wave`, positive to the right, from passing `other`, where theory gives it. */
  shift?(wave: SolitaryWave, other: SolitaryWave): number | undefined;
  /** The exact solution on the whole line that consists of these solitons, where theory gives it. */
  multiSoliton?(solitons: readonly PlacedWave[]): Field;
}

/** The request for the wave with a measured height and speed. A hump takes only its direction from the speed. */
export function requestLike(
  { kind, isTwoWay }: Pick<WaveTheory, "kind" | "isTwoWay">,
  { height, speed }: Pick<SolitaryWave, "height" | "speed">,
): WaveRequest {
  if (kind === "kink") return { speed, sign: Math.sign(height) };
  if (kind === "envelope") return { height, speed };
  return isTwoWay ? { height, direction: speed < 0 ? -1 : 1 } : { height };
}
