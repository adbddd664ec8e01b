import { Driving } from "../equations/driving";
import type { Problem } from "../equations/problem";
import { InputError } from "../errors";
import { timeText } from "../formula/coordinates";
import { compile } from "../formula/evaluate";
import { USUAL_VARIABLES } from "../formula/variables";
import { rounded } from "../wording";

/** A start within this many durations of 0 costs t no digits that matter. */
const LATE = 1e3;
const SAMPLES = 32;

/**
 * After a late start, a formula such as sin(t) moves in stairs, one for each number that t can be. No step could meet a
 * tolerance below their height, so that is refused. A second difference over less than one stair gives the height.
 */
export function requireSmoothInTime(problem: Problem, tolerance: number): void {
  const { startTime = 0, end, variables: { t: time } = USUAL_VARIABLES } = problem;
  if (Math.abs(startTime) < LATE * end) return;
  const gap = 0.4 * Number.EPSILON * Math.abs(startTime);
  for (const { name, formula, peak } of new Driving(problem).sources) {
    const value = compile(formula);
    const stairs = Array.from({ length: SAMPLES }, (_, i) => {
      // Evenly spaced times could all fall on the same part of a stair.
      const t = end * (((i + 1) * Math.SQRT2) % 1);
      return Math.abs(value(peak.x, t - gap) - 2 * value(peak.x, t) + value(peak.x, t + gap));
    });
    const share = Math.max(...stairs) / peak.size;
    if (share > tolerance)
      throw new InputError(
        `At times as large as ${timeText(problem, 0)}, round-off in ${time} disturbs the ${name} by ${rounded(share, 1)} of its size, which is more than the tolerance. Write it in (${time} ${startTime > 0 ? "-" : "+"} ${Math.abs(startTime)}), or raise the tolerance.`,
        { field: "start" },
      );
  }
}
