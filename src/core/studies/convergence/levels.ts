import { methodNamed } from "../../methods/registry";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import type { SettingsOf } from "../settings";
import { cached } from "../whole-run";

export type Convergence = SettingsOf<"convergence">;

/** One run of one method. */
export interface Level {
  readonly scenario: FullScenario;
  readonly t: number;
  readonly intervals: number;
  readonly h: number;
  readonly step: number;
  readonly L2: number;
  readonly Linf: number;
  readonly seconds: number;
  readonly isExact: boolean;
  /** For a system or a complex unknown: a sentence that says how the errors are defined. */
  readonly scope?: string;
  readonly warnings: readonly string[];
}

/** Without a grid or step of its own, a study starts this many times coarser than the method would choose. */
export const COARSER = 4;
/** The reference run has this many more refinements than the last level. */
export const REFERENCE_LEVELS = 2;
/** A method that adapts has its tolerance divided by ten at each level, from this. */
export const FIRST_TOLERANCE = 1e-3;

/** What the study refines. A method with adaptive steps refines its tolerance instead of its step, and `auto` instead of its grid too. */
export function refines(
  { method }: FullScenario,
  { refine }: Convergence,
): { grid: boolean; step: boolean; tolerance: boolean } {
  const { adaptsGrid, adaptsSteps } = methodNamed(method.name);
  const adapts = adaptsSteps({ time: method.time });
  return {
    grid: !adaptsGrid && refine !== "step",
    step: !adapts && refine !== "intervals",
    tolerance: adaptsGrid || (adapts && refine !== "intervals"),
  };
}

/** The scenario after so many refinements. */
export function atLevel(
  scenario: FullScenario,
  settings: Convergence,
  level: number,
): FullScenario {
  const { grid, step, tolerance } = refines(scenario, settings);
  const loosened = tolerance
    ? { ...scenario, tolerance: Number((FIRST_TOLERANCE / 10 ** level).toPrecision(1)) }
    : scenario;
  if (!grid && !step) return loosened;
  const own = cached(["resolution", scenario], () => {
    const { method, problem, settings: given } = prepare(scenario);
    const { space, dt } = method.start(problem, given);
    return { intervals: space.grid.intervals, dt, isPeriodic: problem.domain.isPeriodic };
  });
  // Some methods need an odd number of intervals on a periodic grid, so an odd number stays odd.
  const odd = own.isPeriodic ? own.intervals % 2 : 0;
  const first = (own.intervals - odd) / (scenario.intervals === undefined ? COARSER : 1);
  const isFixed = step || refines(scenario, { ...settings, refine: "step" }).step;
  return {
    ...loosened,
    intervals: grid ? first * 2 ** level + odd : own.intervals,
    ...(isFixed && {
      step: step ? (own.dt * (scenario.step === undefined ? COARSER : 1)) / 2 ** level : own.dt,
    }),
  };
}
