import { limits } from "../../limits";
import { methodNamed } from "../../methods/registry";
import { startEvolution } from "../../run/open-evolution";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import type { SettingsOf } from "../settings";
import { cached } from "../whole-run";

export type Convergence = SettingsOf<"convergence">;

/** One run of one method. */
export interface Level {
  readonly scenario: FullScenario;
  /** The time of the errors, in words. */
  readonly when: string;
  readonly intervals: number;
  readonly h: number;
  readonly step: number;
  readonly L2: number;
  readonly Linf: number;
  readonly seconds: number;
  /** Its unknowns times its steps. */
  readonly work: number;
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

/** The settings with the `levels` and `refine` that a list of grids implies. */
export function withListedGrids(settings: Convergence): Convergence {
  const { grids } = settings;
  if (!grids) return settings;
  const [inSpace, inTime] = [0, 1].map((i) => grids.some((grid) => grid[i] !== grids[0][i]));
  const refine = inSpace === inTime ? "both" : inSpace ? "intervals" : "step";
  return { ...settings, levels: grids.length, refine };
}

/**
 * A listed grid, or past the list the reference: the finest grid and step, each refined if the list refines it. Where the
 * steps fall as a power of h, up to the third, they go on doing so, since an explicit scheme needs that to be stable.
 */
function listedGrid(
  grids: NonNullable<Convergence["grids"]>,
  refine: Convergence["refine"],
  level: number,
  isPeriodic: boolean,
): readonly [intervals: number, step: number] {
  if (level < grids.length) return grids[level];
  const [counts, steps] = [0, 1].map((i) => grids.map((grid) => grid[i]));
  const [most, shortest] = [Math.max(...counts), Math.min(...steps)];
  const power = Math.log(Math.max(...steps) / shortest) / Math.log(most / Math.min(...counts));
  const factor = 2 ** REFERENCE_LEVELS;
  const odd = isPeriodic ? most % 2 : 0;
  return [
    refine === "step" ? most : (most - odd) * factor + odd,
    refine === "intervals"
      ? shortest
      : shortest / factor ** (Number.isFinite(power) ? Math.min(3, Math.max(1, power)) : 1),
  ];
}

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
  const tighter = Math.max(limits.smallestTolerance, FIRST_TOLERANCE / 10 ** level);
  const loosened = tolerance
    ? { ...scenario, tolerance: Number(tighter.toPrecision(1)) }
    : scenario;
  const isFixed = step || refines(scenario, { ...settings, refine: "step" }).step;
  if (settings.grids && !methodNamed(scenario.method.name).adaptsGrid) {
    const isPeriodic = scenario.boundary === "periodic" || scenario.boundary === "open";
    const [intervals, dt] = listedGrid(settings.grids, settings.refine, level, isPeriodic);
    return { ...loosened, intervals, ...(isFixed && { step: dt }) };
  }
  if (!grid && !step) return loosened;
  const own = cached(["resolution", scenario], () => {
    const { method, problem, settings: given } = prepare(scenario);
    const { space, dt } = startEvolution(method, problem, given);
    return {
      intervals: space.grid.intervals,
      dt,
      isPeriodic: problem.domain.isPeriodic || problem.open !== undefined,
    };
  });
  // Some methods need an odd number of intervals on a periodic grid, so an odd number stays odd.
  const odd = own.isPeriodic ? own.intervals % 2 : 0;
  const first = (own.intervals - odd) / (scenario.intervals === undefined ? COARSER : 1);
  return {
    ...loosened,
    intervals: grid ? first * 2 ** level + odd : own.intervals,
    ...(isFixed && {
      step: step ? (own.dt * (scenario.step === undefined ? COARSER : 1)) / 2 ** level : own.dt,
    }),
  };
}
