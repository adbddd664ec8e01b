import { growthRate, massSymbol, phaseSpeed } from "../../equations/dispersion";
import type { NormalForm } from "../../equations/normal-form";
import { differentiateModes } from "../../numerics/fft/fourier-sum";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { setProducts, vectors } from "../../numerics/vectors";
import { globalSystem } from "../global-system";
import { sampleField, type Grid } from "../grid";
import type { Linearisation } from "../linearisations";
import type { PointRule } from "../pointwise-terms";
import type { System } from "../space";

/** λ = −L/M for each of the modes in a state of length `size`, as (real, imaginary) pairs. */
function modeExponents(form: NormalForm, period: number, size: number): Float64Array {
  return new Float64Array(size).map((_, i) => {
    const k = (2 * Math.PI * (i >> 1)) / period;
    return i % 2 === 0 ? growthRate(form, k) : -k * phaseSpeed(form, k);
  });
}

/** 1/M for each mode, given twice so that it lines up with a state. */
function inverseMasses(form: NormalForm, period: number, size: number): Float64Array {
  return new Float64Array(size).map(
    (_, i) => 1 / massSymbol(form, (2 * Math.PI * (i >> 1)) / period),
  );
}

/**
 * Fourier modes as a general `System`, for a time rule that is not exponential. Each row is divided
 * by the symbol of M. Products are formed on `productGrid`.
 */
export function fourierSystem(
  form: NormalForm,
  size: number,
  productGrid: Grid,
  linearisation: Linearisation,
): System {
  const { length } = productGrid;
  const fft = sharedRealFft(productGrid.intervals);
  const linear = modeExponents(form, length, size).map((value) => -value);
  const inverseMass = inverseMasses(form, length, size);
  const [modes] = vectors(1, size);
  const rule: PointRule = {
    points: sampleField((x) => x, productGrid, 0),
    trial: (order) => ({
      multiply(state, into) {
        differentiateModes(state, length, order, modes);
        fft.toValues(modes, into);
      },
    }),
    test: {
      addTransposed(scale, values, into) {
        fft.toModes(values, modes);
        for (let i = 0; i < size; i++) into[i] += scale * inverseMass[i] * modes[i];
      },
    },
  };
  const invert = (scale: number): ((values: Float64Array) => void) => {
    const inverse = linear.map((_, i) => {
      const [re, im] = [1 + scale * linear[i & ~1], scale * linear[i | 1]];
      return (i % 2 === 0 ? re : -im) / (re * re + im * im);
    });
    return (values) => setProducts(values, values, inverse);
  };
  return globalSystem(
    form,
    rule,
    {
      size,
      endRows: [],
      tolerance: 1e-13,
      invert,
      linear: { multiply: (state, into) => setProducts(into, linear, state) },
    },
    linearisation,
  );
}
