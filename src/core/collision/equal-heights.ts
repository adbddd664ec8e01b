import type { Domain } from "../equations/problem";
import type { SolitaryWave } from "../equations/waves/wave";
import type { Peak } from "../measure/peaks";
import { offsetOn } from "../space/grid";
import { clearanceOf, type IncomingWave, type CrestFrame } from "./incoming";

/** Heights within this share of each other are not enough to tell two waves apart. */
const EQUAL_HEIGHT = 0.25;
/** The clearances between which two crests may exchange their speeds. Nearer crests are merged, unless they are kinks. */
const EXCHANGE = { nearest: 0.9, furthest: 3 };
/** A wave within this share of its width from its straight track has exchanged nothing. */
const ON_TRACK = 0.2;

interface Track {
  readonly t: number;
  readonly x: number;
  readonly speed: number;
}

/** Whether two waves have nearly the same height but may differ in speed, which humps that travel the same way cannot. */
function haveEqualHeights(a: SolitaryWave, b: SolitaryWave): boolean {
  const isHeadOn = a.speed * b.speed < 0;
  return (a.kind !== "hump" || isHeadOn) && Math.abs(a.height / b.height - 1) < EQUAL_HEIGHT;
}

/**
 * Identifies waves of equal height by their speeds. Two kinks, or two envelopes out of phase, never touch: they exchange
 * their speeds at a distance, as two KdV solitons may exchange their heights. Theory counts that as passing each other.
 */
export class EqualHeightWaves {
  private readonly pairs: (readonly [number, number])[];
  /** Each wave's track when it was last far from all others. */
  private readonly tracks: Track[];
  private previous?: CrestFrame;

  constructor(
    private readonly domain: Domain,
    private readonly incoming: readonly IncomingWave[],
  ) {
    this.pairs = incoming.flatMap((a, j) =>
      incoming
        .slice(0, j)
        .flatMap((b, i) => (haveEqualHeights(a.wave, b.wave) ? [[i, j] as const] : [])),
    );
    this.tracks = incoming.map(({ at, wave }) => ({ t: 0, x: at, speed: wave.speed }));
  }

  has(i: number, j: number): boolean {
    return this.pairs.some(([a, b]) => a === Math.min(i, j) && b === Math.max(i, j));
  }

  note(wave: number, clearance: number, track: Track): void {
    if (clearance > EXCHANGE.furthest) this.tracks[wave] = track;
  }

  /**
   * The waves' crests in the next frame, swapped if necessary so that the faster of two equal waves has the faster
   * crest.
   */
  sorted(assigned: readonly (Peak | undefined)[], crestFrame: CrestFrame): (Peak | undefined)[] {
    const crests = [...assigned];
    for (const [i, j] of this.pairs) {
      const [a, b] = [crests[i], crests[j]];
      if (!a || !b || !this.mayExchange([i, j], [a, b], crestFrame)) continue;
      const closing = this.tracks[i].speed - this.tracks[j].speed;
      if ((this.travelOf(a) - this.travelOf(b)) * closing < 0) [crests[i], crests[j]] = [b, a];
    }
    this.previous = crestFrame;
    return crests;
  }

  private mayExchange(pair: number[], [a, b]: Peak[], { t, crests }: CrestFrame): boolean {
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
    // Two kinks with an antikink between them interact with the antikink, and not with each other.
    return !crests.some(({ x, height }) => {
      const share = offsetOn(domain, x - a.x) / distance;
      return height * a.height < 0 && share > 0 && share < 1;
    });
  }

  /** A crest's displacement since the previous frame, from the nearest crest of its sign there. */
  private travelOf({ x, height }: Peak): number {
    const [nearest = NaN] = (this.previous?.crests ?? [])
      .filter((crest) => crest.height / height > 0.5)
      .map((crest) => offsetOn(this.domain, x - crest.x))
      .sort((a, b) => Math.abs(a) - Math.abs(b));
    return nearest;
  }
}
