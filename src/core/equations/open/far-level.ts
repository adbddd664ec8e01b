import * as build from "../../formula/build";
import { compile } from "../../formula/evaluate";
import { mapChildren, type Tree } from "../../formula/tree";
import { ComplexMatrix } from "../../numerics/linear/complex-matrix";
import { largest } from "../../numerics/vectors";
import type { GeneralForm } from "../general/general-form";
import { isKnown } from "../general/linear-terms";

/** The steps are doubled from the `fewest` until two runs agree to this share of the level, or there are the `most`. */
const STEPS = { fewest: 64, most: 65_536, agreement: 1e-8 };
/** A level is steady if it changes by less than this share of the size of the solution. */
const STEADY = 1e-11;

type Rate = (state: readonly number[], t: number) => number[];

/** The real fields far from all waves, where they do not vary in x. */
export interface FarLevel {
  readonly isSteady: boolean;
  at(t: number): readonly number[];
}

/** A tree on fields that are constant in x. Field j becomes the leaf that `compile` reads from place j. */
function onConstants(tree: Tree, equation: GeneralForm): Tree {
  if (isKnown(tree)) return tree;
  if (tree.kind === "derivative" || (tree.kind === "u" && tree.orders.x > 0))
    return build.number(0);
  if (tree.kind === "u") return { kind: "u", orders: { x: tree.index ?? 0, t: 0 } };
  if (tree.kind !== "operator") return mapChildren(tree, (child) => onConstants(child, equation));
  const operator = equation.operators.get(tree.name);
  const factor = operator && !operator.isOdd ? operator.at(0) : 0;
  return build.times(build.number(factor), onConstants(tree.operand, equation));
}

/** w′ = M⁻¹(f − T(w)) for fields that are constant in x, with the coefficients taken at x. */
export function levelRate(equation: GeneralForm, x: number): Rate {
  const count = equation.fields.length;
  const leaves = new Float64Array(2 * count);
  const [mass, terms] = [equation.mass, equation.terms].map((rows) =>
    rows.map((row) => compile(onConstants(row, equation), leaves)),
  );
  const matrix = new ComplexMatrix(count);
  return (state, t) => {
    leaves.set(state);
    const rows = terms.map((row, n) => (equation.forcing[n]?.(x, t) ?? 0) - row(x, t));
    leaves.set(state, count);
    for (let column = 0; column < count; column++) {
      leaves.fill(0, 0, count)[column] = 1;
      mass.forEach((row, n) => matrix.set(n, column, row(x, t), 0));
    }
    const { inverse } = matrix.inverted();
    return rows.map((_, i) => rows.reduce((sum, row, j) => sum + inverse.get(i, j)[0] * row, 0));
  };
}

/** The states at `count` equal steps of the classical Runge-Kutta method, each with its rate. */
function stepped(
  rate: Rate,
  start: readonly number[],
  end: number,
  count: number,
): { states: (readonly number[])[]; rates: number[][] } {
  const dt = end / count;
  const [states, rates] = [[start], [rate(start, 0)]];
  for (let n = 0; n < count; n++) {
    const [w, a] = [states[n], rates[n]];
    const after = (by: readonly number[], share: number): number[] =>
      rate(
        w.map((value, i) => value + share * dt * by[i]),
        (n + share) * dt,
      );
    const b = after(a, 0.5);
    const c = after(b, 0.5);
    const d = after(c, 1);
    states.push(w.map((value, i) => value + (dt * (a[i] + 2 * (b[i] + c[i]) + d[i])) / 6));
    rates.push(rate(states[n + 1], (n + 1) * dt));
  }
  return { states, rates };
}

/** How a level moves during a run, as one that decays or rotates in phase does. `size` is that of the solution. */
export function farLevel(
  rate: Rate,
  start: readonly number[],
  end: number,
  size: number,
): FarLevel {
  const steady = { isSteady: true, at: () => start };
  const speeds = Array.from({ length: STEPS.fewest + 1 }, (_, n) =>
    largest(rate(start, end * Math.sqrt(n / STEPS.fewest))),
  );
  if (!(Math.max(...speeds) * end > STEADY * size)) return steady;
  let count = STEPS.fewest;
  let path = stepped(rate, start, end, count);
  for (let hasAgreed = false; !hasAgreed && count < STEPS.most;) {
    const coarser = path.states;
    path = stepped(rate, start, end, (count *= 2));
    const allowed = STEPS.agreement * Math.max(size, largest(path.states.map(largest)));
    hasAgreed = coarser.every((state, n) =>
      state.every((value, i) => Math.abs(value - path.states[2 * n][i]) <= allowed),
    );
  }
  const { states, rates } = path;
  const dt = end / count;
  let last = { t: 0, state: start };
  return {
    isSteady: false,
    at(t) {
      if (t === last.t) return last.state;
      // Cubic Hermite interpolation.
      const n = Math.max(0, Math.min(count - 1, Math.floor(t / dt)));
      const s = t / dt - n;
      const state = states[n].map((from, i) => {
        const rise = states[n + 1][i] - from;
        const bend = (1 - s) * (dt * rates[n][i] - rise) - s * (dt * rates[n + 1][i] - rise);
        return from + s * rise + s * (1 - s) * bend;
      });
      return (last = { t, state }).state;
    },
  };
}
