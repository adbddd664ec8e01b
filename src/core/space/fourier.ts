import type { NormalForm } from "../equations/normal-form";
import {
  addValues,
  antiderivative,
  degreeOf,
  orderOf,
  ordersIn,
  type Polynomial,
} from "../equations/polynomial";
import type { Field } from "../formula/field";
import { fastSize } from "../numerics/fft";
import { differentiateModes, fourierSum } from "../numerics/fourier-sum";
import { createRealFft, modeCount, sharedRealFft, type RealFft } from "../numerics/real-fft";
import { setProducts, vectors } from "../numerics/vectors";
import { fourierSystem, inverseMasses, modeExponents } from "./fourier-system";
import { createGrid, sampleField, sampleStart, type Grid } from "./grid";
import type { Linearisation } from "./linearisations";
import { plainKernel, type ModalKernel } from "./modal-kernel";
import { simdKernel } from "./simd-kernel";
import type { ModalSpace, System } from "./space";
import { bandSize, tailSize } from "./spectrum";

/**
 * Fourier modes below the Nyquist mode, with N evaluated on a grid. With `dealias` that grid is fine
 * enough that no product of modes folds back onto a mode that is kept: the Galerkin method.
 */
export class FourierSpace implements ModalSpace {
  readonly size: number;
  readonly exponents: Float64Array;
  /** N's antiderivative if it has one, which takes fewer transforms and keeps the mass; else N. */
  private readonly product: Polynomial;
  private readonly orders: readonly number[];
  /** Takes the modes of `product` to those of −M⁻¹N. */
  private readonly productFactors: Float64Array;
  private readonly inverseMass: Float64Array;
  private readonly productGrid: Grid;
  private readonly fft: RealFft;
  private readonly derivatives: Float64Array[];
  private readonly values: Float64Array;
  private readonly modes: Float64Array;
  private productModes?: Float64Array;

  constructor(
    private readonly form: NormalForm,
    readonly grid: Grid,
    dealias: boolean,
  ) {
    const flux = antiderivative(form.nonlinear);
    this.size = 2 * modeCount(grid.intervals);
    this.product = flux ?? form.nonlinear;
    this.orders = ordersIn(this.product);
    this.exponents = modeExponents(form, grid.length, this.size);
    this.inverseMass = inverseMasses(form, grid.length, this.size);
    [this.productFactors, this.modes] = vectors(2, this.size);
    for (let i = 0; i < this.size; i += 2) {
      const k = (Math.PI * i) / grid.length;
      this.productFactors[flux ? i + 1 : i] = -(flux ? k : 1) * this.inverseMass[i];
    }
    const padding = (Math.max(2, degreeOf(form.nonlinear)) + 1) / 2;
    this.productGrid = dealias ? createGrid(grid, fastSize(padding * grid.intervals)) : grid;
    this.fft = createRealFft(this.productGrid.intervals);
    [this.values, ...this.derivatives] = vectors(orderOf(this.product) + 2, this.fft.size);
  }

  fit(start: Field): Float64Array {
    const state = new Float64Array(this.size);
    sharedRealFft(this.grid.intervals).toModes(sampleStart(start, this.grid), state);
    return state;
  }

  remainder(state: Float64Array, t: number, into: Float64Array): void {
    this.evaluateProduct(state);
    this.fft.toModes(this.values, into);
    setProducts(into, into, this.productFactors);
    this.addForcing(t, into);
  }

  createKernel(vectorCount: number): ModalKernel {
    const remainder = {
      product: this.product,
      factors: this.productFactors,
      period: this.grid.length,
      points: this.fft.size,
      addForcing: this.addForcing.bind(this),
    };
    return simdKernel(remainder, vectorCount) ?? plainKernel(this.size, this.remainder.bind(this));
  }

  discretise(form: NormalForm, linearisation: Linearisation): System {
    return fourierSystem(form, this.size, this.productGrid, linearisation);
  }

  valueAt(state: Float64Array, x: number, order: number): number {
    return fourierSum(state, this.grid.length, x - this.grid.left, order);
  }

  sample(state: Float64Array, grid: Grid, order: number): Float64Array {
    const stride = Math.ceil(this.grid.intervals / grid.intervals);
    const values = new Float64Array(stride * grid.intervals);
    differentiateModes(state, grid.length, order, this.modes);
    sharedRealFft(values.length).toValues(this.modes, values);
    return stride === 1 ? values : values.filter((_, i) => i % stride === 0);
  }

  roughness(state: Float64Array): number {
    return tailSize(state);
  }

  /**
   * The share of the nonlinear term that dealiasing cuts off, where the top modes give no sign of it.
   * That happens when the spectrum has gaps, as between the harmonics of one short wave.
   */
  unseenShare(state: Float64Array): number {
    const kept = this.size / 2;
    const all = modeCount(this.fft.size);
    const modes = (this.productModes ??= new Float64Array(2 * all));
    this.evaluateProduct(state);
    this.fft.toModes(this.values, modes);
    const lost = bandSize(modes, kept, all);
    return lost > 30 * tailSize(modes, kept) ? lost / bandSize(modes, 0, all) : 0;
  }

  private addForcing(t: number, into: Float64Array): void {
    const { form, fft, values, modes } = this;
    if (!form.forcing) return;
    fft.toModes(sampleField(form.forcing, this.productGrid, t, values), modes);
    for (let i = 0; i < into.length; i++) into[i] += this.inverseMass[i] * modes[i];
  }

  private evaluateProduct(state: Float64Array): void {
    for (const order of this.orders) {
      if (order > 0) differentiateModes(state, this.grid.length, order, this.modes);
      this.fft.toValues(order > 0 ? this.modes : state, this.derivatives[order]);
    }
    addValues(this.product, this.derivatives, this.values.fill(0));
  }
}
