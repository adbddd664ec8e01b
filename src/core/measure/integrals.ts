import type { Invariant } from "../equations/conserved";
import { addValues, orderOf, ordersIn, toTree } from "../equations/polynomial";
import { expandDerivatives } from "../formula/derivative";
import { compile } from "../formula/evaluate";
import { nodesOf, type Tree } from "../formula/tree";
import { newtonCotesWeights } from "../numerics/quadrature";
import { createGrid, nodeAt, type Grid } from "../space/grid";
import type { Solution } from "../space/space";

/** A named ∫ integrand dx over the domain. */
export interface Integral {
  readonly name: string;
  /** For display. */
  readonly integrand: Tree;
  /** The derivatives of u that the integrand uses. */
  readonly orders: readonly number[];
  /** Writes the integrand at the nodes, where `derivatives[k]` holds ∂ₓ^k u. */
  evaluate(derivatives: readonly Float64Array[], grid: Grid, t: number, into: Float64Array): void;
}

export interface IntegralValue {
  readonly value: number;
  /** ∫ |integrand| dx: the scale against which a change counts, even where the integral is zero. */
  readonly scale: number;
}

export function invariantIntegral({ name, density }: Invariant): Integral {
  return {
    name,
    integrand: toTree(
      density.toSorted((a, b) => orderOf([a]) - orderOf([b])),
      (coefficient) => Number(coefficient.toPrecision(4)),
    ),
    orders: ordersIn(density),
    evaluate: (derivatives, _grid, _t, into) => addValues(density, derivatives, into.fill(0)),
  };
}

/** The integral of a formula in x, t, u and the x-derivatives of u, with its parameters put in. */
export function formulaIntegral(name: string, integrand: Tree): Integral {
  const expanded = expandDerivatives(integrand);
  const orders = [
    ...new Set(nodesOf(expanded).flatMap((node) => (node.kind === "u" ? [node.orders.x] : []))),
  ];
  const local = new Float64Array(Math.max(0, ...orders) + 1);
  const density = compile(expanded, local);
  return {
    name,
    integrand,
    orders,
    evaluate(derivatives, grid, t, into) {
      for (let i = 0; i < into.length; i++) {
        for (const order of orders) local[order] = derivatives[order][i];
        into[i] = density(nodeAt(grid, i), t);
      }
    },
  };
}

/** What the two end nodes of a bounded grid count for in a sum. */
export type EndWeights = readonly [left: number, right: number];

const panels: Float64Array[] = [];

/** Sums over the solution's own nodes, with its own derivatives: by default the trapezoid rule. */
export function integrate(
  integrals: readonly Integral[],
  { space, state }: Solution,
  t: number,
  endWeights: EndWeights = [0.5, 0.5],
): IntegralValue[] {
  const parts = space.quadratureParts ?? 1;
  const grid = createGrid(space.grid, parts * space.grid.intervals);
  const panel = (panels[parts] ??= newtonCotesWeights(parts));
  const derivatives: Float64Array[] = [];
  const density = new Float64Array(grid.nodeCount);
  return integrals.map((integral) => {
    for (const order of integral.orders) derivatives[order] ??= space.sample(state, grid, order);
    integral.evaluate(derivatives, grid, t, density);
    if (!grid.isPeriodic)
      endWeights.forEach((weight, end) => (density[end * grid.intervals] *= weight));
    let value = 0;
    let scale = 0;
    for (let place = 0; place < parts; place++) {
      // A node between two panels has its weight in both.
      const weight = place === 0 ? 2 * panel[0] : panel[place];
      for (let i = place; i < density.length; i += parts) {
        value += weight * density[i];
        scale += weight * Math.abs(density[i]);
      }
    }
    return { value: space.grid.h * value, scale: space.grid.h * scale };
  });
}

/** The change of an integral since the start, relative to the size of its integrand. */
export function relativeChange(first: IntegralValue, now: IntegralValue): number {
  return now.value === first.value
    ? 0
    : Math.abs(now.value - first.value) / (first.scale || now.scale);
}
