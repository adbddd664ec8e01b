import { unlessRefused } from "../errors";
import { largest } from "../numerics/vectors";
import { several } from "../wording";
import { EndModes } from "./end-modes";
import { placeOf, sides, type EndCondition, type Side } from "./ends";
import type { GeneralForm } from "./general/general-form";
import { isSingularEnd, placeInside } from "./general/singular-end";
import type { Problem } from "./problem";
import { startDetail } from "./start-detail";

export type EndSetting = Pick<Problem, "equation" | "domain" | "starts" | "end">;

type Counts = Readonly<Record<Side, number>>;

/** The real fields at one end. */
export interface EndState {
  readonly t: number;
  /** For each field: its value of greatest size in the domain. */
  readonly peaks: readonly number[];
  valueOf(field: number, order: number): number;
}

/** A field below this fraction of its size counts as zero, so that a wave's tail does not make an inflow of an end. */
const QUIET = 0.01;
/** Prescribed values and varying coefficients are tried at these fractions of the run, which follow no period. */
const TIMES = [0, 0.031, 0.083, 0.17, 0.29, 0.41, 0.53, 0.67, 0.79, 0.97];
/** Where the equation degenerates at an end, it is taken this fraction of the way to the interior's place and state. */
const INSIDE = 0.01;

export function peakOf(values: Float64Array): number {
  const size = largest(values);
  return values.includes(size) ? size : -size;
}

/** The sets of modes that an end may be taken to have in these states. The first is the one to go by. */
export function modesIn(
  { equation, domain }: Pick<Problem, "equation" | "domain">,
  side: Side,
  states: readonly EndState[],
): EndModes[] {
  const modesOf = (x: number, t: number, valueOf: EndState["valueOf"]): EndModes => {
    const state = equation.fields.map((_, field) => valueOf(field, 0));
    return new EndModes(equation, { x, t, state, derivativeValue: valueOf }, side);
  };
  const x = placeInside(domain, side, isSingularEnd(equation, domain, side) ? INSIDE : 0);
  const [first] = states;
  const sizeOf = (field: number, order: number): number =>
    first.peaks[field] / domain.length ** order;
  const quieted =
    (state: EndState, share = QUIET): EndState["valueOf"] =>
    (field, order) => {
      const value = state.valueOf(field, order);
      return Math.abs(value) > share * Math.abs(sizeOf(field, order)) ? value : 0;
    };
  const inside = modesOf(
    placeInside(domain, side, INSIDE),
    first.t + INSIDE * ((states[1] ?? first).t - first.t),
    (field, order) => quieted(first)(field, order) || INSIDE * (sizeOf(field, order) || 1),
  );
  // Where the highest derivative drops out, as in u_t = (u u_x)_x at u = 0, a condition may be given or left out.
  // In a system that holds only if a row has no derivative left, since v = 0 at a wall is no degeneracy.
  const isDegenerate = ({ orders }: EndModes): boolean =>
    orders.some((order, row) => order < inside.orders[row] && (order === 0 || orders.length === 1));
  const all = states.map((state) => modesOf(x, state.t, quieted(state)));
  const degenerate = all.filter(isDegenerate);
  return [
    ...all.filter((modes) => !isDegenerate(modes)),
    ...(degenerate.length > 0 ? [inside, ...degenerate] : []),
    modesOf(x, first.t, quieted(first, 0)),
  ];
}

/** The modes for the states that are known to occur at an end: the start's, with the values that the conditions prescribe. */
export function modesAt(
  setting: EndSetting,
  side: Side,
  conditions: readonly EndCondition[] = [],
): EndModes[] {
  const { domain, starts, end } = setting;
  const times = TIMES.map((fraction) => fraction * end);
  const given = (field: number, order: number): EndCondition["value"] | undefined =>
    conditions.find((own) => !own.relation && (own.field ?? 0) === field && own.order === order)
      ?.value;
  const peaks = starts.map((start, field) =>
    peakOf(
      Float64Array.of(
        peakOf(startDetail(start, domain).values),
        ...times.map((t) => given(field, 0)?.(t) || 0),
      ),
    ),
  );
  const states = times.map((t) => ({
    t,
    peaks,
    valueOf: (field: number, order: number): number =>
      given(field, order)?.(t) ??
      unlessRefused(() => starts[field](placeOf(domain, side), 0, order)) ??
      0,
  }));
  return modesIn(setting, side, states);
}

const known = new WeakMap<object, Counts>();

/** How many real conditions the equation needs at each end. */
export function conditionsNeeded(problem: EndSetting & Pick<Problem, "ends">): Counts {
  const count = (side: Side): number => modesAt(problem, side, problem.ends?.[side])[0].count;
  const needed = known.get(problem) ?? { left: count("left"), right: count("right") };
  known.set(problem, needed);
  return needed;
}

/** "The equation needs 1 condition at each end". Two real conditions count as a complex one where all can. */
export function needsInWords({ isComplex }: GeneralForm, needed: Counts, given = needed): string {
  const parts = partsIn(isComplex, needed, given);
  const noun = isComplex && parts === 1 ? "real condition" : "condition";
  const [left, right] = sides.map((side) => needed[side] / parts);
  const first = left === 0 ? `no ${noun}` : several(left, noun);
  return `The equation needs ${first} at ${left === right ? `${left === 0 ? "either" : "each"} end` : `the left end and ${right || "none"} at the right`}`;
}

/** How many real conditions count as one. */
export function partsIn(isComplex: boolean, ...counts: readonly Counts[]): number {
  return isComplex && counts.every(({ left, right }) => left % 2 === 0 && right % 2 === 0) ? 2 : 1;
}
