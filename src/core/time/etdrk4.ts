import { phiFunctions } from "../numerics/phi-functions";
import { addProducts, setProducts, vectors } from "../numerics/vectors";
import type { ModalSpace } from "../space/space";
import type { TimeRule } from "./time-rule";

/** Fourth-order exponential time differencing (Cox and Matthews 2002): L is integrated exactly. */
export function etdrk4(space: ModalSpace, dt: number): TimeRule {
  const { size, exponents } = space;
  const [halfTurn, wholeTurn, half, first, middle, last] = vectors(6, size);
  const phi = new Float64Array(8);
  for (let i = 0; i < size; i += 2) {
    phiFunctions((dt * exponents[i]) / 2, (dt * exponents[i + 1]) / 2, phi);
    for (let part = 0; part < 2; part++) {
      halfTurn[i + part] = phi[part];
      half[i + part] = (dt / 2) * phi[2 + part];
    }
    phiFunctions(dt * exponents[i], dt * exponents[i + 1], phi);
    for (let part = 0; part < 2; part++) {
      wholeTurn[i + part] = phi[part];
      first[i + part] = dt * (phi[2 + part] - 3 * phi[4 + part] + 4 * phi[6 + part]);
      middle[i + part] = dt * (2 * phi[4 + part] - 4 * phi[6 + part]);
      last[i + part] = dt * (4 * phi[6 + part] - phi[4 + part]);
    }
  }
  const [a, b, rate, rateA, rateB] = vectors(5, size);

  return {
    step(state, t) {
      space.remainder(state, t, rate);
      setProducts(a, halfTurn, state);
      b.set(a);
      addProducts(a, half, rate);
      space.remainder(a, t + dt / 2, rateA);
      addProducts(b, half, rateA);
      space.remainder(b, t + dt / 2, rateB);
      for (let i = 0; i < size; i++) {
        b[i] = 2 * rateB[i] - rate[i];
        rateA[i] += rateB[i];
      }
      setProducts(a, halfTurn, a);
      addProducts(a, half, b);
      space.remainder(a, t + dt, rateB);
      setProducts(state, wholeTurn, state);
      addProducts(state, first, rate);
      addProducts(state, middle, rateA);
      addProducts(state, last, rateB);
    },
    within(state, t, elapsed) {
      const later = state.slice();
      etdrk4(space, elapsed).step(later, t);
      return later;
    },
  };
}
