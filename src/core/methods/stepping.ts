import type { NormalForm } from "../equations/normal-form";
import type { Problem } from "../equations/problem";
import { requireScalar } from "../equations/require-scalar";
import { tangent } from "../space/linearisations";
import { type Discretise, type Space, type System } from "../space/space";
import type { Iteration } from "../time/iteration";
import { split, splittings } from "../time/splitting";
import type { TimeRule } from "../time/time-rule";
import { nonlinearChoices, type SteppingOptions } from "./options";
import { modal, timeRules, type TimeRuleName } from "./time-rules";

export type Stepping = SteppingOptions & { readonly time: TimeRuleName };

/** The stepping options that apply under a time rule, each as chosen or at its default. */
export function resolveStepping(defaults: Stepping, chosen: SteppingOptions): Stepping {
  const time = chosen.time ?? defaults.time;
  const { kind } = timeRules[time];
  const splitting = chosen.splitting ?? "none";
  if (["exponential", "split", "leapfrog", "adaptive"].includes(kind)) return { time };
  if (kind === "three-level") return { time, nonlinear: chosen.nonlinear ?? "frozen" };
  if (kind === "explicit") {
    return {
      time,
      splitting,
      solves: chosen.solves,
      ...(chosen.solves && { nonlinear: chosen.nonlinear ?? "frozen" }),
    };
  }
  const nonlinear = chosen.nonlinear ?? defaults.nonlinear ?? "frozen";
  const solves =
    chosen.solves ??
    (nonlinear === "rubin-graves"
      ? 1
      : nonlinear === "newton"
        ? "converge"
        : (defaults.solves ?? "converge"));
  const predictor = chosen.predictor ?? "old-level";
  return {
    time,
    ...(kind === "implicit" && { splitting }),
    nonlinear,
    solves,
    predictor,
    firstSolves:
      chosen.firstSolves ??
      (predictor === "extrapolated" && solves !== "converge" ? defaults.firstSolves : undefined),
  };
}

/** Why these options cannot serve the equation, if they cannot. It completes "This method …". */
export function steppingRefusal(
  { time, nonlinear, solves, splitting }: Stepping,
  form: NormalForm,
  isPeriodic: boolean,
  isFourier: boolean,
): string | undefined {
  const { title, onModes, refusal } = timeRules[time];
  if (onModes && !isFourier) return `cannot use ${title}, which needs Fourier modes`;
  const own = refusal?.(form, isPeriodic);
  if (own) return own;
  if (
    nonlinear === "frozen-slope" &&
    form.nonlinear.some(({ factors }) => factors.reduce((sum, order) => sum + order) !== 1)
  ) {
    return "can freeze the slope only in terms u^p*u_x";
  }
  const sequences = splitting && splitting !== "none" ? splittings[splitting].weights.length : 1;
  if (Array.isArray(solves) && solves.length !== sequences)
    return `needs ${sequences} in a list of solves, not ${solves.length}`;
  return undefined;
}

/** The order in time, given enough solves. */
export function timeOrder({ time, splitting }: Stepping): number {
  const { order } = timeRules[time];
  if (!splitting || splitting === "none") return order;
  // Extrapolation also lifts a symmetric rule within the substeps; any other keeps its own order.
  return order === 2 ? splittings[splitting].order : Math.min(order, splittings[splitting].order);
}

/** The fixed-step rule that the options name. */
export function createRule(
  space: Space,
  problem: Problem,
  dt: number,
  options: Stepping,
): TimeRule {
  const {
    time,
    splitting = "none",
    nonlinear = "frozen",
    solves,
    firstSolves,
    predictor = "old-level",
  } = options;
  const { linearisation } = nonlinearChoices[nonlinear];
  const discretise: Discretise = (part, own = linearisation) => space.discretise(part, own);
  const { create, createOn, onModes } = timeRules[time];
  if (onModes) return onModes(modal(space), dt);
  const { form } = requireScalar(problem, "This time rule");
  if (createOn) return createOn(form, discretise, dt);
  if (!create) throw new Error(`The time rule ${time} takes no fixed steps.`);

  const ruleFor = (
    system: System,
    length: number,
    sequence: number,
    isLinear: boolean,
  ): TimeRule => {
    const count = Array.isArray(solves) ? solves[sequence] : solves;
    const allowsFixedPoint = count === "converge" && nonlinear === "frozen";
    const iteration: Iteration | undefined =
      isLinear || count === undefined
        ? undefined
        : { solves: count, firstSolves, predictor, allowsFixedPoint };
    return create(system, length, iteration, linearisation === tangent);
  };
  return splitting === "none"
    ? ruleFor(discretise(form), dt, 0, form.nonlinear.length === 0)
    : split(splitting, form, discretise, ruleFor, dt);
}
