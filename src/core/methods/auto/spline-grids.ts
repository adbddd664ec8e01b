import type { ScalarProblem } from "../../equations/problem";
import type { Field } from "../../formula/field";
import { largest } from "../../numerics/vectors";
import type { Workspace } from "../../numerics/workspace";
import type { GalerkinSpace } from "../../space/banded/galerkin";
import { createGrid } from "../../space/grid";
import { tangent } from "../../space/linearisations";
import { RadauCollocation } from "../../time/radau-collocation";
import { fitStart } from "./spline-start";
import { DEGREE, shiftsOf, writeKnotErrors } from "./graded-mesh";
import type { GridRequest, SolverGrid, InitialGrid, StartRequest } from "./solver-grid";
import { dataWork, withSmoothedJumps } from "./grid-forcing";
import type { ProblemData } from "./problem-data";
import { ERROR_PER_TOLERANCE } from "./shortfall";
import type { SplineMesh } from "./spline-mesh";

/**
 * Empirical: the work of one iteration on one element, and the rest of an attempt as a number of
 * iterations.
 */
const WORK = { iteration: 25, otherIterations: 6 };

/**
 * Between fixed ends: Galerkin's method on B-splines of degree nine, which takes just the conditions that the
 * equation needs and inherits its energy bound, with Radau collocation in time.
 */
export function firstSplineGrid(
  data: ProblemData<ScalarProblem>,
  request: StartRequest,
): InitialGrid {
  const { mesh, space, state, fitError } = fitStart(data, request);
  // A tail may grow into an error ERROR_PER_TOLERANCE times as large, but the error of a fit is
  // already the whole error.
  return {
    grid: splineGrid(data, mesh, space, state, 0),
    tail: fitError > request.target ? fitError / ERROR_PER_TOLERANCE : 0,
  };
}

function splineGrid(
  data: ProblemData<ScalarProblem>,
  mesh: SplineMesh,
  space: GalerkinSpace,
  state: Float64Array,
  t: number,
): SolverGrid {
  const { count, spacing } = mesh;
  const { form } = data.problem;
  const forcing = form.forcing && withSmoothedJumps(form.forcing, spacing);
  const errors = new Float64Array(space.size);
  const atKnots = errors.subarray(0, count - 1);
  const errorsOf = (coefficients: Float64Array): Float64Array => {
    writeKnotErrors(coefficients, mesh.isGraded ? mesh.knots : undefined, errors);
    return atKnots;
  };
  const knownWork = (DEGREE + 1) * dataWork(data.driving);
  const system = space.discretise({ ...form, forcing }, tangent);
  const sizeOf = sizeMeasure(mesh, space, system.workspace);
  const rule = new RadauCollocation(system, sizeOf, state, t);
  const shifts = ({ allowed }: GridRequest): Float64Array | undefined =>
    mesh.isGraded ? shiftsOf(rule.state, rule.increment, allowed) : undefined;
  const movedTo = (other: SplineMesh | undefined, now: number): SolverGrid | undefined => {
    if (!other) return undefined;
    const next = other.createSpace();
    const present: Field = (x) => space.valueAt(rule.state, x, 0);
    const grid = splineGrid(data, other, next, next.project(present, now), now);
    system.workspace.release?.();
    return grid;
  };
  return {
    space,
    rule,
    work: (iterations) =>
      count * (WORK.iteration * (iterations + WORK.otherIterations) + knownWork),
    spacing,
    spacingIn: (x) => mesh.spacingIn(x),
    sizeOf,
    amplitudeIn: ({ low }) => largest(space.sample(rule.state, space.grid, 2)) / low ** 2,
    rate: () => rule.remainderSize() / sizeOf(rule.state),
    tail: (size) => largest(errorsOf(rule.candidate)) / size,
    finer(now, request) {
      const [before, after] = [errorsOf(rule.state).slice(), errorsOf(rule.candidate)];
      const both = before.map((error, i) => Math.max(error, after[i] || 0));
      return movedTo(mesh.finer(both, request, shifts(request)), now);
    },
    coarser: (now, request) =>
      movedTo(mesh.coarser(errorsOf(rule.state), request, shifts(request)), now),
  };
}

/** Makes the measure of the largest |u|, from the knots and the midpoints between them. */
function sizeMeasure(
  mesh: SplineMesh,
  space: GalerkinSpace,
  workspace: Workspace,
): (state: Float64Array) => number {
  const [samples] = workspace.take(1, 2 * mesh.count + 1);
  if (!mesh.isGraded) {
    const halves = createGrid(space.grid, 2 * mesh.count);
    return (state) => largest(space.sample(state, halves, 0, samples));
  }
  const halves = space.tabulate(
    Array.from(samples, (_, i) => {
      const element = Math.min(mesh.count - 1, i >> 1);
      return { element, s: i / 2 - element };
    }),
  );
  return (state) => {
    halves.multiply(state, samples, workspace);
    return workspace.largest(samples);
  };
}
