import { InputError } from "../errors";
import { auto } from "../methods/recipes/auto";
import { Run } from "../run/run";
import type { Plan } from "../scenario/prepare";

/** A cap on steps times intervals, a few seconds of work. A longer run is extrapolated from its beginning, and the script warns if its grid proves too coarse. */
const MOST_WORK = 3e6;

/** Runs `auto` to find the most intervals that it needs on the domain, and the number of steps that it would take to the end. */
export function pilotRun(plan: Plan): { intervals: number; steps: number } {
  const { tolerance } = plan.settings;
  const run = new Run({ ...plan, method: auto, options: {}, settings: { tolerance } }, []);
  let { intervals } = run.progress;
  for (let work = 0; !run.isOver && work < MOST_WORK; work += run.progress.intervals) {
    run.advance();
    intervals = Math.max(intervals, run.progress.intervals);
  }
  const breakdown = run.warnings.find(({ code }) => code === "breakdown");
  if (breakdown)
    throw new InputError(`A script could not reach the end. ${breakdown.message}`, {
      field: "end",
    });
  const { t, steps } = run.progress;
  return { intervals, steps: t > 0 ? (steps * plan.problem.end) / t : steps };
}
