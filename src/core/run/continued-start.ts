import { samplesBeyondEnds } from "../collision/taper";
import { placeOf, sides } from "../equations/ends";
import { fieldsNamed, type GeneralForm } from "../equations/general/general-form";
import { lineOf } from "../equations/open/line-of";
import type { Domain, Problem } from "../equations/problem";
import { wavesOf } from "../equations/waves/waves-of";
import { InputError } from "../errors";
import { elapsedTime } from "../formula/coordinates";
import { largest } from "../numerics/vectors";
import { thinnedKnots, windowWeight, type Window } from "../scenario/drawn-start";
import { prepare, type Plan } from "../scenario/prepare";
import type { Start } from "../scenario/schema";
import type { FullScenario } from "../scenario/spell-out";
import { createGrid, nodeAt } from "../space/grid";
import { realFields, type Solution } from "../space/space";
import { Run } from "./run";

/** The tolerance of the tables, relative to each field's size. */
const TABLE_TOLERANCE = 1e-6;
/** A field smaller than this fraction of the largest has the tolerance of a field of that size. */
const SMALL_FIELD = 1e-2;
/** The solution is sampled this many times as finely as it was solved, within these counts of intervals. */
const SAMPLES = { perInterval: 8, fewest: 1024, most: 65_536 };
/**
 * A table extends the solution by this many samples beyond each end. The error from a natural
 * spline's end conditions decays by 2 − √3 at each knot, so the spline is smooth across a periodic
 * boundary or a wall. Nothing lies beyond a fixed end.
 */
const GHOSTS = 10;
/** Beyond this share of a layer, the far levels of the two sides begin to be joined. */
const INTO_LAYER = 0.84;
const DIGITS = { x: 12, value: 9 };

/**
 * The solution at the true time t as initial data, with a table for each field. Outside `window` it is
 * tapered to rest.
 */
export function continuedStart(scenario: FullScenario, t: number, window?: Window): Start {
  const plan = prepare(scenario);
  const { equation, symmetry, ends, open } = plan.problem;
  const domain = keptDomain(plan.problem);
  const ghosts = ends || open ? 0 : GHOSTS;
  const solution = solutionAt(plan, t);
  const wanted = Math.round((SAMPLES.perInterval * domain.length) / solution.space.grid.h);
  const grid = createGrid(domain, Math.min(SAMPLES.most, Math.max(SAMPLES.fewest, wanted)));
  const xs = Array.from({ length: grid.intervals + 1 + 2 * ghosts }, (_, i) =>
    Number(nodeAt(grid, i - ghosts).toPrecision(DIGITS.x)),
  );
  const columns = realFields(solution).map(({ space, state }, index) => {
    const samples = space.sample(state, grid, 0);
    // An odd field is exactly zero at a wall.
    if (symmetry?.hasWalls && symmetry.signs[index] < 0) samples[0] = samples[grid.intervals] = 0;
    const sampleAt = samplesBeyondEnds(samples, index, symmetry);
    const values = xs.map((_, i) => (ghosts === 0 ? samples[i] : sampleAt(i - ghosts)));
    return window ? faded(values, xs, window, index === 0 ? equation : undefined) : values;
  });
  const greatest = Math.max(...columns.map(largest));
  const names = [...new Set(equation.fields.map(({ name }) => name))];
  const tables = names.map((name) => {
    const parts = fieldsNamed(equation, name).map((index) => columns[index]);
    const allowed = TABLE_TOLERANCE * Math.max(SMALL_FIELD * greatest, ...parts.map(largest));
    const short = (value: number): number =>
      Math.abs(value) < allowed / 1000 ? 0 : Number(value.toPrecision(DIGITS.value));
    const points = thinnedKnots(xs, parts, allowed, 2 * GHOSTS).map((i) => [
      xs[i],
      ...parts.map((part) => short(part[i])),
    ]);
    return [name, { points }] as const;
  });
  const start = { fields: Object.fromEntries(tables) };
  if (!window) requireSameEnds(plan.problem, prepare({ ...scenario, initial: start }).problem);
  return start;
}

/** A wave may be halfway through an open end, so the table goes on into the layer, where the solution is level. */
function keptDomain(problem: Problem): Domain {
  const line = lineOf(problem);
  if (!line) return problem.domain;
  const [left, right] = sides.map((side) => {
    const [near, far] = [line.clear, line.problem].map(({ domain }) => placeOf(domain, side));
    return near + INTO_LAYER * (far - near);
  });
  return { left, length: right - left, isPeriodic: false };
}

function solutionAt(plan: Plan, t: number): Solution {
  const run = new Run(plan, [
    Math.max(0, Math.min(elapsedTime(plan.problem, t), plan.problem.end)),
  ]);
  while (!run.isOver) {
    const [snapshot] = run.advance();
    if (snapshot) return snapshot.solution;
  }
  throw new InputError(run.warnings[0].message);
}

/**
 * Tapers a field outside the window: to zero, or for the first unknown of an `equation` with kinks,
 * to the nearest of their levels.
 */
function faded(
  values: readonly number[],
  xs: readonly number[],
  window: Window,
  equation?: GeneralForm,
): number[] {
  const theory = equation && wavesOf(equation);
  const levels = theory?.kind === "kink" ? theory.find({ speed: 0, sign: 1 }).levels : undefined;
  const [left, right] = window.map((edge) => {
    if (!levels) return 0;
    const [low, rise] = [levels[0], levels[1] - levels[0]];
    const value = values.at(xs.findIndex((x) => x >= edge)) ?? 0;
    return low + rise * Math.round((value - low) / rise);
  });
  const middle = (window[0] + window[1]) / 2;
  return values.map((value, i) => {
    const rest = xs[i] < middle ? left : right;
    return rest + (value - rest) * windowWeight(xs[i], window, xs[1] - xs[0]);
  });
}

/**
 * A scenario's symmetry is inferred from its initial data. This refuses a frame from which a
 * different one would be inferred.
 */
function requireSameEnds(before: Problem, after: Problem): void {
  const joined = ({ symmetry }: Problem): string =>
    [symmetry?.signs, symmetry?.jumps.map((jump) => jump.toPrecision(6))].join();
  if (joined(before) === joined(after)) return;
  throw new InputError(
    before.symmetry?.hasWalls
      ? "This frame does not show which condition holds at the walls, so a new run would take another. Continue from a frame in which a wave touches a wall."
      : "This frame does not show how the ends are joined, so a new run would join them differently. Continue from a frame in which no kink is near an end.",
  );
}
