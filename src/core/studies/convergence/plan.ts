import { secondsFor } from "../../clock";
import type { GeneralForm } from "../../equations/general/general-form";
import { InputError } from "../../errors";
import { saidTime } from "../../formula/coordinates";
import { errorNorms } from "../../measure/norms";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import { listed } from "../../wording";
import type { StudyPlan } from "../report";
import { distances, sampleUnknowns } from "../unknowns";
import { errorAt, labelOf, cached, specOf, wholeRun, type WholeRun } from "../whole-run";
import { REFERENCE_LEVELS, atLevel, withListedGrids, type Convergence, type Level } from "./levels";
import { convergenceReport } from "./report";

/** A run that is timed is repeated at least this often, and then until the repeats, with their setting up, have taken this many seconds. */
const TIMING = { fewest: 3, seconds: 0.2, most: 200 };

/** Errors of each method as its grid, its step or both are halved, or on a list of grids. */
export function planConvergence(scenario: FullScenario, given: Convergence): StudyPlan<Level> {
  const settings = withListedGrids(given);
  const { levels, refine, against, grids, cost } = settings;
  const variants = (settings.methods?.map(specOf) ?? [scenario.method]).map((method) => ({
    ...scenario,
    method,
  }));
  return {
    runs: variants.flatMap((variant) =>
      Array.from({ length: levels }, (_, level) => ({
        label: `${labelOf(variant.method)}, level ${level + 1}`,
        inputs: [variant, refine, against, level, levels, grids, cost === "time"],
        perform: () => measure(variant, settings, level),
      })),
    ),
    report: (outcomes) => convergenceReport(variants, settings, outcomes),
  };
}

function solve(scenario: FullScenario): WholeRun {
  const plan = prepare(scenario);
  return wholeRun(plan, [plan.problem.end]);
}

function measure(given: FullScenario, settings: Convergence, level: number): Level {
  const scenario = atLevel(given, settings, level);
  const { run, last, seconds, warnings } = solve(scenario);
  const { equation } = run.plan.problem;
  const { grid } = last.solution.space;
  let norms = settings.against === "exact" ? errorAt(run, last) : undefined;
  const isExact = norms !== undefined;
  if (!norms) {
    const finer = atLevel(given, settings, settings.levels - 1 + REFERENCE_LEVELS);
    const { solution } = cached(["reference", finer], () => referenceRun(finer)).last;
    const [own, reference] = [last.solution, solution].map((one) =>
      sampleUnknowns(one, equation, grid),
    );
    norms = errorNorms(distances(own, reference), new Float64Array(grid.nodeCount), grid.h);
  }
  return {
    scenario,
    when: saidTime(run.plan.problem, last.t),
    intervals: grid.intervals,
    h: grid.h,
    step: last.t / run.progress.steps,
    ...norms,
    seconds: settings.cost === "time" ? shortestTime(scenario, seconds) : seconds,
    work: last.solution.space.size * run.progress.steps,
    isExact,
    scope: scopeOf(equation, isExact),
    warnings,
  };
}

/** The first runs include the compiling of the solver, and other work on the machine only ever adds time. */
function shortestTime(scenario: FullScenario, first: number): number {
  const times = [first];
  let spent = 0;
  while (times.length < TIMING.fewest || (spent < TIMING.seconds && times.length < TIMING.most))
    spent += secondsFor(() => times.push(solve(scenario).seconds));
  return Math.min(...times);
}

function scopeOf({ unknowns, isComplex }: GeneralForm, isExact: boolean): string | undefined {
  const phase = isComplex ? ", so a wrong phase counts" : "";
  if (unknowns.length > 1 && !isExact)
    return `An error is the length of the differences of ${listed(unknowns)} together${phase}.`;
  if (unknowns.length > 1)
    return `An error is that of ${unknowns[0]} alone${phase}. A finer run measures all the unknowns.`;
  return isComplex ? `An error is the modulus of a complex difference${phase}.` : undefined;
}

function referenceRun(scenario: FullScenario): WholeRun {
  try {
    return solve(scenario);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new InputError(
      `The finer run to measure against failed. ${error.message} Try fewer levels, or coarser grids.`,
    );
  }
}
