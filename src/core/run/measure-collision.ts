import type { CollidedWave, Collision, Measurement, Uncertainty } from "../collision/collision";
import {
  CrestTracker,
  TRACKED_FRAMES,
  type Findings,
  type FirstFindings,
} from "../collision/tracker";
import { added, scaled, wavesWithUncertainty } from "../collision/uncertainty";
import { saidTime, trueTime } from "../formula/coordinates";
import { DEFAULT_TOLERANCE } from "../scenario/spell-out";
import { rounded } from "../wording";
import { budgetOf, carryOn, type Allowance } from "./carry-on";
import { evenTimes, runByAuto, type Run } from "./run";

/** A run is not carried on for a change that is less than this fraction of its own error. */
const NEGLIGIBLE = 0.2;

/** The times at which the crests are tracked, for a run that shows no frames. */
export function trackedTimes(tracker: CrestTracker, end: number): number[] {
  return evenTimes(end, TRACKED_FRAMES * tracker.subdivide(TRACKED_FRAMES));
}

/** What `measureCollision` finds, all at once. */
export function finalFindings(run: Run, first: FirstFindings): Findings {
  const pieces = measureCollision(run, first);
  for (;;) {
    const piece = pieces.next();
    if (piece.done) return piece.value;
  }
}

/** The findings with the uncertainties that the run itself can give, for a caller that cannot wait. */
export function findingsSoFar({ measurement, ...findings }: FirstFindings): Findings {
  if (!measurement) return findings;
  return { collision: withWaves(measurement.collision, wavesWithUncertainty(measurement)) };
}

/**
 * Completes the findings of a finished run, as a generator that yields often. The run is carried on
 * until its waves have separated from their radiation. Unless it is `auto` at the default tolerance
 * or better, its own error is found by comparison with such a run.
 */
export function* measureCollision(run: Run, first: FirstFindings): Generator<void, Findings> {
  const { measurement } = first;
  if (!measurement) return findingsSoFar(first);
  const { problem, method, settings } = run.plan;
  const isAccurate = method.adaptsGrid && settings.tolerance <= DEFAULT_TOLERANCE;
  const reference = isAccurate ? undefined : yield* referenceFor(run, measurement);
  const shouldCarryOn = run.stoppedAt === undefined && (reference?.gainsMore ?? true);
  const own = shouldCarryOn
    ? yield* carryOn(run, measurement, reference)
    : { measurement, carried: [], lost: [], until: 0 };
  const measured = wavesWithUncertainty(own.measurement, own.carried, reference ? [] : own.lost);
  const waves = measured.map((wave, n) => {
    const accurate = reference?.waves[n];
    if (!accurate?.uncertainty) return wave;
    const uncertainty = added(difference(wave, accurate), accurate.uncertainty);
    return { ...wave, uncertainty, ...(accurate.isLost && { isLost: true }) };
  });
  const note = [
    own.until > 0 &&
      `The same method carried the run on out of sight to ${saidTime(problem, own.until, 3)}.`,
    ...waves.map(
      ({ before, isLost }) =>
        isLost &&
        `The wave of height ${rounded(before.height, 3)} does not last: later it fades or leaves its track, so its figures mean little.`,
    ),
    reference && "The uncertainties include the difference from an accurate run by Auto.",
    !reference &&
      !isAccurate &&
      "No accurate run could be compared with this one, so the uncertainties may be too small.",
  ]
    .filter(Boolean)
    .join(" ");
  return {
    collision: {
      ...withWaves(measurement.collision, waves),
      ...(own.until > 0 && { carriedOnTo: trueTime(problem, own.until) }),
      ...(note && { note }),
    },
  };
}

/** A greatest height is as uncertain as its interpolation and the heights of the two waves that make it. */
function withWaves(collision: Collision, waves: readonly CollidedWave[]): Collision {
  const { greatestHeightUncertainty: interpolationError } = collision;
  if (interpolationError === undefined) return { ...collision, waves };
  const most = Math.max(...waves.map(({ uncertainty }) => uncertainty?.height ?? 0));
  return { ...collision, waves, greatestHeightUncertainty: interpolationError + 2 * most };
}

interface Reference extends Allowance {
  /** In the order of the run's own waves. */
  readonly waves: readonly (CollidedWave | undefined)[];
  /** Whether carrying on changes a shift or a height by more than is negligible beside the run's own error in it. */
  readonly gainsMore: boolean;
}

/** The same collision by `auto` at the default tolerance, unless that fails or takes too long. */
function* referenceFor(run: Run, own: Measurement): Generator<void, Reference | undefined> {
  const { problem, waves: placed } = run.plan;
  const tracker = new CrestTracker(problem, placed);
  const accurate = runByAuto(run.plan, DEFAULT_TOLERANCE, trackedTimes(tracker, problem.end));
  if (!accurate) return undefined;
  for (let work = 0; accurate.progress.t < run.progress.t && !accurate.isOver;) {
    if (work > budgetOf(run)) return undefined;
    for (const { t, solution } of accurate.advance()) {
      tracker.observe(t, solution);
      yield;
    }
    work += accurate.progress.intervals;
    yield;
  }
  const { measurement } = tracker.findings(accurate.trust);
  if (!measurement) return undefined;
  const late = yield* carryOn(accurate, measurement);
  const lateWaves = wavesWithUncertainty(late.measurement, late.carried, late.lost);
  const matches = own.reported.map((i) =>
    measurement.reported.findIndex((j) => {
      const [a, b] = [own.tracked.incoming[i], measurement.tracked.incoming[j]];
      return Math.abs(a.at - b.at) < a.width / 2;
    }),
  );
  const slacks = new Map<number, Uncertainty>();
  let gainsMore = matches.includes(-1);
  matches.forEach((m, n) => {
    if (m < 0) return;
    const early = measurement.collision.waves[m];
    const slack = scaled(difference(own.collision.waves[n], early), NEGLIGIBLE);
    const gain = difference(lateWaves[m], early);
    slacks.set(own.reported[n], slack);
    gainsMore ||= gain.shift > slack.shift || gain.height > slack.height;
  });
  return { waves: matches.map((m) => lateWaves[m]), gainsMore, slacks, latest: late.until };
}

/**
 * The larger of the differences before and after the collision. If a wave emerges in only one of
 * the runs, its whole height and speed count as the difference.
 */
function difference(own: CollidedWave, other: CollidedWave): Uncertainty {
  const apart = (key: "height" | "speed"): number =>
    Math.max(
      Math.abs(own.before[key] - other.before[key]),
      Math.abs((own.after?.[key] ?? 0) - (other.after?.[key] ?? 0)),
    );
  return {
    height: apart("height"),
    speed: apart("speed"),
    shift: Math.abs((own.shift ?? 0) - (other.shift ?? 0)),
  };
}
