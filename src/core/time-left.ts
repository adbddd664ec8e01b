// How long a run has left, from how fast it has lately got on. The work of an adaptive method shows only once it is under way.

/** A run's pace is judged after it has gone on for this long. */
const TRIAL_MILLISECONDS = 2000;
/** The past fades by a factor e in this share of the time so far, so the estimate follows a run that slows down. */
const MEMORY = 0.5;
/** The times left that are shown, in seconds. Beyond them come whole hours. */
const ROUND_TIMES = [5, 10, 15, 20, 30, 45, ...[1, 2, 3, 5, 10, 15, 20, 30, 45].map((n) => 60 * n)];
const HOUR = 3600;
/** The time shown goes back up only if it would for an estimate this many times smaller, so it does not flicker. */
const HYSTERESIS = 1.25;

/** The share of its work that a run had done `at` so many milliseconds on some clock. */
export interface Mark {
  readonly done: number;
  readonly at: number;
}

export interface Pace {
  readonly latest: Mark;
  /** The milliseconds so far, less the longest wait between two marks: a phone may have been busy drawing, or asleep. */
  readonly elapsed: number;
  readonly longestWait: number;
  /** Sums of the shares done and of their milliseconds, in which the past fades. */
  readonly gained: number;
  readonly spent: number;
  /** The seconds left, once the pace is known. */
  readonly estimate?: number;
  /** The same as a round number to show. There is none for a run that is about to end by the time that its pace is known. */
  readonly secondsLeft?: number;
}

export function paceAfter(pace: Pace | undefined, latest: Mark): Pace {
  // A run from rest refines its grid many times before its first step, and a check may start again with a finer run.
  if (!pace || pace.latest.done === 0 || latest.done < pace.latest.done)
    return { latest, elapsed: 0, longestWait: 0, gained: 0, spent: 0 };
  const wait = latest.at - pace.latest.at;
  const counted = Math.min(wait, pace.longestWait);
  const elapsed = pace.elapsed + counted;
  const kept = Math.exp(-counted / (MEMORY * Math.max(elapsed, TRIAL_MILLISECONDS)));
  const gained = kept * pace.gained + latest.done - pace.latest.done;
  const spent = kept * pace.spent + counted;
  const estimate =
    elapsed > TRIAL_MILLISECONDS ? ((1 - latest.done) * spent) / gained / 1000 : undefined;
  return {
    latest,
    elapsed,
    longestWait: Math.max(pace.longestWait, wait),
    gained,
    spent,
    estimate,
    secondsLeft: shownAfter(pace.secondsLeft, estimate),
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
