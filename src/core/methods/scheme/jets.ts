// Formulas in the real fields and their derivatives in x and t, and what the equation makes of them.
import { expand, partials, slopeOfOuter, termValues } from "../../equations/algebra/expand";
import {
  basesOf,
  constant,
  field,
  known,
  product,
  raised,
  replaced,
  scaled,
  sum,
  type Base,
  type Expansion,
} from "../../equations/algebra/expansion";
import type { GeneralForm } from "../../equations/general/general-form";
import type { Problem } from "../../equations/problem";
import { InputError } from "../../errors";
import { differentiate } from "../../formula/derivative";
import { compile } from "../../formula/evaluate";
import { namesIn, type Orders } from "../../formula/tree";
import { cached } from "../../numerics/cached";

/** A derivative of a real field. */
export interface Jet extends Orders {
  readonly field: number;
}

/** An expansion's fields have no derivatives in t, so those are counted in multiples of this in a field's index. */
const TIME = 16;
/** Empirical: an analysis that forms more products than this would take over a second. */
const MOST_PRODUCTS = 60_000;
const TRIALS = 24;
const ROUND_OFF = 1e-9;

export const jet = ({ field: index, x, t }: Jet): Expansion => field(index + TIME * t, x);

export const jetAt = (index: number, x: number): Jet => ({
  field: index % TIME,
  x,
  t: Math.floor(index / TIME),
});

export const jetOf = (base: Base): Jet | undefined =>
  base.kind === "field" ? jetAt(base.index, base.order) : undefined;

export function jetsIn(expansion: Expansion): Jet[] {
  const distinct = new Map(basesOf(expansion).map((base) => [base.key, base]));
  return [...distinct.values()].flatMap((base) => jetOf(base) ?? []);
}

/** Algebra on expansions, which gives up with an `InputError` once it has done too much. */
export class Algebra {
  private spent = 0;

  times(a: Expansion, b: Expansion): Expansion {
    this.spend(a.length * b.length);
    return product(a, b);
  }

  spend(products: number): void {
    this.spent += products;
    if (this.spent > MOST_PRODUCTS) throw new InputError("it has too many terms");
  }

  derivative(expansion: Expansion, variable: keyof Orders): Expansion {
    const slopeOf = (base: Base): Expansion => {
      const own = jetOf(base);
      if (own) return jet({ ...own, [variable]: own[variable] + 1 });
      if (base.kind === "call" || base.kind === "bracket")
        return this.times(slopeOfOuter(base), this.derivative(base.operand, variable));
      if (base.kind !== "known" || !namesIn(base.tree).includes(variable)) return [];
      const tree = variable === "t" ? differentiate(base.tree, { x: 0, t: 1 }) : base.tree;
      const order = base.order + Number(variable === "x");
      const whole = differentiate(tree, { x: order, t: 0 });
      return namesIn(whole).length === 0 ? constant(compile(whole)(0, 0)) : known(tree, order);
    };
    const slopes = new Map<string, Expansion>();
    return sum(
      partials(expansion).map(({ base, partial }) =>
        this.times(
          partial,
          cached(slopes, base.key, () => slopeOf(base)),
        ),
      ),
    );
  }
}

/** Each row of the equation, M w_t + T − f. */
function rowsOf({ mass, terms, forcing }: GeneralForm): Expansion[] {
  return mass.map((row, i) => {
    const rates = replaced(expand(row), (base) => {
      const own = jetOf(base);
      // The indexes beyond those of the rates stand for the fields in a coefficient.
      return (
        own && jet({ ...own, field: own.field % mass.length, t: Number(own.field < mass.length) })
      );
    });
    const source = forcing[i]?.boundingFormula;
    return sum([rates, expand(terms[i]), source ? scaled(-1, expand(source)) : []]);
  });
}

/**
 * Makes the function that rewrites a formula for solutions of the equation. Each row is solved for its highest time
 * derivative, such as the u_t of KdV or the u_xxt of RLW, and that and its derivatives are substituted. The derivatives
 * that remain are independent, so a formula vanishes on solutions only if it then vanishes identically.
 */
export function onSolutions(
  equation: GeneralForm,
  algebra: Algebra,
): (expansion: Expansion) => Expansion {
  const rules = new Map<number, { readonly x: number; readonly value: Expansion }>();
  const values = new Map<string, Expansion>();
  const valueOf = (own: Jet): Expansion | undefined => {
    const rule = rules.get(own.field);
    if (!rule || own.t === 0 || own.x < rule.x) return undefined;
    return cached(values, `${own.field} ${own.x} ${own.t}`, () => {
      const variable = own.x > rule.x ? "x" : "t";
      const lower = valueOf({ ...own, [variable]: own[variable] - 1 });
      return reduce(lower ? algebra.derivative(lower, variable) : rule.value);
    });
  };
  const reduce = (expansion: Expansion): Expansion =>
    replaced(expansion, (base) => {
      const own = jetOf(base);
      const value = own && valueOf(own);
      algebra.spend(value?.length ?? 0);
      return value;
    });
  for (const given of rowsOf(equation)) {
    const row = reduce(given);
    const [top] = jetsIn(row).sort((a, b) => b.t - a.t || b.x - a.x);
    if (!top?.t || rules.has(top.field))
      throw new InputError(
        "the equations' time derivatives are coupled in a way that it cannot undo",
      );
    const { key } = jet(top)[0].factors[0].base;
    const coefficient = sum(
      partials(row).flatMap(({ base, partial }) => (base.key === key ? [partial] : [])),
    );
    const rest = row.filter(({ factors }) => factors.every(({ base }) => base.key !== key));
    rules.set(top.field, { x: top.x, value: product(scaled(-1, rest), raised(coefficient, -1)) });
    values.clear();
  }
  return reduce;
}

/**
 * Makes the test of whether a formula vanishes identically. It is evaluated at pseudo-random values of the derivatives
 * (Schwartz 1980), and at scattered places and times, so that a coefficient may be spelled in any way.
 */
export function zeroTest({ domain, end }: Problem): (expansion: Expansion) => boolean {
  // The generator of Park and Miller (1988).
  let seed = 48_271;
  const next = (): number => (seed = (seed * 48_271) % (2 ** 31 - 1)) / (2 ** 31 - 1);
  const places = Array.from(
    { length: TRIALS },
    (_, i) => domain.left + (domain.length * (i + next())) / TRIALS,
  );
  const times = places.map(() => end * next());
  const values = new Map<string, Float64Array>();
  const given = (base: Base): Float64Array =>
    cached(values, base.key, () => {
      if (base.kind !== "known")
        return Float64Array.from(
          places,
          (_, i) => (0.2 + next()) * (i % 2 === 0 || next() < 0.5 ? 1 : -1),
        );
      const formula = compile(differentiate(base.tree, { x: base.order, t: 0 }));
      return Float64Array.from(places, (x, i) => formula(x, times[i]));
    });
  return (expansion) => {
    const terms = termValues(expansion, TRIALS, given);
    const trials = places
      .map((_, i) => ({
        total: terms.reduce((total, own) => total + own[i], 0),
        size: terms.reduce((size, own) => size + Math.abs(own[i]), 0),
      }))
      .filter(({ size }) => Number.isFinite(size));
    if (trials.length === 0) throw new InputError("one of its terms has no finite value");
    const greatest = Math.max(...trials.map(({ size }) => size));
    return trials.every(
      ({ total, size }) => Math.abs(total) <= ROUND_OFF * (size + ROUND_OFF * greatest),
    );
  };
}
