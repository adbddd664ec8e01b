import { UNDISTURBED } from "./trajectories";
import { crossingAt, findCrossings, pairsOf, type Contact, type Crossing } from "./crossings";
import { gapIn, type Followed } from "./tracked-run";

/** A kink and an antikink that vanish together from within this clearance have met. */
const TOUCHING = 1.5;
/** Waves that turn back from within this clearance have bounced. */
const REBOUND = 1.5;
/** A pair that has met this often without parting is captured. The windows of φ⁴ with more bounces are very narrow. */
const CAPTURE_MEETINGS = 4;
/** So is a pair that stays merged for as long as it takes at its first speeds to cover so many of its widths. */
const CAPTURE_WIDTHS = 4;
/** Kinks have turned back once they are nearer than this share of their greatest distance. */
const TURNED_BACK = 0.9;

type Pair = readonly [number, number];

/** Every encounter of two waves, in the order of time. Waves that travel one way can only pass each other. */
export function findEncounters(followed: Followed): Crossing[] {
  const { isOneWay, domain, incoming, courses } = followed;
  const crossings = findCrossings(domain, incoming, courses);
  if (isOneWay) return crossings;
  const all = pairsOf(incoming.length)
    .flatMap((pair) => {
      const [a, b] = pair.map((i) => incoming[i].wave);
      // Across a seam that changes its sign, any kink is an antikink to the next.
      if (a.levels && (a.height * b.height < 0 || followed.periodicSign < 0))
        return annihilations(followed, pair);
      const own = crossings.filter((crossing) => String(crossing.pair) === String(pair));
      return [...own, ...rebounds(followed, pair, own)];
    })
    .sort((a, b) => a.t - b.t);
  const follows = (later: Crossing, outcome: Crossing["outcome"]): boolean =>
    all.some(
      (earlier) =>
        earlier.outcome === outcome &&
        earlier.frame < later.frame &&
        earlier.pair.some((i) => later.pair.includes(i)),
    );
  return all
    .filter((crossing) => !follows(crossing, "captured"))
    .map((crossing) =>
      // After a bounce, a wave's track from the start says nothing of it.
      follows(crossing, "bounced") ? { ...crossing, expectedAt: crossing.t } : crossing,
    );
}

/** The number of times that the first wave of a pair has come round the domain to reach the second. */
function lapIn({ domain, courses }: Followed, frame: number, [i, j]: Pair): number {
  return domain.isPeriodic
    ? Math.round((courses[i][frame].x - courses[j][frame].x) / domain.length)
    : 0;
}

/** Which of the two is on the right, on that lap. */
function sideIn(followed: Followed, frame: number, pair: Pair, lap: number): number {
  const [x, y] = pair.map((i) => followed.courses[i][frame].x);
  return Math.sign(x - y - lap * followed.domain.length);
}

/** Midway between two waves, and between two frames. */
function contactBetween(followed: Followed, frames: Pair, pair: Pair): Contact {
  const { courses, sightings, domain } = followed;
  const shift = lapIn(followed, frames[0], pair) * domain.length;
  const [from, to] = frames.map((n) => (courses[pair[0]][n].x + courses[pair[1]][n].x + shift) / 2);
  return { t: (sightings[frames[0]].t + sightings[frames[1]].t) / 2, x: (from + to) / 2 };
}

function framesOfBoth({ courses }: Followed, [i, j]: Pair): number[] {
  return courses[i].flatMap(({ crest }, n) => (crest && courses[j][n].crest ? [n] : []));
}

/**
 * A kink and an antikink vanish as they meet, and appear again on the same sides or the other. Meetings with no
 * other lap between them make one encounter.
 */
function annihilations(followed: Followed, pair: Pair): Crossing[] {
  const last = followed.sightings.length - 1;
  const seen = framesOfBoth(followed, pair);
  const encounters: { lap: number; spans: Pair[] }[] = [];
  seen.forEach((before, n) => {
    if (before === last || gapIn(followed, before, pair) > TOUCHING) return;
    const after = seen[n + 1] ?? last;
    const lap = lapIn(followed, before, pair);
    const hasMet =
      !followed.courses[pair[0]][before + 1].crest ||
      sideIn(followed, before, pair, lap) !== sideIn(followed, after, pair, lap);
    if (!hasMet) return;
    if (encounters.at(-1)?.lap !== lap) encounters.push({ lap, spans: [] });
    encounters[encounters.length - 1].spans.push([before, after]);
  });
  return encounters.map(({ lap, spans }, n) => {
    const [from, to] = [spans[0][0], spans[spans.length - 1][1]];
    const until = encounters[n + 1]?.spans[0][0] ?? last;
    const widest = (first: number, final: number): number =>
      Math.max(
        0,
        ...seen.filter((m) => m >= first && m <= final).map((m) => gapIn(followed, m, pair)),
      );
    // Of a pair that never appears again, only the time at which it vanished is known.
    const contacts = spans.map(([before, after]) =>
      contactBetween(followed, [before, seen.includes(after) ? after : before], pair),
    );
    const encounter = {
      ...crossingAt(followed.domain, followed.incoming, pair, lap, contacts),
      frame: from + 1,
      lastFrame: to,
    };
    const hasPassed = sideIn(followed, from, pair, lap) !== sideIn(followed, to, pair, lap);
    // Solitons cannot turn back. Other kinks may, for as long as they feel each other.
    const isFree =
      widest(to, until) >= (followed.theory?.isIntegrable ? TOUCHING / 2 : UNDISTURBED);
    if (isFree) return { ...encounter, outcome: hasPassed ? "passed" : "bounced" };
    const [a, b] = pair.map((i) => followed.incoming[i]);
    const merged = seen.includes(to)
      ? 0
      : followed.sightings[last].t - contacts[contacts.length - 1].t;
    // They are not on their way out if they have turned back, or have come back from further before.
    const furthest = widest(to, until);
    const isHeld =
      furthest <= widest(spans[0][1], to) || widest(until, until) < TURNED_BACK * furthest;
    const isCaptured =
      (spans.length >= CAPTURE_MEETINGS && isHeld) ||
      merged * Math.abs(a.wave.speed - b.wave.speed) > CAPTURE_WIDTHS * (a.width + b.width);
    return { ...encounter, outcome: isCaptured ? "captured" : "open" };
  });
}

/** The times that two waves come near each other and go back the way they came. */
function rebounds(followed: Followed, pair: Pair, crossings: readonly Crossing[]): Crossing[] {
  const seen = framesOfBoth(followed, pair);
  const gapOf = (frame: number): number => gapIn(followed, frame, pair);
  // They count as apart at the start, if they are further apart than at a rebound.
  const apart = seen.filter((n) => gapOf(n) >= (n === 0 ? REBOUND : UNDISTURBED));
  return apart.slice(1).flatMap((to, n) => {
    const from = apart[n];
    if (to === from + 1 || crossings.some(({ frame }) => frame > from && frame <= to)) return [];
    const [frame] = seen.filter((m) => m > from && m < to).sort((a, b) => gapOf(a) - gapOf(b));
    if (frame === undefined || gapOf(frame) > REBOUND) return [];
    const contact = contactBetween(followed, [frame, frame], pair);
    const lap = lapIn(followed, frame, pair);
    return {
      ...crossingAt(followed.domain, followed.incoming, pair, lap, [contact]),
      frame,
      lastFrame: frame,
      outcome: "bounced" as const,
    };
  });
}
