import { secondsFor } from "../../clock";
import { sides } from "../../equations/ends";
import { highestOrder } from "../../equations/normal-form";
import { degreeOf, orderOf } from "../../equations/polynomial";
import { Breakdown, InputError } from "../../errors";
import { errorNorms } from "../../measure/norms";
import { addScaled, isWithin } from "../../numerics/vectors";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import type { GalerkinSpace } from "../../space/galerkin";
import { createGrid, sampleField } from "../../space/grid";
import { implicitMultistep, midpoint } from "../../time/implicit-multistep";
import { counted } from "../../wording";
import { remarkOn, type Outcome, type Report, type StudyPlan } from "../report";
import type { SettingsOf } from "../settings";
import { errorAt, shared, wholeRun, type WholeRun } from "../whole-run";
import { decompose, quadratureOn, type Decomposition, type Quadrature } from "./modes";
import { reducedSystem } from "./reduced-system";

type ReducedModel = SettingsOf<"reduced-model">;

/** Without a grid and step of its own, the full model has no more than these. */
const MOST = { intervals: 400, steps: 1024 };
const MODES_SHOWN = 4;
const CURVE_INTERVALS = 400;

interface FullModel extends WholeRun, Decomposition {
  readonly space: GalerkinSpace;
  readonly degree: number;
  readonly quadrature: Quadrature;
}

/** One run: of the full model, which comes first and has its `basis`, or in some of the modes. */
export interface ModelRun {
  readonly unknowns: number;
  readonly error?: number;
  /** The largest difference from the full model at the knots, at the end. */
  readonly distance?: number;
  readonly seconds: number;
  readonly last: number[];
  readonly warnings: readonly string[];
  readonly basis?: {
    readonly x: number[];
    readonly modes: number[][];
    readonly singularValues: readonly number[];
    readonly note: string;
  };
}

/** Snapshots of a full Galerkin run, their leading modes, and Galerkin runs in those (Zhao and Piao 2023). */
export function planReducedModel(
  scenario: FullScenario,
  settings: ReducedModel,
): StudyPlan<ModelRun> {
  const { snapshots, modes, derivative } = settings;
  const inputs = ["full model", scenario, snapshots, derivative];
  const full = (): FullModel => shared(inputs, () => fullModel(scenario, settings));
  return {
    runs: [
      { label: "The full model", inputs, perform: () => describeFull(full()) },
      ...modes.map((count) => ({
        label: modesIn(count),
        inputs: [inputs, count],
        perform: () => reducedRun(full(), count),
      })),
    ],
    report: (outcomes) => report(modes, outcomes),
  };
}

const modesIn = (count: number): string => `${count} ${count === 1 ? "mode" : "modes"}`;

function fullModel(
  scenario: FullScenario,
  { snapshots: count, derivative }: ReducedModel,
): FullModel {
  const { form, ends, domain, end } = prepare({ ...scenario, method: { name: "auto" } }).problem;
  if (
    ends &&
    !sides.every(
      (side) => ends[side][0]?.order === 0 && ends[side].every(({ constant }) => constant === 0),
    )
  )
    throw new InputError(
      "Modes add up only between ends that are held at zero, u among them, or on a ring.",
      { field: "boundary" },
    );
  if (derivative > 0 && domain.isPeriodic)
    throw new InputError(
      "On a ring a derivative does not see the mean of u, so the inner product must be of u itself.",
      { field: "study.derivative" },
    );
  const degree = highestOrder(form) <= 4 && orderOf(form.nonlinear) <= 2 ? 2 : 5;
  const method = { name: degree === 2 ? "quadratic-galerkin" : "quintic-galerkin" };
  const given = prepare({ ...scenario, method });
  const own = given.method.start(given.problem, given.settings);
  const intervals = given.settings.intervals ?? Math.min(MOST.intervals, own.space.grid.intervals);
  const steps = Math.min(given.settings.step ? Infinity : MOST.steps, Math.round(end / own.dt));
  const every = Math.floor(steps / count);
  if (every < 1)
    throw new InputError(
      `The run has only ${steps} steps, which is too few for ${count} snapshots.`,
      { field: "study.snapshots" },
    );

  const times = Array.from({ length: count + 1 }, (_, i) => end * ((i * every) / steps));
  const whole = wholeRun(
    { ...given, settings: { ...given.settings, intervals, step: end / steps } },
    [...times, end],
  );
  const space = whole.snapshots[0].solution.space as GalerkinSpace;
  const quadrature = quadratureOn(
    space.grid,
    Math.min(10, Math.ceil((degree * (1 + Math.max(1, degreeOf(form.nonlinear))) + 1) / 2)),
  );
  const states = whole.snapshots.slice(1, -1).map(({ solution }) => solution.state);
  return {
    ...whole,
    ...decompose(space, quadrature, states, derivative),
    space,
    degree,
    quadrature,
  };
}

function curveOf({ space }: FullModel, state: Float64Array): number[] {
  return Array.from(space.sample(state, createGrid(space.grid, CURVE_INTERVALS), 0));
}

function describeFull(full: FullModel): ModelRun {
  const { run, snapshots, space, seconds, warnings, singularValues, modes, degree } = full;
  const last = snapshots[snapshots.length - 1];
  return {
    unknowns: space.size,
    error: errorAt(run, last)?.Linf,
    seconds,
    last: curveOf(full, last.solution.state),
    warnings,
    basis: {
      x: Array.from(sampleField((x) => x, createGrid(space.grid, CURVE_INTERVALS), 0)),
      modes: modes.slice(0, MODES_SHOWN).map((mode) => curveOf(full, mode)),
      singularValues,
      note: `The full model is Galerkin's method on ${degree === 2 ? "quadratic" : "quintic"} B-splines, with ${counted(space.grid.intervals)} intervals and ${counted(run.progress.steps)} midpoint steps.`,
    },
  };
}

function reducedRun(full: FullModel, count: number): ModelRun {
  const { run, snapshots, space, degree, quadrature } = full;
  if (count > full.modes.length)
    throw new InputError(`The snapshots have only ${full.modes.length} modes.`);
  const modes = full.modes.slice(0, count);
  const { steps, dt } = run.progress;
  const system = reducedSystem(run.plan.problem.form, space, degree, quadrature, modes);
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
  const last = snapshots[snapshots.length - 1];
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

function report(
  counts: readonly number[],
  outcomes: readonly (Outcome<ModelRun> | undefined)[],
): Report {
  const full = outcomes[0]?.value;
  const { x = [], modes = [], singularValues = [], note } = full?.basis ?? {};
  const done = outcomes.slice(1).flatMap((outcome) => outcome?.value ?? []);
  const against = (name: string, key: "distance" | "error"): Report["charts"][number]["series"] =>
    done[0]?.[key] === undefined
      ? []
      : [
          {
            name,
            style: "points",
            x: done.map(({ unknowns }) => unknowns),
            y: done.map((one) => one[key] ?? null),
          },
        ];
  const needed = singularValues.filter((value) => value > 1e-3 * singularValues[0]).length;
  return {
    charts: [
      {
        title: "The leading modes",
        x: { label: "x" },
        y: { label: "mode" },
        series: modes.map((y, j) => ({ name: `mode ${j + 1}`, x, y })),
      },
      {
        title: "Singular values",
        x: { label: "mode" },
        y: { label: "singular value", isLog: true },
        series: [
          {
            name: "singular value",
            style: "dots",
            x: singularValues.map((_, j) => j + 1),
            y: singularValues,
          },
        ],
      },
      {
        title: "Error against the number of modes",
        x: { label: "modes" },
        y: { label: "largest difference", isLog: true },
        series: [
          ...against("from the full model", "distance"),
          ...against("from the exact solution", "error"),
        ],
      },
      {
        title: "At the end",
        x: { label: "x" },
        y: { label: "u" },
        series: [
          ...done.slice(-3).map(({ unknowns, last }) => ({ name: modesIn(unknowns), x, y: last })),
          { name: "full model", style: "dashed", colour: 4, x, y: full?.last ?? [] },
        ],
      },
    ],
    tables: [
      {
        title: "Errors at the end, and cost",
        columns: [
          { name: "model" },
          { name: "unknowns" },
          { name: "error", kind: "error" },
          { name: "distance from full", kind: "error" },
          { name: "seconds" },
          { name: "remark" },
        ],
        rows: ["full", ...counts.map((count) => modesIn(count))].map((name, i) => {
          const { unknowns, error, distance, seconds } = outcomes[i]?.value ?? {};
          return [
            name,
            ...[unknowns, error, distance, seconds].map((cell) => cell ?? null),
            remarkOn(outcomes[i]),
          ];
        }),
      },
      {
        title: "Singular values",
        columns: [{ name: "mode" }, { name: "singular value", kind: "error" }],
        rows: singularValues.map((value, j) => [j + 1, value]),
      },
    ],
    notes: note
      ? [
          note,
          needed > 8
            ? `${needed} modes are above a thousandth of the first. A mode stands still, so a wave that travels needs new ones for each width that it moves.`
            : `Only ${needed} of the modes ${needed === 1 ? "is" : "are"} above a thousandth of the first: the solution keeps to a few shapes.`,
          "A reduced run still integrates the nonlinear term over the whole grid, so with many modes it takes longer than the full one.",
        ]
      : [],
  };
}
