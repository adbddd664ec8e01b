import { isTranslationInvariant } from "../../equations/general/translation-invariance";
import { errorScales, unknownSizes } from "../../equations/general/unknown-sizes";
import { startDetail } from "../../equations/start-detail";
import { fastSize, quickestSize } from "../../numerics/fft/fft";
import { largest } from "../../numerics/vectors";
import { continuationOf } from "../../space/fourier/continuation";
import { LinearPart } from "../../space/fourier/eigenmodes";
import { FourierSpace } from "../../space/fourier/fourier-space";
import { couplesModes, fullPadding } from "../../space/fourier/dealiasing";
import { tailStart } from "../../space/fourier/spectrum";
import { createGrid } from "../../space/grid";
import { ExponentialCollocation } from "../../time/exponential-collocation";
import { roughStartModes, startGrids } from "./fourier-start";
import { dataWork, withSmoothedJumps } from "./grid-forcing";
import type { ProblemData } from "./problem-data";
import type { InitialGrid, SolverGrid, SpacingBounds, StartRequest } from "./solver-grid";
import { FEWEST_INTERVALS, ROUGH_INTERVALS, SLOW_DECAY } from "./start-grid";

/**
 * Derived: with this padding, only modes beyond 1.5 times the highest are aliased onto the state.
 * If the spectrum decays exponentially, those are far below the tail, whatever the degree of the
 * nonlinear terms.
 */
const SMOOTH_PADDING = 1.25;
/** Empirical: the factor by which a grid is refined. */
const GROWTH = 1.25;
/**
 * Empirical: the spectrum is checked for gaps in the `first` steps, and then once in `every` steps.
 * Gaps appear at once or open slowly, and a check costs a tenth of a step.
 */
const GAP_CHECKS = { first: 16, every: 4 };
/**
 * Empirical: a reference run resolves the initial data down to this `tail`, if that takes at most
 * this many `intervals`. Small modes that the checked run left out may grow.
 */
const REFERENCE_GRID = { tail: 1e-11, intervals: 4096 };
/**
 * Empirical: where M varies in x, its solves are accurate to this `fraction` of the tolerance, and
 * multiply the work of an iteration by `work`.
 */
const MASS_SOLVE = { fraction: 1e-3, work: 5 };

/** Empirical: the grid for a table grows with the margins of open ends, up to this many lengths of the domain. */
const MOST_TABLE_COPIES = 4;

/** Without fixed ends: dealiased Fourier modes and exponential collocation. */
export function firstFourierGrid(
  data: ProblemData,
  request: StartRequest,
  tolerance: () => number,
): InitialGrid {
  const { problem, driving, dampedSpacing, bumpSpacing } = data;
  const { domain, starts, equation } = problem;
  const { isRough, target } = request;
  // A table gets about as fine a grid between open ends as it would without their margins.
  const tableCopies = starts.some(({ knots }) => knots) ? (problem.layer?.copies ?? 0) : 0;
  const forTable = Math.min(MOST_TABLE_COPIES, tableCopies) * 2 * ROUGH_INTERVALS.fewest;
  const { own, driven } = startGrids(data, target, Math.max(forTable, countFor(bumpSpacing)));
  const forReference = request.resolvesSmallModes
    ? startGrids(data, REFERENCE_GRID.tail, countFor(bumpSpacing)).own.intervals
    : 0;
  const isDamped = dampedSpacing !== undefined && own.tailOn(own.intervals) > target;
  const intervals = clamped(
    request,
    Math.max(
      own.intervals,
      driven.intervals,
      isDamped ? countFor(dampedSpacing) : 0,
      forReference <= REFERENCE_GRID.intervals ? forReference : 0,
    ),
  );
  const found = Math.max(own.tailOn(intervals), driven.tailOn(intervals));
  const tail = found > target ? found : 0;
  const usualPadding = tail > 0 ? fullPadding(equation) : SMOOTH_PADDING;
  const isInvariant = isTranslationInvariant(problem);
  const { copies } = continuationOf(problem.symmetry, 0);
  const { period, split } = LinearPart.of(problem);
  /** The largest that each unknown has been. */
  const peaks = equation.unknowns.map(() => 0);

  function countFor(spacing: number): number {
    return Math.ceil(domain.length / spacing - 1e-6);
  }

  function clamped({ finest, widest }: SpacingBounds, count: number): number {
    return fastSize(Math.max(countFor(widest), Math.min(countFor(finest), count)));
  }

  /**
   * Refines a grid until it resolves the products too. A single short wave can fit a grid on which
   * its harmonics, and so its integrals, are aliased.
   */
  function resolvingProducts(count: number): number {
    const space = new FourierSpace(problem, createGrid(domain, count), 1);
    const finer = clamped(request, GROWTH * count);
    return finer > count && space.truncatedFraction(space.fit(...starts), 0) > target
      ? resolvingProducts(finer)
      : count;
  }

  function gridOf(
    count: number,
    padding: number,
    t: number,
    speed?: number,
    fields?: readonly Float64Array[],
  ): SolverGrid {
    const grid = createGrid(domain, count);
    const space = new FourierSpace(problem, grid, padding, {
      adapt: (known) => withSmoothedJumps(known, grid.h),
      solveTolerance: () => MASS_SOLVE.fraction * tolerance(),
    });
    const state = fields ? space.fromFields(fields) : space.fit(...starts);
    const couples = couplesModes(equation) || problem.layer !== undefined;
    const rule = new ExponentialCollocation(space, state, t, couples, speed);
    const movedTo = (other: number, now: number): SolverGrid => {
      const modes = space.split(rule.stateAt(now)).map(({ state }) => state);
      rule.release();
      return gridOf(other, usualPadding, now, rule.frameSpeed, modes);
    };
    const modeOf = (k: number): number => Math.min(space.modeCount, (k * period) / (2 * Math.PI));
    const iterationWork = (split.massVaries ? MASS_SOLVE.work : 1) * copies * starts.length;
    const knownWork = dataWork(driving);
    let checks = 0;
    if (peaks.length > 1) space.setErrorWeights(errorScales(peaks));
    return {
      space,
      rule,
      spacing: grid.h,
      spacingIn: () => grid.h,
      work: (iterations) => padding * count * (iterationWork * (iterations + 2) + knownWork),
      sizeOf(given) {
        const values = space.borrowValues(given);
        if (peaks.length === 1 && !equation.isComplex) return largest(values[0]);
        const sizes = unknownSizes(equation, values);
        if (peaks.length === 1) return sizes[0];
        if (sizes.every(Number.isFinite))
          sizes.forEach((now, n) => (peaks[n] = Math.max(peaks[n], now)));
        const shares = errorScales(peaks);
        space.setErrorWeights(shares);
        return Math.max(...sizes.map((now, n) => now / shares[n]));
      },
      rate: () => rule.remainderSize() / space.bandAmplitude(rule.state),
      amplitudeIn: ({ low, high }) =>
        space.bandAmplitude(
          rule.state,
          Math.max(1, Math.floor(modeOf(low))),
          Math.ceil(modeOf(high)),
        ),
      tail(size) {
        const isDue = ++checks <= GAP_CHECKS.first || checks % GAP_CHECKS.every === 0;
        // In a translation-invariant equation, products have gaps in their spectrum only if the
        // state has.
        const isChecking = isDue && (!isInvariant || space.hasGap(rule.candidate, target));
        const truncated = isChecking
          ? space.truncatedFraction(rule.candidate, rule.candidateTime)
          : 0;
        return Math.max(truncated, space.roughness(rule.candidate) / size);
      },
      decaysSlowly() {
        const half = space.modeCount >> 1;
        const below = space.bandAmplitude(rule.candidate, tailStart(half), half);
        return below < SLOW_DECAY * space.roughness(rule.candidate);
      },
      finer(now, bounds) {
        const finer = clamped(bounds, GROWTH * count);
        return finer > count ? movedTo(finer, now) : undefined;
      },
      coarser(now, bounds) {
        const coarser = clamped(bounds, Math.max(FEWEST_INTERVALS, driven.intervals, count / 2));
        const dropped = space.bandAmplitude(rule.state, tailStart((copies * coarser) >> 1));
        // Both margins keep the grid from being refined again at once.
        return GROWTH * coarser < count && GROWTH * dropped < bounds.allowed / 8
          ? movedTo(coarser, now)
          : undefined;
      },
    };
  }

  // Sampling rough data on the grid would alias their high modes onto the long waves, and move a
  // jump to a node.
  const hasSwitches = starts.some((start) => startDetail(start, domain).switches.length > 0);
  const modes = tail > 0 || isRough || hasSwitches ? roughStartModes(data, intervals) : undefined;
  // A singularity radiates waves of all speeds, so no moving frame helps.
  const mayMove = !modes && isInvariant;
  if (!mayMove) return { tail, grid: gridOf(intervals, usualPadding, 0, undefined, modes) };
  if (own.hasGap) return { tail, grid: gridOf(resolvingProducts(intervals), usualPadding, 0, 0) };
  // Start without padding, since aliasing errors are smaller than the tail. If they cause an
  // instability, the tail grows, and the refined grid is padded.
  return { tail, grid: gridOf(intervals, quickestSize(intervals) / intervals, 0, 0) };
}
