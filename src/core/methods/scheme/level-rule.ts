import type { Problem } from "../../equations/problem";
import { Breakdown, InputError } from "../../errors";
import { cached } from "../../numerics/cached";
import { setSum, vectors } from "../../numerics/vectors";
import { realFields } from "../../space/space";
import type { TimeRule } from "../../time/time-rule";
import { AutoRun } from "../auto/auto-run";
import { classifyData } from "../auto/problem-data";
import { LevelSolver, type Mesh } from "./level-solver";
import type { Stencils } from "./stencils";

/** The tolerance of the solution that supplies the first levels. */
const START_TOLERANCE = 1e-10;
/** dt · u_t at the newest level from 3, 4 or 5 levels, newest first. */
const BACKWARD_DIFFERENCES = [
  [3 / 2, -2, 1 / 2],
  [11 / 6, -3, 3 / 2, -1 / 3],
  [25 / 12, -4, 3, -4 / 3, 1 / 4],
];

/** Writes the real fields at the level that follows the time t. */
type Starter = (fields: readonly Float64Array[], t: number) => void;

function accurateStarter(problem: Problem, { grid, edges, dt }: Mesh, steps: number): Starter {
  const end = steps * dt;
  let run: AutoRun | undefined;
  return (fields, t) => {
    const next = Math.min(end, t + dt);
    try {
      run ??= new AutoRun(classifyData({ ...problem, end }), { tolerance: START_TOLERANCE });
      while (run.t < next) run.advance();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof Breakdown)) throw error;
      throw new Breakdown(
        `No accurate solution could supply the scheme's first levels, so it needs a scheme for its first step. ${error.message}`,
      );
    }
    realFields(run.solutionAt(next)).forEach(({ space, state }, i) =>
      fields[i].set(space.sample(state, grid, 0)),
    );
    for (const { field, node, value } of edges.held) fields[field][node] = value(next);
  };
}

/**
 * Steps a scheme on several levels. Until it has enough of them, `first` takes the steps, or else an accurate solution.
 * With `takesLevels`, for a study of the step, those steps change nothing, and only hand the rule its levels.
 * A u_t that the scheme does not solve for is a backward difference of its levels.
 */
export function levelRule(
  problem: Problem,
  mesh: Mesh,
  start: Float64Array,
  stencils: Stencils,
  first: Stencils | undefined,
  takesLevels = false,
): TimeRule {
  const { dt, grid } = mesh;
  const { fields: all, isComplex } = problem.equation;
  const views = new WeakMap<Float64Array, Float64Array[]>();
  const split = (state: Float64Array): Float64Array[] =>
    all.map((_, i) => state.subarray(i * grid.nodeCount, (i + 1) * grid.nodeCount));
  const solverOf = (own: Stencils, field: string): LevelSolver => {
    try {
      const made = new LevelSolver(own, mesh);
      made.requireRegular(split(start));
      return made;
    } catch (error) {
      const isOwn = error instanceof InputError && error.place.field === "method.scheme";
      throw isOwn ? new InputError(error.message, { field }) : error;
    }
  };
  const solver = solverOf(stencils, "method.scheme");
  const firstSolver = first && solverOf(first, "method.first");
  const startingSteps = Math.max(stencils.newest - stencils.oldest - 1, first ? 1 : 0);
  const accurate = accurateStarter(problem, mesh, startingSteps);
  const rates = all.flatMap(({ isRate }, rate) =>
    isRate ? { rate, field: rate - (isComplex ? 2 : 1), earlier: vectors(5, grid.nodeCount) } : [],
  );
  const weights = BACKWARD_DIFFERENCES.map((own) =>
    Float64Array.from(own, (weight) => weight / dt),
  );
  let steps = 0;
  const rule: TimeRule = {
    step(state, t) {
      const fields = cached(views, state, split);
      const isStarting = steps++ < startingSteps;
      if (steps === 1) for (const { field, earlier } of rates) earlier[0].set(fields[field]);
      solver.push(fields, t);
      if (!isStarting) solver.solve(t, fields);
      else if (firstSolver) {
        firstSolver.push(fields, t);
        firstSolver.solve(t, fields);
      } else if (!takesLevels) accurate(fields, t);
      rule.bound = isStarting ? undefined : solver.bound;
      const solved = isStarting ? first?.solved : stencils.solved;
      for (const { rate, field, earlier } of rates) {
        earlier.unshift(earlier[earlier.length - 1]);
        earlier.pop();
        const [[now, before], values] = [earlier, fields[rate]];
        now.set(fields[field]);
        if (solved?.includes(rate) ?? true) continue;
        const own = weights[Math.min(steps - 2, weights.length - 1)];
        if (steps > 1) setSum(values, own, earlier, own.length);
        else
          for (let i = 0; i < values.length; i++)
            values[i] = (2 * (now[i] - before[i])) / dt - values[i];
      }
    },
  };
  return rule;
}
