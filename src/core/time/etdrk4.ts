import { phiFunctions } from "../numerics/phi-functions";
import type { ModalKernel, Vectors } from "../space/fourier/modal-kernel";
import type { ModalSpace } from "../space/space";
import type { TimeRule } from "./time-rule";

const WEIGHT_COUNT = 6;
const WORK_COUNT = 7;

/**
 * The fourth-order exponential Runge-Kutta method ETDRK4 (Cox and Matthews 2002). It integrates L
 * exactly.
 */
export function etdrk4(space: ModalSpace, dt: number): TimeRule {
  const kernel = space.createKernel(2 * WEIGHT_COUNT + WORK_COUNT);
  const work = kernel.take(WORK_COUNT);
  const [now] = work;
  const [whole, partial] = [kernel.take(WEIGHT_COUNT), kernel.take(WEIGHT_COUNT)];
  const [wholeStages, partialStages] = [whole, partial].map((some) => stages(kernel, some, work));
  writeWeights(space.exponents, dt, whole);
  return {
    bound: Infinity,
    step(state, t) {
      now.set(state);
      this.bound = wholeStages(t, dt);
      state.set(now);
    },
    within(state, t, elapsed) {
      writeWeights(space.exponents, elapsed, partial);
      now.set(state);
      partialStages(t, elapsed);
      return now.slice();
    },
  };
}

/** Makes the function that advances the first work vector, and returns a bound on its entries. */
function stages(
  kernel: ModalKernel,
  weights: Vectors,
  work: Vectors,
): (t: number, dt: number) => number {
  const { etdrk4Step } = kernel;
  if (etdrk4Step) return () => etdrk4Step(weights, work);
  const [halfPropagator, half, propagator, first, middle, last] = weights;
  const [now, rate, rateA, rateB, rateC, a, b] = work;
  const halfway = [halfPropagator, half];
  const allTheWay = [propagator, first, middle, middle, last];
  const extrapolated = Float64Array.of(2, -1);
  const terms = {
    a: [now, rate],
    b: [now, rateA],
    extrapolated: [rateB, rate],
    c: [a, b],
    end: work.slice(0, 5),
  };
  return (t, dt) => {
    kernel.remainder(now, t, rate);
    kernel.sumProducts(a, halfway, terms.a);
    kernel.remainder(a, t + dt / 2, rateA);
    kernel.sumProducts(b, halfway, terms.b);
    kernel.remainder(b, t + dt / 2, rateB);
    kernel.sumScaled(b, extrapolated, terms.extrapolated);
    kernel.sumProducts(a, halfway, terms.c);
    kernel.remainder(a, t + dt, rateC);
    kernel.sumProducts(now, allTheWay, terms.end);
    return Infinity;
  };
}

function writeWeights(exponents: Float64Array, dt: number, weights: Vectors): void {
  const [halfPropagator, half, propagator, first, middle, last] = weights;
  const phi = new Float64Array(8);
  for (let i = 0; i < exponents.length; i += 2) {
    phiFunctions((dt * exponents[i]) / 2, (dt * exponents[i + 1]) / 2, phi);
    for (let part = 0; part < 2; part++) {
      halfPropagator[i + part] = phi[part];
      half[i + part] = (dt / 2) * phi[2 + part];
    }
    phiFunctions(dt * exponents[i], dt * exponents[i + 1], phi);
    for (let part = 0; part < 2; part++) {
      propagator[i + part] = phi[part];
      first[i + part] = dt * (phi[2 + part] - 3 * phi[4 + part] + 4 * phi[6 + part]);
      middle[i + part] = dt * (2 * phi[4 + part] - 4 * phi[6 + part]);
      last[i + part] = dt * (4 * phi[6 + part] - phi[4 + part]);
    }
  }
}
