import { requireScalar, scalarRefusal } from "../equations/require-scalar";
import { highestOrder, massOrder, type NormalForm } from "../equations/normal-form";
import { orderOf } from "../equations/polynomial";
import type { Problem, ScalarProblem } from "../equations/problem";
import { InputError } from "../errors";
import { createGrid, type Grid } from "../space/grid";
import type { Space } from "../space/space";
import { FixedSteps, stepsWithin } from "./fixed-steps";
import type { Card, Method, Scheme, Settings } from "./method";
import type { MethodOptions, SpaceOptions } from "./options";
import { Resolution, type GridNeeds } from "./resolution";
import { ResolutionMonitor } from "./resolution-monitor";
import { createRule, resolveStepping, steppingRefusal, type Stepping } from "./stepping";
import { timeRules } from "./time-rules";
import { VariableAdams } from "./variable-adams";

/** Why a space cannot serve an equation, if it cannot. It completes "This method …". */
type Limit = (form: NormalForm, isPeriodic: boolean, options: SpaceOptions) => string | undefined;

/** A method on a fixed grid: a space, and the time rule that goes with it unless another is chosen. */
type Recipe<Options extends SpaceOptions> =
  | (RecipeFor<Options, ScalarProblem> & { readonly isFourier?: false })
  | (RecipeFor<Options, Problem> & { readonly isFourier: true });

interface RecipeFor<Options extends SpaceOptions, Own extends Problem> {
  readonly name: string;
  readonly title: string;
  readonly card: Card;
  readonly stepping: Stepping;
  /** The space's own options, at their defaults. */
  readonly options?: Options;
  readonly isDense?: boolean;
  readonly limits: readonly Limit[];
  needs(problem: Own, options: Options): GridNeeds;
  space(problem: Own, grid: Grid, options: Options): Space;
}

const scalar = (problem: Problem): ScalarProblem => requireScalar(problem, "This method");

export function fromRecipe<Options extends SpaceOptions>(recipe: Recipe<Options>): Method {
  const { name, title, card, isFourier = false, isDense = false } = recipe;
  const defaults = recipe.options ?? ({} as Options);
  const spaceOptions = (chosen: MethodOptions): Options => ({
    ...defaults,
    ...Object.fromEntries(Object.entries(chosen).filter(([key]) => key in defaults)),
  });

  function setUp(
    problem: Problem,
    settings: Settings,
  ): { space: Space; resolution: Resolution; scheme?: Scheme } {
    const { domain, end } = problem;
    const options = spaceOptions(settings);
    const stepping = resolveStepping(recipe.stepping, settings);
    const needs = recipe.isFourier
      ? recipe.needs(problem, options)
      : recipe.needs(scalar(problem), options);
    const choosesBoth = settings.intervals === undefined && !settings.step;
    const resolution = new Resolution(problem, needs, stepping, choosesBoth);
    const intervals = settings.intervals ?? resolution.intervals();
    if (needs.isOdd && intervals % 2 === 0) {
      throw new InputError(
        `On a periodic domain this method needs an odd number of intervals: with an even one it cannot see a sawtooth, and its system is singular. Try ${intervals + 1}.`,
        { field: "intervals" },
      );
    }
    const grid = createGrid(domain, intervals);
    const space = recipe.isFourier
      ? recipe.space(problem, grid, options)
      : recipe.space(scalar(problem), grid, options);
    const { kind, levels = 1, stableStep } = timeRules[stepping.time];
    if (kind === "adaptive") return { space, resolution };
    const dt =
      end / (settings.step ? stepsWithin(end, settings.step) : resolution.stepCount(space));
    const scheme: Scheme = {
      space,
      dt,
      levels,
      isConditional: stableStep !== undefined,
      createRule: () => createRule(space, problem, dt, stepping),
    };
    return { space, resolution, scheme };
  }

  return {
    name,
    title,
    card,
    adaptsGrid: false,
    isFourier,
    isDense,
    adaptsSteps: ({ time = recipe.stepping.time }) => timeRules[time].kind === "adaptive",
    resolve: (chosen) => ({ ...spaceOptions(chosen), ...resolveStepping(recipe.stepping, chosen) }),
    refusal(equation, boundary, chosen) {
      const stepping = resolveStepping(recipe.stepping, chosen);
      const form = boundary === "walls" ? undefined : equation.normal;
      const isPeriodic = boundary === "periodic";
      // Only a time rule that needs nothing but Fourier modes can solve a general equation, or one
      // between walls.
      if (!form) {
        if (boundary !== "fixed" && isFourier && timeRules[stepping.time].onModes) return undefined;
        return boundary === "fixed" && isFourier
          ? "needs a periodic domain"
          : scalarRefusal(equation);
      }
      return (
        recipe.limits.map((limit) => limit(form, isPeriodic, spaceOptions(chosen))).find(Boolean) ??
        steppingRefusal(stepping, form, isPeriodic, isFourier)
      );
    },
    scheme: (problem, settings) => setUp(problem, settings).scheme,
    start(problem, settings) {
      const { space, resolution, scheme } = setUp(problem, settings);
      const stepCount = scheme ? Math.round(problem.end / scheme.dt) : 0;
      const monitor = new ResolutionMonitor(space, resolution, problem.end, stepCount);
      if (!scheme) return new VariableAdams(scalar(problem), space, settings, monitor);
      return new FixedSteps(problem, space, scheme.createRule(), stepCount, monitor);
    },
  };
}

export const periodicOnly: Limit = (_, isPeriodic) =>
  isPeriodic ? undefined : "needs a periodic domain";

/** `inProducts` is the limit within the nonlinear terms, where no derivative can be moved by parts. */
export function upToOrder(most: number, inProducts = most): Limit {
  return (form) => {
    if (highestOrder(form) > most)
      return `takes up to ${most} derivatives in x, and the equation has ${highestOrder(form)}`;
    return orderOf(form.nonlinear) > inProducts
      ? `takes derivatives only up to order ${inProducts} in a nonlinear term`
      : undefined;
  };
}

/** The highest derivative must be the one on u_t, as in the RLW, EW and Rosenau families. */
export const regularisedOnly: Limit = (form) =>
  massOrder(form) > 0 && massOrder(form) === highestOrder(form)
    ? undefined
    : "needs the highest derivative to be in u_xxt or u_xxxxt";

export const withoutThirdDerivative: Limit = (form) =>
  form.linear[3] ? "does not take u_xxx" : undefined;

/**
 * The points per shortest wavelength that keep the error near 0.1%, for a method of this order in
 * h.
 */
export function pointsPerWavelength(order: number): number {
  return order <= 2 ? 32 : order <= 4 ? 8 : 5;
}
