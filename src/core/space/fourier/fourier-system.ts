import { generalFormOf } from "../../equations/general/from-normal-form";
import { symbolsAbout } from "../../equations/general/linear-waves";
import type { NormalForm } from "../../equations/normal-form";
import { differentiateModes } from "../../numerics/fft/fourier-sum";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { complexOver } from "../../numerics/linear/complex-matrix";
import { setProducts, vectors } from "../../numerics/vectors";
import { globalSystem } from "../global-system";
import { nodesOn, type Grid } from "../grid";
import type { Linearisation } from "../linearisations";
import type { PointRule } from "../pointwise-terms";
import type { System } from "../space";

/** The symbols of L/M and of 1/M for the modes of a state of length `size`. Those of 1/M are real, and given twice. */
function symbolsOf(form: NormalForm, period: number, size: number): [Float64Array, Float64Array] {
  const symbols = symbolsAbout(generalFormOf(form), [0]);
  const [linear, inverseMass] = [new Float64Array(size), new Float64Array(size)];
  for (let i = 0; i < size; i += 2) {
    const { mass, terms } = symbols((Math.PI * i) / period);
    linear.set(complexOver(terms.get(0, 0), mass.get(0, 0)), i);
    inverseMass.fill(1 / mass.get(0, 0)[0], i, i + 2);
  }
  return [linear, inverseMass];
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
  const [linear, inverseMass] = symbolsOf(form, length, size);
  const [modes] = vectors(1, size);
  const rule: PointRule = {
    points: Float64Array.from(nodesOn(productGrid)),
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
