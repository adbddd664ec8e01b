import { heldAt, weightsOf, type Ends } from "../../equations/ends";
import { scalarProblem, type Problem } from "../../equations/problem";
import { InputError } from "../../errors";
import type { Field } from "../../formula/field";
import type { Scheme } from "../../methods/method";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { addScaled } from "../../numerics/vectors";
import type { Plan } from "../../scenario/prepare";
import { isModal } from "../../space/space";
import { stabilityRefusal } from "../refusals";

/**
 * The size of the perturbation that linearises a step. At rest it is so small that N is below round-off. About any
 * other zero it is small, since N may have a corner there. About a level it is relative to that, and larger, since the
 * error of the step's iteration is divided by it.
 */
const PERTURBATION = { atRest: 2 ** -80, ofZero: 1e-5, relative: 2e-4 };

/** A linearised step, cⁿ⁺¹ = A₀cⁿ + A₁cⁿ⁻¹ + …, with a matrix for each level that the rule starts from. */
export interface LinearStep {
  readonly size: number;
  /** One column of the matrix of the level that lies `back` steps before the latest. */
  response(place: number, back: number): Float64Array;
}

/** The method's space and rule, on the scenario's grid or with some other settings. */
export function schemeOf({ method, problem, settings }: Plan): Scheme {
  if (settings.relaxation !== undefined)
    throw new InputError(
      "Relaxation scales each step by a factor that depends on the whole solution, so small waves have no one growth factor. Turn it off to study the rule itself.",
      { field: "method.relaxation" },
    );
  const refusal = stabilityRefusal(
    problem.equation,
    problem.symmetry?.hasWalls ?? false,
    method.typed !== undefined,
  );
  if (refusal)
    throw new InputError(refusal, { field: problem.symmetry?.hasWalls ? "boundary" : "equation" });
  const scheme = method.scheme?.(problem, settings);
  if (scheme) return scheme;
  throw new InputError(
    "A method that adapts its steps has no one growth factor. Choose a method with a fixed step.",
    { field: "method" },
  );
}

/** Linearises the assembled scheme by finite differences, with the same spacing and step, on a domain of so many intervals. */
export function linearStep(
  plan: Plan,
  { space: { grid }, dt }: Scheme,
  level: number,
  intervals: number,
  isPeriodic: boolean,
): LinearStep {
  const { form, equation, ends, start, end } = plan.problem;
  const constantEnds = (side: keyof Ends): Ends["left"] =>
    (ends?.[side] ?? []).map((condition) => {
      const { field = 0, order, relation, key } = condition;
      const weight = weightsOf(condition)?.find(([own]) => own === 0)?.[1] ?? 0;
      return { ...heldAt(order, field === 0 ? weight * level : 0), field, relation, key };
    });
  const held = isPeriodic
    ? undefined
    : { left: constantEnds("left"), right: constantEnds("right") };
  // The start only tells some methods which way the waves go, and what they ride on.
  const squeezed: Field = (x, t, order) =>
    start(grid.left + ((x - grid.left) * grid.intervals) / intervals, t, order);
  const domain = { left: grid.left, length: intervals * grid.h, isPeriodic };
  const problem: Problem = form
    ? scalarProblem({
        form: { ...form, forcing: undefined },
        domain,
        ends: held,
        start: squeezed,
        end: dt,
      })
    : {
        equation,
        domain,
        ends: held,
        start: squeezed,
        starts: equation.fields.map(() => squeezed),
        end,
      };
  const {
    space,
    levels,
    createRule,
    createBareRule = createRule,
  } = schemeOf({
    ...plan,
    problem,
    settings: { ...plan.settings, intervals, step: dt },
  });
  const base = space.fit(
    ...equation.fields.map(
      (_, field): Field =>
        (_x, _t, order = 0) =>
          field === 0 && order === 0 ? level : 0,
    ),
  );
  // Only in a normal form is u = 0 known to stay zero. A typed scheme has its forcing written into it.
  const isAtRest = level === 0 && form !== undefined && !plan.method.typed;
  const epsilon = isAtRest
    ? PERTURBATION.atRest
    : PERTURBATION.relative * Math.abs(level) || PERTURBATION.ofZero;
  // A Fourier method is perturbed at the nodes, where it is invariant under translation like the others.
  const fft = isModal(space) ? sharedRealFft(intervals) : undefined;
  const size = fft?.size ?? space.size;

  const after = (place: number, back: number, by: number): Float64Array => {
    const impulse = new Float64Array(size).with(place, by);
    const disturbed = fft ? new Float64Array(space.size) : impulse;
    fft?.toModes(impulse, disturbed);
    addScaled(disturbed, 1, base);
    // A rule takes its earlier levels from its previous calls, so those set them.
    const rule = createBareRule();
    const earlier = Math.max(1, levels - 1);
    let state = base;
    for (let n = 0; n <= earlier; n++)
      rule.step((state = n === earlier - back ? disturbed : base.slice()), n * dt);
    return fft ? space.sample(state, space.grid, 0) : state;
  };
  return {
    size,
    response(place, back) {
      if (isAtRest) return after(place, back, epsilon).map((value) => value / epsilon);
      const central = (by: number): Float64Array => {
        const down = after(place, back, -by);
        return after(place, back, by).map((value, i) => (value - down[i]) / (2 * by));
      };
      if (level === 0) return central(epsilon);
      // Richardson's extrapolation removes the error in ε².
      const wider = central(2 * epsilon);
      return central(epsilon).map((value, i) => (4 * value - wider[i]) / 3);
    },
  };
}
