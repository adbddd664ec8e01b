import type { Field } from "../../formula/field";
import { largest } from "../../numerics/vectors";
import type { GalerkinRule } from "../../space/splines/galerkin-rule";
import { project } from "../../space/splines/projection";
import { SplineSystem } from "../../space/splines/spline-system";
import { RadauCollocation } from "../../time/radau-collocation";
import { assuredSizes } from "./assured-sizes";
import { fitStart } from "./spline-start";
import { DEGREE } from "./graded-mesh";
import type { GridRequest, SolverGrid, InitialGrid, StartRequest } from "./solver-grid";
import { dataWork, withSmoothedJumps } from "./grid-forcing";
import type { ProblemData } from "./problem-data";
import { SHORTEST_WAVE, responsesAt } from "./responses";
import { ERROR_PER_TOLERANCE } from "./shortfall";
import { SplineMeasure } from "./spline-measure";
import type { SplineMesh } from "./spline-mesh";

/**
 * Empirical: the work of one iteration on one element for one equation, and the rest of an attempt as a number of
 * iterations.
 */
const WORK = { iteration: 25, otherIterations: 6 };

/**
 * Between fixed ends: Galerkin's method on B-splines of degree nine, which takes just the conditions that the
 * equation needs and inherits its energy bound, with Radau collocation in time.
 */
export function firstSplineGrid(data: ProblemData, request: StartRequest): InitialGrid {
  const peaks = [...assuredSizes(data.problem)];
  const { mesh, rule, state, fitError } = fitStart(data, request);
  // A tail may grow into an error ERROR_PER_TOLERANCE times as large, but the error of a fit is
  // already the whole error.
  return {
    grid: splineGrid(data, mesh, rule, state, 0, peaks),
    tail: fitError > request.target ? fitError / ERROR_PER_TOLERANCE : 0,
  };
}

/** `peaks` holds the largest that each unknown has been, and passes from grid to grid. */
function splineGrid(
  data: ProblemData,
  mesh: SplineMesh,
  galerkin: GalerkinRule,
  state: Float64Array,
  t: number,
  peaks: number[],
): SolverGrid {
  const { count, spacing } = mesh;
  const { space, layout } = galerkin;
  const adapt = (known: Field): Field => withSmoothedJumps(known, spacing);
  const system = new SplineSystem(galerkin, { spacing, adapt });
  const responses = responsesAt(data.problem, SHORTEST_WAVE * spacing);
  const measure = new SplineMeasure(mesh, system, peaks, responses);
  const rule = new RadauCollocation(system, measure, state, t);
  const knownWork = (DEGREE + 1) * dataWork(data.driving);
  const iterationWork = WORK.iteration * layout.width ** 2;
  const shifts = ({ allowed }: GridRequest): Float64Array | undefined =>
    mesh.isGraded ? measure.shiftsOf(rule.state, rule.increment, allowed) : undefined;
  const movedTo = (other: SplineMesh | undefined, now: number): SolverGrid | undefined => {
    if (!other) return undefined;
    const next = other.createRule();
    const present = space.split(rule.state).map(
      (field): Field =>
        (x) =>
          field.space.valueAt(field.state, x, 0),
    );
    const grid = splineGrid(data, other, next, project(next, present, now), now, peaks);
    system.workspace.release?.();
    return grid;
  };
  return {
    space,
    rule,
    work: (iterations) => count * (iterationWork * (iterations + WORK.otherIterations) + knownWork),
    spacing,
    spacingIn: (x) => mesh.spacingIn(x),
    sizeOf: (given) => measure.record(given),
    amplitudeIn: ({ low }) => measure.curvatureOf(rule.state) / low ** 2,
    rate: () => rule.remainderSize() / measure.sizeOf(rule.state),
    tail: (size) => largest(measure.knotErrors([rule.candidate])) / size,
    finer(now, request) {
      const errors = measure.knotErrors([rule.state, rule.candidate]);
      return movedTo(mesh.finer(errors, request, shifts(request)), now);
    },
    coarser(now, request) {
      if (!mesh.isGraded) return undefined;
      const errors = measure.knotErrors([rule.state], rule.increment);
      return movedTo(mesh.coarser(errors, request, shifts(request)), now);
    },
  };
}
