import { lowestLevels, statesAt } from "../../../../core/measure/bound-states";
import { scatteringOf, type Scattering, type Surface } from "../../../../core/measure/scattering";
import { valueAt } from "../../../../core/numerics/piecewise-curve";
import { prepare } from "../../../../core/scenario/prepare";
import type { Frame } from "../../../../worker/messages";
import { wholeCurve } from "../../../state/run/frame-values";
import type { ShownRun } from "../../../state/run/run-store";
import { formOf } from "../../../state/scenario/derived";

/** One frame as a potential well, with its eigenvalues (levels) and bound states. */
export interface WellState {
  readonly reading: Scattering;
  readonly potential: Float64Array;
  readonly levels: readonly number[];
  readonly firstLevels: readonly number[];
  /** A bound on each level's error: that of the eigenvalue solver, plus that of discretising the initial condition. */
  readonly errors: readonly number[];
  readonly states: readonly Float64Array[];
}

/** More levels than this cannot be told apart in the panel. */
const MAX_LEVELS = 12;

/** Cached by the first frame, which stays the same object while a run grows. */
const known = new WeakMap<Frame, (frame: Frame) => WellState>();

function surfaceOf(frame: Frame): Surface {
  const curve = wholeCurve(frame);
  return (place) => valueAt(curve, place);
}

/** Returns a function that finds a frame's lowest bound states, as many as the first frame has. */
export function runScattering({ scenario, info, frames }: ShownRun): (frame: Frame) => WellState {
  const [first] = frames;
  const made = known.get(first);
  if (made) return made;
  const detail = 2 * (first.spectrum?.modes ?? 0);
  const reading = scatteringOf(formOf(scenario), info.domain, surfaceOf(first), detail);
  const count = Math.min(MAX_LEVELS, reading.count);
  const firstLevels = lowestLevels(reading.wellOf(surfaceOf(first)), count);
  const startErrors = errorsOfStart(scenario, reading, firstLevels);
  const stateOf = (frame: Frame): WellState => {
    const well = reading.wellOf(surfaceOf(frame));
    const levels = lowestLevels(well, count);
    return {
      reading,
      potential: well.potential,
      levels,
      firstLevels,
      errors: reading
        .errorsOf(surfaceOf(frame), well, levels)
        .map((own, n) => own + startErrors[n]),
      states: statesAt(well, levels),
    };
  };
  known.set(first, stateOf);
  return stateOf;
}

/**
 * The error of discretising a typed or drawn initial condition: the first frame's levels against those of the
 * function itself.
 */
function errorsOfStart(
  scenario: ShownRun["scenario"],
  reading: Scattering,
  firstLevels: readonly number[],
): number[] {
  const { formula, points } = scenario.initial;
  if ((formula ?? points) === undefined) return firstLevels.map(() => 0);
  const { start, domain } = prepare(scenario).problem;
  const surface: Surface = (place) => start(domain.left + place * domain.length, 0);
  const well = reading.wellOf(surface);
  const levels = lowestLevels(well, firstLevels.length);
  return reading
    .errorsOf(surface, well, levels)
    .map((own, n) => own + Math.abs(levels[n] - firstLevels[n]));
}
