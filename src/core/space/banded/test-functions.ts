import { sides, type Side } from "../../equations/ends";
import { solveRows } from "../../numerics/linear/band-pattern";
import type { PutEntry, SparseRow } from "../../numerics/linear/sparse-rows";
import type { ElementPoint, Elements } from "./elements";

/** At each end, the derivatives that every test function must have zero. */
export type Vanishing = Readonly<Record<Side, readonly number[]>>;

/**
 * The test functions of a Galerkin method, as the weight of each point in each row. The outermost
 * functions give up their rows to the boundary conditions, one for each derivative in `vanishing`.
 * With `isBlended`, multiples of them are added to their neighbours so that those derivatives
 * vanish. Otherwise they are dropped.
 */
export function testFunctions(
  elements: Elements,
  vanishing: Vanishing,
  isBlended: boolean,
  firstRow: number,
): (point: ElementPoint, order: number, scale: number, put: PutEntry) => void {
  const contributions = new Map<number, SparseRow>();
  for (const side of sides) {
    const orders = vanishing[side];
    const outer = orders.map((_, i) => (side === "left" ? i : elements.size - 1 - i));
    const stencils = orders.map((order) => new Map(elements.stencil(elements.endOf(side), order)));
    const inner = [...new Set(stencils.flatMap((stencil) => [...stencil.keys()]))].filter(
      (j) => isBlended && !outer.includes(j),
    );
    // Add to function j the combination of the outer ones that cancels its derivatives at the end.
    const mixes = inner.map((j) =>
      solveRows(
        stencils.map((stencil) => ({
          stencil: outer.map((k, i) => [i, stencil.get(k) ?? 0] as const),
          value: -(stencil.get(j) ?? 0),
        })),
        false,
      ),
    );
    outer.forEach((k, i) =>
      contributions.set(
        k,
        inner.map((j, n) => [j, mixes[n][i]]),
      ),
    );
  }
  const shift = firstRow - vanishing.left.length;
  const mixesOf = Array.from({ length: elements.size }, (_, j) => contributions.get(j));
  return (point, order, scale, put) =>
    elements.putStencil(point, order, scale, (j, value) => {
      const mix = mixesOf[j];
      if (mix) for (const [k, weight] of mix) put(k + shift, weight * value);
      else put(j + shift, value);
    });
}
