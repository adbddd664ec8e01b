import { hasRate, type GeneralForm } from "../../equations/general/general-form";
import { mapChildren, type Tree } from "../../formula/tree";
import { cached } from "../../numerics/cached";
import { plainWorkspace, type Workspace } from "../../numerics/workspace";

/** The kernel may write to the end of a cache line, so each block takes whole lines of this many numbers. */
const LINE = 8;

/**
 * Where the real fields lie in a state, as blocks of spline coefficients. The first `width` blocks are the fields whose
 * rates the equations give: the velocities u_t of the unknowns of second order in time, and then the unknowns of first
 * order. The positions u of the former come last. They are integrals of the velocities, and have no rows of their own.
 *
 * In a formula, the blocks from `count` on stand for the rates of the first `width`.
 */
export class FieldLayout {
  readonly count: number;
  readonly width: number;
  /** The distance from one block to the next. */
  readonly pitch: number;
  /** The block of each real field. */
  readonly blocks: readonly number[];

  constructor(
    equation: GeneralForm,
    /** The number of splines. */
    readonly size: number,
  ) {
    const ranks = equation.fields.map(({ unknown, isRate }) =>
      isRate ? 0 : hasRate(equation, unknown) ? 2 : 1,
    );
    const fields = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
    this.blocks = ranks.map((_, field) => fields.indexOf(field));
    this.count = ranks.length;
    this.width = ranks.filter((rank) => rank < 2).length;
    this.pitch = this.count === 1 ? size : LINE * Math.ceil(size / LINE);
  }

  get stateSize(): number {
    return this.count * this.pitch;
  }

  /** The length of a vector with one block for each equation. */
  get rowCount(): number {
    return this.width * this.pitch;
  }

  /** How many times the equation's highest time derivative is integrated to give a block: 0, 1 or 2. */
  levelOf(block: number): number {
    return block >= this.count ? 0 : block < this.width ? 1 : 2;
  }

  /** The block among the first `width` of which a block is the rate, or the integral, or itself. */
  columnOf(block: number): number {
    return (block % this.count) % this.width;
  }

  /** A formula in the real fields and their rates, with each leaf numbered by its block. */
  inBlocks(tree: Tree): Tree {
    if (tree.kind !== "u") return mapChildren(tree, (child) => this.inBlocks(child));
    const block = this.blocks[tree.index ?? 0];
    const rate = block < this.width ? block + this.count : block - this.width;
    const orders = { x: tree.orders.x, t: 0 };
    return { kind: "u", index: tree.orders.t > 0 ? rate : block, orders };
  }

  blockOf(vector: Float64Array, block: number, workspace = plainWorkspace): Float64Array {
    return this.count === 1 ? vector : workspace.part(vector, block * this.pitch, this.size);
  }

  /** Each real field's coefficients. */
  fieldsOf(state: Float64Array): Float64Array[] {
    return this.blocks.map((block) => this.blockOf(state, block));
  }

  /** Makes the function that cuts a lasting vector into its blocks, once for each vector. */
  splitter(workspace: Workspace): (vector: Float64Array) => Float64Array[] {
    const known = new WeakMap<Float64Array, Float64Array[]>();
    const split = (vector: Float64Array): Float64Array[] =>
      Array.from({ length: vector.length / this.pitch }, (_, block) =>
        this.blockOf(vector, block, workspace),
      );
    return (vector) => cached(known, vector, split);
  }

  /** Writes a vector of rows in the order of a band's rows, which alternate between the blocks. */
  interleave(rows: Float64Array, into: Float64Array): void {
    const { width, pitch, size } = this;
    for (let block = 0; block < width; block++)
      for (let i = 0, from = block * pitch; i < size; i++) into[i * width + block] = rows[from + i];
  }

  separate(interleaved: Float64Array, into: Float64Array): void {
    const { width, pitch, size } = this;
    for (let block = 0; block < width; block++)
      for (let i = 0, at = block * pitch; i < size; i++)
        into[at + i] = interleaved[i * width + block];
  }
}
