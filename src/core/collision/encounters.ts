import { UNDISTURBED } from "./trajectories";
import { encounterAt, findCrossings, pairsOf, type Contact, type Encounter } from "./crossings";
import { clearanceIn, type TrackedWaves } from "./tracked-run";

/** A kink and an antikink that vanish together from within this clearance have met. */
const TOUCHING = 1.5;
/** Waves that turn back from within this clearance have bounced. */
const REBOUND = 1.5;
/** A pair that has met this often without parting is captured. The windows of φ⁴ with more bounces are very narrow. */
const CAPTURE_MEETINGS = 4;
/** A pair is captured too if it stays merged while its initial relative speed would cover this many sums of its widths. */
const CAPTURE_WIDTHS = 4;
/** Kinks have turned back once they are nearer than this share of their greatest distance. */
const TURNED_BACK = 0.9;

type Pair = readonly [number, number];

/** Every encounter of two waves, in the order of time. Waves that travel one way can only pass each other. */
export function findEncounters(tracked: TrackedWaves): Encounter[] {
  const { isOneWay, domain, incoming, trajectories } = tracked;
  const crossings = findCrossings(domain, incoming, trajectories);
  if (isOneWay) return crossings;
  const all = pairsOf(incoming.length)
    .flatMap((pair) => {
      const [a, b] = pair.map((i) => incoming[i].wave);
      // Across a periodic boundary that changes the sign of u, every kink is an antikink to the next.
      if (a.levels && (a.height * b.height < 0 || tracked.periodicSign < 0))
        return annihilations(tracked, pair);
      const own = crossings.filter((crossing) => String(crossing.pair) === String(pair));
      return [...own, ...rebounds(tracked, pair, own)];
    })
    .sort((a, b) => a.t - b.t);
  const follows = (later: Encounter, outcome: Encounter["outcome"]): boolean =>
    all.some(
      (earlier) =>
        earlier.outcome === outcome &&
        earlier.frame < later.frame &&
        earlier.pair.some((i) => later.pair.includes(i)),
    );
  return all
    .filter((crossing) => !follows(crossing, "captured"))
    .map((crossing) =>
      // After a bounce, a wave's initial straight track no longer predicts its meetings.
      follows(crossing, "bounced") ? { ...crossing, expectedAt: crossing.t } : crossing,
    );
}

/** The number of times that the first wave of a pair has come round the domain to reach the second. */
function lapIn({ domain, trajectories }: TrackedWaves, frame: number, [i, j]: Pair): number {
  return domain.isPeriodic
    ? Math.round((trajectories[i][frame].x - trajectories[j][frame].x) / domain.length)
    : 0;
}

/** 1 if the pair's first wave is to the right of the second on that lap, and −1 if it is to the left. */
function sideIn(tracked: TrackedWaves, frame: number, pair: Pair, lap: number): number {
  const [x, y] = pair.map((i) => tracked.trajectories[i][frame].x);
  return Math.sign(x - y - lap * tracked.domain.length);
}

/** The contact midway between the two waves, and midway between two frames. */
function contactBetween(tracked: TrackedWaves, span: Pair, pair: Pair): Contact {
  const { trajectories, frames, domain } = tracked;
  const shift = lapIn(tracked, span[0], pair) * domain.length;
  const [from, to] = span.map(
    (n) => (trajectories[pair[0]][n].x + trajectories[pair[1]][n].x + shift) / 2,
  );
  return { t: (frames[span[0]].t + frames[span[1]].t) / 2, x: (from + to) / 2 };
}

function framesOfBoth({ trajectories }: TrackedWaves, [i, j]: Pair): number[] {
  return trajectories[i].flatMap(({ crest }, n) => (crest && trajectories[j][n].crest ? [n] : []));
}

/**
 * A kink and an antikink vanish as they meet, and reappear on the same sides or on exchanged ones. Successive meetings
 * on one lap of the domain make one encounter.
 */
function annihilations(tracked: TrackedWaves, pair: Pair): Encounter[] {
  const last = tracked.frames.length - 1;
  const seen = framesOfBoth(tracked, pair);
  const encounters: { lap: number; spans: Pair[] }[] = [];
  seen.forEach((before, n) => {
    if (before === last || clearanceIn(tracked, before, pair) > TOUCHING) return;
    const after = seen[n + 1] ?? last;
    const lap = lapIn(tracked, before, pair);
    const hasMet =
      !tracked.trajectories[pair[0]][before + 1].crest ||
      sideIn(tracked, before, pair, lap) !== sideIn(tracked, after, pair, lap);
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
        ...seen.filter((m) => m >= first && m <= final).map((m) => clearanceIn(tracked, m, pair)),
      );
    // Of a pair that never appears again, only the time at which it vanished is known.
    const contacts = spans.map(([before, after]) =>
      contactBetween(tracked, [before, seen.includes(after) ? after : before], pair),
    );
    const encounter = {
      ...encounterAt(tracked.domain, tracked.incoming, pair, lap, contacts),
      frame: from + 1,
      lastFrame: to,
    };
    const hasPassed = sideIn(tracked, from, pair, lap) !== sideIn(tracked, to, pair, lap);
    const furthest = widest(to, until);
    // Solitons never turn back. Other kinks may, for as long as their tails interact.
    const isFree = furthest >= (tracked.theory?.isIntegrable ? TOUCHING / 2 : UNDISTURBED);
    if (isFree) return { ...encounter, outcome: hasPassed ? "passed" : "bounced" };
    const [a, b] = pair.map((i) => tracked.incoming[i]);
    const merged = seen.includes(to) ? 0 : tracked.frames[last].t - contacts[contacts.length - 1].t;
    // They are still bound if they have turned back, or if they have returned from a greater distance before.
    const isHeld =
      furthest <= widest(spans[0][1], to) || widest(until, until) < TURNED_BACK * furthest;
    const isCaptured =
      (spans.length >= CAPTURE_MEETINGS && isHeld) ||
      merged * Math.abs(a.wave.speed - b.wave.speed) > CAPTURE_WIDTHS * (a.width + b.width);
    return { ...encounter, outcome: isCaptured ? "captured" : "open" };
  });
}

/** The encounters in which two waves approach and then go back without crossing. */
function rebounds(tracked: TrackedWaves, pair: Pair, crossings: readonly Encounter[]): Encounter[] {
  const seen = framesOfBoth(tracked, pair);
  const clearanceAt = (frame: number): number => clearanceIn(tracked, frame, pair);
  // In the first frame a smaller clearance is enough to count as apart.
  const apart = seen.filter((n) => clearanceAt(n) >= (n === 0 ? REBOUND : UNDISTURBED));
  return apart.slice(1).flatMap((to, n) => {
    const from = apart[n];
    if (to === from + 1 || crossings.some(({ frame }) => frame > from && frame <= to)) return [];
    const [frame] = seen
      .filter((m) => m > from && m < to)
      .sort((a, b) => clearanceAt(a) - clearanceAt(b));
    if (frame === undefined || clearanceAt(frame) > REBOUND) return [];
    const contact = contactBetween(tracked, [frame, frame], pair);
    const lap = lapIn(tracked, frame, pair);
    return {
      ...encounterAt(tracked.domain, tracked.incoming, pair, lap, [contact]),
      frame,
      lastFrame: frame,
      outcome: "bounced" as const,
    };
  });
}
