import { unlessRefused } from "../errors";
import { largest } from "../numerics/vectors";
import { EndModes } from "./end-modes";
import { placeOf, type EndCondition, type Side } from "./ends";
import type { Frozen } from "./general/linearise";
import type { Problem } from "./problem";
import { startDetail } from "./start-detail";

export type EndSetting = Pick<Problem, "equation" | "domain" | "starts" | "end">;

/** A field below this fraction of its size counts as zero, so that a wave's tail does not make an inflow of an end. */
export const QUIET = 0.01;
/** Prescribed values and varying coefficients are tried at this many times. */
const TIMES = 12;
/** Where the equation degenerates at an end, it is taken this fraction of the way to the interior's place and state. */
const INSIDE = 0.01;

/**
 * The modes at one end for each state that is known to occur there: the start's, with the values that the conditions
 * prescribe in the course of the run. The first is the one to go by.
 */
export function modesAt(
  { equation, domain, starts, end }: EndSetting,
  side: Side,
  conditions: readonly EndCondition[] = [],
): EndModes[] {
  const x = placeOf(domain, side);
  const times = Array.from({ length: TIMES }, (_, i) => (end * i) / (TIMES - 0.382));
  const given = (field: number, order: number): EndCondition | undefined =>
    conditions.find((own) => !own.relation && (own.field ?? 0) === field && own.order === order);
  const peaks = starts.map((start, field) => {
    const values = [
      ...startDetail(start, domain).values,
      ...times.map(given(field, 0)?.value ?? (() => 0)),
    ];
    const size = largest(values);
    return values.includes(size) ? size : -size;
  });
  const frozen = (t: number, quiet: number): Frozen => {
    const valueOf = (field: number, order: number): number => {
      const value =
        given(field, order)?.value(t) ?? unlessRefused(() => starts[field](x, 0, order));
      const least = (quiet * Math.abs(peaks[field])) / domain.length ** order;
      return value !== undefined && Math.abs(value) > least ? value : 0;
    };
    return { x, t, state: starts.map((_, field) => valueOf(field, 0)), derivativeValue: valueOf };
  };
  const first = frozen(0, QUIET);
  const nudged = (field: number, order: number): number =>
    first.derivativeValue?.(field, order) ||
    (INSIDE * (peaks[field] || 1)) / domain.length ** order;
  const inside = new EndModes(
    equation,
    {
      x: x + (side === "left" ? INSIDE : -INSIDE) * domain.length,
      t: times[1] * INSIDE,
      state: starts.map((_, field) => nudged(field, 0)),
      derivativeValue: nudged,
    },
    side,
  );
  const states = [...times.map((t) => frozen(t, QUIET)), frozen(0, 0)];
  const all = states.map((state) => new EndModes(equation, state, side));
  // Where the highest derivative drops out, as in u_t = (u u_x)_x at u = 0, a condition may be given or left out.
  // In a system that holds only if a row has no derivative left, since v = 0 at a wall is no degeneracy.
  const degenerate = all.filter(({ orders }) =>
    orders.some((order, row) => order < inside.orders[row] && (order === 0 || starts.length === 1)),
  );
  const regular = all.filter((modes) => !degenerate.includes(modes));
  const isTail = regular.length === 1 && regular[0] === all.at(-1);
  const usual =
    degenerate.length === 0 ? regular : isTail ? [inside, ...regular] : [...regular, inside];
  return [...usual, ...degenerate];
}
