import { heldAt } from "../equations/ends";
import { integrate, type EndWeights } from "../measure/integrals";
import { findPeaks, type Peak } from "../measure/peaks";
import { curveOf } from "../measure/wave-curve";
import { gaussRule } from "../numerics/quadrature";
import { largest } from "../numerics/vectors";
import type { Run, Snapshot } from "../run/run";
import { bSplines } from "../space/banded/bases/b-spline";
import { Elements } from "../space/banded/elements";
import { nodeAt } from "../space/grid";
import type { Solution } from "../space/space";
import { imposeEndRows } from "../space/banded/spline-fit";
import type { Nodes, Conventions } from "./paper";

const END_WEIGHTS: Record<Nodes, EndWeights> = {
  all: [1, 1],
  trapezoid: [0.5, 0.5],
  interior: [0, 0],
  "all-but-first": [0, 1],
};

/** A printed crest is looked for this far to each side of its printed place. */
const CREST_SEARCH = 1;

/** The solution, with the end conditions that the table imposes before it measures. */
export function withTableEnds({ space, state }: Solution, { flatEnds }: Conventions): Solution {
  if (!flatEnds) return { space, state };
  const flat = [1, 2, 3].map((order) => heldAt(order, 0));
  const elements = new Elements(bSplines(7, space.grid.h), space.grid);
  return { space, state: imposeEndRows(state, elements.endRows({ left: flat, right: flat })) };
}

export function integralsOf(
  run: Run,
  { t, solution }: Snapshot,
  reading: Conventions,
): Map<string, number> {
  const values = integrate(run.integrals, solution, t, END_WEIGHTS[reading.integrals ?? "all"]);
  return new Map(run.integrals.map(({ name }, i) => [name, values[i].value]));
}

/** An error norm: the distance from the reference run if there is one, else from the exact solution. */
export function errorOf(
  norm: "L2" | "Linf",
  run: Run,
  { t, solution }: Snapshot,
  reading: Conventions,
  reference?: Solution,
): number {
  const { space, state } = solution;
  const { grid } = space;
  const nodes = reading[norm] ?? "all";
  if (nodes === "integral")
    return integralError(solution, (x) => run.plan.problem.exact?.field(x, t) ?? NaN);
  const truth = reference ? reference.space.sample(reference.state, grid, 0) : run.exactOn(grid, t);
  const errors = space.sample(state, grid, 0).map((u, i) => u - (truth?.[i] ?? NaN));
  if (!grid.isPeriodic)
    END_WEIGHTS[nodes].forEach(
      (weight, end) => (errors[end * grid.intervals] *= Math.sqrt(weight)),
    );
  return norm === "Linf"
    ? largest(errors)
    : Math.sqrt(grid.h * errors.reduce((sum, error) => sum + error * error, 0));
}

function integralError({ space, state }: Solution, exact: (x: number) => number): number {
  const { points, weights } = gaussRule(6);
  let sum = 0;
  for (let element = 0; element < space.grid.intervals; element++) {
    points.forEach((s, i) => {
      const x = nodeAt(space.grid, element + s);
      sum += weights[i] * (space.valueAt(state, x, 0) - exact(x)) ** 2;
    });
  }
  return Math.sqrt(space.grid.h * sum);
}

/** The crest or trough of greatest |u| within `reach` of x. */
export function crestNear(
  solution: Solution,
  x: number,
  reading: Conventions,
  reach = CREST_SEARCH,
): Peak {
  const { space, state } = solution;
  const candidates = reading.crestsBetweenNodes
    ? findPeaks(curveOf(solution))
    : Array.from(space.sample(state, space.grid, 0), (height, i) => ({
        x: nodeAt(space.grid, i),
        height,
      }));
  return candidates
    .filter((peak) => Math.abs(peak.x - x) <= reach)
    .reduce((best, peak) => (Math.abs(best.height) >= Math.abs(peak.height) ? best : peak), {
      x: NaN,
      height: NaN,
    });
}
