import { InputError } from "../errors";
import { errorNorms } from "../measure/norms";
import { methodNamed } from "../methods/registry";
import { prepare } from "../scenario/prepare";
import type { FullScenario } from "../scenario/spell-out";
import {
  observedOrder,
  remarkOn,
  type Chart,
  type Outcome,
  type Report,
  type StudyPlan,
} from "./report";
import type { SettingsOf } from "./settings";
import { errorAt, labelOf, shared, specOf, wholeRun, type WholeRun } from "./whole-run";

type Convergence = SettingsOf<"convergence">;

/** Without a grid or step of its own, a study starts this many times coarser than the method would choose. */
const COARSER = 8;
/** A finer run has this many more refinements than the last. */
const REFERENCE_LEVELS = 2;
/** A method that adapts has its tolerance divided by ten at each level, from this. */
const FIRST_TOLERANCE = 1e-3;

interface Level {
  readonly scenario: FullScenario;
  readonly intervals: number;
  readonly h: number;
  readonly step: number;
  readonly L2: number;
  readonly Linf: number;
  readonly seconds: number;
  readonly isExact: boolean;
  readonly warnings: readonly string[];
}

/** Errors of each method as its grid, its step or both are halved. */
export function planConvergence(scenario: FullScenario, settings: Convergence): StudyPlan<Level> {
  const { levels, refine, against } = settings;
  const variants = (settings.methods?.map(specOf) ?? [scenario.method]).map((method) => ({
    ...scenario,
    method,
  }));
  return {
    runs: variants.flatMap((variant) =>
      Array.from({ length: levels }, (_, level) => ({
        label: `${labelOf(variant.method)}, level ${level + 1}`,
        inputs: [variant, refine, against, level, levels],
        perform: () => measure(variant, settings, level),
      })),
    ),
    report: (outcomes) => report(variants, settings, outcomes),
  };
}

/** What a method refines: one that adapts its steps has a tolerance in their place, and `auto` has no grid either. */
function refines(
  { method }: FullScenario,
  { refine }: Convergence,
): { grid: boolean; step: boolean; tolerance: boolean } {
  const { time } = methodNamed(method.name).resolve({ time: method.time });
  const adapts = time === undefined || time === "adams";
  return {
    grid: time !== undefined && refine !== "step",
    step: !adapts && refine !== "intervals",
    tolerance: time === undefined || (adapts && refine !== "intervals"),
  };
}

function atLevel(scenario: FullScenario, settings: Convergence, level: number): FullScenario {
  const { grid, step, tolerance } = refines(scenario, settings);
  const loosened = tolerance
    ? { ...scenario, tolerance: Number((FIRST_TOLERANCE / 10 ** level).toPrecision(1)) }
    : scenario;
  if (!grid && !step) return loosened;
  const own = shared(["resolution", scenario], () => {
    const { method, problem, settings: given } = prepare(scenario);
    const { space, dt } = method.start(problem, given);
    return { intervals: space.grid.intervals, dt, isRing: problem.domain.isPeriodic };
  });
  // A ring with an odd number of intervals may need one.
  const odd = own.isRing ? own.intervals % 2 : 0;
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

function solve(scenario: FullScenario): WholeRun {
  const plan = prepare(scenario);
  return wholeRun(plan, [plan.problem.end]);
}

function measure(given: FullScenario, settings: Convergence, level: number): Level {
  const scenario = atLevel(given, settings, level);
  const {
    run,
    snapshots: [last],
    seconds,
    warnings,
  } = solve(scenario);
  const { space, state } = last.solution;
  const { grid } = space;
  let norms = settings.against === "exact" ? errorAt(run, last) : undefined;
  const isExact = norms !== undefined;
  if (!norms) {
    const finer = atLevel(given, settings, settings.levels - 1 + REFERENCE_LEVELS);
    const { solution } = shared(["reference", finer], () => referenceRun(finer)).snapshots[0];
    norms = errorNorms(
      space.sample(state, grid, 0),
      solution.space.sample(solution.state, grid, 0),
      grid.h,
    );
  }
  const step = last.t / run.progress.steps;
  return {
    scenario,
    intervals: grid.intervals,
    h: grid.h,
    step,
    ...norms,
    seconds,
    isExact,
    warnings,
  };
}

function referenceRun(scenario: FullScenario): WholeRun {
  try {
    return solve(scenario);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new InputError(
      `The finer run to measure against failed. ${error.message} Try fewer levels.`,
    );
  }
}

function report(
  variants: readonly FullScenario[],
  settings: Convergence,
  outcomes: readonly (Outcome<Level> | undefined)[],
): Report {
  const { levels, refine } = settings;
  const measure = refine === "step" ? "step" : "h";
  const groups = variants.map((variant, n) => ({
    name: labelOf(variant.method),
    refined: refines(variant, settings),
    own: Array.from({ length: levels }, (_, level) => outcomes[n * levels + level]),
  }));
  const rows = groups.flatMap(({ name, refined, own }) =>
    own.map((outcome, level) => {
      const [now, before] = [outcome?.value, own[level - 1]?.value];
      const ratio = now && before && !refined.tolerance ? before[measure] / now[measure] : NaN;
      return [
        name,
        now?.intervals ?? null,
        now?.step ?? null,
        ...(["L2", "Linf"] as const).flatMap((norm) => [
          now?.[norm] ?? null,
          observedOrder(before?.[norm], now?.[norm], ratio),
        ]),
        now?.seconds ?? null,
        remarkOn(outcome),
      ];
    }),
  );
  const chart = (title: string, key: "h" | "step" | "seconds"): Chart => ({
    title,
    x: { label: key, isLog: true },
    y: { label: "largest error", isLog: true },
    series: groups.map(({ name, own }) => {
      const done = own.flatMap((outcome) => outcome?.value ?? []);
      return {
        name,
        style: "points",
        x: done.map((one) => one[key]),
        y: done.map(({ Linf }) => Linf),
        runs: done.map(({ scenario }) => scenario),
      };
    }),
  });
  const done = outcomes.flatMap((outcome) => outcome?.value ?? []);
  const isStalled = rows.some(
    (row, i) => i % levels === levels - 1 && typeof row[6] === "number" && row[6] < 0.5,
  );
  return {
    charts: [
      chart(`Error against ${measure === "h" ? "the grid's spacing" : "the time step"}`, measure),
      chart("Error against computing time", "seconds"),
    ],
    tables: [
      {
        title: "Errors at the end",
        columns: [
          ...["method", "intervals", "step"].map((name) => ({ name })),
          ...["L2", "Linf"].flatMap((name) => [
            { name, kind: "error" as const },
            { name: `${name} order`, kind: "order" as const },
          ]),
          { name: "seconds" },
          { name: "remark" },
        ],
        rows,
      },
    ],
    notes: [
      done[0] &&
        (done[0].isExact
          ? "Errors are distances from the exact solution."
          : `Errors are distances from a run of the same method with ${REFERENCE_LEVELS} more refinements.`),
      groups.some(({ refined }) => refined.tolerance) &&
        `A method that adapts has its tolerance divided by 10 at each level, from ${FIRST_TOLERANCE}, and so has no order.`,
      isStalled &&
        "An error has stopped falling. It comes from what is not refined, from the ends, or from round-off; a finer run to measure against cancels the first two.",
    ].filter((note) => typeof note === "string"),
  };
}
