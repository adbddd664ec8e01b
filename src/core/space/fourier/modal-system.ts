import { addScaled, setProducts, vectors } from "../../numerics/vectors";
import type { ModalSpace, System } from "../space";

/**
 * Any equation in Fourier modes, c′ = λc + R(c, t), as a `System` with M = 1, L = −λ and N = −R. R is
 * taken at the time of the latest `addLinear`. Its linearisation is its value, with no slope, so an
 * implicit rule iterates on R.
 */
export function modalSystem(space: ModalSpace): System {
  const { size, exponents } = space;
  const kernel = space.createKernel(3);
  const [own, rate, lagged] = kernel.take(3);
  const [work] = vectors(1, size);
  let time = 0;
  const writeRemainder = (state: Float64Array, into: Float64Array): void => {
    own.set(state);
    kernel.remainder(own, time, into);
  };
  return {
    size,
    nonlinear: {
      addExact(scale, state, into) {
        writeRemainder(state, rate);
        addScaled(into, -scale, rate);
      },
      anchor: () => undefined,
      linearise: (about) => writeRemainder(about, lagged),
      addLinearised: (scale, into) => addScaled(into, -scale, lagged),
    },
    addLinear(scale, state, t, into) {
      time = t;
      setProducts(work, exponents, state);
      addScaled(into, -scale, work);
    },
    writeEndResiduals: () => undefined,
    solve(scale, values) {
      if (scale === 0) return;
      for (let i = 0; i < size; i += 2) {
        const re = 1 - scale * exponents[i];
        const im = scale * exponents[i + 1];
        work[i] = re / (re * re + im * im);
        work[i + 1] = im / (re * re + im * im);
      }
      setProducts(values, values, work);
    },
  };
}
