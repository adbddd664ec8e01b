import type { Domain } from "../equations/problem";
import type { Coordinates } from "../formula/coordinates";
import type { Field } from "../formula/field";
import { createGrid, nodeAt, notFinite, sampleStart } from "../space/grid";

const SAMPLES = 2000;
/** A value that grows this much as the search closes in is a pole, not a sharp crest. */
const POLE_GROWTH = 1e9;

/** Refuses a start that is not finite somewhere, be it at a node or at a pole between two. */
export function requireFiniteStart(start: Field, domain: Domain, coordinates: Coordinates): void {
  const grid = createGrid({ ...domain, isPeriodic: false }, SAMPLES);
  const sizes = sampleStart(start, grid, coordinates).map(Math.abs);
  const top = sizes.indexOf(Math.max(...sizes));
  let low = nodeAt(grid, Math.max(0, top - 1));
  let high = nodeAt(grid, Math.min(SAMPLES, top + 1));
  const sizeAt = (x: number): number => Math.abs(start(x, 0));
  let early = 0;
  for (let pass = 0; pass < 90; pass++) {
    const third = (high - low) / 3;
    if (sizeAt(low + third) < sizeAt(high - third)) low += third;
    else high -= third;
    if (pass === 10) early = Math.max(sizes[top], Math.min(sizeAt(low), sizeAt(high)));
  }
  if (sizeAt(low) > POLE_GROWTH * early)
    throw notFinite(Math.abs(low) < 1e-9 * grid.h ? 0 : low, coordinates);
}
