import type { Problem } from "../../equations/problem";
import { limits } from "../../limits";
import { fastSize } from "../../numerics/fft";
import { largest } from "../../numerics/vectors";
import { FourierSpace } from "../../space/fourier";
import { createGrid } from "../../space/grid";
import { bandSize } from "../../space/spectrum";
import { ExponentialCollocation } from "../../time/exponential-collocation";
import type { Level, Outset } from "./refinement";
import { startGrid } from "./start-grid";

/** On a ring: dealiased Fourier modes and exponential collocation. */
export function periodicOutset(problem: Problem, target: number): Outset {
  const { intervals, ...start } = startGrid(problem, target);
  return { ...start, leastSize: 0, level: fourierLevel(problem, intervals, 0) };
}

function fourierLevel(
  problem: Problem,
  intervals: number,
  t: number,
  coarser?: Float64Array,
): Level {
  const space = new FourierSpace(problem.form, createGrid(problem.domain, intervals), true);
  const state = new Float64Array(space.size);
  state.set(coarser ?? space.fit(problem.start));
  const rule = new ExponentialCollocation(space, state, t);
  return {
    space,
    rule,
    sizeOf: (modes) => largest(space.sample(modes, space.grid, 0)),
    pace: () => rule.push() / bandSize(rule.state),
    tail: (size) =>
      Math.max(space.unseenShare(rule.candidate), space.roughness(rule.candidate) / size),
    finer: (now) =>
      intervals < limits.adaptiveIntervals
        ? fourierLevel(
            problem,
            Math.min(limits.adaptiveIntervals, fastSize(1.25 * intervals)),
            now,
            rule.state,
          )
        : undefined,
  };
}
