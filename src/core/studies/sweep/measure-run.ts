import { CrestTracker, TRACKED_FRAMES } from "../../collision/tracker";
import { outcomeInWords } from "../../collision/verdict-words";
import { findPeaks } from "../../measure/peaks";
import { curveOf } from "../../measure/wave-curve";
import { finalFindings, findingsSoFar } from "../../run/measure-collision";
import { evenTimes, type Run } from "../../run/run";
import { repeatedByAuto, wavesWithLaws } from "../../run/solitary-waves";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import { wavesOf } from "../../equations/waves/waves-of";
import { driftsOf, errorAt, wholeRun } from "../whole-run";
import type { Observable } from "./measures";

type Observables = Partial<Record<Observable, number>>;

export type Measured = Observables & {
  readonly uncertainty: Observables;
  /** Whether `auto` made the run, so that its tolerance sets its error. */
  readonly isAuto: boolean;
  /** The scenario that was run, with numbers in place of any "fit". */
  readonly scenario: FullScenario;
  /** Why there is no collision to measure. */
  readonly noCollision?: string;
  /** The outcome of the collision in words, unless humps or envelopes simply passed through each other. */
  readonly outcome?: string;
  readonly warnings: readonly string[];
  readonly isBelowResolution: boolean;
};

/**
 * Takes every measurement of one run. With `comparesWithAuto`, a method that has no error bound is repeated by `auto`, to give
 * the final heights their uncertainties. With `continuesCollision`, the run goes on past its end until the waves have left their radiation.
 */
export function measureRun(
  scenario: FullScenario,
  comparesWithAuto: boolean,
  continuesCollision = true,
): Measured {
  const plan = prepare(scenario);
  const tracker = new CrestTracker(plan.problem, plan.waves);
  const frames = TRACKED_FRAMES * tracker.subdivide(TRACKED_FRAMES);
  const whole = wholeRun(plan, evenTimes(plan.problem.end, frames));
  const { run, snapshots, last, warnings } = whole;
  for (const { t, solution } of snapshots) tracker.observe(t, solution);
  const first = tracker.findings(run.trust);
  const { collision, noCollision } = continuesCollision
    ? finalFindings(run, first)
    : findingsSoFar(first);
  const [tall, short] = collision?.waves ?? [];
  const heights = finalHeights(run);
  const [height1, height2] = heights;
  const [error1, error2] = crestErrors(run, heights, comparesWithAuto);
  const tallest = wavesWithLaws(run).at(0);
  const wave = tallest?.wave;
  const law = tallest?.theoretical();
  return {
    scenario,
    noCollision: noCollision?.message,
    outcome: collision && outcomeInWords(collision),
    // A captured wave has no outgoing speed, which counts as 0.
    speed: tall && Math.abs(tall.after?.speed ?? 0),
    // A captured pair goes on meeting for as long as the run lasts.
    bounces: collision?.outcome === "captured" ? undefined : collision?.bounces,
    greatestHeight: collision?.greatestHeight,
    shift1: tall?.shift,
    shift2: short?.shift,
    theory1: tall?.theoreticalShift,
    theory2: short?.theoreticalShift,
    radiation: collision?.radiation,
    isBelowResolution: (collision?.radiation ?? Infinity) < (collision?.resolvedRadiation ?? 0),
    height1,
    height2,
    waveHeight: wave?.height,
    waveSpeed: wave?.speed,
    waveWidth: wave?.width,
    // A kink or an envelope may have any speed.
    theorySpeed: wavesOf(plan.problem.equation)?.kind === "hump" ? law?.speed : undefined,
    theoryWidth: law?.width,
    uncertainty: {
      shift1: tall?.uncertainty?.shift,
      shift2: short?.uncertainty?.shift,
      speed: tall?.after && tall.uncertainty?.speed,
      greatestHeight: collision?.greatestHeightUncertainty,
      height1: error1,
      height2: error2,
      waveHeight: wave?.uncertainty.height,
      waveSpeed: wave?.uncertainty.speed,
      waveWidth: wave?.uncertainty.width,
    },
    isAuto: plan.method.adaptsGrid,
    error: errorAt(run, last)?.Linf,
    drift: driftsOf({ ...whole, snapshots: [snapshots[0], last] })[1] ?? undefined,
    warnings,
  };
}

/** The heights of the crests at the end, tallest first. */
function finalHeights({ late }: Run): number[] {
  return findPeaks(curveOf(late.kept[0].solution))
    .map(({ height }) => height)
    .sort((a, b) => Math.abs(b) - Math.abs(a));
}

/** The uncertainties of the two tallest: `auto`'s error bound, plus, for another method, its distance from `auto`. */
function crestErrors(run: Run, heights: readonly number[], comparesWithAuto: boolean): number[] {
  const hasErrorBound = run.trust.accuracy !== undefined;
  const reference = hasErrorBound ? run : comparesWithAuto ? repeatedByAuto(run.plan) : undefined;
  if (!reference) return [];
  const others = hasErrorBound ? heights : finalHeights(reference);
  const bound = Number(reference.trust.accuracy) * Math.abs(heights[0]);
  return heights.slice(0, 2).map((height, i) => bound + Math.abs(height - (others[i] ?? 0)));
}
