import { requireScalar } from "../../equations/require-scalar";
import { heldAt, type Ends } from "../../equations/ends";
import type { NormalForm } from "../../equations/normal-form";
import { orderOf, partial } from "../../equations/polynomial";
import { scalarProblem } from "../../equations/problem";
import { InputError } from "../../errors";
import type { Scheme } from "../../methods/method";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { addScaled } from "../../numerics/vectors";
import type { Plan } from "../../scenario/prepare";
import { isModal } from "../../space/space";

/** The size of the perturbation that linearises a step. About u = 0 it is so small that N is below round-off; otherwise it is relative to the level. */
const PERTURBATION = { ofZero: 2 ** -80, relative: 1e-5 };

/** A linearised step, cⁿ⁺¹ = A cⁿ + B cⁿ⁻¹. B is zero for a one-step rule. */
export interface LinearStep {
  readonly size: number;
  /** One column of A (`back` is 0) or of B (`back` is 1). */
  response(place: number, back: 0 | 1): Float64Array;
}

/** The method's space and rule, on the scenario's grid or with some other settings. */
export function schemeOf({ method, problem, settings }: Plan): Scheme {
  const scalar = requireScalar(problem, "The stability study");
  if (settings.relaxation !== undefined)
    throw new InputError(
      "Relaxation scales each step by a factor that depends on the whole solution, so small waves have no one growth factor. Turn it off to study the rule itself.",
      { field: "method.relaxation" },
    );
  const scheme = method.scheme?.(scalar, settings);
  if (scheme) return scheme;
  throw new InputError(
    "A method that adapts its steps has no one growth factor. Choose a method with a fixed step.",
    { field: "method" },
  );
}

/** The equation linearised about the constant u = level. */
export function linearisedAbout(form: NormalForm, level: number): NormalForm {
  const linear = form.linear.map((coefficient, order) =>
    partial(form.nonlinear, order)
      .filter((term) => orderOf([term]) <= 0)
      .reduce((sum, term) => sum + term.coefficient * level ** term.factors.length, coefficient),
  );
  return { mass: form.mass, linear, nonlinear: [] };
}

/** Linearises the assembled scheme by finite differences, with the same spacing and step, on a domain of so many intervals. */
export function linearStep(
  plan: Plan,
  { space: { grid }, dt }: Scheme,
  level: number,
  intervals: number,
  isPeriodic: boolean,
): LinearStep {
  const { form, ends, start } = requireScalar(plan.problem, "The stability study");
  const constantEnds = (side: keyof Ends): Ends["left"] =>
    ends?.[side].map(({ order }) => heldAt(order, order === 0 ? level : 0)) ?? [];
  const problem = scalarProblem({
    form: { ...form, forcing: undefined },
    domain: { left: grid.left, length: intervals * grid.h, isPeriodic },
    ends: isPeriodic ? undefined : { left: constantEnds("left"), right: constantEnds("right") },
    // The start only tells some methods which way the waves go.
    start: (x, t, order) =>
      start(grid.left + ((x - grid.left) * grid.intervals) / intervals, t, order),
    end: dt,
  });
  const { space, createRule } = schemeOf({
    ...plan,
    problem,
    settings: { ...plan.settings, intervals, step: dt },
  });
  const base = space.fit((_x, _t, order = 0) => (order === 0 ? level : 0));
  const epsilon = level === 0 ? PERTURBATION.ofZero : PERTURBATION.relative * Math.abs(level);
  // A Fourier method is perturbed at the nodes, where it is invariant under translation like the others.
  const fft = isModal(space) ? sharedRealFft(intervals) : undefined;
  const size = fft?.size ?? space.size;

  const after = (place: number, back: number, by: number): Float64Array => {
    const impulse = new Float64Array(size).with(place, by);
    const disturbed = fft ? new Float64Array(space.size) : impulse;
    fft?.toModes(impulse, disturbed);
    addScaled(disturbed, 1, base);
    // A two-step rule takes cⁿ⁻¹ from its previous call, so a first step sets that level.
    const rule = createRule();
    rule.step(back === 1 ? disturbed.slice() : base.slice(), 0);
    const state = back === 0 ? disturbed : base.slice();
    rule.step(state, dt);
    return fft ? space.sample(state, space.grid, 0) : state;
  };
  return {
    size,
    response(place, back) {
      const up = after(place, back, epsilon);
      if (level === 0) return up.map((value) => value / epsilon);
      const down = after(place, back, -epsilon);
      return up.map((value, i) => (value - down[i]) / (2 * epsilon));
    },
  };
}
