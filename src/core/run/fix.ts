import { lineOf } from "../equations/open/line-of";
import { unlessRefused } from "../errors";
import { limits } from "../limits";
import type { Plan } from "../scenario/prepare";
import type { FullScenario } from "../scenario/spell-out";

/** Changes of a scenario that should make its run more accurate. */
export interface Fix {
  readonly label: string;
  readonly changes: Partial<FullScenario>;
}

const TO_AUTO: Fix = {
  label: "Switch to Auto",
  changes: { method: { name: "auto" }, intervals: undefined, step: undefined },
};

/**
 * The fix for a run on this grid and step. Refining once helps only a run that `isSound`, and any
 * other is switched to `auto`.
 */
export function fixFor(
  plan: Plan,
  intervals: number,
  dt: number,
  isSound: boolean,
): Fix | undefined {
  const { method, settings } = plan;
  const tolerance = Number(
    Math.max(limits.smallestTolerance, settings.tolerance / 100).toPrecision(3),
  );
  if (method.adaptsGrid)
    return tolerance < settings.tolerance
      ? { label: "Tighten the tolerance", changes: { tolerance } }
      : undefined;
  // With a fixed shape, radial kernels only become worse conditioned on a finer grid.
  if (!isSound || settings.shape !== undefined) return TO_AUTO;
  return (
    unlessRefused(() => refined(plan, settings.intervals ?? intervals, dt, tolerance)) ?? TO_AUTO
  );
}

function refined(
  { method, problem, settings }: Plan,
  coarser: number,
  dt: number,
  tolerance: number,
): Fix | undefined {
  // An odd number of periodic intervals stays odd, since the method may need that.
  const intervals = 2 * coarser + (problem.domain.isPeriodic || problem.open ? coarser % 2 : 0);
  if (intervals > limits.intervals) return undefined;
  const label = "Refine the grid and the step";
  const scheme = method.scheme?.(lineOf(problem)?.problem ?? problem, {
    ...settings,
    intervals,
    step: undefined,
  });
  if (!scheme) return { label, changes: { intervals, tolerance } };
  // The method's own choice of step for the finer grid is a stable one.
  const step = Number(Math.min(dt / 2, scheme.isConditional ? scheme.dt : Infinity).toPrecision(6));
  return problem.end / step > limits.steps ? undefined : { label, changes: { intervals, step } };
}
