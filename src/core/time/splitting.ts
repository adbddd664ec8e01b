import type { NormalForm } from "../equations/normal-form";
import { addScaled, vectors } from "../numerics/vectors";
import { type Discretise, type System } from "../space/space";
import type { TimeRule } from "./time-rule";

/**
 * `weights[n]` multiplies the result of n + 1 equal substeps. With several weights, each step is a
 * Richardson extrapolation of Strang's splitting.
 */
export const splittings = {
  "lie-trotter": { title: "Lie-Trotter", order: 1, weights: [1] },
  strang: { title: "Strang", order: 2, weights: [1] },
  ext4: { title: "Strang, extrapolated to order 4", order: 4, weights: [-1 / 3, 4 / 3] },
  ext6: {
    title: "Strang, extrapolated to order 6",
    order: 6,
    weights: [1 / 24, -16 / 15, 81 / 40],
  },
} as const;

export type SplittingName = keyof typeof splittings;

/**
 * Advances the linear part A and the nonlinear part B in turn, both with the whole of M: A then B,
 * or A-B-A. Time advances only in A, so A has the forcing and the changes of the boundary values.
 */
export function split(
  name: SplittingName,
  form: NormalForm,
  discretise: Discretise,
  createRule: (system: System, dt: number, sequence: number, isLinear: boolean) => TimeRule,
  dt: number,
): TimeRule {
  const isSymmetric = name !== "lie-trotter";
  const sequences = splittings[name].weights.map((weight, sequence) => {
    const length = dt / (sequence + 1);
    const linear = createRule(
      discretise({ ...form, nonlinear: [] }),
      isSymmetric ? length / 2 : length,
      sequence,
      true,
    );
    const nonlinear = discretise({
      mass: form.mass,
      linear: form.linear.map(() => 0),
      nonlinear: form.nonlinear,
    });
    return {
      weight,
      length,
      count: sequence + 1,
      size: nonlinear.size,
      linear,
      nonlinear: createRule(withConstantEnds(nonlinear), length, sequence, false),
    };
  });
  const [start, trial] = vectors(2, sequences[0].size);
  return {
    step(state, t) {
      start.set(state);
      for (const { weight, length, count, linear, nonlinear } of sequences) {
        trial.set(start);
        for (let n = 0; n < count; n++) {
          linear.step(trial, t + n * length);
          nonlinear.step(trial, t + n * length);
          if (isSymmetric) linear.step(trial, t + (n + 0.5) * length);
        }
        addScaled(trial, -1, start);
        addScaled(state, weight, trial);
      }
    },
    get warning() {
      return sequences.find(({ nonlinear }) => nonlinear.warning)?.nonlinear.warning;
    },
  };
}

function withConstantEnds(system: System): System {
  return {
    size: system.size,
    nonlinear: system.nonlinear,
    addLinear: () => undefined,
    writeEndResiduals: () => undefined,
    solve: (scale, values) => system.solve(scale, values),
  };
}
