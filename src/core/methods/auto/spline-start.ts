import { sides } from "../../equations/ends";
import { PROBE_INTERVALS, startDetail } from "../../equations/start-detail";
import type { Field } from "../../formula/field";
import { limits } from "../../limits";
import { intervalAt } from "../../numerics/binary-search";
import { cached } from "../../numerics/cached";
import { lagrangeWeights } from "../../numerics/lagrange";
import { gaussRule } from "../../numerics/quadrature";
import { addScaled, largest } from "../../numerics/vectors";
import { createGrid, nodeAt, sampleStart } from "../../space/grid";
import type { GalerkinRule } from "../../space/splines/galerkin-rule";
import { project } from "../../space/splines/projection";
import { heightsOf } from "./assured-sizes";
import { StartAtEnd, timeScaleOf } from "./start-at-end";
import { CHANGE, DEGREE, FEWEST_ELEMENTS } from "./graded-mesh";
import { hasJumpingCoefficient } from "./grid-forcing";
import { ROUGH_ELEMENTS, type StartRequest } from "./solver-grid";
import type { ProblemData } from "./problem-data";
import { SHORTEST_WAVE, errorGains, responsesAt } from "./responses";
import { VISIBLE_ERROR } from "./shortfall";
import { SplineMesh } from "./spline-mesh";

/** Empirical: the fewest elements for a coefficient with a jump, which is smoothed over one of them. */
const JUMP_ELEMENTS = 1000;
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
  readonly rule: GalerkinRule;
  readonly state: Float64Array;
  /** The largest error of the fit, relative to the size of each field. */
  readonly fitError: number;
}

/**
 * Refines a mesh until the projection of the initial data meets the target, at uniform samples and
 * at their narrow features, or stops improving.
 */
export function fitStart(data: ProblemData, request: StartRequest): FittedStart {
  const { problem, driving, leastSize, dampedSpacing, bumpSpacing } = data;
  const { equation, domain, starts } = problem;
  const { target, isRough, widest } = request;
  const probe = createGrid(domain, PROBE_INTERVALS);
  const heights = heightsOf(problem, leastSize);
  const fields = starts.map((start, index) => {
    const { landmarks, switches, size } = startDetail(start, domain);
    const { unknown, isRate } = equation.fields[index];
    const beside = switches.flatMap((x) => [-1e-9, 1e-9].map((by) => x + by * domain.length));
    return {
      start,
      wanted: sampleStart(start, probe, problem),
      features: [...landmarks, ...beside],
      breakpoints: [...switches, ...(start.knots ?? [])].sort((a, b) => a - b),
      scale: isRate
        ? Math.max(size, heights[unknown] / problem.end, Number.MIN_VALUE)
        : heights[unknown],
    };
  });
  const atEnds = sides.map((side) => ({ side, start: new StartAtEnd(problem, side) }));
  // A jump of a coefficient is smoothed over the finest spacing, which a wider element would not see.
  const hasJump = hasJumpingCoefficient(driving);
  const isDampedJump =
    dampedSpacing !== undefined && dampedSpacing < domain.length / ROUGH_ELEMENTS;
  const fewest = Math.max(
    hasJump ? JUMP_ELEMENTS : FEWEST_ELEMENTS,
    Math.min(100, Math.ceil(domain.length / widest)),
  );
  let mesh = SplineMesh.uniform(
    problem,
    fewest,
    isRough || hasJump ? "never" : isDampedJump ? "at once" : "where it saves",
  );
  for (let lastError = Infinity, elementsTried = 0; ;) {
    const rule = mesh.createRule();
    elementsTried += mesh.count;
    const { knots } = mesh;
    const pieces = fields.map(({ breakpoints, start }) =>
      projectedPiecewise(breakpoints, start, knots),
    );
    const state = project(rule, pieces, 0);
    const errors = new Float64Array(mesh.count - 1);
    const gains = errorGains(responsesAt(problem, SHORTEST_WAVE * mesh.spacing), heights);
    let fitError = 0;
    rule.space.split(state).forEach(({ space, state: fitted }, index) => {
      const { start, wanted, features, scale } = fields[index];
      const gain = Math.min(
        gains[equation.fields[index].unknown],
        Math.max(1, target / data.tightest),
      );
      const recordError = (x: number, error: number): void => {
        const element = intervalAt(knots, x);
        for (const knot of [Math.max(0, element - 1), Math.min(errors.length - 1, element)])
          errors[knot] = Math.max(errors[knot], (gain * Math.abs(error)) / scale);
        fitError = Math.max(fitError, Math.abs(error) / scale);
      };
      const differences = space.sample(fitted, probe, 0);
      addScaled(differences, -1, wanted);
      differences.forEach((difference, i) => recordError(nodeAt(probe, i), difference));
      for (const x of features) recordError(x, space.valueAt(fitted, x, 0) - start(x, 0) || 0);
    });
    // No mesh can fit the initial data better than they meet the boundary conditions.
    const mismatches = atEnds.flatMap(({ side, start }) => {
      const h = mesh.spacingIn({ low: start.x, high: start.x });
      const duration = timeScaleOf(problem, h);
      return rule.space.ends[side].map(
        (condition) =>
          start.mismatch(condition) / start.unitOf(condition, h, duration, heights) || 0,
      );
    });
    const mismatch = largest(mismatches);
    const isStalled = fitError > lastError / 2 && mesh.spacing <= bumpSpacing;
    const isDone =
      largest(errors) <= target ||
      (dampedSpacing === undefined
        ? fitError <= Math.min(2 * mismatch, VISIBLE_ERROR) ||
          (isRough && isStalled && mesh.count >= ROUGH_ELEMENTS)
        : isStalled && mesh.spacing <= dampedSpacing);
    const finer =
      isDone && mesh.spacing <= widest
        ? undefined
        : mesh.finer(withoutPollution(errors, CHANGE.safety * target), {
            ...request,
            allowed: target,
          });
    if (!finer || elementsTried > MOST_TRIED) return { mesh, rule, state, fitError };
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
