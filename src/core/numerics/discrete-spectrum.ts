// The bound states of ψ″ + Wψ = κ²ψ on the whole line, for a well W that is zero outside an interval.
import { rootOfDecreasing } from "./roots";

/** The two Gauss points of a cell lie this fraction of its width from its middle. */
const GAUSS = Math.sqrt(3) / 6;
/**
 * The error in κ² allowed for one cell, relative to the well's depth. Empirical: the total is then
 * below 1e-7.
 */
const CELL_ERROR = 2e-9;
/** A well that needs more cells than this is too detailed to solve. */
const MOST_CELLS = 40_000;
/** The tolerance on κ, relative to √depth. */
const PRECISION = 1e-9;

/**
 * One step of the fourth-order Magnus method (Iserles and Nørsett 1999), which is exact where W is
 * constant. It multiplies (ψ, ψ′) by exp Ω, with Ω = [[commutator, h], [h(κ² − mean),
 * −commutator]].
 */
interface Cell {
  readonly h: number;
  /** The mean of W at the two Gauss points. */
  readonly mean: number;
  readonly commutator: number;
}

/** Bisects the intervals between the breakpoints until the Magnus step is accurate in each. */
function cellsOf(
  well: (x: number) => number,
  breakpoints: readonly number[],
  depth: number,
): Cell[] | undefined {
  const wavenumber = Math.sqrt(depth);
  const cells: Cell[] = [];
  const cellAt = (from: number, h: number): Cell => {
    const [first, second] = [well(from + h * (0.5 - GAUSS)), well(from + h * (0.5 + GAUSS))];
    return { h, mean: (first + second) / 2, commutator: (GAUSS / 2) * h * h * (second - first) };
  };
  const refine = (from: number, whole: Cell): void => {
    const { h } = whole;
    const [left, right] = [cellAt(from, h / 2), cellAt(from + h / 2, h / 2)];
    const mean = (left.mean + right.mean) / 2;
    const variation =
      Math.abs(right.mean - left.mean) + Math.abs(right.commutator - left.commutator) / h ** 2;
    // The error of the quadrature, plus the leading commutator that the method omits. A normalised
    // bound state has ψ² ≤ √depth.
    const error =
      Math.abs(mean - whole.mean) + variation * Math.min(1, (h * wavenumber) ** 3 / 1000);
    // With h²W ≤ 1 the phase of ψ advances by at most a radian in a cell, so each zero shows as a
    // change of sign.
    const isFine = h * error <= CELL_ERROR * wavenumber && h * h * whole.mean <= 1;
    if (isFine || cells.length > MOST_CELLS || from + h / 2 === from) {
      cells.push({ h, mean, commutator: whole.commutator });
    } else {
      refine(from, left);
      refine(from + h / 2, right);
    }
  };
  for (let i = 1; i < breakpoints.length; i++)
    if (breakpoints[i] > breakpoints[i - 1])
      refine(breakpoints[i - 1], cellAt(breakpoints[i - 1], breakpoints[i] - breakpoints[i - 1]));
  if (cells.length > MOST_CELLS) return undefined;
  // Leaving out the outer cells where W is at round-off changes nothing.
  const isSignificant = ({ mean }: Cell): boolean => Math.abs(mean) > 1e-13 * depth;
  return cells.slice(cells.findIndex(isSignificant), cells.findLastIndex(isSignificant) + 1);
}

/** Prüfer's angle θ, with tan θ = scale · ψ/ψ′, of the solution that decays before these cells, at their end. It gains π at each zero of ψ. */
function angleAfter(cells: readonly Cell[], kappa: number, scale: number): number {
  let zeros = 0;
  let psi = 1;
  let slope = kappa;
  for (const { h, mean, commutator } of cells) {
    const lowerLeft = h * (kappa * kappa - mean);
    // The exponential of Ω is cosh δ · (1 + Ω tanh(δ)/δ) with δ² = −det Ω, and a positive factor changes no angle.
    const weight = tanhRatio(commutator * commutator + h * lowerLeft);
    const next = psi + weight * (commutator * psi + h * slope);
    slope += weight * (lowerLeft * psi - commutator * slope);
    if (next < 0 !== psi < 0) zeros++;
    psi = next;
    const size = Math.abs(psi) + Math.abs(slope);
    if (size > 1e100 || size < 1e-100) {
      psi /= size;
      slope /= size;
    }
  }
  return Math.PI * zeros + Math.atan2(scale * Math.abs(psi), psi < 0 ? -slope : slope);
}

/** tanh(δ)/δ from δ² ≥ −1. Lambert's continued fraction is good to 2e-9 where |δ| ≤ 1. */
function tanhRatio(squared: number): number {
  return squared > 1
    ? Math.tanh(Math.sqrt(squared)) / Math.sqrt(squared)
    : (10395 + squared * (1260 + 21 * squared)) /
        (10395 + squared * (4725 + squared * (210 + squared)));
}

interface DiscreteSpectrum {
  /** The number of bound states whose κ exceeds this one. */
  countBeyond(kappa: number): number;
  /** κ of the `count` deepest bound states, largest first. */
  deepest(count: number): number[];
}

/**
 * Shoots from both sides to the deepest cell, where the two Prüfer angles of the n-th state add up
 * to nπ (Prüfer 1926). The breakpoints must include every jump and corner of the well, and a point
 * on each of its features. `depth` is max|W|. Returns `undefined` if the well needs too many cells.
 */
export function discreteSpectrum(
  well: (x: number) => number,
  breakpoints: readonly number[],
  depth: number,
): DiscreteSpectrum | undefined {
  const cells = cellsOf(well, breakpoints, depth);
  if (!cells) return undefined;
  const scale = Math.sqrt(depth);
  const middle = cells.reduce((best, { mean }, i) => (mean > cells[best].mean ? i : best), 0);
  const left = cells.slice(0, middle);
  const right = cells
    .slice(middle)
    .reverse()
    .map(({ h, mean, commutator }) => ({ h, mean, commutator: -commutator }));
  const halfTurns = (kappa: number): number =>
    (angleAfter(left, kappa, scale) + angleAfter(right, kappa, scale)) / Math.PI;
  return {
    countBeyond: (kappa) => Math.floor(halfTurns(kappa)),
    deepest(count) {
      // The bottom of the well may lie between the samples that gave `depth`.
      let kappa = 1.5 * scale;
      return Array.from(
        { length: count },
        (_, n) =>
          (kappa = rootOfDecreasing(
            (trial) => halfTurns(trial) - n - 1,
            0,
            kappa,
            PRECISION * scale,
          )),
      );
    },
  };
}
