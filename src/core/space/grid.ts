import type { Domain } from "../equations/problem";
import { InputError } from "../errors";
import { saidPlace, type Coordinates } from "../formula/coordinates";
import type { Field } from "../formula/field";
import { inNames } from "../formula/variables";

/** Equally spaced nodes. A periodic grid leaves out the right end. */
export interface Grid extends Domain {
  readonly intervals: number;
  readonly h: number;
  readonly nodeCount: number;
}

export function createGrid({ left, length, isPeriodic }: Domain, intervals: number): Grid {
  return {
    left,
    length,
    isPeriodic,
    intervals,
    h: length / intervals,
    nodeCount: intervals + (isPeriodic ? 0 : 1),
  };
}

export function nodeAt(grid: Grid, index: number): number {
  return grid.left + (grid.length * index) / grid.intervals;
}

export function nodesOn(grid: Grid): number[] {
  return Array.from({ length: grid.nodeCount }, (_, i) => nodeAt(grid, i));
}

/** A signed distance. On a periodic domain it is that to the nearest periodic image. */
export function offsetOn({ length, isPeriodic }: Domain, distance: number): number {
  return isPeriodic ? distance - length * Math.round(distance / length) : distance;
}

/** The place that x stands for: its image in a periodic domain, or else the nearest place between the ends. */
export function placeIn({ left, length, isPeriodic }: Domain, x: number): number {
  return isPeriodic
    ? x - length * Math.floor((x - left) / length)
    : Math.min(Math.max(x, left), left + length);
}

export function sampleField(
  field: Field,
  grid: Grid,
  t: number,
  into: Float64Array = new Float64Array(grid.nodeCount),
): Float64Array {
  for (let i = 0; i < grid.nodeCount; i++) into[i] = field(nodeAt(grid, i), t);
  return into;
}

/** The start at the nodes, refused if it is not finite at one of them. */
export function sampleStart(start: Field, grid: Grid, coordinates?: Coordinates): Float64Array {
  const values = sampleField(start, grid, 0);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return values;
  const x = nodeAt(grid, bad);
  const isOnlyThere = [-1, 1].every(
    (side) => Math.abs(start(x + 1e-6 * side * grid.h, 0)) < Infinity,
  );
  const advice = " If it has a limit there, give that, as in where(abs(x) > 0, sin(x)/x, 1).";
  throw notFinite(
    x,
    coordinates,
    Number.isNaN(values[bad]) && isOnlyThere ? inNames(advice, coordinates?.variables) : "",
  );
}

export function notFinite(x: number, coordinates: Coordinates = {}, advice = ""): InputError {
  return new InputError(`The start is not finite at ${saidPlace(coordinates, x)}.${advice}`);
}
