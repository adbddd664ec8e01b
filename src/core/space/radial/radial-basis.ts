import { conditionsNeeded } from "../../equations/end-needs";
import { sides } from "../../equations/ends";
import { highestOrder, type NormalForm } from "../../equations/normal-form";
import type { ScalarProblem } from "../../equations/problem";
import { InputError } from "../../errors";
import { limits } from "../../limits";
import { isFastSize } from "../../numerics/fft/fft";
import { CirculantMatrix } from "../../numerics/linear/circulant-matrix";
import { DenseMatrix } from "../../numerics/linear/dense-matrix";
import { addScaled } from "../../numerics/vectors";
import { counted } from "../../wording";
import { closeEnds } from "../closure";
import { conditionStencil, checkPivot, type EndRow } from "../end-rows";
import { globalSystem } from "../global-system";
import { nodeAt, nodesOn, sampleField, sampleStart, type Grid } from "../grid";
import { nodalRoughness } from "../nodal-roughness";
import { memoized, type PointRule, type Trial } from "../pointwise-terms";
import { kernelSum, radialKernel, type KernelName } from "./radial-kernels";
import type { Space } from "../space";

/** The Krylov tolerance, which is near the round-off of the differentiation matrices themselves. */
const SOLVE_TOLERANCE = 1e-10;
/** A pivot of the kernels' matrix below this leaves their weights only a few digits. */
const ILL_CONDITIONED = 1e-12;

/**
 * Global collocation with one radial kernel centred on each node (Haq, Siraj-ul-Islam and Ali). The
 * state holds the nodal values. Each differentiation matrix is dense: it is the matrix of the
 * kernels' derivatives times the inverse of the interpolation matrix.
 */
export function radialBasis(
  problem: ScalarProblem,
  grid: Grid,
  name: KernelName,
  shape?: number,
): Space {
  if (grid.intervals > limits.denseIntervals) {
    throw new InputError(
      `This method's matrices are full, so its limit is ${counted(limits.denseIntervals)} intervals.`,
      { field: "intervals" },
    );
  }
  const size = grid.nodeCount;
  const kernel = radialKernel(name, shape, grid);
  const kernelMatrix = (order: number): DenseMatrix => {
    const byOffset = new Float64Array(2 * size - 1).map((_, i) =>
      kernel((i - size + 1) * grid.h, order),
    );
    return new DenseMatrix(size, (row, column) => byOffset[row - column + size - 1]);
  };
  // On a periodic grid the matrices are circulant, which saves time if the FFT of this size is
  // fast.
  const isCirculant = grid.isPeriodic && size % 4 === 0 && isFastSize(size);
  const withFastProduct = (matrix: DenseMatrix): DenseMatrix | CirculantMatrix =>
    isCirculant ? new CirculantMatrix(matrix.row(0)) : matrix;

  const fastFactors = withFastProduct(kernelMatrix(0)).factor();
  // Where eigenvalues are lost in round-off, elimination still gives usable weights.
  const interpolation =
    isCirculant && fastFactors.pivot < ILL_CONDITIONED ? kernelMatrix(0).factor() : fastFactors;
  if (interpolation.pivot === 0)
    throw new InputError("With this shape the kernels are too flat to tell apart.", {
      field: "method.shape",
    });

  // The interpolation matrix is symmetric, so each row takes one solve. The grid's symmetry gives
  // the other rows.
  const derivative = memoized((order) => {
    if (order === 0) return new DenseMatrix(size, (row, column) => (row === column ? 1 : 0));
    const matrix = kernelMatrix(order);
    const solved = grid.isPeriodic ? 1 : Math.ceil(size / 2);
    for (let row = 0; row < solved; row++) interpolation.solve(matrix.row(row));
    return new DenseMatrix(size, (row, column) => {
      if (grid.isPeriodic) return matrix.entries[(column - row + size) % size];
      return row < solved
        ? matrix.entries[row * size + column]
        : (-1) ** order * matrix.entries[(size - row) * size - 1 - column];
    });
  });

  const closure = closeEnds(problem, { most: conditionsNeeded(problem), highestOrder: 3 });
  const endRows: EndRow[] = sides.flatMap((side) =>
    (closure?.rows[side] ?? []).map((condition, i) => ({
      row: side === "left" ? i : size - 1 - i,
      stencil: conditionStencil(condition, (order) =>
        Array.from(
          derivative(order).row(side === "left" ? 0 : size - 1),
          (weight, column) => [column, weight] as const,
        ),
      ),
      value: condition.value,
    })),
  );
  const holdsEquation = new Float64Array(size).fill(1);
  for (const { row } of endRows) holdsEquation[row] = 0;

  const operator = (coefficients: readonly number[]): DenseMatrix => {
    const matrix = new DenseMatrix(size, () => 0);
    coefficients.forEach(
      (coefficient, order) =>
        coefficient !== 0 && addScaled(matrix.entries, coefficient, derivative(order).entries),
    );
    for (const { row } of endRows) matrix.row(row).fill(0);
    return matrix;
  };
  const invert = (form: NormalForm, scale: number): ((values: Float64Array) => void) => {
    const matrix = operator(
      form.linear.map((coefficient, order) => (form.mass[order] ?? 0) + scale * coefficient),
    );
    for (const { row, stencil } of endRows)
      matrix.row(row).set(stencil.map(([, weight]) => weight));
    const { pivot, solve } = withFastProduct(matrix).factor();
    checkPivot(pivot, true, !grid.isPeriodic, scale === 0);
    return solve;
  };
  const rule: PointRule = {
    points: Float64Array.from(nodesOn(grid)),
    trial: memoized((order): Trial =>
      order === 0
        ? { multiply: (state, into) => into.set(state) }
        : withFastProduct(derivative(order)),
    ),
    test: {
      addTransposed(scale, values, into) {
        for (let i = 0; i < size; i++) into[i] += scale * holdsEquation[i] * values[i];
      },
    },
  };

  // The kernels' weights are cached by state. Only snapshots are evaluated between the nodes, and
  // their states never change.
  const weights = new WeakMap<Float64Array, Float64Array>();
  const weightsOf = (state: Float64Array): Float64Array => {
    const found = weights.get(state) ?? state.slice();
    if (!weights.has(state)) interpolation.solve(found);
    weights.set(state, found);
    return found;
  };
  const sumKernels = kernelSum(name, shape, grid);
  const valueAt: Space["valueAt"] = (state, x, order) => sumKernels(weightsOf(state), x, order);
  /**
   * The matrices that take the weights to a derivative at each of `parts` evenly spaced points in
   * every interval of a periodic grid.
   */
  const kernelsBetween = memoized((order) =>
    memoized((parts) =>
      Array.from({ length: parts }, (_, part) => {
        const row = new Float64Array(size).map((_, j) =>
          kernel((part / parts - j) * grid.h, order),
        );
        return new CirculantMatrix(row);
      }),
    ),
  );

  return {
    grid,
    size,
    ends: closure?.ends,
    notes: closure && [closure.note],
    warning:
      interpolation.pivot < ILL_CONDITIONED
        ? {
            code: "ill-conditioned",
            message: `The kernels are so flat on this grid that round-off may decide the result. Try a ${name === "gaussian" ? "larger" : "smaller"} shape, no shape at all, or fewer intervals.`,
          }
        : undefined,
    weaknessAtEnds:
      closure && (name === "gaussian" || highestOrder(problem.form) > 2)
        ? "these kernels give poor derivatives there, however fine the grid"
        : undefined,
    fit: (start) => sampleStart(start, grid),
    // The paper's first step takes M·u from the formula of the initial data, not from its interpolant.
    adjustFirstStep(state, start) {
      const { mass } = problem.form;
      const exact = sampleField(
        (x) =>
          mass.reduce(
            (sum, coefficient, order) => sum + (coefficient && coefficient * start(x, 0, order)),
            0,
          ),
        grid,
        0,
      );
      if (!exact.every(Number.isFinite)) return;
      for (const { row, value } of endRows) exact[row] = value(0);
      invert(problem.form, 0)(exact);
      state.set(exact);
    },
    valueAt,
    sample(state, nodes, order) {
      const values = new Float64Array(nodes.nodeCount);
      const ratio = nodes.intervals / grid.intervals;
      if (!Number.isInteger(ratio))
        return values.map((_, i) => valueAt(state, nodeAt(nodes, i), order));
      if (ratio === 1) {
        rule.trial(order).multiply(state, values);
        return values;
      }
      if (isCirculant) {
        const shifted = new Float64Array(size);
        kernelsBetween(order)(ratio).forEach((matrix, part) => {
          matrix.multiply(weightsOf(state), shifted);
          shifted.forEach((value, i) => (values[ratio * i + part] = value));
        });
        return values;
      }
      const far = ratio * size;
      const byOffset = new Float64Array(2 * far).map((_, i) => kernel((i - far) * nodes.h, order));
      weightsOf(state).forEach((weight, j) =>
        addScaled(values, weight, byOffset.subarray(far - ratio * j)),
      );
      return values;
    },
    roughness: (state) => nodalRoughness(state, grid.isPeriodic),
    discretise: (form, linearisation) =>
      globalSystem(
        form,
        rule,
        {
          size,
          endRows,
          tolerance: SOLVE_TOLERANCE,
          linear: withFastProduct(operator(form.linear)),
          invert: (scale) => invert(form, scale),
        },
        linearisation,
      ),
  };
}
