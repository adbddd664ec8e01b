import type { Problem } from "../../equations/problem";
import { limits } from "../../limits";
import { fastSize } from "../../numerics/fft";
import { sharedRealFft } from "../../numerics/real-fft";
import { largest } from "../../numerics/vectors";
import { FourierSpace } from "../../space/fourier";
import { createGrid } from "../../space/grid";
import { fullPadding, unseenShare } from "../../space/product-modes";
import { bandSize } from "../../space/spectrum";
import { ExponentialCollocation } from "../../time/exponential-collocation";
import type { Level, Outset } from "./refinement";
import { startGrid } from "./start-grid";

/**
 * With this padding only what lies beyond 1.5 times the last mode folds back. Where the spectrum falls off
 * exponentially that is far below the tail, whatever the degree of N.
 */
const SMOOTH_PADDING = 1.25;
/** Gaps in a spectrum show at once or open slowly, and a look for them costs a tenth of a step. */
const GAP_LOOKS = { first: 16, every: 4 };

/** On a ring: dealiased Fourier modes and exponential collocation. */
export function periodicOutset(problem: Problem, target: number): Outset {
  const { intervals, ...start } = startGrid(problem, target);
  const padding = start.roughness > 0 ? fullPadding(problem.form.nonlinear) : SMOOTH_PADDING;

  function levelOn(count: number, t: number, coarser?: Float64Array): Level {
    const space = new FourierSpace(problem.form, createGrid(problem.domain, count), padding);
    const state = new Float64Array(space.size);
    state.set(coarser ?? space.fit(problem.start));
    const rule = new ExponentialCollocation(space, state, t);
    const unseen = unseenShare(space.product, space.grid);
    const fft = sharedRealFft(count);
    const values = new Float64Array(count);
    const finer = Math.min(limits.adaptiveIntervals, fastSize(1.25 * count));
    let looks = 0;
    return {
      space,
      rule,
      sizeOf(modes) {
        fft.toValues(modes, values);
        return largest(values);
      },
      pace: () => rule.push() / bandSize(rule.state),
      tail(size) {
        const isDue = ++looks <= GAP_LOOKS.first || looks % GAP_LOOKS.every === 0;
        return Math.max(isDue ? unseen(rule.candidate) : 0, space.roughness(rule.candidate) / size);
      },
      finer: (now) => (finer > count ? levelOn(finer, now, rule.state) : undefined),
    };
  }

  return { ...start, leastSize: 0, level: levelOn(intervals, 0) };
}
