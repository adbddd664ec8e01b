// Judges the first step of an equation with u_tt. It need only hold at the start, so it may leave out a u_t that is zero there.
import { termValues } from "../../equations/algebra/expand";
import type { Base, Expansion } from "../../equations/algebra/expansion";
import type { Problem } from "../../equations/problem";
import { differentiate } from "../../formula/derivative";
import { compile } from "../../formula/evaluate";
import { jetOf, jetsIn } from "./jets";
import { persists, type Truncation } from "./truncation";

const SAMPLES = 200;
const ROUND_OFF = 1e-12;
/** Terms cancel if this share of them is left, since a start may be a table or a computed wave. */
const CANCELLED = 1e-2;
/** A step with dt written into its numbers moves u by less than these multiples of max|u| and dt·max|u_t| together. */
const PLAUSIBLE = { value: 0.25, rate: 2 };

const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);

/** Whether the new level differs from u + dt·u_t, on the start, by more than terms that shrink faster than dt. */
export function missesStart(
  { rows }: Truncation,
  { equation, starts, domain }: Problem,
  grid: { readonly h: number; readonly dt: number },
): boolean {
  const places = Float64Array.from(
    { length: SAMPLES },
    (_, i) => domain.left + (domain.length * (i + 0.5)) / SAMPLES,
  );
  const sizes = starts.map((start) => largest(places.map((x) => start(x, 0))));
  const given = (base: Base): Float64Array => {
    if (base.kind === "known") {
      const formula = compile(differentiate(base.tree, { x: base.order, t: 0 }));
      return places.map((x) => formula(x, 0));
    }
    const { field = 0, x: order = 0 } = jetOf(base) ?? {};
    const step = domain.length / (5 * SAMPLES);
    const derivative = (x: number, own: number): number =>
      own === 0
        ? starts[field](x, 0)
        : (derivative(x + step / 2, own - 1) - derivative(x - step / 2, own - 1)) / step;
    const noise = ROUND_OFF * sizes[field] * (2 / step) ** order;
    return places.map((x) => derivative(x, order)).map((own) => (Math.abs(own) > noise ? own : 0));
  };
  const sizeOf = (expansion: Expansion): number => {
    if (jetsIn(expansion).some(({ t }) => t > 0)) return 0;
    const terms = termValues(expansion, SAMPLES, given);
    const size = largest(places.map((_, i) => terms.reduce((total, own) => total + own[i], 0)));
    return size > CANCELLED * Math.max(...terms.map(largest)) ? size : 0;
  };
  const moves = equation.fields.reduce(
    (total, { isRate }, i) =>
      total + (isRate ? PLAUSIBLE.rate * grid.dt : PLAUSIBLE.value) * sizes[i],
    0,
  );
  return rows.some(({ rate, errors }) => {
    if (!rate || equation.fields[rate.field].isRate) return false;
    const persisting = errors.filter(persists);
    return persisting.some(({ h, dt, reduced }) =>
      h === 0 && dt === 0 && persisting.length === 1
        ? sizeOf(reduced) * grid.dt > ROUND_OFF * moves
        : moves > 0 && sizeOf(reduced) * grid.h ** h * grid.dt ** (dt + 1) > moves,
    );
  });
}
