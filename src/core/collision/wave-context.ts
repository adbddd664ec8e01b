import { isScalar, type Domain, type Problem, type Sign } from "../equations/problem";
import type { WaveKind } from "../equations/waves/wave";
import type { WaveTheory } from "../equations/waves/wave-theory";
import { wavesOf } from "../equations/waves/waves-of";
import { largest } from "../numerics/vectors";
import { createGrid, sampleStart } from "../space/grid";
import { unfoldedDomain } from "./mirror";

/** What kind of waves a problem has, and where they travel. */
export interface Setting {
  readonly problem: Problem;
  /** Without it, the waves are known only as the start shows them. */
  readonly theory?: WaveTheory;
  readonly kind: WaveKind;
  /** The problem's domain, unfolded if it has walls. */
  readonly domain: Domain;
  /** Between walls: the parity of each real field. */
  readonly parities?: readonly Sign[];
  /** The sign with which a kink comes back across the seam of a periodic domain. */
  readonly seamSign: Sign;
  /** The value of u that heights are measured from. */
  readonly level: number;
}

/** The start is looked at on this many intervals. */
export const START_INTERVALS = 4096;
/** A start stands on a level if so much of it (`share`) keeps so near to that level (`flatness`, of its largest |u|). */
const LEVEL = { share: 0.4, flatness: 1e-4, least: 0.01 };

export function settingOf(problem: Problem): Setting {
  const { equation, symmetry, domain } = problem;
  const theory = wavesOf(equation);
  const level = isScalar(problem) || theory?.kind === "kink" ? 0 : levelOf(problem);
  const parities = symmetry?.hasWalls ? symmetry.signs : undefined;
  return {
    problem,
    theory: level === 0 && !sharesEnvelopes(problem) ? theory : undefined,
    kind: theory?.kind ?? (equation.isComplex ? "envelope" : "hump"),
    domain: parities ? unfoldedDomain(domain) : domain,
    parities,
    seamSign: theory?.kind === "kink" && domain.isPeriodic ? (symmetry?.signs[0] ?? 1) : 1,
    level,
  };
}

/** The constant other than 0 on which the start's waves stand, as dark solitons do, or else 0. */
function levelOf({ start, domain }: Problem): number {
  const u = sampleStart(start, createGrid(domain, START_INTERVALS));
  const median = u.toSorted()[START_INTERVALS / 2];
  const size = largest(u);
  const flat = u.filter((value) => Math.abs(value - median) < LEVEL.flatness * size);
  return flat.length > LEVEL.share * u.length && Math.abs(median) > LEVEL.least * size ? median : 0;
}

/** Whether a second complex unknown has a share in the start. The theory knows only envelopes of the first alone. */
function sharesEnvelopes({ equation, starts, domain }: Problem): boolean {
  const grid = createGrid(domain, START_INTERVALS);
  return (
    equation.isComplex &&
    equation.fields.some(
      ({ unknown }, n) => unknown > 0 && largest(sampleStart(starts[n], grid)) > 0,
    )
  );
}
