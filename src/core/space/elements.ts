import type { SparseRow } from "../numerics/sparse-rows";
import { largest } from "../numerics/vectors";
import type { Basis } from "./bases/basis";
import type { Grid } from "./grid";

/** A place in the grid: `s` runs from 0 to 1 across the element. */
export interface ElementPoint {
  readonly element: number;
  readonly s: number;
}

/** A basis laid along a grid: the piecewise functions that a state stands for. */
export class Elements {
  readonly size: number;
  private readonly values: Float64Array;
  /** On a ring the numbering is turned so that a function's number is near that of its middle node. */
  private readonly turn: number;

  constructor(
    readonly basis: Basis,
    readonly grid: Grid,
  ) {
    const overhang = basis.alive - basis.stride;
    this.size = grid.intervals * basis.stride + (grid.isPeriodic ? 0 : overhang);
    this.turn = grid.isPeriodic ? this.size - Math.floor(overhang / 2) : 0;
    this.values = new Float64Array(basis.alive);
  }

  /** The point that lies `position` intervals from the left end. */
  locate(position: number): ElementPoint {
    const { intervals, isPeriodic } = this.grid;
    const inside = isPeriodic ? position - intervals * Math.floor(position / intervals) : position;
    const element = Math.max(0, Math.min(intervals - 1, Math.floor(inside)));
    return { element, s: inside - element };
  }

  xOf({ element, s }: ElementPoint): number {
    return this.grid.left + (this.grid.length * (element + s)) / this.grid.intervals;
  }

  /** The weights that give the `order`-th derivative of u at a point from a state. */
  stencil({ element, s }: ElementPoint, order: number): SparseRow {
    this.basis.evaluate(s, order, this.values);
    const floor = 1e-13 * largest(this.values);
    return Array.from(this.values, (value, j) => [this.indexOf(element, j), value] as const).filter(
      ([, value]) => Math.abs(value) > floor,
    );
  }

  valueAt(state: Float64Array, x: number, order: number): number {
    return this.evaluate(state, (x - this.grid.left) / this.grid.h, order);
  }

  sample(state: Float64Array, grid: Grid, order: number): Float64Array {
    const values = new Float64Array(grid.nodeCount);
    for (let i = 0; i < values.length; i++)
      values[i] = this.evaluate(state, (i * this.grid.intervals) / grid.intervals, order);
    return values;
  }

  private evaluate(state: Float64Array, position: number, order: number): number {
    const { element, s } = this.locate(position);
    this.basis.evaluate(s, order, this.values);
    let sum = 0;
    for (let j = 0; j < this.values.length; j++)
      sum += this.values[j] * state[this.indexOf(element, j)];
    return sum;
  }

  private indexOf(element: number, j: number): number {
    return (element * this.basis.stride + j + this.turn) % this.size;
  }
}
