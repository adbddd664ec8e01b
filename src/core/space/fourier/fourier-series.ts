import type { NormalForm } from "../../equations/normal-form";
import type { Field } from "../../formula/field";
import { differentiateModes, fourierSum } from "../../numerics/fft/fourier-sum";
import { modeCount } from "../../numerics/fft/real-fft";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { sampleStart, type Grid } from "../grid";
import type { Linearisation } from "../linearisations";
import type { Space, System } from "../space";
import { keepSymmetric, periodGrid, periodicPart, type Continuation } from "./continuation";
import { fourierSystem } from "./fourier-system";
import { tailAmplitude } from "./spectrum";

/** However small the share, the mean and the longest wave are kept. */
const FEWEST_POINTS = 3;

/**
 * One real field as its Fourier modes below the Nyquist mode, or below a `share` of its wavenumber.
 * Products are formed on `productGrid`.
 */
export class FourierSeries implements Space {
  readonly size: number;
  private readonly period: Grid;
  private readonly modes: Float64Array;
  private periodValues?: Float64Array;
  private nodeValues?: Float64Array;

  constructor(
    readonly grid: Grid,
    readonly continuation: Continuation,
    private readonly productGrid: Grid,
    readonly share = 1,
  ) {
    this.period = periodGrid(grid, continuation, grid.intervals);
    this.size = 2 * modeCount(Math.max(FEWEST_POINTS, share * this.period.intervals - 1e-6));
    this.modes = new Float64Array(this.size);
  }

  fit(start: Field): Float64Array {
    const { grid, period, continuation } = this;
    const state = new Float64Array(this.size);
    const values = sampleStart(periodicPart(start, grid, continuation), period);
    sharedRealFft(period.intervals).toModes(values, state);
    keepSymmetric(state, continuation);
    return state;
  }

  discretise(form: NormalForm, linearisation: Linearisation): System {
    return fourierSystem(form, this.size, this.productGrid, linearisation);
  }

  valueAt(state: Float64Array, x: number, order: number): number {
    const distance = x - this.grid.left;
    return fourierSum(state, this.period.length, distance, order) + this.ramp(distance, order);
  }

  sample(state: Float64Array, grid: Grid, order: number): Float64Array {
    const { copies, jump } = this.continuation;
    const stride = Math.ceil(this.grid.intervals / grid.intervals);
    const whole = new Float64Array(copies * stride * grid.intervals);
    if (order > 0) differentiateModes(state, copies * grid.length, order, this.modes);
    sharedRealFft(whole.length).toValues(order > 0 ? this.modes : state, whole);
    if (stride === 1 && copies === 1 && jump === 0) return whole;
    const values = new Float64Array(copies === 1 ? grid.intervals : grid.nodeCount);
    for (let i = 0; i < values.length; i++)
      values[i] = whole[i * stride] + this.ramp(i * grid.h, order);
    return values;
  }

  /** The values at its own nodes, in a vector that the next call overwrites. */
  borrowValues(state: Float64Array): Float64Array {
    const { grid, period, continuation } = this;
    const whole = (this.periodValues ??= new Float64Array(period.intervals));
    sharedRealFft(whole.length).toValues(state, whole);
    if (continuation.jump !== 0)
      for (let i = 0; i < grid.nodeCount; i++) whole[i] += this.ramp(i * grid.h, 0);
    return (this.nodeValues ??= whole.subarray(0, grid.nodeCount));
  }

  roughness(state: Float64Array): number {
    return tailAmplitude(state);
  }

  private ramp(distance: number, order: number): number {
    return order > 1
      ? 0
      : (this.continuation.jump / this.grid.length) * (order === 0 ? distance : 1);
  }
}
