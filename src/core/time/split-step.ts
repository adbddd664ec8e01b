import type { ModalSpace } from "../space/space";
import type { TimeRule } from "./time-rule";

const VECTOR_COUNT = 8;

/**
 * Strang's (1968) splitting of c′ = λc + R(c, t): half a step of c′ = λc, which is exact, a whole
 * step of c′ = R by the classical Runge-Kutta method, and the other half step. The second-order
 * splitting error dominates.
 */
export function splitStep(space: ModalSpace, dt: number): TimeRule {
  const kernel = space.createKernel(VECTOR_COUNT);
  const [wholePropagator, partialPropagator, now, stage, ...rates] = kernel.take(VECTOR_COUNT);
  const [alone, all] = [[now], [now, ...rates]];
  const withRate = rates.map((rate) => [now, rate]);

  /** Makes the function that advances `now` by a step of this length. */
  function stepOf(length: number, propagator: Float64Array): (t: number) => void {
    writePropagator(space.exponents, length / 2, propagator);
    const propagators = [propagator];
    const offsets = [length / 2, length / 2, length];
    const toStage = offsets.map((offset) => Float64Array.of(1, offset));
    const toEnd = Float64Array.of(1, length / 6, length / 3, length / 3, length / 6);
    return (t) => {
      kernel.sumProducts(now, propagators, alone);
      kernel.remainder(now, t, rates[0]);
      for (let i = 0; i < offsets.length; i++) {
        kernel.sumScaled(stage, toStage[i], withRate[i]);
        kernel.remainder(stage, t + offsets[i], rates[i + 1]);
      }
      kernel.sumScaled(now, toEnd, all);
      kernel.sumProducts(now, propagators, alone);
    };
  }

  const wholeStep = stepOf(dt, wholePropagator);
  return {
    step(state, t) {
      now.set(state);
      wholeStep(t);
      state.set(now);
    },
    within(state, t, elapsed) {
      now.set(state);
      stepOf(elapsed, partialPropagator)(t);
      return now.slice();
    },
  };
}

/** exp(λ·dt) for each mode. */
function writePropagator(exponents: Float64Array, dt: number, into: Float64Array): void {
  for (let i = 0; i < exponents.length; i += 2) {
    const size = Math.exp(dt * exponents[i]);
    into[i] = size * Math.cos(dt * exponents[i + 1]);
    into[i + 1] = size * Math.sin(dt * exponents[i + 1]);
  }
}
