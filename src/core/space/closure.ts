import {
  conditionsNeeded,
  heldAt,
  sides,
  type EndCondition,
  type Ends,
  type Side,
} from "../equations/ends";
import type { Problem } from "../equations/problem";
import { derivativeName } from "../formula/tree";
import { listed, rounded } from "../wording";

/** The end rows of a system. */
export interface Closure {
  /** The conditions on u itself: those given, and those that the equation needs besides. */
  readonly ends: Ends;
  /** Those, and the rows that only fix the spare unknowns of the basis. */
  readonly rows: Ends;
  readonly note: string;
}

/**
 * Fills `count` rows at each end. Given conditions come first, lowest derivative first. If the
 * equation needs more, the lowest missing derivatives are set to zero. Rows that are still left set
 * the highest continuous derivatives to zero, like the ends of a natural spline: that costs no order
 * of accuracy, whereas a spare u_x = 0 or u_xx = 0 is singular or unstable for several equations.
 */
export function closeEnds(
  { form, ends: given }: Problem,
  count: Record<Side, number>,
  smoothness: number,
): Closure {
  const needed = conditionsNeeded(form);
  const rising = Array.from({ length: smoothness + 1 }, (_, order) => order);
  const close = (side: Side): { own: EndCondition[]; all: EndCondition[]; words: string } => {
    const asked = given?.[side] ?? [];
    const kept = asked.filter(({ order }) => order <= smoothness).slice(0, count[side]);
    const own = filled(kept, Math.min(needed[side], count[side]), rising);
    const all = filled(own, count[side], rising.toReversed());
    const used = all.map(
      (condition) => describe(condition) + (kept.includes(condition) ? "" : " (added)"),
    );
    const dropped = asked
      .filter((condition) => !kept.includes(condition))
      .map(({ order }) => derivativeName(order));
    const rest = dropped.length > 0 ? `, which leaves no room for ${listed(dropped)}` : "";
    return { own, all, words: `${listed(used)} on the ${side}${rest}` };
  };
  const [left, right] = sides.map(close);
  return {
    ends: { left: left.own, right: right.own },
    rows: { left: left.all, right: right.all },
    note: `End conditions used: ${left.words}; ${right.words}.`,
  };
}

function filled(
  conditions: readonly EndCondition[],
  count: number,
  candidates: readonly number[],
): EndCondition[] {
  const missing = candidates.filter(
    (order) => !conditions.some((condition) => condition.order === order),
  );
  const added = missing
    .slice(0, Math.max(0, count - conditions.length))
    .map((order) => heldAt(order, 0));
  return [...conditions, ...added].sort((a, b) => a.order - b.order);
}

function describe({ order, constant }: EndCondition): string {
  return derivativeName(order) + (constant === undefined ? " as given" : ` = ${rounded(constant)}`);
}
