import type { ScalarProblem } from "../../equations/problem";
import { PROBE_INTERVALS, startDetail } from "../../equations/start-detail";
import type { Field } from "../../formula/field";
import { limits } from "../../limits";
import { intervalAt } from "../../numerics/binary-search";
import { cached } from "../../numerics/cached";
import { lagrangeWeights } from "../../numerics/lagrange";
import { gaussRule } from "../../numerics/quadrature";
import { addScaled, largest } from "../../numerics/vectors";
import type { GalerkinSpace } from "../../space/banded/galerkin";
import { createGrid, nodeAt, sampleStart } from "../../space/grid";
import { CHANGE, DEGREE, FEWEST_ELEMENTS } from "./graded-mesh";
import type { StartRequest } from "./solver-grid";
import type { ProblemData } from "./problem-data";
import { VISIBLE_ERROR } from "./shortfall";
import { SplineMesh } from "./spline-mesh";

/** Empirical: the finest mesh worth trying for initial data with an undamped corner or jump. */
export const ROUGH_ELEMENTS = 400;
/**
 * Derived: a cap on the total elements of all meshes tried. Refining a uniform mesh up to its limit
 * takes fewer.
 */
const MOST_TRIED = 8 * limits.adaptiveElements;
const GAUSS = gaussRule(DEGREE + 1);
/**
 * Empirical: a projection's error decays by at least this factor for each element away from its
 * source.
 */
const ERROR_DECAY = 0.75;

interface FittedStart {
  readonly mesh: SplineMesh;
  readonly space: GalerkinSpace;
  readonly state: Float64Array;
  /** The largest error of the fit, relative to the size of u. */
  readonly fitError: number;
}

/**
 * Refines a mesh until the projection of the initial data meets the target, at uniform samples and
 * at their narrow features, or stops improving.
 */
export function fitStart(data: ProblemData<ScalarProblem>, request: StartRequest): FittedStart {
  const { problem, leastSize, dampedSpacing, bumpSpacing } = data;
  const { domain, start } = problem;
  const { target, isRough, widest } = request;
  const { landmarks, switches, size: own } = startDetail(start, domain);
  const probe = createGrid(domain, PROBE_INTERVALS);
  const wanted = sampleStart(start, probe);
  const size = Math.max(leastSize, own, Number.MIN_VALUE);
  const breakpoints = [...switches, ...(start.knots ?? [])].sort((a, b) => a - b);
  const isDampedJump =
    dampedSpacing !== undefined && dampedSpacing < domain.length / ROUGH_ELEMENTS;
  const fewest = Math.max(FEWEST_ELEMENTS, Math.min(100, Math.ceil(domain.length / widest)));
  let mesh = SplineMesh.uniform(
    problem,
    fewest,
    isRough ? "never" : isDampedJump ? "at once" : "where it saves",
  );
  for (let lastError = Infinity, elementsTried = 0; ;) {
    const space = mesh.createSpace();
    elementsTried += mesh.count;
    const state = space.fit(projectedPiecewise(breakpoints, start, mesh.knots));
    const errors = new Float64Array(mesh.count - 1);
    const { knots } = mesh;
    const recordError = (x: number, error: number): void => {
      const element = intervalAt(knots, x);
      for (const knot of [Math.max(0, element - 1), Math.min(errors.length - 1, element)])
        errors[knot] = Math.max(errors[knot], Math.abs(error));
    };
    const differences = space.sample(state, probe, 0);
    addScaled(differences, -1, wanted);
    differences.forEach((difference, i) => recordError(nodeAt(probe, i), difference));
    const beside = switches.flatMap((x) => [-1e-9, 1e-9].map((by) => x + by * domain.length));
    for (const x of [...landmarks, ...beside])
      recordError(x, space.valueAt(state, x, 0) - start(x, 0) || 0);
    const fitError = largest(errors) / size;
    const mismatch = endMismatch(problem, space, mesh) / size;
    const isStalled = fitError > lastError / 2 && mesh.spacing <= bumpSpacing;
    const isDone =
      fitError <= target ||
      (dampedSpacing === undefined
        ? fitError <= Math.min(2 * mismatch, VISIBLE_ERROR) ||
          (isRough && isStalled && mesh.count >= ROUGH_ELEMENTS)
        : isStalled && mesh.spacing <= dampedSpacing);
    const finer =
      isDone && mesh.spacing <= widest
        ? undefined
        : mesh.finer(withoutPollution(errors, CHANGE.safety * target * size), {
            ...request,
            allowed: target * size,
          });
    if (!finer || elementsTried > MOST_TRIED) return { mesh, space, state, fitError };
    [mesh, lastError] = [finer, fitError];
  }
}

/**
 * A projection's local error pollutes the neighbouring elements. Those need no refining for it, so
 * an error that pollution explains is capped at `most`.
 */
function withoutPollution(errors: Float64Array, most: number): Float64Array {
  const pollution = errors.slice();
  for (let i = 1; i < pollution.length; i++)
    pollution[i] = Math.max(pollution[i], ERROR_DECAY * pollution[i - 1]);
  for (let i = pollution.length - 2; i >= 0; i--)
    pollution[i] = Math.max(pollution[i], ERROR_DECAY * pollution[i + 1]);
  return errors.map((error, i) => (error < pollution[i] ? Math.min(error, most) : error));
}

/**
 * How far the initial data are from meeting the boundary conditions, in units of u. No mesh can fit
 * them better.
 */
function endMismatch(
  { start, domain }: ScalarProblem,
  { ends }: GalerkinSpace,
  mesh: SplineMesh,
): number {
  const gaps = (["left", "right"] as const).flatMap((side, i) => {
    const x = domain.left + i * domain.length;
    const h = mesh.spacingIn({ low: x, high: x });
    return (ends?.[side] ?? []).map(
      ({ order, value }) => (value(0) - start(x, 0, order)) * h ** order || 0,
    );
  });
  return largest(gaps);
}

/**
 * The initial data, replaced on each element that contains a breakpoint by their L² projection onto
 * polynomials, integrated piece by piece. Gauss quadrature across a jump would in effect move it to
 * a Gauss point.
 */
function projectedPiecewise(
  breakpoints: readonly number[],
  start: Field,
  knots: Float64Array,
): Field {
  const edges = new Map<number, number[]>();
  for (const x of breakpoints)
    if (x > knots[0] && x < knots[knots.length - 1])
      cached(edges, intervalAt(knots, x), (element) => [knots[element]]).push(x);
  const weights = new Float64Array(GAUSS.points.length);
  const nodes = Array.from(GAUSS.points);
  const weigh = (element: number, x: number): void =>
    lagrangeWeights(nodes, (x - knots[element]) / (knots[element + 1] - knots[element]), weights);
  // The Lagrange polynomials of Gauss points are orthogonal, and their norms are the Gauss weights.
  const projections = new Map<number, Float64Array>();
  for (const [element, list] of edges) {
    const values = new Float64Array(weights.length);
    list.forEach((from, i) => {
      const width = (list[i + 1] ?? knots[element + 1]) - from;
      GAUSS.points.forEach((s, n) => {
        const x = from + s * width;
        weigh(element, x);
        addScaled(values, width * GAUSS.weights[n] * start(x, 0) || 0, weights);
      });
    });
    const width = knots[element + 1] - knots[element];
    projections.set(
      element,
      values.map((value, n) => value / (width * GAUSS.weights[n])),
    );
  }
  return (x) => {
    const element = intervalAt(knots, x);
    const values = projections.get(element);
    if (!values) return start(x, 0);
    weigh(element, x);
    return values.reduce((sum, value, n) => sum + value * weights[n], 0);
  };
}
