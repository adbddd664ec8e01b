import type { Domain } from "../equations/problem";
import { fastSize } from "../numerics/fft/fft";
import { createGrid, nodeAt, type Grid } from "./grid";
import { realFields, type Solution, type SpaceReader } from "./space";

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;

/** The part of a space on a periodic line that lies in a shorter domain. The states are those of the whole line. */
class Window implements SpaceReader {
  readonly grid: Grid;
  readonly size: number;
  /** The trapezoid rule loses its accuracy where a wave crosses an end. */
  readonly quadratureParts: number;
  readonly termOf: SpaceReader["termOf"];

  constructor(
    readonly line: SpaceReader,
    domain: Domain,
    readonly waveHeight: number | undefined,
    private readonly unit: number,
  ) {
    const units = unit / line.grid.h;
    const intervals = isWhole(units) ? Math.round(units) : fastSize(units);
    this.grid = createGrid(domain, Math.round((intervals * domain.length) / unit));
    this.size = line.size;
    this.quadratureParts = line.quadratureParts ?? 4;
    const termOf = line.termOf?.bind(line);
    this.termOf = termOf && ((state, tree, t) => this.holding(termOf(state, tree, t)));
  }

  split(state: Float64Array): Solution[] {
    return realFields({ space: this.line, state }).map((field) => this.holding(field));
  }

  valueAt(state: Float64Array, x: number, order: number): number {
    return this.line.valueAt(state, x, order);
  }

  /** Samples the whole line on a grid that has these nodes among its own, if there is one. */
  sample(state: Float64Array, grid: Grid, order: number): Float64Array {
    const { line } = this;
    const [count, first] = [line.grid.length, grid.left - line.grid.left].map((x) => x / grid.h);
    const stride = [1, 2, 4, 8].find((by) => isWhole(by * count) && isWhole(by * first));
    const values = new Float64Array(grid.nodeCount);
    if (!stride) return values.map((_, i) => line.valueAt(state, nodeAt(grid, i), order));
    const all = line.sample(state, createGrid(line.grid, Math.round(stride * count)), order);
    for (let i = 0, n = Math.round(stride * first); i < values.length; i++, n += stride)
      values[i] = all[n];
    return values;
  }

  roughness(state: Float64Array): number {
    return this.line.roughness(state);
  }

  private holding({ space, state }: Solution): Solution {
    return {
      space: space === this.line ? this : new Window(space, this.grid, this.waveHeight, this.unit),
      state,
    };
  }
}

/**
 * What a space on a line shows in a domain within it. The spacing is about that of the line, and divides `unit`,
 * which must divide the line.
 */
export function windowOn(
  line: SpaceReader,
  domain: Domain,
  waveHeight?: number,
  unit = domain.length,
): SpaceReader {
  return new Window(line, domain, waveHeight, unit);
}

/** A solution on all the line that it is a part of. */
export function onLine({ space, state }: Solution): Solution {
  return { space: space instanceof Window ? space.line : space, state };
}
