import { realParts, type Layout } from "../equations/general/real-parts";
import { addValues, type Polynomial } from "../equations/polynomial";
import type { Tree } from "../formula/tree";
import { newtonCotesWeights } from "../numerics/quadrature";
import { createGrid } from "../space/grid";
import { realFields, type Solution } from "../space/space";
import { formulaSampler } from "../space/formula-sampler";

/** A named ∫ integrand dx over the domain. */
export interface Integral {
  readonly name: string;
  /** For display. */
  readonly integrand: Tree;
  /** The integrand in the real fields. */
  readonly density: Tree;
  /** The least scale against which a change is measured, for an integrand that may be zero everywhere. */
  readonly leastScale?: number;
  /** The density as a polynomial, which is quicker to evaluate. */
  readonly polynomial?: Polynomial;
  /** For a conserved quantity between open ends: how much of it has left by the time of a solution. */
  outflow?(solution: Solution, t: number): number;
}

export interface IntegralValue {
  readonly value: number;
  /** ∫ |integrand| dx, against which a change is measured. It serves even where the integral is zero. */
  readonly scale: number;
  /** What has left through open ends. With `value` it makes the conserved total. */
  readonly outflow?: number;
}

/** The integral of the real part of a formula in x, t and the unknowns, with its parameters put in. */
export function formulaIntegral(name: string, integrand: Tree, equation: Layout): Integral {
  return { name, integrand, density: realParts(equation, integrand)[0] };
}

/** The quadrature weights of the two end nodes of a bounded grid, in units of h. */
export type EndWeights = readonly [left: number, right: number];

const panels: Float64Array[] = [];
/** A buffer that is reused, since allocating it would cost a large part of a small sum. */
let density = new Float64Array();

/** Sums over the solution's own nodes, with its own derivatives: by default the trapezoid rule. */
export function integrate(
  integrals: readonly Integral[],
  solution: Solution,
  t: number,
  endWeights: EndWeights = [0.5, 0.5],
): IntegralValue[] {
  const { space } = solution;
  const parts = space.quadratureParts ?? 1;
  const grid = createGrid(space.grid, parts * space.grid.intervals);
  const panel = (panels[parts] ??= newtonCotesWeights(parts));
  const [first] = realFields(solution);
  const derivatives: Float64Array[] = [];
  let sample: ((formula: Tree) => Float64Array) | undefined;
  if (density.length !== grid.nodeCount) density = new Float64Array(grid.nodeCount);
  const values = integrals.map(({ density: formula, polynomial, leastScale = 0 }) => {
    if (polynomial) {
      for (const { factors } of polynomial)
        for (const order of factors)
          derivatives[order] ??= first.space.sample(first.state, grid, order);
      addValues(polynomial, derivatives, density.fill(0));
    } else density.set((sample ??= formulaSampler(solution, grid, t))(formula));
    if (!grid.isPeriodic)
      endWeights.forEach((weight, end) => (density[end * grid.intervals] *= weight));
    const { value, scale } = sumOverPanels(density, panel);
    return { value: space.grid.h * value, scale: Math.max(leastScale, space.grid.h * scale) };
  });
  // An outflow takes integrals of its own, which reuse the buffer.
  return values.map((own, n) => {
    const outflow = integrals[n].outflow?.(solution, t);
    return outflow === undefined ? own : { ...own, outflow };
  });
}

function sumOverPanels(values: Float64Array, panel: Float64Array): IntegralValue {
  const parts = panel.length - 1;
  let value = 0;
  let scale = 0;
  for (let place = 0; place < parts; place++) {
    // A node between two panels has its weight in both.
    const weight = place === 0 ? 2 * panel[0] : panel[place];
    for (let i = place; i < values.length; i += parts) {
      value += weight * values[i];
      scale += weight * Math.abs(values[i]);
    }
  }
  return { value, scale };
}

/** The change of an integral since the start, with any outflow counted in, relative to the size of its integrand. */
export function relativeChange(first: IntegralValue, now: IntegralValue): number {
  const total = now.value + (now.outflow ?? 0);
  return total === first.value ? 0 : Math.abs(total - first.value) / (first.scale || now.scale);
}
