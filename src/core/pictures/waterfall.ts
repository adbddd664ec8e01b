import { methodNamed } from "../methods/registry";
import { Run, evenTimes, runToEnd } from "../run/run";
import { prepare } from "../scenario/prepare";
import type { FullScenario } from "../scenario/spell-out";
import { curveOf } from "../space/curve";

/** u at equally spaced times from the start, each at equally spaced points across the domain. */
export type Waterfall = readonly Float32Array[];

const TIME_INTERVALS = 20;
const POINTS = 320;
/** Ample for a small picture, in which a pixel is about a hundredth of the height. */
const TOLERANCE = 1e-4;

/** The curves of a card's picture. There are fewer if the run broke down. */
export function waterfallOf(scenario: FullScenario): Waterfall {
  const { adaptsGrid } = methodNamed(scenario.method.name);
  const plan = prepare(adaptsGrid ? { ...scenario, tolerance: TOLERANCE } : scenario);
  const curves: Float32Array[] = [];
  const run = new Run(plan, evenTimes(plan.problem.end, TIME_INTERVALS));
  runToEnd(run, ({ solution }) => curves.push(curveOf(solution, POINTS)));
  return curves;
}
