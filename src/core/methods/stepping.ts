import type { NormalForm } from "../equations/normal-form";
import type { Problem } from "../equations/problem";
import { requireScalar } from "../equations/require-scalar";
import { modalSystem } from "../space/fourier/modal-system";
import { lagged, tangent } from "../space/linearisations";
import { isModal, type Discretise, type Space, type System } from "../space/space";
import type { Iteration } from "../time/iteration";
import { split, splittings } from "../time/splitting";
import type { TimeRule } from "../time/time-rule";
import { nonlinearChoices, type SteppingOptions } from "./options";
import { modal, ruleOf, type TimeChoice } from "./time-rules";

export type Stepping = SteppingOptions & { readonly time: TimeChoice };

/** The kinds of rule whose step starts from one level, and has a length that is given. */
const ONE_STEP = ["implicit", "explicit", "implicit-stages", "imex", "exponential", "split"];

/** The stepping options that apply under a time rule, each as chosen or at its default. */
export function resolveStepping(defaults: Stepping, chosen: SteppingOptions): Stepping {
  const stepping = withoutRelaxation(defaults, chosen);
  const { relaxation } = chosen;
  // A relaxation that cannot work is kept, so that it is refused with the reason.
  return relaxation !== undefined || ONE_STEP.includes(ruleOf(stepping.time).kind)
    ? { ...stepping, relaxation }
    : stepping;
}

function withoutRelaxation(defaults: Stepping, chosen: SteppingOptions): Stepping {
  const time = chosen.time ?? defaults.time;
  const { kind } = ruleOf(time);
  const splitting = chosen.splitting ?? "none";
  if (["exponential", "split", "leapfrog", "adaptive", "imex"].includes(kind)) return { time };
  if (kind === "implicit-stages") return { time, splitting };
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
  stepping: Stepping,
  form: NormalForm,
  isPeriodic: boolean,
  isFourier: boolean,
): string | undefined {
  const { time, nonlinear, solves, splitting } = stepping;
  const { title, onModes, refusal } = ruleOf(time);
  if (onModes && !isFourier) return `cannot use ${title}, which needs Fourier modes`;
  const own = refusal?.(form, isPeriodic) ?? relaxationRefusal(stepping);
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

/** The same for Fourier modes, where the equation has no normal form. `lack` says why it has none. */
export function generalRefusal(stepping: Stepping, lack: string): string | undefined {
  const { time, splitting = "none", nonlinear = "frozen", solves = "converge" } = stepping;
  const { title, kind, create, onModes } = ruleOf(time);
  if (!create && !onModes) return `${lack}, under the rule ${title}`;
  if (splitting !== "none") return `${lack}, if it is split`;
  if (nonlinear !== "frozen" || (kind === "explicit" ? stepping.solves : solves !== "converge"))
    return `${lack}, if the nonlinear term is linearised`;
  return relaxationRefusal(stepping);
}

/** Why a method cannot take open ends, if it cannot. It completes "This method …". */
export function openRefusal(
  { time, relaxation }: Stepping,
  { isFourier, isDense }: { isFourier: boolean; isDense: boolean },
): string | undefined {
  const { title, kind } = ruleOf(time);
  if (isDense) return "does not take open ends, since its full matrices cannot hold their margins";
  if (relaxation !== undefined)
    return "cannot relax a step with open ends, through which every integral leaves";
  return isFourier || ONE_STEP.includes(kind)
    ? undefined
    : `does not take open ends under the rule ${title}, which builds on earlier steps`;
}

function relaxationRefusal(stepping: Stepping): string | undefined {
  if (stepping.relaxation === undefined) return undefined;
  const { title, kind } = ruleOf(stepping.time);
  if (!ONE_STEP.includes(kind))
    return `cannot relax ${title}, since relaxation changes the length of a step, and this rule builds on earlier ones`;
  return timeOrder(stepping) < 2
    ? "cannot relax a rule of first order, since no multiple of its step near 1 keeps an integral"
    : undefined;
}

/** The order in time, given enough solves. */
export function timeOrder({ time, splitting }: Stepping): number {
  const { order } = ruleOf(time);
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
  return ruleMaker(space, problem, options)(dt);
}

/** Makes the function that starts that rule for any length of step. Its rules share one system. */
export function ruleMaker(
  space: Space,
  problem: Problem,
  options: Stepping,
): (dt: number) => TimeRule {
  const {
    time,
    splitting = "none",
    nonlinear = "frozen",
    solves,
    firstSolves,
    predictor = "old-level",
  } = options;
  const { kind, title, create, createOn, onModes } = ruleOf(time);
  if (onModes) return (dt) => onModes(modal(space), dt);
  // The Jacobian only preconditions implicit stages, and in Fourier modes it would cost an iteration of its own.
  const forStages = kind === "imex" || isModal(space) ? lagged : tangent;
  const linearisation =
    kind === "imex" || kind === "implicit-stages"
      ? forStages
      : nonlinearChoices[nonlinear].linearisation;
  const discretise: Discretise = (part, own = linearisation) => space.discretise(part, own);
  const normalForm = (): NormalForm => requireScalar(problem, "This time rule").form;
  if (createOn) return (dt) => createOn(normalForm(), discretise, dt);
  if (!create) throw new Error(`The time rule ${title} takes no fixed steps.`);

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
  if (splitting !== "none") return (dt) => split(splitting, normalForm(), discretise, ruleFor, dt);
  const system = !problem.form && isModal(space) ? modalSystem(space) : discretise(normalForm());
  return (dt) => ruleFor(system, dt, 0, problem.form?.nonlinear.length === 0);
}
