import type { Driving } from "../../equations/driving";
import { undefinedTerm } from "../../equations/general/undefined-terms";
import type { Problem } from "../../equations/problem";
import { Breakdown } from "../../errors";
import { limits } from "../../limits";
import { counted, rounded } from "../../wording";

/**
 * Empirical: the step has collapsed if it has shrunk by the factor `shrinkage`, and the remaining
 * steps times unknowns exceed `workLeft`, which would take hours.
 */
const COLLAPSE = { shrinkage: 200, workLeft: 5e8 };
/**
 * Empirical: the number of consecutive attempts that may be too short. It is larger where the data
 * may have a brief burst.
 */
const MOST_STALLED = { plain: 100, driven: 3000 };
/**
 * Empirical: the first steps are short, so a run is stopped at once only if it would need this many
 * times the limit of steps.
 */
const STEP_LIMIT_FACTOR = 1000;
/**
 * Empirical: a start that does not fit a fixed end to every order makes a thin layer there, whose steps are very short
 * for up to this fraction of the run.
 */
const INITIAL_LAYER = 1e-5;
/**
 * Derived: in a blow-up of u_t + uᵖu_x + u_xxx = 0, |u| ∝ dt^(−2/3p). For p up to 20, |u| then
 * grows by more than the factor `growth` over this many `halvings` of the step. In a wave that
 * breaks, |u| stays bounded.
 */
const BLOW_UP = { halvings: 4, growth: 1.09 };

/** Stops a run whose steps have become too short ever to reach the end, and says why. */
export class ProgressMonitor {
  private longestTaken = 0;
  private steps = 0;
  /** How many attempts in a row have been too short. */
  private stalled = 0;
  /**
   * max|u| after the latest step in each octave of lengths, keyed by ⌊log₂ dt⌋, and the octave of
   * the last step.
   */
  private readonly sizes = new Map<number, number>();
  private octave = 0;
  /** Whether the data may cause a temporary run of short steps. */
  private readonly isDriven: boolean;

  constructor(
    private readonly problem: Problem,
    private readonly driving: Driving,
    startsWithJump: boolean,
  ) {
    this.isDriven = driving.isDriven || startsWithJump;
  }

  recordStep(dt: number, size: number): void {
    this.steps++;
    this.longestTaken = Math.max(this.longestTaken, dt);
    this.octave = Math.floor(Math.log2(dt));
    this.sizes.set(this.octave, size);
  }

  /** Stops a run that has met a singularity of the solution. `symptom` is a clause. */
  stopAtSingularity(size: number, symptom: string): never {
    const longer = [...this.sizes.keys()].sort((a, b) => a - b);
    const earlier = longer.find((own) => own >= this.octave + BLOW_UP.halvings) ?? longer.at(-1);
    const isBounded = size < BLOW_UP.growth * (this.sizes.get(earlier ?? 0) ?? 0);
    const data = this.driving.isDriven
      ? " The forcing or an end value may also be too abrupt."
      : "";
    const [first, ...others] = this.problem.equation.unknowns;
    const subject = others.length > 0 ? `its size, on the scale of ${first},` : `|${first}|`;
    throw new Breakdown(
      isBounded
        ? `The solution ${symptom}. It appears to be breaking: ${subject} stays at ${rounded(size, 3)}, while its slope or a higher derivative becomes infinite. ` +
            `Try a gentler start, more dispersion or damping, or an earlier end time.${data}`
        : `The solution ${symptom}. It appears to blow up: ${subject} has reached ${rounded(size, 3)}. ` +
            `Try a smaller start, a lower power, or an earlier end time.${data}`,
    );
  }

  /**
   * Throws a `Breakdown` if the run cannot reach the end. `candidate` is the state at the end of
   * the latest attempt.
   */
  require(t: number, dt: number, candidate: Float64Array, size: number): void {
    const { end, ends, equation } = this.problem;
    const stepsLeft = (end - t) / dt;
    const hasCollapsed =
      this.longestTaken > COLLAPSE.shrinkage * dt &&
      stepsLeft * candidate.length > COLLAPSE.workLeft;
    const isTooMany = !(this.steps + stepsLeft < limits.steps);
    this.stalled = hasCollapsed || isTooMany ? this.stalled + 1 : 0;
    const isInLayer = ends !== undefined && t < INITIAL_LAYER * end && dt > 0;
    const isHopeless =
      this.isDriven || isInLayer
        ? this.stalled > MOST_STALLED.driven || !(dt > 4 * Number.EPSILON * t)
        : hasCollapsed ||
          this.stalled > MOST_STALLED.plain ||
          !(stepsLeft < STEP_LIMIT_FACTOR * limits.steps);
    if (!isHopeless) return;
    const broken = this.driving.notFiniteAt(t + 1e-9 * end);
    if (broken)
      throw new Breakdown(
        `The ${broken.name} is not finite after that. Mend its formula, or try an earlier end time.`,
      );
    const cause = candidate.some(Number.isNaN) ? undefinedTerm(equation) : undefined;
    if (cause) throw new Breakdown(cause);
    if (hasCollapsed)
      this.stopAtSingularity(size, `has made the time step collapse to ${rounded(dt, 2)}`);
    throw new Breakdown(
      `With the time step of ${rounded(dt, 2)} that it needs, the run would pass the limit of ${counted(limits.steps)} steps. ` +
        "Try an earlier end time, a smaller start, or a larger tolerance.",
    );
  }
}
