import { errorShares, unknownSizes } from "../../equations/general/unknown-sizes";
import { isSameEverywhere } from "../../equations/general/same-everywhere";
import { startDetail } from "../../equations/start-detail";
import { fastSize, quickestSize } from "../../numerics/fft/fft";
import { largest } from "../../numerics/vectors";
import { continuationOf } from "../../space/fourier/continuation";
import { LinearPart } from "../../space/fourier/eigenmodes";
import { FourierSpace } from "../../space/fourier/fourier-space";
import { fullPadding } from "../../space/fourier/product-modes";
import { tailStart } from "../../space/fourier/spectrum";
import { createGrid, nodeAt } from "../../space/grid";
import type { Solution } from "../../space/space";
import { ESTIMATE_ORDER } from "../../time/adaptive-rule";
import { ExponentialCollocation } from "../../time/exponential-collocation";
import { roughStartModes, startNeeds } from "./fourier-start";
import { knownCost, spreadJumps } from "./grid-forcing";
import type { Data } from "./problem-data";
import type { InitialGrid, SolverGrid, SpacingBounds, StartRequest } from "./solver-grid";
import { FEWEST_INTERVALS, PROBES } from "./start-grid";

/**
 * With this padding only what lies beyond 1.5 times the last mode folds back. Where the spectrum falls off
 * exponentially that is far below the tail, whatever the degree of N.
 */
const SMOOTH_PADDING = 1.25;
const GROWTH = 1.25;
/** The modes that are left out are much smaller than the top ones, so a sparing run's tail may pass its target by these factors. */
const TAIL_LEEWAY = { atStart: 2, later: 4 };
/** Gaps in a spectrum show at once or open slowly, and a look for them costs a tenth of a step. */
const GAP_LOOKS = { first: 16, every: 4 };
/** Microseconds for each interval and real field. */
const COSTS = { probe: 0.5, setUp: 2, sweep: 0.12, attempt: 0.15, newLength: 1.2 };
/** A sweep takes this many times as long where it has to solve for the time derivatives. */
const SOLVING = 5;

/** On a periodic domain or between walls: dealiased Fourier modes and exponential collocation. */
export function firstFourierGrid(data: Data, request: StartRequest): InitialGrid {
  const { problem, driving, dampedSpacing, bumpSpacing } = data;
  const { domain, starts, equation } = problem;
  const { isRough, isSparing } = request;
  const target = (isSparing ? TAIL_LEEWAY.atStart : 1) * request.target;
  const leeway = isSparing ? TAIL_LEEWAY.later : 1;
  const { own, driven } = startNeeds(data, target, countFor(bumpSpacing));
  // Harmonics that lie far apart fold back onto the long waves, where they do more harm than their size says.
  if (isSparing && (own.hasGap || driven.hasGap))
    return firstFourierGrid(data, { ...request, isSparing: false });
  const isDamped = dampedSpacing !== undefined && own.tailOn(own.intervals) > target;
  const wanted = Math.max(own.intervals, driven.intervals, isDamped ? countFor(dampedSpacing) : 0);
  const intervals = within(request, wanted);
  const tail = Math.max(own.tailOn(intervals), driven.tailOn(intervals));
  const roughness = tail > Math.max(target, 1e-13) ? tail : 0;
  const isUniform = isSameEverywhere(problem);
  const { copies } = continuationOf(problem.symmetry, 0);
  const solving = LinearPart.of(problem).sorted.massVaries ? SOLVING : 1;
  /** The largest that each unknown has been. */
  const peaks = equation.unknowns.map(() => 0);

  function countFor(spacing: number): number {
    return Math.ceil(domain.length / spacing - 1e-6);
  }

  function within({ finest, widest }: SpacingBounds, count: number): number {
    return fastSize(Math.max(countFor(widest), Math.min(countFor(finest), count)));
  }

  /**
   * While a sparing run keeps its first grid, what folds back is smaller than the tail, so its products need only the
   * nearest size that is quick to transform. If that sets off an instability, the tail grows and a padded grid follows.
   */
  function paddingFor(count: number, isSmoothStart: boolean): number {
    if (roughness > 0) return fullPadding(equation);
    return isSparing && isSmoothStart && isUniform ? quickestSize(count) / count : SMOOTH_PADDING;
  }

  /** One short wave fits a grid that its products do not, and on which its integrals would be aliased. */
  function holdingProducts(count: number): number {
    const space = new FourierSpace(problem, createGrid(domain, count), 1);
    const finer = within(request, GROWTH * count);
    return finer > count && space.unseenShare(space.fit(...starts), 0) > target
      ? holdingProducts(finer)
      : count;
  }

  function gridOf(
    count: number,
    t: number,
    speed?: number,
    fields?: readonly Float64Array[],
  ): SolverGrid {
    const grid = createGrid(domain, count);
    const padding = paddingFor(count, !fields);
    const space = new FourierSpace(problem, grid, padding, (known) => spreadJumps(known, grid.h));
    const rule = new ExponentialCollocation(
      space,
      fields ? space.fromFields(fields) : space.fit(...starts),
      t,
      speed,
    );
    const movedTo = (other: number, now: number): SolverGrid => {
      const modes = space.split(rule.stateAt(now)).map(({ state }) => state);
      rule.release();
      return gridOf(other, now, rule.frameSpeed, modes);
    };
    const points = copies * count;
    const size = starts.length * points;
    let looks = 0;
    if (peaks.length > 1) space.weigh(errorShares(peaks));
    return {
      space,
      rule,
      costs: {
        setUp: COSTS.setUp * size,
        sweep: COSTS.sweep * solving * padding * size,
        attempt: COSTS.attempt * size + ESTIMATE_ORDER * padding * knownCost(driving) * count,
        newLength: COSTS.newLength * size,
      },
      spacing: grid.h,
      spacingIn: () => grid.h,
      sizeOf(given) {
        const values = space.borrowValues(given);
        if (peaks.length === 1 && !equation.isComplex) return largest(values[0]);
        const sizes = unknownSizes(equation, values);
        if (peaks.length === 1) return sizes[0];
        if (sizes.every(Number.isFinite))
          sizes.forEach((now, n) => (peaks[n] = Math.max(peaks[n], now)));
        const shares = errorShares(peaks);
        space.weigh(shares);
        return Math.max(...sizes.map((now, n) => now / shares[n]));
      },
      pace: () => rule.nonlinearSize() / space.bandSize(rule.state),
      tail(largestNow) {
        const isDue = ++looks <= GAP_LOOKS.first || looks % GAP_LOOKS.every === 0;
        // Where the equation is the same at every x, products have gaps only if the state has.
        const isLooking = isDue && (!isUniform || space.hasGap(rule.candidate, target));
        const unseen = isLooking ? space.unseenShare(rule.candidate, rule.candidateTime) : 0;
        // What lies beyond a gap is itself left out, so it gets no leeway.
        return Math.max(leeway * unseen, space.roughness(rule.candidate) / largestNow);
      },
      leeway,
      tailPlace: () =>
        tailPlace(space.split(rule.candidate).filter((_, j) => !equation.fields[j].isRate)),
      finer(now, bounds) {
        const finer = within(bounds, GROWTH * count);
        return finer > count ? movedTo(finer, now) : undefined;
      },
      coarser(now, bounds) {
        const coarser = within(bounds, Math.max(FEWEST_INTERVALS, driven.intervals, count / 2));
        const lost = space.bandSize(rule.state, tailStart((copies * coarser) >> 1));
        return coarser < 0.7 * count && lost < bounds.allowed / 10
          ? movedTo(coarser, now)
          : undefined;
      },
    };
  }

  const work = PROBES[roughness > 0 ? 1 : 0] * COSTS.probe * starts.length;
  // Samples on the grid itself would fold what it cannot hold onto the long waves, and move a jump to a node.
  const hasSwitches = starts.some((start) => startDetail(start, domain).switches.length > 0);
  const modes =
    roughness > 0 || isRough || hasSwitches ? roughStartModes(data, intervals) : undefined;
  // No frame keeps up with the ripples from a flaw.
  const mayMove = !modes && isUniform;
  const first = mayMove && own.hasGap ? holdingProducts(intervals) : intervals;
  return { roughness, work, grid: gridOf(first, 0, mayMove ? 0 : undefined, modes) };
}

/** The node at which the top modes of some fields add up to most. */
function tailPlace(fields: readonly Solution[]): number {
  const { grid } = fields[0].space;
  const ripples = fields.map(({ space, state }) =>
    space.sample(state.slice().fill(0, 0, 2 * tailStart(state.length / 2)), grid, 0).map(Math.abs),
  );
  const sizes = ripples.reduce((most, own) => most.map((size, i) => Math.max(size, own[i])));
  return nodeAt(grid, sizes.indexOf(largest(sizes)));
}
