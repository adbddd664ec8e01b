import { InputError } from "../../errors";
import type { Tree } from "../../formula/tree";
import { limits } from "../../limits";
import { BandedMatrix } from "../../numerics/linear/banded-matrix";
import { CyclicMatrix } from "../../numerics/linear/cyclic-matrix";
import { slotOf, type Matrix } from "../../numerics/linear/matrix";
import { reusableSolver, type Solver } from "../../numerics/linear/simd-factors";
import { largest } from "../../numerics/vectors";
import { SINGULAR_PIVOT } from "../../space/end-rows";
import type { Grid } from "../../space/grid";
import { counted } from "../../wording";
import type { Edges } from "./edges";
import { partialBy, valuesIn } from "./grid-tree";
import type { Output, StencilProgram } from "./stencil-program";

/** The derivative of one row with respect to one field, j nodes away. */
export interface Slope {
  readonly row: number;
  readonly field: number;
  readonly j: number;
  readonly tree: Tree;
  readonly output: Output;
}

/** Threshold pivoting keeps narrow the factors that are reused at every step. */
const PIVOT_THRESHOLD = 0.1;

/** The Jacobian of some rows with respect to the values at one level. */
export function slopesOf(program: StencilProgram, rows: readonly Tree[], level: number): Slope[] {
  return rows.flatMap((whole, row) =>
    valuesIn(whole)
      .filter(({ n }) => n === level)
      .map((value) => {
        const tree = partialBy(whole, value);
        return { row, field: value.field, j: value.j, tree, output: program.compile(tree) };
      })
      .filter(({ output }) => output.constant !== 0),
  );
}

export function singular(): InputError {
  return new InputError(
    "The scheme is singular on this grid: its equations do not determine the newest values. Check the terms that hold them, or try one interval more.",
    { field: "method.scheme" },
  );
}

/** Where a slope goes in the matrix: a place for each node of a stretch, and those near the ends, which have weights. */
interface Scatter {
  readonly values: Float64Array;
  readonly first: number;
  readonly places: Int32Array;
  readonly edge: readonly { node: number; place: number; weight: number }[];
}

/**
 * A sum of Jacobians as a banded matrix. A vector holds one field after another, but the matrix has the fields of a node
 * together, which keeps its band narrow. A node at which a field is given has a row of the identity.
 */
export class StencilMatrix {
  private readonly matrix: Matrix;
  private readonly groups: readonly (readonly Scatter[])[];
  private readonly interleaved: Float64Array;
  private isFactored = false;

  constructor(
    program: StencilProgram,
    private readonly grid: Grid,
    private readonly edges: Edges,
    private readonly fields: readonly number[],
    groups: readonly (readonly Slope[])[],
  ) {
    const { nodeCount } = grid;
    const count = fields.length;
    const size = count * nodeCount;
    const isHeld = (row: number, node: number): boolean =>
      edges.held.some((held) => held.field === fields[row] && held.node === node);
    const rowsOf = ({ row }: Slope): [from: number, to: number] => [
      Number(isHeld(row, 0)),
      nodeCount - Number(isHeld(row, nodeCount - 1)),
    ];
    const entriesOf = (
      { row, field, j }: Slope,
      node: number,
    ): [row: number, column: number, weight: number][] =>
      (edges.ghosts[field].find((ghost) => ghost.node === node + j)?.from ?? [[node + j, 1]]).map(
        ([other, weight]) => [node * count + row, other * count + fields.indexOf(field), weight],
      );
    const stretch = (slope: Slope): [number, number] => {
      const [from, to] = rowsOf(slope);
      return [Math.max(from, -slope.j), Math.min(to, nodeCount - slope.j)];
    };
    const edgeNodes = (slope: Slope): number[] => {
      const [[from, to], [first, last]] = [rowsOf(slope), stretch(slope)];
      const run = (start: number, end: number): number[] =>
        Array.from({ length: end - start }, (_, i) => start + i);
      return [...run(from, first), ...run(last, to)];
    };
    const distance = ({ row, field, j }: Slope): number => j * count + fields.indexOf(field) - row;

    const slopes = groups.flat();
    const reach = largest(slopes.map(distance));
    if (size * (6 * reach + 1) > limits.schemeNumbers)
      throw new InputError(
        `On this grid the scheme's matrix needs ${counted(size * (6 * reach + 1))} numbers in memory; the limit is ${counted(limits.schemeNumbers)}. Use fewer intervals.`,
        { field: "intervals" },
      );
    if (grid.isPeriodic) this.matrix = new CyclicMatrix(size, reach);
    else {
      const depths = new Int32Array(size).map((_, k) => Math.min(reach, size - 1 - k));
      const widths = depths.slice();
      for (const slope of slopes)
        for (const [row, column] of edgeNodes(slope).flatMap((node) => entriesOf(slope, node))) {
          depths[column] = Math.max(depths[column], row - column);
          widths[row] = Math.max(widths[row], column - row);
        }
      this.matrix = new BandedMatrix(size, largest(depths), largest(widths), { depths, widths });
    }
    const { matrix } = this;
    this.interleaved = new Float64Array(count > 1 ? size : 0);
    this.groups = groups.map((group) =>
      group.map((slope) => {
        const [first, last] = stretch(slope);
        const offset = distance(slope);
        const places = new Int32Array(last - first);
        for (let i = 0, row = first * count + slope.row; i < places.length; i++, row += count)
          places[i] = slotOf(matrix, row, row + offset);
        const edge = edgeNodes(slope).flatMap((node) =>
          entriesOf(slope, node).map(([row, column, weight]) => ({
            node,
            place: slotOf(matrix, row, column),
            weight,
          })),
        );
        return { values: program.valuesOf(slope.output), first, places, edge };
      }),
    );
  }

  /** Assembles Σ scales[i] · groups[i] from the slopes' latest values, and factors it. Returns false if it is singular. */
  factor(scales: readonly number[]): boolean {
    this.assemble(scales);
    const isRegular = this.isFactored
      ? this.matrix.refactor()
      : this.matrix.factor() >= SINGULAR_PIVOT;
    this.isFactored = isRegular;
    return isRegular;
  }

  /** Whether every slope has a value at every node. */
  get isFinite(): boolean {
    return this.groups.flat().every(({ values }) => values.every(Number.isFinite));
  }

  /** Solves with the latest factors, in place. */
  readonly solve: Solver = (values) => this.solveBy(this.matrix, values);

  /** The fastest solver of the same sum, for a matrix that will serve many times. It may not be factored again meanwhile. */
  lastingSolver(scales: readonly number[]): Solver | undefined {
    this.assemble(scales);
    this.isFactored = false;
    if (!(this.matrix.factor(PIVOT_THRESHOLD) >= SINGULAR_PIVOT)) return undefined;
    const solver = { solve: reusableSolver(this.matrix) };
    return (values) => this.solveBy(solver, values);
  }

  private assemble(scales: readonly number[]): void {
    const { matrix } = this;
    const entries = matrix.entries.fill(0);
    for (let k = 0; k < scales.length; k++) {
      const scale = scales[k];
      if (scale === 0) continue;
      for (const { values, first, places, edge } of this.groups[k]) {
        for (let i = 0; i < places.length; i++) entries[places[i]] += scale * values[first + i];
        for (const { node, place, weight } of edge) entries[place] += scale * weight * values[node];
      }
    }
    for (const { field, node } of this.edges.held) {
      const row = node * this.fields.length + this.fields.indexOf(field);
      if (this.fields.includes(field)) entries[slotOf(matrix, row, row)] = 1;
    }
  }

  private solveBy(solver: Pick<Matrix, "solve">, values: Float64Array): void {
    const { interleaved } = this;
    const [count, { nodeCount }] = [this.fields.length, this.grid];
    if (count === 1) return solver.solve(values);
    for (let k = 0; k < count; k++)
      for (let i = 0; i < nodeCount; i++) interleaved[i * count + k] = values[k * nodeCount + i];
    solver.solve(interleaved);
    for (let k = 0; k < count; k++)
      for (let i = 0; i < nodeCount; i++) values[k * nodeCount + i] = interleaved[i * count + k];
  }
}
