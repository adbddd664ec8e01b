import type { Collision } from "../../collision/collision";
import { CrestTracker, TRACKED_FRAMES } from "../../collision/tracker";
import { outcomeInWords } from "../../collision/verdict-words";
import { findPeaks } from "../../measure/peaks";
import { finalFindings, findingsSoFar } from "../../run/measure-collision";
import { evenTimes, type Run } from "../../run/run";
import { repeatedByAuto, wavesWithLaws } from "../../run/solitary-waves";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import { wavesOf } from "../../equations/waves/waves-of";
import { driftsOf, errorAt, wholeRun } from "../whole-run";
import type { Quantity } from "./measures";

type Quantities = Partial<Record<Quantity, number>>;

export type Measured = Quantities & {
  readonly uncertainty: Quantities;
  /** Whether `auto` made the run, so that its tolerance sets its error. */
  readonly isAuto: boolean;
  /** What was run, with the numbers of any fit. */
  readonly scenario: FullScenario;
  /** Why there is no collision to measure. */
  readonly noCollision?: string;
  /** What became of the waves, unless they are humps or envelopes that passed. */
  readonly outcome?: string;
  readonly warnings: readonly string[];
  readonly isBelowResolution: boolean;
};

/** Under a method that promises no accuracy, the final heights get uncertainties only if the run `mayRepeat`. A collision is carried on if it `settles`. */
export function measureRun(scenario: FullScenario, mayRepeat: boolean, settles = true): Measured {
  const plan = prepare(scenario);
  const tracker = new CrestTracker(plan.problem, plan.waves);
  const frames = TRACKED_FRAMES * tracker.subdivide(TRACKED_FRAMES);
  const whole = wholeRun(plan, evenTimes(plan.problem.end, frames));
  const { run, snapshots, warnings } = whole;
  for (const { t, solution } of snapshots) tracker.observe(t, solution);
  const first = tracker.findings(run.trust);
  const { collision, noCollision } = settles ? finalFindings(run, first) : findingsSoFar(first);
  const [tall, short] = collision?.waves ?? [];
  const last = snapshots[frames];
  const heights = finalHeights(run);
  const [height1, height2] = heights;
  const [error1, error2] = crestErrors(run, heights, mayRepeat);
  const tallest = wavesWithLaws(run).at(0);
  const wave = tallest?.wave;
  const law = tallest?.law();
  return {
    scenario,
    noCollision: noCollision?.message,
    outcome: collision && outcomeInWords(collision),
    speed: collision && outgoingSpeed(collision),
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

/** How fast the first wave leaves, whichever way. A captured wave does not. */
function outgoingSpeed({ waves: [{ after }] }: Collision): number {
  return Math.abs(after?.speed ?? 0);
}

/** The heights of the crests at the end, tallest first. */
function finalHeights({ late }: Run): number[] {
  return findPeaks(late.kept[0].solution)
    .map(({ height }) => height)
    .sort((a, b) => Math.abs(b) - Math.abs(a));
}

/** The uncertainties of the two tallest: what `auto` promises, or another method's distance from `auto`. */
function crestErrors(run: Run, heights: readonly number[], mayRepeat: boolean): number[] {
  const isPromised = run.trust.accuracy !== undefined;
  const reference = isPromised ? run : mayRepeat ? repeatedByAuto(run.plan) : undefined;
  if (!reference) return [];
  const others = isPromised ? heights : finalHeights(reference);
  const promised = Number(reference.trust.accuracy) * Math.abs(heights[0]);
  return heights.slice(0, 2).map((height, i) => promised + Math.abs(height - (others[i] ?? 0)));
}
