import { InputError } from "../../errors";
import { saidTime } from "../../formula/coordinates";
import { problemWarnings } from "../../measure/problem-warnings";
import { runByAuto, runToEnd } from "../../run/run";
import type { Plan } from "../../scenario/prepare";
import { createGrid, nodesOn, type Grid } from "../../space/grid";
import { realFields, type Solution } from "../../space/space";
import { rounded } from "../../wording";
import { largest } from "../../numerics/vectors";
import { distances, type NodalValues } from "../unknowns";

/** The tolerances of the reference run, and of the run that its error is estimated by. */
const TOLERANCES = [1e-10, 1e-9];
const CHECKED_INTERVALS = 1024;

/** What a result is measured from. */
export interface TrueSolution {
  /** It completes "Errors are distances from …". */
  readonly source: string;
  readonly isExact: boolean;
  /** An estimate of its own largest error. */
  readonly error: number;
  readonly doubts: readonly string[];
  /** The first unknown at one of the times asked for, at a grid's nodes or at any places. */
  at(t: number, where: Grid | readonly number[]): NodalValues;
}

/** The first unknown of a solution: its values, or those of its two parts. */
export function firstUnknown(
  { problem }: Plan,
  solution: Solution,
  where: Grid | readonly number[],
): NodalValues {
  return realFields(solution)
    .slice(0, problem.equation.isComplex ? 2 : 1)
    .map(({ space, state }) =>
      "h" in where
        ? space.sample(state, where, 0)
        : Float64Array.from(where, (x) => space.valueAt(state, x, 0)),
    );
}

/** The exact solution if it holds at all these rising times, and otherwise a fine run of `auto`. */
export function trueSolution(plan: Plan, times: readonly number[]): TrueSolution {
  const { problem } = plan;
  const { exact } = problem;
  const last = times[times.length - 1];
  if (exact && last <= exact.until && (exact.parts || !problem.equation.isComplex))
    return {
      source: "the exact solution",
      isExact: true,
      error: 0,
      doubts: problemWarnings(problem).map(({ message }) => message),
      at(t, where) {
        const places = "h" in where ? nodesOn(where) : where;
        return (exact.parts ?? [exact.field]).map((part) =>
          Float64Array.from(places, (x) => part(x, t)),
        );
      },
    };
  const [fine, coarser] = TOLERANCES.map((tolerance) => referenceRun(plan, tolerance, times));
  const grid = createGrid(problem.domain, CHECKED_INTERVALS);
  const gaps = fine.solutions.map((solution, n) =>
    largest(
      distances(
        [firstUnknown(plan, solution, grid)],
        [firstUnknown(plan, coarser.solutions[n], grid)],
      ),
    ),
  );
  const error = Math.max(...gaps);
  return {
    source: `a run of auto with the tolerance ${rounded(TOLERANCES[0])}, since no exact solution is known up to ${saidTime(problem, last)}. It is within ${rounded(error, 1)} of a run with ten times that tolerance`,
    isExact: false,
    error,
    doubts: fine.warnings.map((message) => `The run to measure against has a warning. ${message}`),
    at: (t, where) => firstUnknown(plan, fine.solutions[times.indexOf(t)], where),
  };
}

function referenceRun(
  plan: Plan,
  tolerance: number,
  times: readonly number[],
): { solutions: Solution[]; warnings: string[] } {
  const run = runByAuto(plan, tolerance, times);
  const solutions: Solution[] = [];
  if (run) runToEnd(run, ({ solution }) => solutions.push(solution));
  if (!run || solutions.length < times.length)
    throw new InputError(
      `There is nothing to measure against: no exact solution is known, and auto cannot solve this problem. ${run?.warnings[0].message ?? ""}`.trim(),
    );
  // What it misses of so small a tolerance is measured instead.
  const warnings = run.warnings.filter(({ code }) => code !== "tolerance-missed");
  return { solutions, warnings: warnings.map(({ message }) => message) };
}

/** Computed less true, or for a complex unknown the modulus of that. */
export function errorsBetween(own: NodalValues, truth: NodalValues): Float64Array {
  return own.length === 2 ? distances([own], [truth]) : own[0].map((u, i) => u - truth[0][i]);
}
