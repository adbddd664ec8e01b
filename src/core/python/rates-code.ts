// The ways in which a script solves M w_t + T = 0 for w_t.
import { InputError } from "../errors";
import { mentionsU, namesIn } from "../formula/tree";
import type { Context } from "./context";
import { meanName, type EquationCode } from "./equation-code";
import { product } from "./solver-code";

export interface RatesCode {
  readonly definitions?: readonly string[];
  /** The lines that the symbols M and L need. */
  readonly before?: readonly string[];
  /** The lines that go from those symbols to A. */
  readonly inverse: readonly string[];
  /** That of the function `remainder`. */
  readonly body: readonly string[];
}

export function withConstantMass(isSystem: boolean): RatesCode {
  return isSystem
    ? {
        inverse: ["M_inverse = np.linalg.inv(M)", "A = -M_inverse @ L"],
        body: ["return -dot(M_inverse, fft(terms(modes, t))) - dot(A, modes)"],
      }
    : { inverse: ["A = -L/M + 0*ik"], body: ["return -fft(terms(modes, t))/M - A*modes"] };
}

const CONJUGATE_RESIDUALS = `def solve_linear(apply, wanted):
    """The modes for which apply(modes) = wanted, by generalised conjugate residuals."""
    found, residual, earlier = 0*wanted, wanted, []
    while np.linalg.norm(residual) > tolerance/1000*np.linalg.norm(wanted):
        if len(earlier) == 300:
            return np.nan*wanted
        direction, image = residual, apply(residual)
        for old_direction, old_image in earlier:
            share = np.vdot(old_image, image).real
            direction, image = direction - share*old_direction, image - share*old_image
        direction, image = direction/np.linalg.norm(image), image/np.linalg.norm(image)
        earlier.append((direction, image))
        share = np.vdot(image, residual).real
        found, residual = found + share*direction, residual - share*image
    return found`;

/** For an M that depends on the unknowns or on t. Its symbol on the mean of the start is the preconditioner. */
export function byIteration({ layout: { fields } }: Context, equation: EquationCode): RatesCode {
  const isSystem = fields.length > 1;
  const divided = (values: string): string =>
    isSystem ? `dot(M_inverse, fft(${values}))` : `fft(${values})/M`;
  return {
    definitions: [equation.changingMass(), CONJUGATE_RESIDUALS],
    before: [
      "# The true M changes, so each stage iterates for w_t. M and L below are those of the start's mean.",
      `${fields.map(meanName).join(", ")} = np.mean(start(), axis=-1)`,
      "t = times[0]",
      "",
    ],
    inverse: withConstantMass(isSystem).inverse,
    body: [
      `rates = solve_linear(lambda rates: ${divided("mass(rates, modes, t)")},`,
      `                     -${divided("terms(modes, t)")})`,
      `return rates - ${product(isSystem, "A", "modes")}`,
    ],
  };
}

/** For Ostrovsky's form, in which M is zero at k = 0. */
export function underDerivative({ plan, layout }: Context, equation: EquationCode): RatesCode {
  const { constraints = [] } = plan.problem.equation;
  const isSystem = layout.fields.length > 1;
  const keepsMean = constraints.every(
    ({ density, slope }) => !mentionsU(slope) && namesIn(density).length === 0,
  );
  const isPlain = !equation.hasVaryingMass && !equation.hasChangingMass;
  if (!isPlain || (!keepsMean && (isSystem || layout.isComplex)))
    throw new InputError(
      `A script takes Ostrovsky's form only ${isPlain ? "for one real unknown, or else with terms that keep the mean of each unknown" : "with constant coefficients on the time derivatives"}. Export the result as CSV instead.`,
      { field: "equation" },
    );
  const constant = withConstantMass(isSystem);
  const opening =
    "# At k = 0 the time derivative drops out, and the equation says that T has no mean.";
  if (isSystem) {
    const columns = layout.fields.flatMap(({ parts }, i) =>
      constraints.some(({ field }) => parts.includes(field)) ? [i] : [],
    );
    const [invert, rest] = constant.inverse;
    const inverse = [
      opening,
      "empty = ~M[0].any(axis=1)",
      `M[0, empty, [${columns.join(", ")}]] = 1`,
      invert,
      "M_inverse[0, :, empty] = 0",
      rest,
    ];
    return { ...constant, inverse };
  }
  const inverse = [opening, "M = np.where(k == 0, np.inf, M)", ...constant.inverse];
  if (keepsMean) return { ...constant, inverse };
  return {
    definitions: [
      `def change_of_mean(modes, t, shift, delay):
    return np.mean(terms(modes + shift, t + delay) - terms(modes - shift, t - delay))`,
    ],
    inverse,
    body: [
      "rates = -fft(terms(modes, t))/M",
      "# The mean of w_t is whatever keeps the mean of T at zero. Central differences find it.",
      "delay, lift = 1e-6*(end - times[0]), 1e-6*(abs(modes).max() or n)",
      "drift = change_of_mean(modes, t, delay*rates, delay)/delay",
      "rates[0] = -drift*lift/change_of_mean(modes, t, lift*(k == 0), 0)",
      "return rates - A*modes",
    ],
  };
}
