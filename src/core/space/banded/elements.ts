import { sides, type Ends, type Side } from "../../equations/ends";
import { SparseRows, type PutEntry, type SparseRow } from "../../numerics/linear/sparse-rows";
import { largest } from "../../numerics/vectors";
import { memoized } from "../pointwise-terms";
import type { TestRule } from "./assembly";
import type { Basis } from "./bases/basis";
import type { Closure } from "../closure";
import { conditionStencil, type EndRow } from "../end-rows";
import { createGrid, type Grid } from "../grid";
import { nodalRoughness } from "../nodal-roughness";
import type { SpaceReader } from "../space";

/** A point in local coordinates: `s` runs from 0 to 1 across the element. */
export interface ElementPoint {
  readonly element: number;
  readonly s: number;
}

/** A finite-element space: a basis on a grid, with the numbering of its functions. */
export class Elements {
  readonly size: number;
  protected readonly values: Float64Array;
  /** The number of the first function. A periodic grid is shifted so that a function's number is near that of its middle node. */
  private readonly first: number;

  /**
   * `margin` unknowns at each end of the state are not coefficients of the basis, and are left to
   * the caller.
   */
  constructor(
    readonly basis: Basis,
    readonly grid: Grid,
    margin = 0,
  ) {
    const overhang = basis.alive - basis.stride;
    this.size = (grid.intervals * basis.stride + (grid.isPeriodic ? 0 : overhang + 2 * margin)) | 0;
    this.first = grid.isPeriodic
      ? this.size - basis.stride * Math.floor(overhang / 2 / basis.stride)
      : margin;
    this.values = new Float64Array(basis.alive);
  }

  /** The point that lies `position` intervals from the left end. */
  locate(position: number): ElementPoint {
    const { intervals, isPeriodic } = this.grid;
    const inside = isPeriodic ? position - intervals * Math.floor(position / intervals) : position;
    const element = Math.max(0, Math.min(intervals - 1, Math.floor(inside)));
    return { element, s: inside - element };
  }

  endOf(side: Side): ElementPoint {
    return this.locate(side === "left" ? 0 : this.grid.intervals);
  }

  knots(): ElementPoint[] {
    return Array.from({ length: this.grid.nodeCount }, (_, i) => this.locate(i));
  }

  /** The same local points in every element. */
  everywhere(localPoints: readonly number[]): ElementPoint[] {
    return Array.from({ length: this.grid.intervals }, (_, element) =>
      localPoints.map((s) => ({ element, s })),
    ).flat();
  }

  xOf({ element, s }: ElementPoint): number {
    return this.grid.left + (this.grid.length * (element + s)) / this.grid.intervals;
  }

  /** The width of each element. */
  widths(): Float64Array {
    return new Float64Array(this.grid.intervals).fill(this.grid.h);
  }

  /** The weights that give the `order`-th derivative of u at a point from a state. */
  stencil(point: ElementPoint, order: number, scale = 1): SparseRow {
    const row: [number, number][] = [];
    this.putStencil(point, order, scale, (column, value) => row.push([column, value]));
    return row;
  }

  putStencil(point: ElementPoint, order: number, scale: number, put: PutEntry): void {
    const { values } = this;
    const { element, s } = point;
    this.evaluateBasis(point, order);
    // On a knot, functions that end there leave only round-off, which would widen the band.
    const floor = s === 0 || s === 1 ? 1e-13 * largest(values) : 0;
    for (let j = 0; j < values.length; j++)
      if (Math.abs(values[j]) > floor) put(this.indexOf(element, j), scale * values[j]);
  }

  table(points: readonly ElementPoint[], order: number): SparseRows {
    return new SparseRows(points.length, (i, put) => this.putStencil(points[i], order, 1, put));
  }

  /** The rule that samples u at these points, except for its test functions. */
  ruleAt(points: readonly ElementPoint[], closure: Closure | undefined): Omit<TestRule, "test"> {
    return {
      size: this.size,
      isPeriodic: this.grid.isPeriodic,
      points: Float64Array.from(points, (point) => this.xOf(point)),
      trial: memoized((order) => this.table(points, order)),
      endRows: this.endRows(closure?.rows),
    };
  }

  /** The conditions as the first and last rows of a system. */
  endRows(ends: Ends | undefined): EndRow[] {
    return sides.flatMap((side) =>
      (ends?.[side] ?? []).map((condition, i, all) => ({
        row: side === "left" ? i : this.size - all.length + i,
        stencil: conditionStencil(condition, (order) => this.stencil(this.endOf(side), order)),
        value: condition.value,
      })),
    );
  }

  /** The part of a space that only reads states. */
  reader(closure: Closure | undefined): SpaceReader {
    const { grid, size, basis } = this;
    const unknowns = createGrid(grid, grid.intervals * basis.stride);
    return {
      grid,
      size,
      ends: closure?.ends,
      notes: closure && [closure.note],
      valueAt: (state, x, order) => this.evaluate(state, (x - grid.left) / grid.h, order),
      sample: (state, nodes, order, into) => this.sample(state, nodes, order, into),
      roughness: (state) => nodalRoughness(this.sample(state, unknowns, 0), grid.isPeriodic),
    };
  }

  /** Writes to `values` the `order`-th derivative of each function alive at a point. */
  protected evaluateBasis({ s }: ElementPoint, order: number): void {
    this.basis.evaluate(s, order, this.values);
  }

  private sample(
    state: Float64Array,
    nodes: Grid,
    order: number,
    samples: Float64Array = new Float64Array(nodes.nodeCount),
  ): Float64Array {
    const { intervals } = this.grid;
    const ratio = nodes.intervals / intervals;
    if (!Number.isInteger(ratio) || order > this.basis.smoothness) {
      return samples.map((_, i) => this.evaluate(state, (i * intervals) / nodes.intervals, order));
    }
    // The nodes have the same local coordinates in every element, so the basis is evaluated once
    // for each of those.
    for (let offset = 0; offset < ratio; offset++) {
      this.basis.evaluate(offset / ratio, order, this.values);
      this.combineAll(state, samples, offset, ratio | 0);
    }
    if (!nodes.isPeriodic) samples[nodes.intervals] = this.evaluate(state, intervals, order);
    return samples;
  }

  /** Where a derivative jumps at a knot, its value is the mean of the two sides. */
  private evaluate(state: Float64Array, position: number, order: number): number {
    const { element, s } = this.locate(position);
    this.basis.evaluate(s, order, this.values);
    const value = this.combine(state, element);
    if (s !== 0 || order <= this.basis.smoothness || (element === 0 && !this.grid.isPeriodic))
      return value;
    this.basis.evaluate(1, order, this.values);
    return (value + this.combine(state, this.locate(element - 1).element)) / 2;
  }

  /** Writes one sample for each element, at every `pitch`-th index from `first` on. */
  private combineAll(
    state: Float64Array,
    samples: Float64Array,
    first: number,
    pitch: number,
  ): void {
    const { values, size } = this;
    const { stride } = this.basis;
    const beyond = (first + pitch * this.grid.intervals) | 0;
    for (let i = first, at = this.indexOf(0, 0); i < beyond; i += pitch, at += stride) {
      if (at >= size) at -= size;
      let sum = 0;
      if (at + values.length > size) sum = this.combine(state, (i - first) / pitch);
      else for (let j = 0; j < values.length; j++) sum += values[j] * state[at + j];
      samples[i] = sum;
    }
  }

  private combine(state: Float64Array, element: number): number {
    let sum = 0;
    for (let j = 0; j < this.values.length; j++)
      sum += this.values[j] * state[this.indexOf(element, j)];
    return sum;
  }

  private indexOf(element: number, j: number): number {
    return ((element * this.basis.stride + j + this.first) % this.size) | 0;
  }
}
