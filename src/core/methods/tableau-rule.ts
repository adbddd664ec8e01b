import { implicitRungeKutta } from "../time/implicit-runge-kutta";
import { HIGHEST_CHECKED, orderOfTableau } from "../time/order-conditions";
import { rungeKutta } from "../time/runge-kutta";
import { amplificationOf, stableReach } from "../time/stability-function";
import { isExplicit, type Tableau } from "../time/tableau";
import { rounded } from "../wording";
import type { TimeRuleEntry } from "./time-rule-entry";

/** A chosen step is this fraction of the longest stable one, as 2/ρ is of the classical rule's 2.83/ρ. */
const STABILITY_MARGIN = 0.7;
/** A rule that amplifies every oscillation may do so by e to this power over a run. */
const TOTAL_GROWTH = 5;
/** The directions of undamped waves, of damped ones and of pure decay. */
const DIRECTIONS = [
  [0, 1],
  [-Math.SQRT1_2, Math.SQRT1_2],
  [-1, 0],
] as const;
/** Conditions that are missed by less than this are taken to be spoilt by rounded entries. */
const NEAR_MISS = 2e-3;

/** The time rule of any Butcher tableau. Its order and its stable step are found from the entries. */
export function tableauRule(tableau: Tableau): TimeRuleEntry {
  const { order, miss } = orderOfTableau(tableau);
  const size = amplificationOf(tableau);
  const reach = (allowed: number): number =>
    Math.min(...DIRECTIONS.map((direction) => stableReach(size, direction, allowed)));
  const explicit = isExplicit(tableau);
  const stages = tableau.b.length;
  const rounding =
    miss < NEAR_MISS
      ? ` It misses the conditions of order ${order + 1} by only ${rounded(miss, 1)}; if its entries are rounded, give them as fractions or formulas.`
      : "";
  return {
    title: `${explicit ? "Explicit" : "Implicit"} tableau`,
    note: `The tableau is ${explicit ? "explicit" : "implicit"}, has ${stages} stage${stages > 1 ? "s" : ""}, and is of order ${order}${order === HIGHEST_CHECKED ? " or more" : ""}.${rounding}`,
    tableau,
    order,
    // A rule of odd order changes amplitudes at that order.
    errorConstant: order % 2 === 1 ? 5 : 1,
    kind: explicit ? "explicit" : "implicit-stages",
    stableStep:
      reach(0) < Infinity
        ? (radius, end) => (STABILITY_MARGIN * reach(TOTAL_GROWTH / (end * radius))) / radius
        : undefined,
    create: (system, dt, iteration) =>
      explicit
        ? rungeKutta(system, dt, tableau, iteration)
        : implicitRungeKutta(system, dt, tableau),
  };
}
