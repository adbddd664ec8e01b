import { Breakdown } from "../../errors";
import { number, over, plus } from "../../formula/build";
import type { Tree } from "../../formula/tree";
import type { Solver } from "../../numerics/linear/simd-factors";
import type { Workspace } from "../../numerics/workspace";
import type { Grid } from "../../space/grid";
import { Extrapolation } from "../../time/extrapolation";
import { rounded } from "../../wording";
import { fillGhosts, type Edges } from "./edges";
import { gridLeaf, mapValues, onGrid } from "./grid-tree";
import { singular, slopesOf, StencilMatrix, type Slope } from "./stencil-matrix";
import { CHANGES, StencilProgram } from "./stencil-program";
import type { Stencils } from "./stencils";

/** A grid, with what lies beyond its ends, and a step. */
export interface Mesh {
  readonly grid: Grid;
  readonly edges: Edges;
  readonly hasWalls: boolean;
  readonly dt: number;
}

/** Relative to the state: the tolerance of an iteration, and the change below which one that stalls has reached round-off. */
const CONVERGED = 1e-14;
const STALLED = { withOneMatrix: 1e-12, newton: 1e-8 };
/** The iteration with one matrix is given up for so many `steps` once it contracts by less than `rate`. */
const SLOW = { rate: 0.3, steps: 16 };
/** A step's first iterate is judged by the last step's rate, raised to at least `least` and multiplied by `growth`. */
const CARRIED_RATE = { least: 1e-3, growth: 1.2 };
const MOST_ITERATIONS = 50;
/** Room for the solver's own vectors and those of the extrapolation. */
const SPARE_VECTORS = 24;
const ONE = [1];

/**
 * Solves a scheme for its newest level, to round-off. The unknown is the change since the oldest level, since the large
 * terms of a difference in time then cancel exactly.
 */
export class LevelSolver {
  /** The largest value of the newest level. */
  bound = 0;
  private readonly workspace: Workspace;
  /** Each real field at each known level, oldest first, with its ghost nodes. */
  private readonly levels: Float64Array[][];
  /** For each field that is solved for. */
  private readonly parts: readonly {
    readonly field: number;
    readonly oldest: Float64Array;
    readonly latest: Float64Array;
    readonly input: Float64Array;
    readonly change: Float64Array;
    readonly residual: Float64Array;
    readonly correction: Float64Array;
  }[];
  private readonly change: Float64Array;
  private readonly correction: Float64Array;
  private readonly newest: Float64Array;
  private readonly evaluate: Record<"all" | "iterate" | "slopes", (t: number) => void>;
  private readonly isLinear: boolean;
  /** The Jacobian, if it changes. */
  private readonly matrix?: StencilMatrix;
  /** Solves with the Jacobian if that is constant, and otherwise with the Jacobian at u = 0. */
  private readonly solveConstant?: Solver;
  private readonly guesses?: Extrapolation;
  /** The slopes of a linear scheme between fixed ends, whose newest level may reach ghost nodes that the ends drive. */
  private readonly driven?: readonly (Slope & { readonly values: Float64Array })[];
  private rate = 1;
  private newtonSteps = 0;

  constructor(
    private readonly stencils: Stencils,
    private readonly mesh: Mesh,
  ) {
    const { solved, oldest, newest } = stencils;
    const { grid, edges, dt, hasWalls } = mesh;
    const { nodeCount } = grid;
    const program = new StencilProgram(grid, edges.margin, dt, hasWalls, newest);
    const withChange = (row: Tree, change: (leaf: Tree) => Tree): Tree =>
      mapValues(onGrid(row, grid.h, dt), (value) =>
        value.n === newest
          ? plus(gridLeaf({ ...value, n: oldest }), change(gridLeaf(value)))
          : gridLeaf(value),
      );
    const slopes = slopesOf(
      program,
      stencils.rows.map((row) => withChange(row, (leaf) => leaf)),
      newest,
    );
    const changes = Math.max(0, ...slopes.map(({ output }) => output.slot.changes));
    this.isLinear = changes < CHANGES.withIterate;
    const diagonal = diagonalOf(slopes, solved);
    const residuals = stencils.rows.map((row, i) =>
      program.compile(
        over(
          withChange(row, (leaf) => (this.isLinear ? number(0) : leaf)),
          number(diagonal?.[i] ?? 1),
        ),
      ),
    );
    const size = solved.length * nodeCount;
    program.allocate(SPARE_VECTORS * (size + 16));
    const workspace = (this.workspace = program.workspace);
    [this.change, this.correction] = workspace.take(2, size);
    [this.newest] = workspace.take(1, nodeCount);
    this.levels = Array.from({ length: newest - oldest }, (_, k) =>
      edges.ghosts.map((_own, field) => program.input(field, oldest + k)),
    );
    this.parts = solved.map((field, i) => ({
      field,
      oldest: workspace.part(this.levels[0][field], edges.margin, nodeCount),
      latest: workspace.part(this.levels[newest - oldest - 1][field], edges.margin, nodeCount),
      input: program.input(field, newest),
      change: workspace.part(this.change, i * nodeCount, nodeCount),
      residual: program.valuesOf(residuals[i]),
      correction: workspace.part(this.correction, i * nodeCount, nodeCount),
    }));
    this.evaluate = {
      all: program.routine(residuals),
      iterate: program.routine(residuals, CHANGES.withIterate),
      slopes: program.routine(slopes.map(({ output }) => output)),
    };
    const matrix = (): StencilMatrix => new StencilMatrix(program, grid, edges, solved, [slopes]);
    this.evaluate.slopes(0);
    if (diagonal) this.solveConstant = () => undefined;
    else if (changes === CHANGES.never || !this.isLinear)
      this.solveConstant = matrix().lastingSolver(ONE);
    if (changes !== CHANGES.never) this.matrix = matrix();
    else if (!this.solveConstant) throw singular();
    if (!this.isLinear) this.guesses = new Extrapolation(size, workspace);
    if (this.isLinear && !diagonal && edges.ends)
      this.driven = slopes.map((slope) => ({ ...slope, values: program.valuesOf(slope.output) }));
  }

  /** Takes the real fields at the time t as the latest known level. */
  push(fields: readonly Float64Array[], t: number): void {
    const { levels } = this;
    const { ghosts, margin } = this.mesh.edges;
    for (let field = 0; field < fields.length; field++) {
      for (let k = 1; k < levels.length; k++) levels[k - 1][field].set(levels[k][field]);
      const latest = levels[levels.length - 1][field];
      latest.set(fields[field], margin);
      fillGhosts(latest, ghosts[field], margin, t);
    }
  }

  /** Refuses a scheme that is singular where every level is the start. */
  requireRegular(fields: readonly Float64Array[]): void {
    if (!this.matrix) return;
    for (let k = 0; k < this.levels.length; k++) this.push(fields, 0);
    this.evaluate.slopes((1 - this.stencils.newest) * this.mesh.dt);
    if (!this.matrix.factor(ONE) && this.matrix.isFinite) throw singular();
  }

  /** Writes the level that follows the latest, which is at the time t, into the real fields. */
  solve(t: number, into: readonly Float64Array[]): void {
    const { workspace, parts, newest } = this;
    if (this.isLinear) this.correct(t, true, this.matrix ? undefined : this.solveConstant);
    else this.iterate(t);
    this.bound = 0;
    for (const { field, oldest, change, correction } of parts) {
      workspace.setShifted(
        newest,
        oldest,
        this.isLinear ? -1 : 1,
        this.isLinear ? correction : change,
      );
      this.bound = Math.max(this.bound, workspace.largest(newest));
      into[field].set(newest);
    }
    if (Number.isNaN(this.bound))
      throw new Breakdown(
        "The scheme has no value at some node. It may divide zero by zero there, or take a root or a logarithm of a negative number.",
      );
  }

  private iterate(t: number): void {
    const { workspace, change, solveConstant, guesses } = this;
    let size = Number.MIN_VALUE;
    for (const { latest } of this.parts) size = Math.max(size, workspace.largest(latest));
    let isSolved = false;
    if (solveConstant && this.newtonSteps-- <= 0) {
      guesses?.writeGuess(change);
      isSolved = this.converges(t, size, solveConstant);
      if (!isSolved) this.newtonSteps = SLOW.steps;
    }
    if (!isSolved) {
      for (const { change: own, latest, oldest } of this.parts)
        for (let i = 0; i < own.length; i++) own[i] = latest[i] - oldest[i];
      if (!this.converges(t, size))
        throw new Breakdown(
          `Newton's method could not solve the scheme for its newest level. Try a time step of ${rounded(this.mesh.dt / 4, 2)} or less.`,
        );
    }
    guesses?.add(change);
  }

  /** Iterates with one matrix, or without a solver by Newton's method. */
  private converges(t: number, size: number, solve?: Solver): boolean {
    const { workspace, change, correction } = this;
    let rate = solve
      ? Math.min(1, CARRIED_RATE.growth * Math.max(CARRIED_RATE.least, this.rate))
      : 1;
    for (let count = 0, last = Infinity; count < MOST_ITERATIONS; count++) {
      this.correct(t, count === 0, solve);
      workspace.addScaled(change, -1, correction);
      const gap = workspace.largest(correction);
      if (count === 0 && size < gap) size = Math.max(size, workspace.largest(change));
      if (count > 0) rate = gap / last;
      this.rate = solve ? rate : 1;
      if (gap * Math.min(1, rate) <= CONVERGED * size) return Number.isFinite(gap);
      if (!(gap < SLOW.rate * last)) {
        if (gap < (solve ? STALLED.withOneMatrix : STALLED.newton) * size) return true;
        if (solve || !Number.isFinite(gap)) return false;
      }
      last = gap;
    }
    return false;
  }

  /** Writes J⁻¹ · residual to `correction`. Without a solver, J is assembled anew. */
  private correct(t: number, isFirst: boolean, solve?: Solver): void {
    const { parts, correction, evaluate, matrix, driven } = this;
    const { edges, dt } = this.mesh;
    const { ghosts, margin } = edges;
    const { oldest, newest, solved } = this.stencils;
    const next = t + dt;
    const atN = next - newest * dt;
    if (!this.isLinear || driven)
      for (const { field, input, change } of parts) {
        input.set(change, margin);
        fillGhosts(input, ghosts[field], margin, next, atN + oldest * dt);
      }
    (isFirst ? evaluate.all : evaluate.iterate)(atN);
    if (!solve) evaluate.slopes(atN);
    for (const part of parts) part.correction.set(part.residual);
    if (driven)
      for (const { row, field, j, values } of driven)
        for (const { node: ghost } of ghosts[field])
          if (ghost - j >= 0 && ghost - j < values.length)
            parts[row].correction[ghost - j] +=
              values[ghost - j] * parts[solved.indexOf(field)].input[margin + ghost];
    for (const { field, node, value } of edges.held) {
      const part = solved.includes(field) ? parts[solved.indexOf(field)] : undefined;
      if (part) part.correction[node] = part.oldest[node] + part.change[node] - value(next);
    }
    if (solve) return solve(correction);
    if (matrix?.factor(ONE)) matrix.solve(correction);
    else if (matrix?.isFinite)
      throw new Breakdown(
        "The scheme's equations for its newest level became singular. Try a shorter time step.",
      );
    else correction.fill(NaN);
  }
}

/** For an explicit scheme: the constant by which each row multiplies its own field. */
function diagonalOf(slopes: readonly Slope[], solved: readonly number[]): number[] | undefined {
  const constants = slopes.flatMap(({ row, field, j, output }, i) =>
    row === i && field === solved[i] && j === 0 ? (output.constant ?? []) : [],
  );
  return constants.length === solved.length && slopes.length === solved.length
    ? constants
    : undefined;
}
