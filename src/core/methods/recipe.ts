import { requireScalar, scalarRefusal } from "../equations/require-scalar";
import { highestOrder, massOrder, type NormalForm } from "../equations/normal-form";
import { orderOf } from "../equations/polynomial";
import type { Problem, ScalarProblem } from "../equations/problem";
import { InputError } from "../errors";
import { createGrid, type Grid } from "../space/grid";
import type { Space } from "../space/space";
import { absorbing } from "../time/absorbing";
import { FixedSteps, stepsWithin } from "./fixed-steps";
import type { Card, Method, Scheme, Settings } from "./method";
import type { MethodOptions, SpaceOptions } from "./options";
import { RelaxedSteps, relaxedIntegral } from "./relaxed-steps";
import { Resolution, type GridNeeds } from "./resolution";
import { ResolutionMonitor } from "./resolution-monitor";
import {
  generalRefusal,
  openRefusal,
  resolveStepping,
  ruleMaker,
  steppingRefusal,
  type Stepping,
} from "./stepping";
import { ruleOf, timeRules } from "./time-rules";
import { VariableAdams } from "./variable-adams";

/** Why a space cannot serve an equation, if it cannot. It completes "This method …". */
export type Limit<Options = SpaceOptions> = (
  form: NormalForm,
  isPeriodic: boolean,
  options: Options,
) => string | undefined;

/** A discretisation in space, with its options. */
interface SpaceRecipe<Options extends SpaceOptions, Own extends Problem> {
  /** The space's own options at their defaults, or a function that gives those that apply, each as chosen or at its default. */
  readonly options?: Options | ((chosen: SpaceOptions) => Options);
  readonly isDense?: boolean;
  readonly limits: readonly Limit<Options>[];
  /** `isConditional` is whether the time rule is only conditionally stable. */
  needs(problem: Own, options: Options, isConditional: boolean): GridNeeds;
  space(problem: Own, grid: Grid, options: Options): Space;
}

/** A space whose options choose among many methods, each with its own card. */
export interface Family<Options extends SpaceOptions, Own extends Problem> extends SpaceRecipe<
  Options,
  Own
> {
  cardOf(options: Options): Card;
}

/** What makes a space a named method. */
export interface Preset {
  readonly name: string;
  readonly title: string;
  readonly card: Card;
  /** The time rule that goes with it unless another is chosen. */
  readonly stepping: Stepping;
  /** Options of the space that it sets, and does not offer. */
  readonly fixed?: SpaceOptions;
  /** Options that it offers with other defaults than the space's. */
  readonly defaults?: SpaceOptions;
}

type RecipeFor<Options extends SpaceOptions, Own extends Problem> =
  | (SpaceRecipe<Options, Own> & Preset)
  | (Family<Options, Own> & Omit<Preset, "card"> & { readonly card?: undefined });

/** A method on a fixed grid. */
type Recipe<Options extends SpaceOptions> =
  | (RecipeFor<Options, ScalarProblem> & { readonly isFourier?: false })
  | (RecipeFor<Options, Problem> & { readonly isFourier: true });

const scalar = (problem: Problem): ScalarProblem => requireScalar(problem, "This method");

function only(options: object, isKept: (key: string) => boolean): MethodOptions {
  return Object.fromEntries(Object.entries(options).filter(([key]) => isKept(key)));
}

export function fromRecipe<Options extends SpaceOptions>(recipe: Recipe<Options>): Method {
  const { name, title, isFourier = false, isDense = false, fixed = {} } = recipe;
  const own = recipe.options ?? ({} as Options);
  const spaceOptions = (chosen: MethodOptions): Options =>
    typeof own === "function"
      ? own({ ...recipe.defaults, ...chosen, ...fixed })
      : { ...own, ...only(chosen, (key) => key in own) };
  const cardFor = (chosen: MethodOptions): Card =>
    recipe.card === undefined ? recipe.cardOf(spaceOptions(chosen)) : recipe.card;

  function setUp(
    problem: Problem,
    settings: Settings,
  ): { space: Space; resolution: Resolution; scheme?: Scheme } {
    const { domain, end } = problem;
    const options = spaceOptions(settings);
    const stepping = resolveStepping(recipe.stepping, settings);
    const { kind, levels = 1, stableStep, note } = ruleOf(stepping.time);
    const isConditional = stableStep !== undefined;
    const needs = recipe.isFourier
      ? recipe.needs(problem, options, isConditional)
      : recipe.needs(scalar(problem), options, isConditional);
    const choosesBoth = settings.intervals === undefined && !settings.step;
    const resolution = new Resolution(problem, needs, stepping, choosesBoth);
    const intervals = settings.intervals ?? resolution.intervals();
    if (needs.isOdd && intervals % 2 === 0) {
      throw new InputError(
        `On a periodic domain this method needs an odd number of intervals: with an even one it cannot see a sawtooth, and its system is singular. Try ${intervals + 1}.`,
        { field: "intervals" },
      );
    }
    const grid = createGrid(domain, intervals * (problem.layer?.copies ?? 1));
    const space = recipe.isFourier
      ? recipe.space(problem, grid, options)
      : recipe.space(scalar(problem), grid, options);
    if (kind === "adaptive") return { space, resolution };
    const dt =
      end / (settings.step ? stepsWithin(end, settings.step) : resolution.stepCount(space));
    let maker: ReturnType<typeof ruleMaker> | undefined;
    const scheme: Scheme = {
      space,
      dt,
      levels,
      isConditional,
      notes: note ? [note] : [],
      createRule: (length) =>
        length === undefined
          ? ruleMaker(space, problem, stepping)(dt)
          : (maker ??= ruleMaker(space, problem, stepping))(length),
    };
    return { space, resolution, scheme };
  }

  return {
    name,
    title,
    card: cardFor({}),
    cardFor,
    adaptsGrid: false,
    isFourier,
    isDense,
    adaptsSteps: ({ time = recipe.stepping.time }) =>
      typeof time === "string" && timeRules[time].kind === "adaptive",
    resolve: (chosen) => ({
      ...only(spaceOptions(chosen), (key) => !(key in fixed)),
      ...resolveStepping(recipe.stepping, chosen),
    }),
    refusal(equation, boundary, chosen) {
      const stepping = resolveStepping(recipe.stepping, chosen);
      const isOpen = boundary === "open";
      const form = boundary === "walls" || (isOpen && isFourier) ? undefined : equation.normal;
      const isPeriodic = boundary === "periodic" || isOpen;
      const atOpenEnds = isOpen && openRefusal(stepping, { isFourier, isDense });
      if (atOpenEnds) return atOpenEnds;
      // Only Fourier modes can solve a general equation, or one between walls.
      if (!form) {
        if (!isFourier) return scalarRefusal(equation);
        return boundary === "fixed"
          ? "needs a periodic domain"
          : generalRefusal(stepping, isOpen ? "does not take open ends" : scalarRefusal(equation));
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
      const monitor = new ResolutionMonitor(space, resolution, problem, stepCount);
      if (!scheme) return new VariableAdams(scalar(problem), space, settings, monitor);
      if (settings.relaxation !== undefined)
        return new RelaxedSteps(
          problem,
          scheme,
          relaxedIntegral(problem, space, settings),
          monitor,
        );
      const own = scheme.createRule();
      const { layer } = problem;
      const rule = layer && !isFourier ? absorbing(own, space, layer, scheme.dt) : own;
      return new FixedSteps(problem, space, rule, stepCount, monitor, scheme.notes);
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
