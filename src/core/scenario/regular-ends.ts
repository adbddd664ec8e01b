// A fixed end may be a singular point of the equation, as r = 0 is of u_t = u_rr + u_r/r. The splines' quadrature never
// samples the end itself, but only those conditions can hold there that the regular solutions of Frobenius' method meet.
import type { EndSetting } from "../equations/end-needs";
import {
  placeOf,
  sides,
  weightsOf,
  type EndCondition,
  type Ends,
  type Side,
} from "../equations/ends";
import { fieldIn } from "../equations/general/linear-terms";
import { linearise } from "../equations/general/linearise";
import { isSingularEnd } from "../equations/general/singular-end";
import { HIGHEST_ORDER } from "../equations/normal-form";
import { InputError } from "../errors";
import { saidPlace, type Coordinates } from "../formula/coordinates";
import { expandDerivatives } from "../formula/derivative";
import { listed } from "../wording";
import { plainConditions } from "./check-ends";

type Setting = EndSetting & Coordinates;

/** The equation is compared at these distances from the end, as fractions of the domain. */
const [FAR, NEAR] = [1e-4, 1e-6];
/** A sum below this fraction of its terms is round-off. */
const CANCELLED = 1e-7;
/** The value of a field that no condition holds at zero. */
const GENERIC = 0.7;

/** Refuses conditions that no smooth solution meets at a singular end, and names those that it does. */
export function requireRegularEnds(setting: Setting, ends: Ends): void {
  const { equation, domain } = setting;
  for (const side of sides.filter((own) => isSingularEnd(equation, domain, own))) {
    if (areRegular(setting, side, ends[side])) continue;
    const needed: EndCondition[] = [];
    for (const condition of plainConditions(setting)) {
      const { field = 0, order } = condition;
      const isSettled = order === 1 && vanishesThere(setting, side, needed, field);
      if (!isSettled && poleOrder(setting, side, needed, field, power(order)) > 0)
        needed.push(condition);
    }
    // Where both 1 and r give a pole, as in u_rr + 2(u_r + u)/r, only a combination of them is regular.
    const isMixed = needed.some(({ field, order }) => order === 1 && isZero(needed, field ?? 0));
    const keys = [...new Set(needed.map(({ key }) => `${key} = 0`))];
    const advice = isMixed ? "the Robin condition that cancels the pole" : listed(keys);
    throw new InputError(
      `The equation is singular at ${saidPlace(setting, placeOf(domain, side))}, and stays finite there only for some solutions. Give ${advice} at the ${side} end, or a domain that leaves that place out.`,
      { field: "boundary" },
    );
  }
}

/** The coefficients of (x − x₀)ⁿ. */
const power = (n: number): number[] => Array.from({ length: n + 1 }, (_, k) => Number(k === n));

/** Whether the equation stays finite on every polynomial that the conditions allow. */
function areRegular(setting: Setting, side: Side, conditions: readonly EndCondition[]): boolean {
  return setting.equation.fields.every((_, field) => {
    let allowed = Array.from({ length: HIGHEST_ORDER }, (_, n) => power(n));
    if (vanishesThere(setting, side, conditions, field)) allowed = allowed.slice(2);
    for (const condition of conditions) {
      const weights = new Map(weightsOf(condition));
      const { order, constant } = condition;
      if ((condition.field ?? 0) !== field || constant !== 0 || weights.size === 0) continue;
      const isRobin = order === 1 && weights.has(0);
      allowed = allowed.filter(({ length }) => length !== order + 1 && !(isRobin && length === 1));
      if (isRobin) allowed.push([weights.get(1) ?? 0, -(weights.get(0) ?? 0)]);
    }
    return allowed.every((own) => poleOrder(setting, side, conditions, field, own) <= 0);
  });
}

const isZero = (conditions: readonly EndCondition[], index: number): boolean =>
  conditions.some(
    ({ field = 0, order, relation, constant }) =>
      field === index && order === 0 && !relation && constant === 0,
  );

/** With a term such as −n²u/r², the regular solution is rⁿ, and u = 0 says all. */
function vanishesThere(
  setting: Setting,
  side: Side,
  conditions: readonly EndCondition[],
  field: number,
): boolean {
  return isZero(conditions, field) && poleOrder(setting, side, conditions, field, [1]) > 1;
}

/**
 * The order of the pole that the linearised equation has on a polynomial in one field. Each row is measured against its
 * time derivative and its highest x-derivative, so that multiplying it by r changes nothing.
 */
function poleOrder(
  { equation, domain }: Setting,
  side: Side,
  conditions: readonly EndCondition[],
  field: number,
  polynomial: readonly number[],
): number {
  const state = equation.fields.map((_, index) => (isZero(conditions, index) ? 0 : GENERIC));
  const sizeAt = (row: number, fraction: number): number => {
    const r = (side === "left" ? fraction : -fraction) * domain.length;
    const [mass, terms] = [equation.mass[row], equation.terms[row]].map(
      (tree) =>
        linearise(expandDerivatives(tree), equation, { x: placeOf(domain, side) + r, t: 0, state })
          .terms,
    );
    const highest = Math.max(1, ...terms.map(({ order }) => order));
    const leading = [...mass, ...terms.filter(({ order }) => order === highest && order > 1)];
    const parts = terms
      .filter((term) => fieldIn(term) === field)
      .map(({ coefficient, order }) => coefficient * derivativeAt(polynomial, order, r));
    const sum = Math.abs(parts.reduce((total, part) => total + part, 0));
    return sum > CANCELLED * Math.hypot(...parts)
      ? sum / Math.hypot(...leading.map(({ coefficient }) => coefficient))
      : 0;
  };
  const orders = equation.terms.map(
    (_, row) => Math.log(sizeAt(row, NEAR) / sizeAt(row, FAR)) / Math.log(FAR / NEAR) || 0,
  );
  return Math.round(Math.max(...orders));
}

function derivativeAt(polynomial: readonly number[], order: number, r: number): number {
  if (order === 0) return polynomial.reduceRight((sum, own) => sum * r + own, 0);
  return derivativeAt(
    polynomial.slice(1).map((own, k) => (k + 1) * own),
    order - 1,
    r,
  );
}
