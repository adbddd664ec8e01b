import { differentiateModes, fourierSum } from "../../../numerics/fft/fourier-sum";
import { sharedRealFft } from "../../../numerics/fft/shared-fft";
import { largest } from "../../../numerics/vectors";
import { valuesAt } from "../../algebra/expand";
import type { Base } from "../../algebra/expansion";
import type { SolitaryWave } from "../wave";
import { solveLinearPart, type ProfileSystem, type Symbols } from "./profile-system";

/** A field that is zero but for round-off has no size of its own, so its tails are measured against this share of the height. */
const SMALLEST_FIELD = 1e-3;

/**
 * The profile of a travelling wave on a Fourier grid. Its modes are stored one field after another. For an even field they
 * are the real parts of its Fourier modes, and for an odd one the imaginary parts.
 */
export class ProfileGrid {
  private readonly symbols: Symbols[];

  constructor(
    private readonly system: ProfileSystem,
    readonly period: number,
    readonly count: number,
  ) {
    this.symbols = Array.from({ length: count }, (_, j) => system.symbols(this.wavenumber(j)));
  }

  /** The first field at the crest. */
  crest(modes: Float64Array): number {
    let total = 0;
    for (let j = this.count - 1; j > 0; j--) total += modes[j];
    return modes[0] + 2 * total;
  }

  /** A sech² of the given height that falls off at the rate `decay`, with the other even fields as in a long linear wave. */
  trial(height: number, decay: number, speed: number): Float64Array {
    const { signs } = this.system.form;
    // Any right side that has no special direction excites the nearly singular mode.
    const shares = signs.map((_, row) => Math.cos(row));
    solveLinearPart(this.symbols[1], speed, shares);
    return Float64Array.from({ length: signs.length * this.count }, (_, i) => {
      const index = Math.floor(i / this.count);
      const z = (Math.PI * this.wavenumber(i % this.count)) / decay;
      const transform = (4 / decay) * (z === 0 ? 1 : z / Math.sinh(z));
      return signs[index] > 0
        ? (height * transform * shares[index]) / (shares[0] * this.period)
        : 0;
    });
  }

  /** The map φ → −(L − cM∂ₓ)⁻¹N(φ). It leaves the mean undetermined, so that is chosen to make φ zero at the edge. */
  mapped(modes: Float64Array, speed: number): Float64Array {
    const { count } = this;
    const { signs } = this.system.form;
    const nonlinear = this.nonlinearModes(modes);
    const result = new Float64Array(modes.length);
    const values = signs.map(() => 0);
    for (let j = 1; j < count; j++) {
      for (let row = 0; row < values.length; row++) values[row] = nonlinear[row][j];
      solveLinearPart(this.symbols[j], speed, values);
      for (let index = 0; index < values.length; index++) {
        result[index * count + j] = values[index];
        if (signs[index] > 0) result[index * count] += (j % 2 === 0 ? -2 : 2) * values[index];
      }
    }
    return result;
  }

  /** The same profile on another grid: cut off if that has a shorter period, and extended by zero if it has a longer one. */
  interpolated(modes: Float64Array, other: ProfileGrid): Float64Array {
    const result = new Float64Array(this.system.size * other.count);
    this.system.form.signs.forEach((sign, index) => {
      if (other.period === this.period && other.count >= this.count)
        return result.set(this.modesOf(modes, index), other.count * index);
      const spectrum = this.spectrum(modes, index);
      const values = new Float64Array(2 * other.count);
      for (let i = 0; i <= other.count; i++) {
        const x = (i * other.period) / values.length;
        if (x >= this.period / 2) break;
        values[i] = fourierSum(spectrum, this.period, x);
        if (i > 0) values[values.length - i] = sign * values[i];
      }
      result.set(other.modesOfValues(values, sign), other.count * index);
    });
    return result;
  }

  /** The largest of the last tenth of the modes, and of the values near the edge, relative to the size of their field. */
  tails(modes: Float64Array): { spectrum: number; edge: number } {
    const least = SMALLEST_FIELD * Math.abs(this.crest(modes));
    const shares = this.system.form.signs.map((_, index) => {
      const values = this.values(this.spectrum(modes, index));
      const size = Math.max(largest(values), least);
      return [
        largest(this.modesOf(modes, index).subarray(0.9 * this.count)) / size,
        largest(values.subarray(0.45 * values.length, values.length / 2)) / size,
      ];
    });
    const [spectrum, edge] = [0, 1].map((which) => Math.max(...shares.map((own) => own[which])));
    return { spectrum, edge };
  }

  /** Whether the first field is nowhere further from zero than at the centre. */
  isHump(modes: Float64Array): boolean {
    const values = this.values(this.spectrum(modes, 0));
    return largest(values) === Math.abs(values[0]);
  }

  wave(modes: Float64Array, speed: number, isPeriodic = false): SolitaryWave {
    const { period } = this;
    const reach = period / 2;
    const shapes = this.system.form.signs.map((_, index) => {
      const whole = this.spectrum(modes, index);
      const floor = Number.EPSILON * largest(whole);
      const last = whole.findLastIndex((mode) => Math.abs(mode) > floor);
      const spectrum = whole.slice(0, 2 * Math.floor(Math.max(0, last) / 2) + 2);
      return (x: number, order = 0): number =>
        Math.abs(x) > reach && !isPeriodic ? 0 : fourierSum(spectrum, period, x, order);
    });
    const [shape] = shapes;
    return {
      kind: "hump",
      height: shape(0),
      speed,
      reach,
      shape,
      fields: shapes.map((own) => (x, t, order) => own(x - speed * t, order)),
    };
  }

  private wavenumber(j: number): number {
    return (2 * Math.PI * j) / this.period;
  }

  private modesOf(modes: Float64Array, index: number): Float64Array {
    return modes.subarray(index * this.count, (index + 1) * this.count);
  }

  private spectrum(modes: Float64Array, index: number): Float64Array {
    const spectrum = new Float64Array(2 * this.count);
    const offset = this.system.form.signs[index] > 0 ? 0 : 1;
    for (let j = 0; j < this.count; j++) spectrum[2 * j + offset] = modes[index * this.count + j];
    return spectrum;
  }

  /** Samples on twice as many points as the modes need, which keeps cubic terms free of aliasing. */
  private values(spectrum: Float64Array): Float64Array {
    const values = new Float64Array(4 * this.count);
    sharedRealFft(values.length).toValues(spectrum, values);
    return values;
  }

  private transform(values: Float64Array): Float64Array {
    const spectrum = new Float64Array(2 * this.count);
    sharedRealFft(values.length).toModes(values, spectrum);
    return spectrum;
  }

  private modesOfValues(values: Float64Array, sign: number): Float64Array {
    const spectrum = this.transform(values);
    const modes = new Float64Array(this.count);
    for (let j = 0; j < this.count; j++) modes[j] = spectrum[2 * j + (sign > 0 ? 0 : 1)];
    return modes;
  }

  private nonlinearModes(modes: Float64Array): Float64Array[] {
    const length = 4 * this.count;
    const cache = new Map<string, Float64Array>();
    const spectrumOf = (base: Base): Float64Array => {
      if (base.kind === "field") {
        const spectrum = this.spectrum(modes, base.index);
        differentiateModes(spectrum, this.period, base.order, spectrum);
        return spectrum;
      }
      if (base.kind !== "operator") throw new Error("A profile's coefficients must be constant.");
      const inner = this.transform(valuesAt(base.operand, length, given));
      const timesI = (i: number): number => (i % 2 === 0 ? -inner[i + 1] : inner[i - 1]);
      return inner.map(
        (mode, i) =>
          base.operator.at(this.wavenumber(i >> 1)) * (base.operator.isOdd ? timesI(i) : mode),
      );
    };
    const given = (base: Base): Float64Array => {
      const values = cache.get(base.key) ?? this.values(spectrumOf(base));
      cache.set(base.key, values);
      return values;
    };
    const { nonlinear, form } = this.system;
    return nonlinear.map((row, i) =>
      this.modesOfValues(valuesAt(row, length, given), form.rowSigns[i]),
    );
  }
}
