import { highestOrder, spatialTerms, type NormalForm } from "../equations/normal-form";
import { addScaled, dot, vectors } from "../numerics/vectors";
import { plainWorkspace } from "../numerics/workspace";
import { addTerms, type System } from "../space/space";
import type { Warning } from "../warning";
import { rounded } from "../wording";
import type { TimeRule } from "./time-rule";

/** After n iterations the power method underestimates the spectral radius by about 1/(4n). */
const POWER_ITERATIONS = 100;

/**
 * The explicit midpoint rule, c(t + dt) = c(t − dt) + 2·dt·c′(t), after one step of forward Euler. It multiplies a wave
 * of frequency ω by a root of g² + 2iω·dt·g − 1 = 0. Both roots have modulus 1 while |ω|·dt ≤ 1; beyond that one grows.
 * The system's linearisation must be the tangent.
 */
export function leapfrog(system: System, dt: number): TimeRule {
  const { workspace = plainWorkspace } = system;
  const [start, earlier, level, increment] = workspace.take(4, system.size);
  let isFirst = true;
  let longestStep: number | undefined;
  return {
    step(state, t) {
      if (isFirst) {
        start.set(state);
        earlier.set(state);
      }
      level.set(state);
      addTerms(system, isFirst ? -dt : -2 * dt, level, t, increment.fill(0));
      system.writeEndResiduals(earlier, t + dt, increment);
      if (!system.solveLinear?.(0, increment)) system.solve(0, increment);
      workspace.addScaled(increment, 1, earlier);
      earlier.set(state);
      state.set(increment);
      isFirst = false;
    },
    get bound() {
      return workspace.largest(increment);
    },
    get warning() {
      if (isFirst) return undefined;
      longestStep ??= 1 / fastestFrequency(system, start);
      return dt > longestStep ? pastTheLimit(dt, longestStep) : undefined;
    },
  };
}

/**
 * The parasitic root, near −1, grows as fast as the true solution decays. So leapfrog is unstable
 * with any damping, however short the step.
 */
export function leapfrogRefusal(form: NormalForm, isPeriodic: boolean): string | undefined {
  // With an odd number of derivatives in every term, the equation is the same under x → −x, t → −t.
  const isReversible = spatialTerms(form).every(
    ({ factors }) => factors.reduce((sum, order) => sum + order, 0) % 2 === 1,
  );
  if (!isReversible)
    return "takes no term that damps or amplifies, as leapfrog is then unstable at any step";
  return !isPeriodic && highestOrder(form) % 2 === 1
    ? "needs a periodic domain for an equation of odd order, whose ends absorb waves and so make leapfrog unstable"
    : undefined;
}

/**
 * The largest |ω| of the system linearised about a state, by the power method. The linearisation
 * must be `tangent`.
 */
export function fastestFrequency(system: System, state: Float64Array): number {
  const [wave, image, offset] = vectors(3, system.size);
  const addAffine = (scale: number, of: Float64Array, into: Float64Array): void => {
    system.addLinear(scale, of, 0, into);
    system.nonlinear.anchor(of);
    system.nonlinear.addLinearised(scale, into);
  };
  system.nonlinear.linearise(state);
  addAffine(-1, wave, offset);
  wave.forEach((_, i) => (wave[i] = Math.sin(i * i)));
  let growths = [0, 0];
  for (let n = 0; n < POWER_ITERATIONS; n++) {
    image.set(offset);
    addAffine(1, wave, image);
    system.solve(0, image);
    const growth = Math.sqrt(dot(image, image));
    if (!(growth > 0)) return 0;
    addScaled(wave.fill(0), 1 / growth, image);
    growths = [growths[1], growth];
  }
  // The eigenvalues come in pairs ±iω, so the growth alternates, and two iterations are averaged.
  return Math.sqrt(growths[0] * growths[1]);
}

function pastTheLimit(dt: number, longest: number): Warning {
  return {
    code: "unstable-step",
    message:
      `The step ${rounded(dt, 3)} is past leapfrog's stability limit, which is about ${rounded(longest, 3)} on this grid. ` +
      "The rule is stable only while the fastest wave on the grid turns by less than one radian in a step; beyond that, round-off grows at every step. " +
      "Take a shorter step or fewer intervals, or leave the step to the method.",
  };
}
