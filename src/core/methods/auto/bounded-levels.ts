import { sides } from "../../equations/ends";
import type { Problem } from "../../equations/problem";
import type { Field } from "../../formula/field";
import { limits } from "../../limits";
import { addScaled, largest } from "../../numerics/vectors";
import { galerkin, type GalerkinSpace } from "../../space/galerkin";
import { createGrid, sampleField, sampleStart } from "../../space/grid";
import { frozen } from "../../space/linearisations";
import { RadauCollocation } from "../../time/radau-collocation";
import type { Level, Outset } from "./refinement";

const DEGREE = 9;
const FEWEST_INTERVALS = 16;
const GROWTH = 1.3;
/** The start is compared with its fit at this many points, so that no narrow feature is missed. */
const PROBE_INTERVALS = 4096;
/** For a start with a corner or a jump: the finest grid worth trying. */
const ROUGH_INTERVALS = 400;
/** From the tenth difference of a spline's coefficients to its error: 2/(2π)^10 for long waves, and more for short ones. */
const ERROR_PER_DIFFERENCE = 6e-7;
/** What the B-splines of this degree add up to. */
const BASIS_SUM = 362_880;

/**
 * Between fixed ends: Galerkin's method on B-splines of degree nine, which takes just the conditions that the
 * equation needs and inherits its energy bound, with Radau collocation in time.
 */
export function boundedOutset(problem: Problem, target: number): Outset {
  const { domain, start, end, ends } = problem;
  const probe = createGrid(domain, PROBE_INTERVALS);
  const wanted = sampleStart(start, probe);
  const endValues = sides.flatMap((side) => ends?.[side].filter(({ order }) => order === 0) ?? []);
  const leastSize = largest(
    endValues.flatMap(({ value }) => Array.from({ length: 33 }, (_, i) => value((end * i) / 32))),
  );
  const size = Math.max(leastSize, largest(wanted), Number.MIN_VALUE);
  for (
    let intervals = FEWEST_INTERVALS, lastMiss = Infinity;
    ;
    intervals = Math.ceil(GROWTH * intervals)
  ) {
    const space = splineSpace(problem, intervals);
    const state = space.fit(start);
    const error = space.sample(state, probe, 0);
    addScaled(error, -1, wanted);
    const miss = Math.max(largest(error) / size, forcingMiss(problem, space));
    const mismatch = endMismatch(problem, space) / size;
    const isStuck = intervals >= ROUGH_INTERVALS && miss > lastMiss / 2;
    if (
      miss <= Math.max(target, 2 * mismatch) ||
      isStuck ||
      GROWTH * intervals > limits.adaptiveElements
    ) {
      const roughness = miss > target ? miss / 10 : 0;
      return {
        level: splineLevel(problem, space, state, 0),
        roughness,
        slowPart: 10 * roughness,
        leastSize,
      };
    }
    lastMiss = miss;
  }
}

function splineSpace(problem: Problem, intervals: number): GalerkinSpace {
  const space = galerkin(problem, createGrid(problem.domain, intervals), {
    degree: DEGREE,
    fit: "projection",
  });
  return { ...space, quadratureParts: DEGREE - 1 };
}

/** How far the start is from meeting the end conditions, in units of u. No grid can fit it better. */
function endMismatch({ start, domain }: Problem, { ends, grid }: GalerkinSpace): number {
  const gaps = sides.flatMap((side, i) =>
    (ends?.[side] ?? []).map(
      ({ order, value }) =>
        (value(0) - start(domain.left + i * domain.length, 0, order)) * grid.h ** order || 0,
    ),
  );
  return largest(gaps);
}

/** Whether the grid is too coarse to see the forcing at all. Once it is seen, the run refines for the rest. */
function forcingMiss({ form: { forcing }, end }: Problem, { grid }: GalerkinSpace): number {
  if (!forcing) return 0;
  const [seen, all] = [grid, createGrid(grid, PROBE_INTERVALS)].map((nodes) =>
    largest(sampleField(forcing, nodes, end / 3)),
  );
  return seen < all / 2 ? 1 : 0;
}

function splineLevel(
  problem: Problem,
  space: GalerkinSpace,
  state: Float64Array,
  t: number,
): Level {
  const { form } = problem;
  const { intervals } = space.grid;
  const halves = createGrid(space.grid, 2 * intervals);
  const samples = new Float64Array(halves.nodeCount);
  const differences = new Float64Array(space.size);
  const sizeOf = (coefficients: Float64Array): number =>
    largest(space.sample(coefficients, halves, 0, samples));
  const linearPart = space.discretise(
    { mass: form.mass, linear: form.linear, nonlinear: [] },
    frozen,
  );
  const rule = new RadauCollocation(space.discretise(form, frozen), linearPart, sizeOf, state, t);
  return {
    space,
    rule,
    sizeOf,
    pace: () => rule.push() / sizeOf(rule.state),
    tail(size) {
      differences.set(rule.candidate);
      for (let order = 1; order <= DEGREE + 1; order++) {
        for (let i = 0; i < differences.length - order; i++) differences[i] -= differences[i + 1];
      }
      return (
        (ERROR_PER_DIFFERENCE * BASIS_SUM * largest(differences.fill(0, intervals - 1))) / size
      );
    },
    finer(now) {
      if (intervals >= limits.adaptiveElements) return undefined;
      const finer = splineSpace(
        problem,
        Math.min(limits.adaptiveElements, Math.ceil(GROWTH * intervals)),
      );
      const present: Field = (x) => space.valueAt(rule.state, x, 0);
      return splineLevel(problem, finer, finer.project(present, now), now);
    },
  };
}
