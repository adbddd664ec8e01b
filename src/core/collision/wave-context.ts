import type { Domain, Problem, Sign } from "../equations/problem";
import type { WaveKind } from "../equations/waves/wave";
import type { WaveTheory } from "../equations/waves/wave-theory";
import { wavesOf } from "../equations/waves/waves-of";
import { levelUnder } from "../measure/wave-curve";
import { largest } from "../numerics/vectors";
import { createGrid, sampleStart } from "../space/grid";
import { unfoldedDomain } from "./mirror";

/** What kind of waves a problem has, and where they travel. */
export interface WaveContext {
  readonly problem: Problem;
  /** Without it, the waves are known only as the start shows them. */
  readonly theory?: WaveTheory;
  readonly kind: WaveKind;
  /** Whether the dispersion relation has a single branch, as in KdV. A wave's height then fixes its speed and direction. */
  readonly isOneWay: boolean;
  /**
   * Whether damping, forcing or varying coefficients act on the waves in ways that cannot be told from their interaction.
   * Uniform damping or forcing of one-way waves is exempt: each stays near the solitary wave of its current height.
   */
  readonly isPerturbed: boolean;
  /** The problem's domain, unfolded if it has walls. */
  readonly domain: Domain;
  /** Between walls: the parity of each real field. */
  readonly parities?: readonly Sign[];
  /** The sign with which a kink comes back across a periodic boundary. */
  readonly periodicSign: Sign;
  /** The value of u that heights are measured from. */
  readonly level: number;
}

/** The start is looked at on this many intervals. */
export const START_INTERVALS = 4096;
/** So few intervals are enough to tell that a start stands on zero, as most do. */
const COARSE_INTERVALS = 128;

export function waveContextOf(problem: Problem): WaveContext {
  const { equation, symmetry, domain } = problem;
  const theory = wavesOf(equation);
  const level = theory?.kind === "kink" ? 0 : levelOf(problem);
  const isOneWay = equation.fields.length === 1;
  const parities = symmetry?.hasWalls ? symmetry.signs : undefined;
  return {
    problem,
    theory: level === 0 && !sharesEnvelopes(problem) ? theory : undefined,
    kind: theory?.kind ?? (equation.isComplex ? "envelope" : "hump"),
    isOneWay,
    isPerturbed: Boolean(theory?.isLocal || (theory?.isApproximate && !isOneWay)),
    domain: parities ? unfoldedDomain(domain) : domain,
    parities,
    periodicSign: theory?.kind === "kink" && domain.isPeriodic ? (symmetry?.signs[0] ?? 1) : 1,
    level,
  };
}

/** The constant other than 0 on which the start's waves stand, as dark solitons do, or else 0. */
function levelOf({ start, domain }: Problem): number {
  const levelOn = (intervals: number): number =>
    levelUnder(sampleStart(start, createGrid(domain, intervals)));
  return levelOn(COARSE_INTERVALS) && levelOn(START_INTERVALS);
}

/** Whether a second complex unknown is nonzero at the start. The theory knows only envelopes in the first alone. */
function sharesEnvelopes({ equation, starts, domain }: Problem): boolean {
  const grid = createGrid(domain, START_INTERVALS);
  return (
    equation.isComplex &&
    equation.fields.some(
      ({ unknown }, n) => unknown > 0 && largest(sampleStart(starts[n], grid)) > 0,
    )
  );
}
