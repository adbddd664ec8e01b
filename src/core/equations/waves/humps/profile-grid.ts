import { differentiateModes, fourierSum } from "../../../numerics/fft/fourier-sum";
import { sharedRealFft } from "../../../numerics/fft/shared-fft";
import { largest } from "../../../numerics/vectors";
import { valuesAt } from "../../algebra/expand";
import type { Base } from "../../algebra/expansion";
import type { SolitaryWave } from "../wave";
import { respond, type ProfileSystem, type Symbols } from "./profile-system";

/** A field that the wave leaves at zero is only round-off, so it is measured against this share of the first. */
const SLIGHTEST_FIELD = 1e-3;

/**
 * The profile of a travelling wave on a periodic box. Its modes lie one field after another. For an even field they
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
    return modes.subarray(1, this.count).reduce((total, mode) => total + 2 * mode, modes[0]);
  }

  /** A sech² of the given height that falls off at the rate `decay`, with the other even fields as in a long small wave. */
  trial(height: number, decay: number, speed: number): Float64Array {
    const { signs } = this.system.form;
    const shares = respond(
      this.symbols[1],
      speed,
      signs.map((_, row) => Math.cos(row)),
    );
    return Float64Array.from({ length: signs.length * this.count }, (_, i) => {
      const index = Math.floor(i / this.count);
      const z = (Math.PI * this.wavenumber(i % this.count)) / decay;
      const transform = (4 / decay) * (z === 0 ? 1 : z / Math.sinh(z));
      return signs[index] > 0
        ? (height * transform * shares[index]) / (shares[0] * this.period)
        : 0;
    });
  }

  /** Petviashvili's (1976) map φ → −(L − cM∂ₓ)⁻¹N(φ). It says nothing of the mean, which is set so that φ is zero at the edge. */
  mapped(modes: Float64Array, speed: number): Float64Array {
    const { count } = this;
    const { signs } = this.system.form;
    const pushes = this.nonlinearModes(modes);
    const result = new Float64Array(modes.length);
    for (let j = 1; j < count; j++) {
      respond(
        this.symbols[j],
        speed,
        pushes.map((push) => push[j]),
      ).forEach((mode, index) => {
        result[index * count + j] = mode;
        if (signs[index] > 0) result[index * count] += j % 2 === 0 ? -2 * mode : 2 * mode;
      });
    }
    return result;
  }

  /** The same profile on another grid: cut off if its box is shorter, and zero where it is longer. */
  carried(modes: Float64Array, other: ProfileGrid): Float64Array {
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

  /** The greatest size of a field's last tenth of modes, and of its values near the edge, each over that of the field. */
  tails(modes: Float64Array): { spectrum: number; edge: number } {
    const least = SLIGHTEST_FIELD * Math.abs(this.crest(modes));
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
    this.modesOf(modes, index).forEach((mode, j) => (spectrum[2 * j + offset] = mode));
    return spectrum;
  }

  /** On twice as many points as the modes need, against aliasing. */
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
    return this.transform(values).filter((_, i) => i % 2 === (sign > 0 ? 0 : 1));
  }

  private nonlinearModes(modes: Float64Array): Float64Array[] {
    const length = 4 * this.count;
    const kept = new Map<string, Float64Array>();
    const spectrumOf = (base: Base): Float64Array => {
      if (base.kind === "field") {
        const spectrum = this.spectrum(modes, base.index);
        differentiateModes(spectrum, this.period, base.order, spectrum);
        return spectrum;
      }
      if (base.kind !== "operator") throw new Error("A profile's coefficients must be constant.");
      const inner = this.transform(valuesAt(base.operand, length, given));
      const turned = (i: number): number => (i % 2 === 0 ? -inner[i + 1] : inner[i - 1]);
      return inner.map(
        (mode, i) =>
          base.operator.at(this.wavenumber(i >> 1)) * (base.operator.isOdd ? turned(i) : mode),
      );
    };
    const given = (base: Base): Float64Array => {
      const values = kept.get(base.key) ?? this.values(spectrumOf(base));
      kept.set(base.key, values);
      return values;
    };
    const { nonlinear, form } = this.system;
    return nonlinear.map((row, i) =>
      this.modesOfValues(valuesAt(row, length, given), form.rowSigns[i]),
    );
  }
}
