import type { Domain } from "../equations/problem";
import { placeIn } from "../space/grid";
import { APART, distanceToEnds, type Trajectory } from "./trajectories";
import type { IncomingWave } from "./incoming";

export interface Contact {
  readonly t: number;
  readonly x: number;
}

/** An encounter of two waves, with the time and the position of their first contact. */
export interface Encounter extends Contact {
  /** Indexes into the incoming waves, in rising order. */
  readonly pair: readonly [number, number];
  /** Every contact before they separate. Only kinks have more than one. */
  readonly contacts: readonly Contact[];
  /** The first frame after the first contact, and after the last. */
  readonly frame: number;
  readonly lastFrame: number;
  /** When their straight tracks from the start would cross. */
  readonly expectedAt: number;
  /** It is `open` while kinks that have met may yet part or be captured. */
  readonly outcome: "passed" | "bounced" | "captured" | "open";
}

export const WHOLE_LINE: Domain = { left: -1e300, length: 2e300, isPeriodic: false };
/** Speeds that differ by less than this share are equal, as far as a measured crest can tell. */
const SAME_SPEED = 1e-7;

/** Every encounter in which two trajectories cross, in the order of time. */
export function findCrossings(
  domain: Domain,
  incoming: readonly IncomingWave[],
  trajectories: readonly Trajectory[],
): Encounter[] {
  const { length, isPeriodic } = domain;
  const paths = trajectories.map((trajectory, i) => interpolatedPositions(trajectory, incoming[i]));
  const lapOf = (lead: number): number =>
    isPeriodic ? Math.floor(lead / length) : lead < 0 ? -1 : 0;
  const found: Encounter[] = [];
  for (const [i, j] of pairsOf(incoming.length))
    for (let frame = 1; frame < paths[i].length; frame++) {
      const [before, after] = [frame - 1, frame].map((n) => paths[i][n] - paths[j][n]);
      const [from, to] = [before, after].map(lapOf).sort((a, b) => a - b);
      for (let lap = from + 1; lap <= to; lap++) {
        const share = (lap * length - before) / (after - before);
        const between = (a: number, b: number): number => a + share * (b - a);
        const t = between(trajectories[i][frame - 1].t, trajectories[i][frame].t);
        const x = between(paths[i][frame - 1], paths[i][frame]);
        if (distanceToEnds(domain, x) < 0) continue;
        const crossing = encounterAt(domain, incoming, [i, j], lap, [{ t, x }]);
        found.push({ ...crossing, frame, lastFrame: frame, outcome: "passed" });
      }
    }
  return found.sort((a, b) => a.t - b.t);
}

/** When and where a pair meets, once its first wave has gained `lap` lengths of the domain on the second. */
export function encounterAt(
  domain: Domain,
  incoming: readonly IncomingWave[],
  pair: Encounter["pair"],
  lap: number,
  places: readonly Contact[],
): Omit<Encounter, "frame" | "lastFrame" | "outcome"> {
  const [a, b] = pair.map((i) => incoming[i]);
  const expectedAt = (lap * domain.length + b.at - a.at) / (a.wave.speed - b.wave.speed);
  const contacts = places.map(({ t, x }) => ({ t, x: placeIn(domain, x) }));
  const [first] = contacts;
  return {
    ...first,
    pair,
    contacts,
    expectedAt: Number.isFinite(expectedAt) ? expectedAt : first.t,
  };
}

export function pairsOf(count: number): [number, number][] {
  return Array.from({ length: count }, (_, j) =>
    Array.from({ length: j }, (_, i): [number, number] => [i, j]),
  ).flat();
}

/** A wave's position in each frame, interpolated linearly wherever it is too near another wave to be located. */
function interpolatedPositions(trajectory: Trajectory, { at, wave }: IncomingWave): number[] {
  let last = { t: 0, x: at };
  return trajectory.map((position, n) => {
    if (position.clearance >= APART) return (last = position).x;
    const next = trajectory.find(({ clearance }, m) => m > n && clearance >= APART);
    const speed = next ? (next.x - last.x) / (next.t - last.t) : wave.speed;
    return last.x + speed * (position.t - last.t);
  });
}

export function haveOneSpeed({ wave: a }: IncomingWave, { wave: b }: IncomingWave): boolean {
  return !(Math.abs(a.speed - b.speed) > SAME_SPEED * Math.abs(a.speed));
}

/** The first time after `after` at which two waves on their straight tracks cross, or Infinity. */
export function nextCrossing(domain: Domain, a: IncomingWave, b: IncomingWave, after = 0): number {
  if (haveOneSpeed(a, b)) return Infinity;
  const closing = a.wave.speed - b.wave.speed;
  const t = (b.at - a.at) / closing;
  if (!domain.isPeriodic)
    return t > after && distanceToEnds(domain, a.at + a.wave.speed * t) > 0 ? t : Infinity;
  const lap = domain.length / Math.abs(closing);
  return t + lap * (1 + Math.floor((after - t) / lap));
}

/** Why no two of the waves' straight tracks cross within the domain. */
export function whyNever(waves: readonly IncomingWave[]): string {
  const crossAfter = (t: number): boolean =>
    pairsOf(waves.length).some(
      ([i, j]) => nextCrossing(WHOLE_LINE, waves[i], waves[j], t) < Infinity,
    );
  if (waves.every(({ wave }) => wave.speed === 0)) return "they stand still";
  if (crossAfter(0)) return "they reach an end of the domain first";
  return crossAfter(-Infinity) ? "they move apart from the start" : "they travel at the same speed";
}
