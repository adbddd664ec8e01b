import { requireScalar } from "../../equations/require-scalar";
import { secondsFor } from "../../clock";
import { sides } from "../../equations/ends";
import { highestOrder, type NormalForm } from "../../equations/normal-form";
import { degreeOf, orderOf } from "../../equations/polynomial";
import { Breakdown, InputError } from "../../errors";
import { errorNorms } from "../../measure/norms";
import { addScaled, isWithin, largest } from "../../numerics/vectors";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import type { GalerkinSpace } from "../../space/banded/galerkin";
import { createGrid, nodesOn } from "../../space/grid";
import { implicitMultistep } from "../../time/implicit-multistep";
import { midpoint } from "../../time/implicit-tables";
import { counted } from "../../wording";
import type { StudyPlan } from "../report";
import type { SettingsOf } from "../settings";
import { errorAt, cached, wholeRun, type WholeRun } from "../whole-run";
import { decompose, quadratureOn, type Decomposition, type Quadrature } from "./modes";
import { reducedSystem } from "./reduced-system";
import { modelReport, modesIn, neededModes, type ModelRun } from "./report";

type ReducedModel = SettingsOf<"reduced-model">;

/** Without a grid and step of its own, the full model has no more than these. */
const DEFAULT_LIMITS = { intervals: 400, steps: 1024 };
/** Fractions of the run at which the modes are validated. They are multiples of the golden ratio modulo 1, so that no period aliases them all. */
const VALIDATION_TIMES = [0.09, 0.236, 0.472, 0.618, 0.854];
const MODES_SHOWN = 4;
const CURVE_INTERVALS = 400;

interface FullModel extends WholeRun, Decomposition {
  readonly form: NormalForm;
  readonly space: GalerkinSpace;
  readonly degree: number;
  readonly quadrature: Quadrature;
  /** States from between the snapshots. */
  readonly validationStates: readonly Float64Array[];
}

/** Snapshots of a full Galerkin run, their leading modes, and Galerkin runs in those (Zhao and Piao 2023). */
export function planReducedModel(
  scenario: FullScenario,
  settings: ReducedModel,
): StudyPlan<ModelRun> {
  const { snapshots, modes, derivative } = settings;
  const inputs = ["full model", scenario, snapshots, derivative];
  const full = (): FullModel => cached(inputs, () => fullModel(scenario, settings));
  return {
    runs: [
      { label: "The full model", inputs, perform: () => describeFull(full()) },
      ...modes.map((count) => ({
        label: modesIn(count),
        inputs: [inputs, count],
        perform: () => reducedRun(full(), count),
      })),
    ],
    report: (outcomes) => modelReport(modes, outcomes),
  };
}

function fullModel(
  scenario: FullScenario,
  { snapshots: count, derivative }: ReducedModel,
): FullModel {
  const { form, ends, domain, end } = requireScalar(
    prepare({ ...scenario, method: { name: "auto" } }).problem,
    "The reduced model",
  );
  if (
    ends &&
    !sides.every(
      (side) => ends[side][0]?.order === 0 && ends[side].every(({ constant }) => constant === 0),
    )
  )
    throw new InputError(
      "Modes add up only between ends that are held at zero, u among them, or on a periodic domain.",
      { field: "boundary" },
    );
  if (derivative > 0 && domain.isPeriodic)
    throw new InputError(
      "On a periodic domain a derivative does not see the mean of u, so the inner product must be of u itself.",
      { field: "study.derivative" },
    );
  const degree = highestOrder(form) <= 4 && orderOf(form.nonlinear) <= 2 ? 2 : 5;
  const method = { name: degree === 2 ? "quadratic-galerkin" : "quintic-galerkin" };
  const given = prepare({ ...scenario, method });
  const own = given.method.start(given.problem, given.settings);
  const intervals =
    given.settings.intervals ?? Math.min(DEFAULT_LIMITS.intervals, own.space.grid.intervals);
  const steps = Math.min(
    given.settings.step ? Infinity : DEFAULT_LIMITS.steps,
    Math.round(end / own.dt),
  );
  const every = Math.floor(steps / count);
  if (every < 1)
    throw new InputError(
      `The run has only ${steps} steps, which is too few for ${count} snapshots.`,
      { field: "study.snapshots" },
    );

  const times = Array.from({ length: count }, (_, i) => end * (((i + 1) * every) / steps));
  const validationTimes = VALIDATION_TIMES.map(
    (share) => end * (Math.round(share * steps) / steps),
  );
  const whole = wholeRun(
    { ...given, settings: { ...given.settings, intervals, step: end / steps } },
    [...new Set([0, ...times, ...validationTimes, end])].sort((a, b) => a - b),
  );
  const space = whole.snapshots[0].solution.space as GalerkinSpace;
  const quadrature = quadratureOn(
    space.grid,
    Math.min(10, Math.ceil((degree * (1 + Math.max(1, degreeOf(form.nonlinear))) + 1) / 2)),
  );
  const statesAt = (wanted: readonly number[]): Float64Array[] =>
    whole.snapshots.filter(({ t }) => wanted.includes(t)).map(({ solution }) => solution.state);
  return {
    ...whole,
    ...decompose(space, quadrature, statesAt(times), derivative),
    validationStates: statesAt(validationTimes),
    form,
    space,
    degree,
    quadrature,
  };
}

function curveOf({ space }: FullModel, state: Float64Array): number[] {
  return Array.from(space.sample(state, createGrid(space.grid, CURVE_INTERVALS), 0));
}

/** The relative error, in the maximum norm, of projecting the validation states onto the needed modes. */
function projectionError(full: FullModel): number {
  const { validationStates, modes, singularValues } = full;
  const sizeOf = (states: readonly Float64Array[]): number =>
    largest(states.flatMap((state) => curveOf(full, state)));
  const needed = modes.slice(0, neededModes(singularValues));
  const residuals = validationStates.map((state) => {
    const [residual, coordinates] = [state.slice(), full.coordinatesOf(state)];
    needed.forEach((mode, j) => addScaled(residual, -coordinates[j], mode));
    return residual;
  });
  return sizeOf(residuals) / sizeOf(validationStates) || 0;
}

function describeFull(full: FullModel): ModelRun {
  const { run, last, space, seconds, warnings, singularValues, modes, degree } = full;
  return {
    unknowns: space.size,
    error: errorAt(run, last)?.Linf,
    seconds,
    last: curveOf(full, last.solution.state),
    warnings,
    basis: {
      x: nodesOn(createGrid(space.grid, CURVE_INTERVALS)),
      modes: modes.slice(0, MODES_SHOWN).map((mode) => curveOf(full, mode)),
      singularValues,
      projectionError: projectionError(full),
      note: `The full model is Galerkin's method on ${degree === 2 ? "quadratic" : "quintic"} B-splines, with ${counted(space.grid.intervals)} intervals and ${counted(run.progress.steps)} midpoint steps.`,
    },
  };
}

function reducedRun(full: FullModel, count: number): ModelRun {
  const { run, snapshots, last, form, space, degree, quadrature } = full;
  if (count > full.modes.length)
    throw new InputError(`The snapshots hold ${modesIn(full.modes.length)} in all.`);
  const modes = full.modes.slice(0, count);
  const { steps, dt } = run.progress;
  const system = reducedSystem(form, space, degree, quadrature, modes);
  const rule = implicitMultistep(system, dt, midpoint, {
    solves: "converge",
    predictor: "extrapolated",
  });
  const coordinates = full.coordinatesOf(snapshots[0].solution.state).slice(0, count);
  const seconds = secondsFor(() => {
    for (let n = 0; n < steps; n++) rule.step(coordinates, n * dt);
  });
  if (!isWithin(coordinates, Infinity))
    throw new Breakdown("The reduced run blew up. Try a shorter time step.");

  const state = new Float64Array(space.size);
  modes.forEach((mode, j) => addScaled(state, coordinates[j], mode));
  const [ours, theirs] = [state, last.solution.state].map((some) =>
    space.sample(some, space.grid, 0),
  );
  return {
    unknowns: count,
    error: errorAt(run, { t: last.t, solution: { space, state } })?.Linf,
    distance: errorNorms(ours, theirs, space.grid.h).Linf,
    seconds,
    last: curveOf(full, state),
    warnings: rule.warning ? [rule.warning.code] : [],
  };
}
