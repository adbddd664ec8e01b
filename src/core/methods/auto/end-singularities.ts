import type { Driving } from "../../equations/driving";
import { sides, type EndCondition } from "../../equations/ends";
import { hasRate } from "../../equations/general/general-form";
import type { Problem } from "../../equations/problem";
import { saidTime } from "../../formula/coordinates";
import { largest } from "../../numerics/vectors";
import { closedEnds } from "../../space/splines/spline-space";
import { heightsOf } from "./assured-sizes";
import { StartAtEnd, followsEndsAtOnce, orderOf, timeScaleOf, type History } from "./start-at-end";
import { RIPPLE_LENGTH, type Singularity } from "./start-singularities";

/**
 * The singularities at the ends, relative to the size of the unknowns: incompatibility of the initial data with a boundary
 * condition, in its value or its time derivatives, and the corners and jumps in time of that value or of the forcing.
 */
export function endSingularities(problem: Problem, driving: Driving, scale: number): Singularity[] {
  const { equation, domain } = problem;
  const length = RIPPLE_LENGTH * domain.length;
  const duration = timeScaleOf(problem, length);
  const heights = heightsOf(problem, scale);
  const { ends } = closedEnds(problem);
  // A third difference is negligible for a smooth function, but not at a corner. It is off centre, since a centred one
  // would vanish there by symmetry.
  const cornerOf = (g: History, t: number): number =>
    Math.abs(
      [-1, 3, -3, 1].reduce((sum, w, i) => sum + w * g(Math.max(0, t + (i - 1.25) * duration)), 0),
    );
  return sides.flatMap((side) => {
    const start = new StartAtEnd(problem, side);
    const cause = `the start does not fit the ${side} end`;
    const singularitiesOf = (condition: EndCondition): Singularity[] => {
      const { field = 0, order, value, table } = condition;
      const mismatch = { size: start.mismatch(condition), cause };
      if (followsEndsAtOnce(equation)) return [mismatch];
      const { unknown, isRate } = equation.fields[field];
      // How many derivatives in time take the condition's field to the one that the equation gives.
      const depth = hasRate(equation, unknown) && !isRate ? 2 : 1;
      const forced = start.forcedRate(field);
      const switches = driving.sources.flatMap((source) =>
        driving.switchTimes(source).map((t) => ({
          size:
            source.kind !== "forcing"
              ? cornerOf(value, t)
              : Number(order === 0) * duration ** depth * cornerOf(forced, t),
          cause: `the ${source.name} has a corner or a jump at ${saidTime(problem, t)}`,
        })),
      );
      if (table) {
        const size = largest(table.knots.map((t) => cornerOf(value, t)));
        return [
          mismatch,
          { size, cause: `the table at the ${side} end is not smooth` },
          ...switches,
        ];
      }
      const inTime = (n: number): number =>
        duration ** n * start.mismatch(condition, n, duration / 100 ** (1 / n)) || 0;
      // Two derivatives of a wave's boundary value make as strong a singularity as one of a diffusion's.
      const orders = depth > 1 || orderOf(equation.terms) === 1 ? [1, 2] : [1];
      const later = start.isAtRest
        ? cornerOf(value, 0)
        : order <= 1
          ? largest(orders.map(inTime))
          : 0;
      return [mismatch, { size: later, cause }, ...switches];
    };
    return ends[side].flatMap((condition) => {
      const unit = start.unitOf(condition, length, duration, heights);
      return singularitiesOf(condition).map((own) => ({
        ...own,
        size: Math.min(1, own.size / unit),
      }));
    });
  });
}
