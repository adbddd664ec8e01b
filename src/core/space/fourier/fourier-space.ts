import { withRamps } from "../../equations/general/split-equation";
import { linearTerms } from "../../equations/general/linear-terms";
import type { NormalForm } from "../../equations/normal-form";
import type { Problem } from "../../equations/problem";
import { InputError } from "../../errors";
import type { Field } from "../../formula/field";
import type { Tree } from "../../formula/tree";
import { cached } from "../../numerics/cached";
import { quickestSize } from "../../numerics/fft/fft";
import { addProducts, vectors } from "../../numerics/vectors";
import { rounded } from "../../wording";
import { createGrid, type Grid } from "../grid";
import type { Linearisation } from "../linearisations";
import { modulusAt, sampleModulus } from "../modulus";
import type { ModalSpace, Solution, System } from "../space";
import { continuationOf, keepSymmetric } from "./continuation";
import { LinearPart, type Eigenmodes } from "./eigenmodes";
import { FourierSeries } from "./fourier-series";
import type { ModalKernel } from "./modal-kernel";
import { plainKernel } from "./plain-kernel";
import { plainRoutine } from "./plain-program";
import { truncatedFraction } from "./dealiasing";
import type { Routine } from "./program";
import { ProgramWriter, type ProgramContext } from "./program-writer";
import { remainderOf } from "./remainder";
import { simdKernel } from "./simd-kernel";
import { bandAmplitude, hasGap, tailStart } from "./spectrum";

/**
 * The Fourier modes of all the real fields, in the eigenvector basis of the linear part. A state
 * has one block of modes for each eigenvalue. Products are formed on a grid that is `padding` times
 * as fine. With `fullPadding` they are dealiased, and this is the Fourier-Galerkin method. A `share`
 * below 1 dealiases them instead by keeping only that share of the grid's modes.
 */
export class FourierSpace implements ModalSpace {
  readonly size: number;
  readonly exponents: Float64Array;
  /** How many modes each block has. */
  readonly modeCount: number;
  private readonly series: readonly FourierSeries[];
  private readonly modes: Eigenmodes;
  private readonly context: ProgramContext;
  private readonly terms = new Map<Tree, Routine>();
  private measureTruncation?: ReturnType<typeof truncatedFraction>;
  /** The weight of each mode in an error norm, where the unknowns differ in size. */
  private weights?: Float64Array;
  private fieldModes?: Float64Array[];

  constructor(
    private readonly problem: Problem,
    readonly grid: Grid,
    padding: number,
    options: Pick<ProgramContext, "adapt" | "solveTolerance"> = {},
    share = 1,
  ) {
    const productGrid =
      padding > 1 ? createGrid(grid, quickestSize(Math.round(padding * grid.intervals))) : grid;
    this.series = problem.equation.fields.map(
      (_, index) =>
        new FourierSeries(grid, continuationOf(problem.symmetry, index), productGrid, share),
    );
    const { size } = this.series[0];
    this.modeCount = size / 2;
    this.size = size * this.series.length;
    this.context = { problem, grid: productGrid, size, ...options };
    this.requireSymbols();
    this.modes = LinearPart.of(problem).eigenmodes(size);
    this.exponents = this.modes.exponents;
  }

  fit(...starts: Field[]): Float64Array {
    return this.fromFields(this.series.map((series, index) => series.fit(starts[index])));
  }

  /** The state of fields with these modes, of which there may be more or fewer than it keeps. */
  fromFields(fields: readonly Float64Array[]): Float64Array {
    const state = new Float64Array(this.size);
    fields.forEach((given, index) => {
      const modes = new Float64Array(2 * this.modeCount);
      modes.set(given.subarray(0, modes.length));
      keepSymmetric(modes, this.series[index].continuation);
      this.modes.fromFields.forEach(
        (row, e) => row[index] && addProducts(this.block(state, e), row[index], modes),
      );
    });
    return state;
  }

  split(state: Float64Array): Solution[] {
    return this.series.map((_, index) => this.field(state, index));
  }

  termOf(state: Float64Array, tree: Tree, t: number): Solution {
    const { series, context, problem, grid } = this;
    const routine = cached(this.terms, tree, () => {
      const writer = new ProgramWriter(context, series.length, 1);
      return plainRoutine(writer.finish([writer.modesOf(linearTerms(withRamps(tree, problem)))]));
    });
    const [fields, modes] = [new Float64Array(this.size), new Float64Array(context.size)];
    this.split(state).forEach((field, index) => this.block(fields, index).set(field.state));
    routine(fields, t, modes);
    return {
      space: new FourierSeries(
        grid,
        { ...series[0].continuation, jump: 0 },
        context.grid,
        series[0].share,
      ),
      state: modes,
    };
  }

  createKernel(vectorCount: number): ModalKernel {
    const { context, problem, modes } = this;
    const remainder = remainderOf(context, LinearPart.of(problem).split, modes);
    return simdKernel(remainder, vectorCount) ?? plainKernel(remainder);
  }

  discretise(form: NormalForm, linearisation: Linearisation): System {
    return this.series[0].discretise(form, linearisation);
  }

  valueAt(state: Float64Array, x: number, order: number): number {
    const first = this.field(state, 0);
    return this.problem.equation.isComplex
      ? modulusAt([first, this.field(state, 1)], x, order)
      : first.space.valueAt(first.state, x, order);
  }

  sample(state: Float64Array, grid: Grid, order: number): Float64Array {
    const first = this.field(state, 0);
    return this.problem.equation.isComplex
      ? sampleModulus([first, this.field(state, 1)], grid, order)
      : first.space.sample(first.state, grid, order);
  }

  roughness(state: Float64Array): number {
    return this.bandAmplitude(state, tailStart(this.modeCount));
  }

  /**
   * The sum of the amplitudes of the modes from `first` up to `beyond`, each with its error weight.
   */
  bandAmplitude(state: Float64Array, first = 0, beyond = this.modeCount): number {
    let sum = 0;
    for (let from = 0; from < this.size / 2; from += this.modeCount)
      sum += bandAmplitude(state, from + first, from + beyond, this.weights);
    return sum;
  }

  /**
   * Makes each unknown's error relative to its own size, which is given as a fraction of the
   * largest.
   */
  setErrorWeights(relativeSizes: readonly number[]): void {
    const { contributions } = this.modes;
    if (contributions.length === 0) return;
    const weights = (this.weights ??= new Float64Array(contributions[0].length)).fill(0);
    contributions.forEach((own, n) => {
      for (let i = 0; i < own.length; i++)
        weights[i] = Math.max(weights[i], own[i] / relativeSizes[n]);
    });
  }

  /** Each real field at the nodes, in vectors that the next call overwrites. */
  borrowValues(state: Float64Array): Float64Array[] {
    return this.borrowModes(state).map((modes, index) => this.series[index].borrowValues(modes));
  }

  hasGap(state: Float64Array, negligible: number): boolean {
    return this.series.some((_, block) =>
      hasGap(state, block * this.modeCount, this.modeCount, negligible),
    );
  }

  /**
   * The fraction of a product that lies beyond the grid's modes, if the tail of the spectrum does
   * not already show it.
   */
  truncatedFraction(state: Float64Array, t: number): number {
    this.measureTruncation ??= truncatedFraction({ ...this.context, grid: this.grid });
    return this.measureTruncation(this.borrowModes(state), t);
  }

  private block(state: Float64Array, index: number): Float64Array {
    return state.subarray(2 * this.modeCount * index, 2 * this.modeCount * (index + 1));
  }

  private get isSingleField(): boolean {
    return this.series.length === 1 && !this.problem.symmetry;
  }

  private field(state: Float64Array, index: number): Solution {
    const space = this.series[index];
    if (this.isSingleField) return { space, state };
    return { space, state: this.writeField(state, index, new Float64Array(space.size)) };
  }

  private borrowModes(state: Float64Array): Float64Array[] {
    if (this.isSingleField) return [state];
    this.fieldModes ??= vectors(this.series.length, 2 * this.modeCount);
    return this.fieldModes.map((modes, index) => this.writeField(state, index, modes.fill(0)));
  }

  /** Adds one real field's modes to a zeroed vector. */
  private writeField(state: Float64Array, index: number, into: Float64Array): Float64Array {
    this.modes.toFields[index].forEach(
      (weight, e) => weight && addProducts(into, weight, state, e * into.length),
    );
    keepSymmetric(into, this.series[index].continuation);
    return into;
  }

  private requireSymbols(): void {
    const { period } = LinearPart.of(this.problem);
    for (const [piece, { at }] of this.problem.equation.operators) {
      for (let n = 0; n < this.modeCount; n++) {
        const k = (2 * Math.PI * n) / period;
        if (Number.isFinite(at(k))) continue;
        const [name] = piece.split(" ");
        throw new InputError(
          `The symbol of ${name} is not finite at k = ${rounded(k)}, which the grid needs. If it overflows there, write it in another way, as with tanh(k) for sinh(k)/cosh(k).`,
          { field: `operators.${name}` },
        );
      }
    }
  }
}
