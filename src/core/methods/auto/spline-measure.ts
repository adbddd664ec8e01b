import { errorScales } from "../../equations/general/unknown-sizes";
import type { SparseRows } from "../../numerics/linear/sparse-rows";
import { largest } from "../../numerics/vectors";
import type { SplineSystem } from "../../space/splines/spline-system";
import { shiftsOf, writeKnotErrors } from "./graded-mesh";
import { errorGains, type Responses } from "./responses";
import type { SplineMesh } from "./spline-mesh";

/** Empirical: the error of a step is smooth except at the ends, and gains at most this factor. */
const MOST_STEP_GAIN = 10;
const SQUARE = [0, 0];

/**
 * Sizes and errors of the unknowns on a mesh. Each unknown's are divided by its share, which is its own peak as a
 * fraction of the largest, so that all are in the units of that one.
 */
export class SplineMeasure {
  /** The blocks of each unknown: one, or its real and its imaginary part. */
  private readonly blocks: readonly (readonly number[])[];
  private shares: readonly number[];
  /** Takes a field to its values at the knots and the midpoints between them. */
  private readonly halves: SparseRows;
  private readonly samples: Float64Array[];
  private readonly errors: Float64Array;
  private readonly largestErrors: Float64Array;
  private readonly blocksOf: (vector: Float64Array) => Float64Array[];

  constructor(
    private readonly mesh: SplineMesh,
    private readonly system: SplineSystem,
    private readonly peaks: number[],
    /** At the scale of the mesh. */
    private readonly responses: Responses,
  ) {
    const { workspace, layout } = system;
    const { equation, elements } = system.rule.space;
    this.blocks = equation.unknowns.map((_, n) =>
      layout.blocks.filter(
        (_, j) => equation.fields[j].unknown === n && !equation.fields[j].isRate,
      ),
    );
    this.shares = errorScales(peaks);
    this.samples = workspace.take(2, 2 * mesh.count + 1);
    const points = Array.from(this.samples[0], (_, i) => {
      const element = Math.min(mesh.count - 1, i >> 1);
      return { element, s: i / 2 - element };
    });
    this.halves = elements.table(points, 0);
    this.errors = new Float64Array(layout.size);
    this.largestErrors = new Float64Array(mesh.count - 1);
    this.blocksOf = layout.splitter(workspace);
  }

  /** The largest |u| of a lasting vector, such as a state or an error. */
  sizeOf(state: Float64Array): number {
    let most = 0;
    for (let n = 0; n < this.blocks.length; n++)
      most = Math.max(most, this.sizeOfUnknown(state, n) / this.shares[n]);
    return most;
  }

  /** The same for the error of a step, with the gain with which it passes to other unknowns. */
  errorOf(error: Float64Array): number {
    const gains = errorGains(this.responses, this.shares);
    return Math.max(
      ...gains.map(
        (gain, n) =>
          (Math.max(1, Math.min(MOST_STEP_GAIN, gain)) * this.sizeOfUnknown(error, n)) /
          this.shares[n],
      ),
    );
  }

  /** The same for a state of the solution, which may raise the peaks. */
  record(state: Float64Array): number {
    const { peaks } = this;
    const sizes = peaks.map((_, n) => this.sizeOfUnknown(state, n));
    if (sizes.every(Number.isFinite))
      sizes.forEach((now, n) => (peaks[n] = Math.max(peaks[n], now)));
    this.shares = errorScales(peaks);
    return Math.max(...sizes.map((now, n) => now / this.shares[n]));
  }

  /** The largest |u_xx|. */
  curvatureOf(state: Float64Array): number {
    const { space } = this.system.rule;
    const fields = space.split(state);
    const curvatures = this.blocks.flatMap((own, n) =>
      own.map((block) => {
        const field = fields[space.layout.blocks.indexOf(block)];
        return largest(field.space.sample(field.state, space.grid, 2)) / this.shares[n];
      }),
    );
    return largest(curvatures);
  }

  /**
   * The largest error at each inner knot in some states. A standing wave may be passing through zero, so for an unknown of
   * second order in time that of its `increment` in the last step counts too, if one is given. The next call overwrites the result.
   */
  knotErrors(states: readonly Float64Array[], increment?: Float64Array): Float64Array {
    const { mesh, errors } = this;
    const { layout } = this.system;
    const gains = errorGains(this.responses, this.shares);
    const most = this.largestErrors.fill(0);
    this.blocks.forEach((own, n) => {
      for (const block of own) {
        const extra = increment && layout.levelOf(block) === 2 ? [increment] : [];
        for (const state of [...states, ...extra]) {
          writeKnotErrors(
            this.blocksOf(state)[block],
            mesh.isGraded ? mesh.knots : undefined,
            errors,
          );
          for (let i = 0; i < most.length; i++)
            most[i] = Math.max(most[i], (gains[n] * errors[i]) / this.shares[n] || 0);
        }
      }
    });
    return most;
  }

  /** How many elements the fastest field has moved at each inner knot, in a step that changed the state by `increment`. */
  shiftsOf(state: Float64Array, increment: Float64Array, noise: number): Float64Array {
    const [fields, changes] = [state, increment].map(this.blocksOf);
    return this.blocks
      .flatMap((own, n) =>
        own.map((block) => shiftsOf(fields[block], changes[block], noise * this.shares[n])),
      )
      .reduce((a, b) => a.map((shift, i) => (Math.abs(b[i]) > Math.abs(shift) ? b[i] : shift)));
  }

  private sizeOfUnknown(state: Float64Array, unknown: number): number {
    const { halves, samples } = this;
    const { workspace } = this.system;
    const [values, squares] = samples;
    const [fields, blocks] = [this.blocksOf(state), this.blocks[unknown]];
    if (blocks.length === 1) {
      halves.multiply(fields[blocks[0]], values, workspace);
      return workspace.largest(values);
    }
    squares.fill(0);
    for (const block of blocks) {
      halves.multiply(fields[block], values, workspace);
      workspace.addProduct(squares, 1, samples, SQUARE);
    }
    return Math.sqrt(workspace.largest(squares));
  }
}
