import type { ScalarProblem } from "../../equations/problem";
import { PROBE_INTERVALS, startDetail } from "../../equations/start-detail";
import type { Field } from "../../formula/field";
import { limits } from "../../limits";
import { intervalAt } from "../../numerics/binary-search";
import { lagrangeWeights } from "../../numerics/lagrange";
import { gaussRule } from "../../numerics/quadrature";
import { addScaled, largest } from "../../numerics/vectors";
import type { GalerkinSpace } from "../../space/banded/galerkin";
import { createGrid, nodeAt, sampleStart } from "../../space/grid";
import { CHANGE, DEGREE, FEWEST_ELEMENTS } from "./graded-mesh";
import type { StartRequest } from "./solver-grid";
import type { Data } from "./problem-data";
import { VISIBLE } from "./shortfall";
import { SplineMesh } from "./spline-mesh";

/** Empirical: for a start with a corner or a jump that lasts: the finest mesh worth trying. */
export const ROUGH_ELEMENTS = 400;
/** Derived: the elements of all the meshes tried. An even mesh that grows to its limit takes fewer. */
const MOST_TRIED = 8 * limits.adaptiveElements;
const GAUSS = gaussRule(DEGREE + 1);
/** Empirical: the ripples of a fit fade by at least this factor from one element to the next. */
const SPILL = 0.75;

export interface FittedStart {
  readonly mesh: SplineMesh;
  readonly space: GalerkinSpace;
  readonly state: Float64Array;
  /** The largest error of the fit, relative to the size of u. */
  readonly miss: number;
}

/** Refines a mesh until the start's projection meets the target at even probes and at its landmarks, or stops improving. */
export function fitStart(data: Data<ScalarProblem>, request: StartRequest): FittedStart {
  const { problem, leastSize, dampedSpacing, bumpSpacing } = data;
  const { domain, start } = problem;
  const { target, isRough, widest } = request;
  const { landmarks, switches, size: own } = startDetail(start, domain);
  const probe = createGrid(domain, PROBE_INTERVALS);
  const wanted = sampleStart(start, probe);
  const size = Math.max(leastSize, own, Number.MIN_VALUE);
  const cuts = [...switches, ...(start.knots ?? [])].sort((a, b) => a - b);
  const isDampedJump =
    dampedSpacing !== undefined && dampedSpacing < domain.length / ROUGH_ELEMENTS;
  const fewest = Math.max(FEWEST_ELEMENTS, Math.min(100, Math.ceil(domain.length / widest)));
  let mesh = SplineMesh.even(
    problem,
    fewest,
    isRough ? "never" : isDampedJump ? "at once" : "where it saves",
  );
  for (let lastMiss = Infinity, elementsTried = 0; ;) {
    const space = mesh.createSpace();
    elementsTried += mesh.count;
    const state = space.fit(projectedAcross(cuts, start, mesh.places));
    const errors = new Float64Array(mesh.count - 1);
    const { places } = mesh;
    const note = (x: number, error: number): void => {
      const element = intervalAt(places, x);
      for (const knot of [Math.max(0, element - 1), Math.min(errors.length - 1, element)])
        errors[knot] = Math.max(errors[knot], Math.abs(error));
    };
    const differences = space.sample(state, probe, 0);
    addScaled(differences, -1, wanted);
    differences.forEach((difference, i) => note(nodeAt(probe, i), difference));
    const beside = switches.flatMap((x) => [-1e-9, 1e-9].map((by) => x + by * domain.length));
    for (const x of [...landmarks, ...beside])
      note(x, space.valueAt(state, x, 0) - start(x, 0) || 0);
    const miss = largest(errors) / size;
    const mismatch = endMismatch(problem, space, mesh) / size;
    const isStalled = miss > lastMiss / 2 && mesh.spacing <= bumpSpacing;
    const isDone =
      miss <= target ||
      (dampedSpacing === undefined
        ? miss <= Math.min(2 * mismatch, VISIBLE) ||
          (isRough && isStalled && mesh.count >= ROUGH_ELEMENTS)
        : isStalled && mesh.spacing <= dampedSpacing);
    const finer =
      isDone && mesh.spacing <= widest
        ? undefined
        : mesh.finer(withoutSpill(errors, CHANGE.safety * target * size), {
            ...request,
            allowed: target * size,
          });
    if (!finer || elementsTried > MOST_TRIED) return { mesh, space, state, miss };
    [mesh, lastMiss] = [finer, miss];
  }
}

/** A projection spreads its error over the neighbouring elements. Those need no refining for it, so theirs is cut to `most`. */
function withoutSpill(errors: Float64Array, most: number): Float64Array {
  const spill = errors.slice();
  for (let i = 1; i < spill.length; i++) spill[i] = Math.max(spill[i], SPILL * spill[i - 1]);
  for (let i = spill.length - 2; i >= 0; i--) spill[i] = Math.max(spill[i], SPILL * spill[i + 1]);
  return errors.map((error, i) => (error < spill[i] ? Math.min(error, most) : error));
}

/** How far the start is from meeting the end conditions, in units of u. No mesh can fit it better. */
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
 * The start, but on each element that holds a cut, its projection onto polynomials, integrated from cut to cut.
 * Gauss points alone would move a jump to the nearest of them.
 */
function projectedAcross(cuts: readonly number[], start: Field, places: Float64Array): Field {
  const edges = new Map<number, number[]>();
  for (const x of cuts.filter((cut) => cut > places[0] && cut < places[places.length - 1])) {
    const element = intervalAt(places, x);
    const list = edges.get(element) ?? [places[element]];
    edges.set(element, list);
    list.push(x);
  }
  const weights = new Float64Array(GAUSS.points.length);
  const nodes = Array.from(GAUSS.points);
  const weigh = (element: number, x: number): void =>
    lagrangeWeights(
      nodes,
      (x - places[element]) / (places[element + 1] - places[element]),
      weights,
    );
  // The Lagrange polynomials of Gauss points are orthogonal, and their norms are the Gauss weights.
  const projections = new Map<number, Float64Array>();
  for (const [element, list] of edges) {
    const values = new Float64Array(weights.length);
    list.forEach((from, i) => {
      const width = (list[i + 1] ?? places[element + 1]) - from;
      GAUSS.points.forEach((s, n) => {
        const x = from + s * width;
        weigh(element, x);
        addScaled(values, width * GAUSS.weights[n] * start(x, 0) || 0, weights);
      });
    });
    const width = places[element + 1] - places[element];
    projections.set(
      element,
      values.map((value, n) => value / (width * GAUSS.weights[n])),
    );
  }
  return (x) => {
    const element = intervalAt(places, x);
    const values = projections.get(element);
    if (!values) return start(x, 0);
    weigh(element, x);
    return values.reduce((sum, value, n) => sum + value * weights[n], 0);
  };
}
