// One step of a method on a periodic grid, linearised about a constant level, with the coefficients frozen at one place.
import type { GeneralForm } from "../../equations/general/general-form";
import type { Frozen } from "../../equations/general/linearise";
import { branchesOf, symbolsAt } from "../../equations/general/linear-waves";
import { Breakdown, InputError } from "../../errors";
import { call, minus, number, sumOf, times } from "../../formula/build";
import { substitute } from "../../formula/evaluate";
import type { Tree } from "../../formula/tree";
import type { Scheme } from "../../methods/method";
import { extremePlaces, type Place } from "../../methods/scheme/frozen-states";
import { stepperOf } from "../../methods/scheme/typed-method";
import { amplificationOf, type Amplification } from "../../methods/scheme/von-neumann";
import { excessGrowth } from "../../methods/stable-step";
import type { Plan } from "../../scenario/prepare";
import { growthFactors, modulus } from "./eigenvalues";
import { linearStep } from "./linear-step";

/** Some methods need an odd number of intervals on a periodic domain, and none an even one. */
const NODES = 129;
export const ANGLES = Array.from(
  { length: (NODES - 1) / 2 },
  (_, j) => (2 * Math.PI * (j + 1)) / NODES,
);
/** A typed scheme's factors are cheap, and are known at any angle. */
const TYPED_ANGLES = 256;
/** `splitEquation` samples a coefficient at the ends of this many equal parts of a run. */
const SAMPLED_TIMES = 8;

export interface FrozenStep extends Pick<Amplification, "factors" | "excess"> {
  readonly at: Frozen;
}

/**
 * An exponential rule integrates the middle of a coefficient's range exactly, and steps the rest explicitly. So for the
 * steps that are studied the coefficients are those of one place, but later in the run, which is never reached, they
 * visit the others, and keep their range.
 */
function frozenEquation(
  equation: GeneralForm,
  here: Place,
  others: readonly Place[],
  end: number,
): GeneralForm {
  const visits = [here, ...others.slice(0, SAMPLED_TIMES)];
  const path = (name: keyof Place): Tree =>
    sumOf(
      visits.map((place, k) => {
        const from = minus({ kind: "name", name: "t" }, number((end * (k - 0.5)) / SAMPLED_TIMES));
        return k === 0
          ? number(place[name])
          : times(number(place[name] - visits[k - 1][name]), call("step", from));
      }),
    );
  return {
    ...equation,
    mass: equation.mass.map((row) =>
      substitute(
        row,
        new Map([
          ["x", number(here.x)],
          ["t", path("t")],
        ]),
      ),
    ),
    terms: equation.terms.map((row) =>
      substitute(
        row,
        new Map([
          ["x", path("x")],
          ["t", path("t")],
        ]),
      ),
    ),
    forcing: equation.forcing.map(() => undefined),
  };
}

/** The step at each place where a coefficient is extreme, or at one place if none varies. */
export function frozenSteps(plan: Plan, scheme: Scheme, level: number): FrozenStep[] {
  const { problem, method, settings } = plan;
  const { equation, domain } = problem;
  const { space, levels } = scheme;
  const { h } = space.grid;
  const extremes = extremePlaces(problem);
  const state = equation.fields.map((_, field) => (field === 0 ? level : 0));
  const places = (extremes.length > 0 ? extremes : [{ x: domain.left, t: 0 }]).map((place) => ({
    ...place,
    state,
  }));
  if (method.typed) {
    const { stencils } = method.typed;
    const freeze = amplificationOf(
      stencils,
      stepperOf(stencils, problem, settings, space),
      problem,
      h,
      TYPED_ANGLES,
    );
    return places.map((at) => ({ at, ...freeze(at) }));
  }
  return places.map((at) => {
    const symbols = symbolsAt(equation, at);
    const rate = Math.max(
      ...[0, ...ANGLES].map((angle) => branchesOf(symbols(angle / h))[0].growth),
    );
    const factors: FrozenStep["factors"] = (dt, angles) => {
      const end = 4 * SAMPLED_TIMES * (levels + 1) * dt;
      const frozen = equation.normal
        ? problem
        : { ...problem, end, equation: frozenEquation(equation, at, extremes, end) };
      const step = linearStep({ ...plan, problem: frozen }, { ...scheme, dt }, level, NODES, true);
      return angles.map(growthFactors(step, NODES, levels));
    };
    return {
      at,
      factors,
      excess(dt) {
        try {
          return excessGrowth(Math.max(...factors(dt, ANGLES).flat().map(modulus)), rate, dt);
        } catch (error) {
          // A step that cannot be taken is not a stable one.
          if (error instanceof Breakdown || error instanceof InputError) return Infinity;
          throw error;
        }
      },
    };
  });
}
