import { isKnown } from "../../equations/general/linear-terms";
import { Breakdown, InputError } from "../../errors";
import { minus, number, plus, sumOf, times } from "../../formula/build";
import { type Tree } from "../../formula/tree";
import type { Solver } from "../../numerics/linear/simd-factors";
import { cached } from "../../numerics/cached";
import type { System } from "../../space/space";
import { dataOf, fillGhosts } from "./edges";
import { gridLeaf, mapValues, onGrid, summands } from "./grid-tree";
import type { Mesh } from "./level-solver";
import { singular, slopesOf, StencilMatrix } from "./stencil-matrix";
import { CHANGES, StencilProgram } from "./stencil-program";
import type { Stencils } from "./stencils";

/** The program's inputs: the state, its rate, the state that N is linearised about, and the anchor. */
const [STATE, RATE, ABOUT, ANCHOR] = [0, 1, 2, 3];
/** Room for a time rule's vectors. */
const SPARE_VECTORS = 32;
/** The rate of an end condition is a central difference over this fraction of a step. */
const RATE_INTERVAL = 1e-3;

/** Which terms a system has. A splitting asks for them apart. */
export interface Parts {
  readonly hasLinear: boolean;
  readonly hasOthers: boolean;
}

const relabelled = (tree: Tree, n: number): Tree =>
  mapValues(tree, (value) => gridLeaf({ ...value, n }));

/** A row without its time derivatives, as the terms of L·u − f and those of N. */
export function splitRow(row: Tree): [linear: Tree, others: Tree] {
  const terms = summands(
    mapValues(row, (value) => (value.n === RATE ? number(0) : gridLeaf(value))),
  );
  const [linear, others] = [true, false].map((isLinear) =>
    sumOf(
      terms
        .filter(([, operand]) => (operand.kind === "u" || isKnown(operand)) === isLinear)
        .map(([coefficient, operand]) => times(number(coefficient), operand)),
    ),
  );
  return [linear, others];
}

/**
 * A scheme in space alone as Mu′ + Lu + N(u) = f, where L has constant coefficients and N is all the rest. N is always
 * linearised by its tangent. It is taken at the time last given to `addLinear`.
 */
export function stencilSystem({ rows: typed, solved }: Stencils, mesh: Mesh, parts: Parts): System {
  const { grid, edges, dt, hasWalls } = mesh;
  const { nodeCount } = grid;
  const { ghosts, margin, held } = edges;
  const program = new StencilProgram(grid, margin, dt, hasWalls);
  const rows = typed.map((row) => onGrid(row, grid.h, dt));
  const mass = slopesOf(program, rows, RATE);
  if (mass.some(({ output }) => output.slot.changes !== CHANGES.never))
    throw new InputError(
      "In a scheme in space alone, a time derivative can be multiplied only by a constant or a function of x.",
      { field: "method.scheme" },
    );
  const split = rows.map(splitRow);
  const linear = split.map(([own]) => (parts.hasLinear ? own : number(0)));
  const others = split.map(([, own]) => (parts.hasOthers ? own : number(0)));
  const linearSlopes = slopesOf(program, linear, STATE);
  const about = others.map((row) => relabelled(row, ABOUT));
  const slopes = slopesOf(program, about, ABOUT);
  const isDriven = edges.ends !== undefined && ghosts.flat().some(({ data }) => data.length > 0);
  const sumOver = (
    own: typeof mass,
    row: number,
    factor: (field: number, j: number) => Tree,
  ): Tree =>
    sumOf(
      own
        .filter((slope) => slope.row === row)
        .map(({ tree, field, j }) => times(tree, factor(field, j))),
    );
  const outputs = {
    // The rate of a ghost node has a part that the end conditions give, and that M does not hold.
    linear: linear.map((row, i) =>
      plus(
        row,
        sumOver(isDriven ? mass : [], i, (field, j) => gridLeaf({ field, j, n: RATE })),
      ),
    ),
    exact: others,
    tangent: about.map((row, i) =>
      plus(
        row,
        sumOver(slopes, i, (field, j) =>
          minus(gridLeaf({ field, j, n: ANCHOR }), gridLeaf({ field, j, n: ABOUT })),
        ),
      ),
    ),
  };
  const compiled = [outputs.linear, outputs.exact, outputs.tangent].map((trees) =>
    trees.map((tree) => program.compile(tree)),
  );
  const size = solved.length * nodeCount;
  program.allocate(SPARE_VECTORS * (size + 16));
  const { workspace } = program;
  const [work] = workspace.take(1, size);
  const inputs = [STATE, RATE, ABOUT, ANCHOR].map((level) =>
    solved.map((field) => program.input(field, level)),
  );
  const views = new WeakMap<Float64Array, Float64Array[]>();
  const fieldsOf = (state: Float64Array): Float64Array[] =>
    solved.length === 1
      ? [state]
      : solved.map((field) => state.subarray(field * nodeCount, (field + 1) * nodeCount));
  let time = 0;
  const load = (level: number, state: Float64Array): void => {
    const fields = cached(views, state, fieldsOf);
    for (const field of solved) inputs[level][field].set(fields[field], margin);
  };
  const fill = (level: number): void => {
    for (const field of solved) fillGhosts(inputs[level][field], ghosts[field], margin, time);
  };
  const [addLinear, addExact, addTangent] = compiled.map((own) => {
    const [run, values] = [program.routine(own), own.map((output) => program.valuesOf(output))];
    const isZero = own.every(({ constant }) => constant === 0);
    return (scale: number, into: Float64Array): void => {
      if (isZero) return;
      run(time);
      for (let i = 0; i < values.length; i++) work.set(values[i], i * nodeCount);
      for (const { field, node } of held) work[field * nodeCount + node] = 0;
      workspace.addScaled(into, scale, work);
    };
  });
  const evaluateSlopes = program.routine(slopes.map(({ output }) => output));

  const isIdentity =
    mass.length === solved.length &&
    mass.every(({ row, field, j, output }) => row === field && j === 0 && output.constant === 1);
  const solvers = new Map<number, Solver | false>();
  const makeSolver = (scale: number): Solver | false =>
    scale === 0 && isIdentity
      ? () => undefined
      : (new StencilMatrix(program, grid, edges, solved, [
          mass,
          scale === 0 ? [] : linearSlopes,
        ]).lastingSolver([1, scale]) ?? false);
  const solveLinear = (scale: number, values: Float64Array): boolean => {
    const solve = cached(solvers, scale, makeSolver);
    if (solve) solve(values);
    return solve !== false;
  };
  if (!cached(solvers, 0, makeSolver)) throw singular();
  let whole: StencilMatrix | undefined;
  const scales = [1, 0, 0];
  return {
    size,
    workspace,
    solveLinear,
    nonlinear: {
      addExact(scale, state, into) {
        load(STATE, state);
        fill(STATE);
        addExact(scale, into);
      },
      anchor: (state) => load(ANCHOR, state),
      linearise(state) {
        load(ABOUT, state);
        fill(ABOUT);
        evaluateSlopes(time);
      },
      addLinearised(scale, into) {
        fill(ANCHOR);
        addTangent(scale, into);
      },
    },
    addLinear(scale, state, t, into) {
      time = t;
      load(STATE, state);
      fill(STATE);
      const span = RATE_INTERVAL * dt;
      if (isDriven)
        for (const field of solved)
          for (const ghost of ghosts[field]) {
            const from = Math.max(0, t - span);
            inputs[RATE][field][margin + ghost.node] =
              (dataOf(ghost, t + span) - dataOf(ghost, from)) / (t + span - from);
          }
      addLinear(scale, into);
    },
    writeEndResiduals(state, t, into) {
      for (const { field, node, value } of held)
        into[field * nodeCount + node] = value(t) - state[field * nodeCount + node];
    },
    solve(scale, values) {
      if (scale === 0 || slopes.length === 0) {
        if (solveLinear(scale, values)) return;
      } else {
        whole ??= new StencilMatrix(program, grid, edges, solved, [mass, linearSlopes, slopes]);
        if (whole.factor(scales.fill(scale, 1))) return whole.solve(values);
      }
      throw new Breakdown("The linear system of a step became singular. Try a shorter time step.");
    },
  };
}
