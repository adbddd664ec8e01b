import type { Driving } from "../../equations/driving";
import { conditionsNeeded, sides, type Side } from "../../equations/ends";
import { HIGHEST_ORDER, highestOrder, massOrder, spatialTerms } from "../../equations/normal-form";
import { dispersionAtRest } from "../../equations/general/linear-waves";
import type { ModeRates } from "../../equations/general/mode-rates";
import { hasScalarEnds, type Problem, type ScalarProblem } from "../../equations/problem";
import { unlessRefused } from "../../errors";
import { saidTime } from "../../formula/coordinates";
import { limits } from "../../limits";
import { largest } from "../../numerics/vectors";
import { closeEnds } from "../../space/closure";
import { ROUND_OFF_TAIL } from "./start-grid";
import {
  RIPPLE_LENGTH,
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
    ...relative(
      hasScalarEnds(problem)
        ? sides.flatMap((side) => endSingularities(problem, driving, side))
        : [],
      scale,
    ),
    ...coefficientSingularities(problem).map((singularity) => ({
      ...singularity,
      size: Math.min(UNMEASURED, singularity.size),
    })),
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
 * The singularities at one end: incompatibility of the initial data with a boundary condition, in
 * the value or in its time derivative, and the corners and jumps of the boundary value or the
 * forcing in time.
 */
function endSingularities(problem: ScalarProblem, driving: Driving, side: Side): Singularity[] {
  const { equation, form, domain, start, end } = problem;
  const closure = closeEnds(problem, { most: conditionsNeeded(form), highestOrder: HIGHEST_ORDER });
  const x = domain.left + (side === "left" ? 0 : domain.length);
  const rippleLength = RIPPLE_LENGTH * domain.length;
  const at = (order: number): number => unlessRefused(() => start(x, 0, order)) ?? NaN;
  const { growth, frequency } = dispersionAtRest(equation)(1 / rippleLength);
  const timeScale = Math.min(end / 1000, 1 / Math.hypot(growth, frequency));
  return (closure?.ends[side] ?? []).flatMap(({ order, value, table }): Singularity[] => {
    const cause = `the start does not fit the ${side} end`;
    const mismatch = { size: Math.abs(value(0) - at(order)) * rippleLength ** order, cause };
    // If the highest derivative is on u_t, the interior follows a boundary value instantly, so its
    // smoothness in time does not matter.
    if (highestOrder(form) === massOrder(form)) return [mismatch];
    // A third difference is negligible for a smooth function, but not at a corner. It is off
    // centre, since a centred one would vanish there by symmetry.
    const cornerSize = (g: (t: number) => number, t: number): number =>
      Math.abs(
        [-1, 3, -3, 1].reduce(
          (sum, w, i) => sum + w * g(Math.max(0, t + (i - 1.25) * timeScale)),
          0,
        ),
      ) *
      rippleLength ** order;
    const { forcing } = form;
    const forcedChange = (t: number): number => (timeScale * (forcing?.(x, t) ?? 0)) / form.mass[0];
    const switches = driving.sources.flatMap((source) =>
      driving.switchTimes(source).map((t) => ({
        size:
          source.kind === "forcing"
            ? order === 0
              ? cornerSize(forcedChange, t)
              : 0
            : cornerSize(value, t),
        cause: `the ${source.name} has a corner or a jump at ${saidTime(problem, t)}`,
      })),
    );
    const corners = table && {
      size: largest(table.knots.map((t) => cornerSize(value, t))),
      cause: `the table at the ${side} end is not smooth`,
    };
    const isAtRest = !forcing && [0, 1, 2].every((n) => at(n + 1) === 0);
    const inward = (side === "left" ? rippleLength : -rippleLength) / 10;
    const rate = (shift: number): number => initialRate(problem, x + shift);
    const ownRate = (): number => (order === 0 ? rate(0) : slopeAtZero(rate, inward));
    const secondOrderMismatch = isAtRest
      ? cornerSize(value, 0)
      : order <= 1 && massOrder(form) === 0
        ? timeScale *
          rippleLength ** order *
          Math.abs(slopeAtZero(value, timeScale / 100) - ownRate())
        : 0;
    return [mismatch, corners ?? { size: secondOrderMismatch, cause }, ...switches];
  });
}

function slopeAtZero(g: (t: number) => number, h: number): number {
  return (4 * g(h) - 3 * g(0) - g(2 * h)) / (2 * h);
}

/** u_t at t = 0, for an equation whose M is a scalar. */
function initialRate({ form, start }: ScalarProblem, x: number): number {
  const at = (order: number): number => unlessRefused(() => start(x, 0, order)) ?? NaN;
  const terms = spatialTerms(form).map(({ coefficient, factors }) =>
    factors.reduce((product, order) => product * at(order), coefficient),
  );
  return terms.reduce((rest, term) => rest - term, form.forcing?.(x, 0) ?? 0) / form.mass[0];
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
