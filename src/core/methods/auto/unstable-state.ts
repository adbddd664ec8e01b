import { branchesOf, symbolsAbout } from "../../equations/general/linear-waves";
import type { Problem } from "../../equations/problem";
import { limits } from "../../limits";
import { cached } from "../../numerics/cached";
import { createGrid, nodeAt } from "../../space/grid";

/**
 * Derived: the inverse of the mass matrix at degree nine decays by 0.78 = e^(−1/4) from knot to knot. That is the root
 * nearest to −1 of the Euler-Frobenius polynomial of degree 18.
 */
const DECAY_PER_KNOT = 1 / 4;
/**
 * Empirical: an unstable state matters if it covers this `fraction` of the initial data, at this many
 * `probes`, and amplifies errors by e^`growth` during the run.
 */
const UNSTABLE = { fraction: 1 / 8, probes: 64, growth: 5 };

const known = new WeakMap<Problem, number>();

/**
 * The widest element that a graded mesh may have. Galerkin's method spreads a front's error far into wide elements, and
 * an unstable state there, as in Fisher's equation, amplifies it. If that state grows at the rate g, and damping
 * cancels g at the wavenumber k, the front moves at 2g/k. So an error at the distance d grows by e^(kd/2) before the
 * front arrives, and it must have decayed by as much on its way there.
 */
export function widestStableElement(problem: Problem): number {
  return cached(known, problem, ({ equation, domain, starts, end }) => {
    const probes = createGrid(domain, UNSTABLE.probes);
    const states = Array.from({ length: probes.nodeCount }, (_, i) => {
      const x = nodeAt(probes, i);
      const state = starts.map((start) => start(x, 0));
      const symbols = symbolsAbout(equation, state, x);
      const growthAt = (k: number): number =>
        Math.max(...branchesOf(symbols(k)).map(({ growth }) => growth));
      return { rate: growthAt(0) || 0, growthAt };
    }).sort((a, b) => a.rate - b.rate);
    const { rate, growthAt } = states[(1 - UNSTABLE.fraction) * UNSTABLE.probes];
    if (!(rate * end > UNSTABLE.growth)) return Infinity;
    // A quarter of the elements allowed are left for the front itself.
    for (let count = 1; count < 0.75 * limits.adaptiveElements; count++)
      if (growthAt((2 * DECAY_PER_KNOT * count) / domain.length) <= 0) return domain.length / count;
    return Infinity;
  });
}
