import type { Driving } from "../../equations/driving";
import type { ModeRates } from "../../equations/general/mode-rates";
import type { Problem } from "../../equations/problem";
import { limits } from "../../limits";
import { endSingularities } from "./end-singularities";
import { ROUND_OFF_TAIL } from "./start-grid";
import {
  coefficientSingularities,
  startSingularities,
  startScales,
  type Singularity,
} from "./start-singularities";

/** Empirical: the size given to a singularity of the forcing or a coefficient, whose effect on u is not known beforehand. */
const UNMEASURED = 1e-3;

/** The singularities of a problem's data, largest first. `scale` is the size of u. */
export function singularitiesOf(problem: Problem, driving: Driving, scale: number): Singularity[] {
  const { fields } = problem.equation;
  const scales = fields.length > 1 ? startScales(problem) : [scale];
  const relative = (singularities: Singularity[], of: number): Singularity[] =>
    singularities.map((singularity) => ({
      ...singularity,
      size: Math.min(1, singularity.size / (of || singularity.size)),
    }));
  const found = [
    ...fields.flatMap((_, index) => relative(startSingularities(problem, index), scales[index])),
    ...(problem.ends
      ? endSingularities(problem, driving, scale)
      : coefficientSingularities(problem).map((singularity) => ({
          ...singularity,
          size: Math.min(UNMEASURED, singularity.size),
        }))),
  ].filter(({ size }) => size > ROUND_OFF_TAIL);
  const { nonSmoothSource } = driving;
  if (nonSmoothSource) {
    const subject = nonSmoothSource.kind === "forcing" ? "the forcing" : "a coefficient";
    found.push({
      size: UNMEASURED,
      cause: `${subject} has a corner or a jump`,
      isPersistent: true,
    });
  }
  return found.sort((a, b) => b.size - a.size);
}

/**
 * Empirical: at the Nyquist wavenumber of the grid that follows a singularity, the damping rate
 * must exceed `inRun`/end, and `overNonlinear` times the rate of the nonlinear terms.
 */
const DAMPING = { inRun: 3000, overNonlinear: 30 };

/**
 * For a parabolic problem: a spacing at whose Nyquist wavenumber damping dominates dispersion and
 * the nonlinear terms. The modes of a singularity that such a grid omits would decay before they
 * affected the solution.
 */
export function dampedSpacing(
  { domain, end }: Problem,
  rates: ModeRates,
  scale: number,
  singularity: number,
): number | undefined {
  const finest = domain.length / limits.adaptiveIntervals;
  const dampingDominates = (spacing: number, inRun: number, overNonlinear: number): boolean => {
    const k = Math.PI / spacing;
    const damping = -rates.growth(k);
    return (
      damping * end >= inRun &&
      3 * damping >= rates.frequency(k) &&
      damping >= overNonlinear * rates.nonlinear(k, scale)
    );
  };
  const isParabolic = rates.growth(Math.PI / finest) < 2 * rates.growth(Math.PI / 2 / finest);
  if (!isParabolic || !dampingDominates(finest, DAMPING.inRun / 10, 1)) return undefined;
  let spacing = domain.length / 32;
  const overNonlinear = DAMPING.overNonlinear * Math.min(1, singularity);
  while (spacing > finest && !dampingDominates(spacing, DAMPING.inRun, overNonlinear)) spacing /= 2;
  return spacing;
}
