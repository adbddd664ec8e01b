// What a term of the truncation error does to small waves.
import { valuesAt } from "../../equations/algebra/expand";
import type { Expansion } from "../../equations/algebra/expansion";
import type { Frozen } from "../../equations/general/linearise";
import { branchesOf, symbolsAt } from "../../equations/general/linear-waves";
import type { Problem } from "../../equations/problem";
import { differentiate } from "../../formula/derivative";
import { compile } from "../../formula/evaluate";
import {
  ComplexMatrix,
  complexOver,
  complexTimes,
  type Complex,
} from "../../numerics/linear/complex-matrix";
import { jetOf, jetsIn, type Jet } from "./jets";

export type Effect = "damps" | "amplifies" | "disperses" | "changes the speed";

/** The wave that is tried has this many wavelengths in the domain. */
const WAVES = 4;
const NUDGE = 1e-5;

type Linear = readonly (readonly [jet: Jet, slope: number])[];

/** A formula's slope in each derivative, at a constant state. */
function linearised(expansion: Expansion, { state, x, t }: Frozen): Linear {
  return jetsIn(expansion).map((nudged) => {
    const [below, above, farBelow, farAbove] = valuesAt(expansion, 4, (base) => {
      const own = jetOf(base);
      if (base.kind === "known")
        return new Float64Array(4).fill(
          compile(differentiate(base.tree, { x: base.order, t: 0 }))(x, t),
        );
      const level = own?.x === 0 && own.t === 0 ? state[own.field] : 0;
      const by =
        own?.field === nudged.field && own.x === nudged.x && own.t === nudged.t ? NUDGE : 0;
      return Float64Array.of(level - by, level + by, level - 2 * by, level + 2 * by);
    });
    // A difference that does not double with the nudge comes from a higher power, which has no slope.
    const isLinear = Math.abs((farAbove - farBelow) / (above - below) - 2) < 0.5;
    return [nudged, isLinear ? (above - below) / (2 * NUDGE) : 0];
  });
}

/**
 * Makes the function that finds the effect of a term on the right side of one row. A wave exp(ikx + λt) solves
 * det S(k, λ) = 0, where S is the symbol of the rows' `limits`. The term moves λ, and so damps if it lowers Re λ.
 */
export function effectFinder(
  { equation, domain }: Problem,
  limits: readonly Expansion[],
  solved: readonly number[],
  frozen: Frozen,
): (row: number, term: Expansion) => Effect | undefined {
  const k = (2 * Math.PI * WAVES) / domain.length;
  const rows = limits.map((limit) => linearised(limit, frozen));
  const symbolOf = (own: readonly Linear[], rate: Complex): ComplexMatrix => {
    const matrix = new ComplexMatrix(own.length);
    own.forEach((terms, row) => {
      for (const [{ field, x, t }, slope] of terms) {
        // A u_t that the scheme does not solve for is λ times u.
        const isDerived = !solved.includes(field);
        let value: Complex = [slope, 0];
        for (let n = 0; n < x; n++) value = complexTimes(value, [0, k]);
        for (let n = 0; n < t + Number(isDerived); n++) value = complexTimes(value, rate);
        matrix.add(
          row,
          solved.indexOf(isDerived ? field - (equation.isComplex ? 2 : 1) : field),
          ...value,
        );
      }
    });
    return matrix;
  };
  const determinant = (matrix: ComplexMatrix): Complex =>
    matrix.size === 1 ? matrix.get(0, 0) : matrix.inverted().determinant;
  const rates = branchesOf(symbolsAt(equation, frozen)(k)).map(({ growth, frequency }): Complex => [
    growth,
    -frequency,
  ]);
  return (row, term) => {
    const linear = linearised(term, frozen);
    const moves = rates.map((rate): Complex => {
      const nudge = NUDGE * (Math.hypot(...rate) || 1);
      const [below, above] = [-nudge, nudge].map((by) =>
        determinant(symbolOf(rows, [rate[0] + by, rate[1]])),
      );
      // The determinant is linear in each row.
      return complexOver(determinant(symbolOf(rows.with(row, linear), rate)), [
        above[0] - below[0],
        above[1] - below[1],
      ]);
    });
    const [re, im] = moves.reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a), [0, 0]);
    if (!(Math.hypot(re, im) > 0)) return undefined;
    if (Math.abs(re) > Math.abs(im)) return re < 0 ? "damps" : "amplifies";
    return linear.every(([{ x, t }, slope]) => slope === 0 || x + t <= 1)
      ? "changes the speed"
      : "disperses";
  };
}
