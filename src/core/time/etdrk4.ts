import { phiFunctions } from "../numerics/phi-functions";
import type { ModalSpace } from "../space/space";
import type { TimeRule } from "./time-rule";

type Weights = Record<
  "halfTurn" | "wholeTurn" | "half" | "twiceHalf" | "first" | "middle" | "last",
  Float64Array
>;

const WEIGHT_COUNT = 7;
const WORK_COUNT = 6;

/** Fourth-order exponential time differencing (Cox and Matthews 2002): L is integrated exactly. */
export function etdrk4(space: ModalSpace, dt: number): TimeRule {
  const { take, remainder, setSum, setTwoProducts } = space.createKernel(
    2 * WEIGHT_COUNT + WORK_COUNT,
  );
  const [whole, partial] = [take(WEIGHT_COUNT), take(WEIGHT_COUNT)].map(
    ([halfTurn, wholeTurn, half, twiceHalf, first, middle, last]): Weights => ({
      halfTurn,
      wholeTurn,
      half,
      twiceHalf,
      first,
      middle,
      last,
    }),
  );
  const [now, a, b, rate, rateA, rateB] = take(WORK_COUNT);
  writeWeights(space.exponents, dt, whole);

  const advance = (state: Float64Array, t: number, span: number, weights: Weights): void => {
    const { halfTurn, wholeTurn, half, twiceHalf, first, middle, last } = weights;
    now.set(state);
    remainder(now, t, rate);
    setTwoProducts(a, halfTurn, now, half, rate);
    remainder(a, t + span / 2, rateA);
    setTwoProducts(b, halfTurn, now, half, rateA);
    remainder(b, t + span / 2, rateB);
    setSum(rateA, rateA, 1, rateB);
    setSum(b, rateB, -0.5, rate);
    setTwoProducts(a, halfTurn, a, twiceHalf, b);
    remainder(a, t + span, rateB);
    setTwoProducts(now, wholeTurn, now, first, rate);
    setTwoProducts(b, middle, rateA, last, rateB);
    setSum(now, now, 1, b);
    state.set(now);
  };

  return {
    step: (state, t) => advance(state, t, dt, whole),
    within(state, t, elapsed) {
      const later = state.slice();
      writeWeights(space.exponents, elapsed, partial);
      advance(later, t, elapsed, partial);
      return later;
    },
  };
}

function writeWeights(exponents: Float64Array, dt: number, weights: Weights): void {
  const { halfTurn, wholeTurn, half, twiceHalf, first, middle, last } = weights;
  const phi = new Float64Array(8);
  for (let i = 0; i < exponents.length; i += 2) {
    phiFunctions((dt * exponents[i]) / 2, (dt * exponents[i + 1]) / 2, phi);
    for (let part = 0; part < 2; part++) {
      halfTurn[i + part] = phi[part];
      half[i + part] = (dt / 2) * phi[2 + part];
      twiceHalf[i + part] = dt * phi[2 + part];
    }
    phiFunctions(dt * exponents[i], dt * exponents[i + 1], phi);
    for (let part = 0; part < 2; part++) {
      wholeTurn[i + part] = phi[part];
      first[i + part] = dt * (phi[2 + part] - 3 * phi[4 + part] + 4 * phi[6 + part]);
      middle[i + part] = dt * (2 * phi[4 + part] - 4 * phi[6 + part]);
      last[i + part] = dt * (4 * phi[6 + part] - phi[4 + part]);
    }
  }
}
