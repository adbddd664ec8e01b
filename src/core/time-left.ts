// Estimates a run's remaining time from its recent rate of progress. The cost of an adaptive method is not known beforehand.

/** No estimate is made until a run has gone on for this long. */
const WARM_UP_MILLISECONDS = 2000;
/** The rate is an exponential moving average. Its time constant is this fraction of the elapsed time. */
const MEMORY = 0.5;
/** The times left that are shown, in seconds. Beyond them come whole hours. */
const ROUND_TIMES = [5, 10, 15, 20, 30, 45, ...[1, 2, 3, 5, 10, 15, 20, 30, 45].map((n) => 60 * n)];
const HOUR = 3600;
/** The time shown rises only if the estimate divided by this factor would also raise it, so that it does not flicker. */
const HYSTERESIS = 1.25;

/** The fraction of a run that was `done`, and the clock's time `at` that moment, in milliseconds. */
export interface ProgressReport {
  readonly done: number;
  readonly at: number;
}

export interface TimeLeft {
  readonly latest: ProgressReport;
  /** The milliseconds so far, less the longest wait between two reports: a phone may have been busy drawing, or asleep. */
  readonly elapsed: number;
  readonly longestWait: number;
  /** Exponentially weighted sums of the progress made and of the milliseconds spent. Their ratio is the rate. */
  readonly gained: number;
  readonly spent: number;
  /** The seconds left, once the rate is known. */
  readonly estimate?: number;
  /** The same as a round number to show. There is none if the first estimate is under five seconds. */
  readonly secondsLeft?: number;
}

export function timeLeftAfter(before: TimeLeft | undefined, latest: ProgressReport): TimeLeft {
  // A run from rest refines its grid many times before its first step, and a check may start again with a finer run.
  if (!before || before.latest.done === 0 || latest.done < before.latest.done)
    return { latest, elapsed: 0, longestWait: 0, gained: 0, spent: 0 };
  const wait = latest.at - before.latest.at;
  const counted = Math.min(wait, before.longestWait);
  const elapsed = before.elapsed + counted;
  const decay = Math.exp(-counted / (MEMORY * Math.max(elapsed, WARM_UP_MILLISECONDS)));
  const gained = decay * before.gained + latest.done - before.latest.done;
  const spent = decay * before.spent + counted;
  const estimate =
    elapsed > WARM_UP_MILLISECONDS ? ((1 - latest.done) * spent) / gained / 1000 : undefined;
  return {
    latest,
    elapsed,
    longestWait: Math.max(before.longestWait, wait),
    gained,
    spent,
    estimate,
    secondsLeft: shownAfter(before.secondsLeft, estimate),
  };
}

function shownAfter(shown: number | undefined, estimate = NaN): number | undefined {
  if (!Number.isFinite(estimate)) return undefined;
  const round = roundTime(estimate);
  if (shown === undefined) return estimate < ROUND_TIMES[0] ? undefined : round;
  return round > shown && roundTime(estimate / HYSTERESIS) <= shown ? shown : round;
}

function roundTime(seconds: number): number {
  const gap = (round: number): number => Math.abs(Math.log(round / seconds));
  return [...ROUND_TIMES, HOUR * Math.max(1, Math.round(seconds / HOUR))].reduce((best, round) =>
    gap(round) < gap(best) ? round : best,
  );
}

/** Such as "about 20 s left". */
export function timeLeftText(seconds: number): string {
  if (seconds <= ROUND_TIMES[0]) return "a few seconds left";
  if (seconds > 24 * HOUR) return "over a day left";
  if (seconds >= HOUR) return `about ${seconds / HOUR} h left`;
  return `about ${seconds < 60 ? `${seconds} s` : `${seconds / 60} min`} left`;
}
