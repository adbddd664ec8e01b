import type { Domain } from "../equations/problem";
import type { SolitaryWave } from "../equations/waves/wave";
import type { Peak } from "../measure/peaks";
import { offsetOn } from "../space/grid";
import { clearanceOf, type IncomingWave, type Sighting } from "./incoming";

/** Heights within this share of each other are not enough to tell two waves apart. */
const LIKE_HEIGHT = 0.25;
/** The clearances between which two crests may exchange their speeds. Nearer crests are merged, unless they are kinks. */
const EXCHANGE = { nearest: 0.9, furthest: 3 };
/** A wave within this share of its width from its straight track has exchanged nothing. */
const ON_TRACK = 0.2;

interface Track {
  readonly t: number;
  readonly x: number;
  readonly speed: number;
}

/** Whether two waves are of much the same height, though their speeds need not be. Humps that travel one way never are. */
function areAlike(a: SolitaryWave, b: SolitaryWave): boolean {
  const isHeadOn = a.speed * b.speed < 0;
  return (a.kind !== "hump" || isHeadOn) && Math.abs(a.height / b.height - 1) < LIKE_HEIGHT;
}

/**
 * Tells waves of one height apart by their speeds. Two kinks, or two envelopes out of phase, never touch: they exchange
 * their speeds at a distance, as two KdV solitons may exchange their heights. Theory has them pass each other all the same.
 */
export class LikeWaves {
  private readonly pairs: (readonly [number, number])[];
  /** Each wave's track when it was last far from all others. */
  private readonly tracks: Track[];
  private previous?: Sighting;

  constructor(
    private readonly domain: Domain,
    private readonly incoming: readonly IncomingWave[],
  ) {
    this.pairs = incoming.flatMap((a, j) =>
      incoming.slice(0, j).flatMap((b, i) => (areAlike(a.wave, b.wave) ? [[i, j] as const] : [])),
    );
    this.tracks = incoming.map(({ at, wave }) => ({ t: 0, x: at, speed: wave.speed }));
  }

  has(i: number, j: number): boolean {
    return this.pairs.some(([a, b]) => a === Math.min(i, j) && b === Math.max(i, j));
  }

  note(wave: number, clearance: number, track: Track): void {
    if (clearance > EXCHANGE.furthest) this.tracks[wave] = track;
  }

  /** The waves' crests in the next frame, swapped where need be so that the faster of two like waves has the faster crest. */
  sorted(assigned: readonly (Peak | undefined)[], sighting: Sighting): (Peak | undefined)[] {
    const crests = [...assigned];
    for (const [i, j] of this.pairs) {
      const [a, b] = [crests[i], crests[j]];
      if (!a || !b || !this.mayExchange([i, j], [a, b], sighting)) continue;
      const closing = this.tracks[i].speed - this.tracks[j].speed;
      if ((this.travelOf(a) - this.travelOf(b)) * closing < 0) [crests[i], crests[j]] = [b, a];
    }
    this.previous = sighting;
    return crests;
  }

  private mayExchange(pair: number[], [a, b]: Peak[], { t, crests }: Sighting): boolean {
    const { domain, incoming, tracks } = this;
    const [first, second] = pair.map((i) => incoming[i]);
    const distance = offsetOn(domain, b.x - a.x);
    const clearance = clearanceOf(domain, distance, first, second);
    const isOnTrack = pair.every((i, n) => {
      const expected = tracks[i].x + tracks[i].speed * (t - tracks[i].t);
      return Math.abs(offsetOn(domain, [a, b][n].x - expected)) < ON_TRACK * incoming[i].width;
    });
    if (clearance > EXCHANGE.furthest || isOnTrack) return false;
    if (!first.wave.levels) return clearance >= EXCHANGE.nearest;
    // Kinks with an antikink between them each have to do with that.
    return !crests.some(({ x, height }) => {
      const share = offsetOn(domain, x - a.x) / distance;
      return height * a.height < 0 && share > 0 && share < 1;
    });
  }

  /** How far a crest is from the nearest of its sign in the frame before. */
  private travelOf({ x, height }: Peak): number {
    const [nearest = NaN] = (this.previous?.crests ?? [])
      .filter((crest) => crest.height / height > 0.5)
      .map((crest) => offsetOn(this.domain, x - crest.x))
      .sort((a, b) => Math.abs(a) - Math.abs(b));
    return nearest;
  }
}
