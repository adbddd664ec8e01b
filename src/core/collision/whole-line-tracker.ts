import type { Problem } from "../equations/problem";
import type { Field } from "../formula/field";
import { offsetOn } from "../space/grid";
import type { Solution } from "../space/space";
import type { Uncertainty } from "./collision";
import { crestFinder } from "./crest-finder";
import { pairsOf } from "./crossings";
import { FADE_REACH, curvesOf, faded, type Kept } from "./taper";
import type { Evidence } from "./tracked-run";
import { groupVelocities } from "./group-velocities";
import { FEWEST_FRAMES } from "./free-tracks";
import type { LineWave, OpenLine } from "./whole-line";
import type { Passage } from "./wave-histories";
import { reachAbove, roomBetween } from "./separation";
import {
  fitLateTrack,
  fitTrack,
  placeOn,
  type StraightTrack,
  type TrackPoint,
} from "./straight-tracks";
import { hasSettled } from "./uncertainty";

/** A wave's tails are kept down to this share of the shortest wave's height. */
const TAIL = 1e-6;
/** What lies further out fades over this many widths of the widest wave. */
const FADE = 2;
/** Radiation can keep pace with kinks and envelopes, so their fade grows to this share of the way that it can have gone. */
const GROWING_FADE = 0.1;
/**
 * Each of the two stretches of time that are compared is this share of the time since the meeting. Humps leave their
 * radiation at an exponential rate. Kinks and envelopes never quite do, and need a longer average.
 */
const STRETCH = { hump: 0.2, kink: 0.35, envelope: 0.35 };
/** A stretch of a hump's track has about so many crests. */
const HUMP_CRESTS = 8;
/** Two waves that have yet to meet are followed until their tails overlap by this share. */
const FELT = 1e-5;

/** A stretch of the line and of time, within which no radiation can come round to the waves. */
export interface Leg {
  readonly left: number;
  readonly length: number;
  readonly duration: number;
}

interface Watched extends LineWave {
  /** How far its tails reach. */
  readonly margin: number;
  /** Its crests at the times of its track before, and since it parted from the others. Their places are the run's. */
  readonly early: TrackPoint[];
  readonly late: TrackPoint[];
  found?: Passage & { readonly after: StraightTrack };
  isSettled?: boolean;
}

/**
 * Follows waves along the whole line, leg by leg, until each has settled. Each leg starts from the last one's solution
 * round the waves that have not, so radiation that has left them is dropped, and so is a settled wave that is far away.
 */
export class LineWatch {
  private readonly all: readonly Watched[];
  private waves: readonly Watched[];
  /** The incoming waves whose crests fell to half their height, or left their tracks. That ends the following. */
  readonly lost = new Set<number>();
  private legCount = 0;
  /** The far edges of what dropped waves have left in the way of the others. */
  private readonly wakes: { origin: number; speed: number; side: number }[] = [];
  /** The least and the greatest group velocity of the radiation that the waves in view can make. */
  private velocities: readonly number[];

  constructor(
    private readonly evidence: Evidence,
    line: OpenLine,
    /** For each incoming wave: a drift that is small beside the uncertainty that it has anyway. */
    private readonly slackOf: (index: number) => Uncertainty,
  ) {
    const level = TAIL * Math.min(...line.waves.map(({ wave }) => Math.abs(wave.height)));
    this.all = this.waves = line.waves.map((own) => ({
      ...own,
      margin: reachAbove(own.wave, level),
      early: [],
      late: [],
    }));
    this.velocities = groupVelocities(evidence, this.waves);
  }

  /** The passages that have been measured on the line, by the index of the incoming wave. */
  get passages(): Map<number, Passage> {
    return new Map(
      this.all.flatMap(({ index, found }) => (found ? [[index, found] as const] : [])),
    );
  }

  /** The next leg from time t, unless there is no more to learn. */
  legFrom(t: number): Leg | undefined {
    const { waves } = this;
    const left = this.nextMeeting - t;
    if (this.lost.size > 0 || waves.every(({ isSettled }) => isSettled) || !(left > 1e-3 * t))
      return undefined;
    const now = this.keptAt(t);
    const met = Math.min(...waves.map(({ passage }) => passage.met));
    const parted = Math.max(...waves.map(({ passage }) => passage.after.t));
    // Nothing is radiated before the first meeting, and nothing can be measured before the waves have parted.
    const quiet = Math.max(0, Math.min(...waves.map(({ passage }) => passage.passed[0].t)) / 2 - t);
    const wanted = Math.max(parted - t, 0) + 0.4 * (Math.max(t, parted) - met);
    const speed = this.radiationSpeed;
    // The radiation gets about as much room as the waves. Legs of one length would let ripples
    // that go once round in each escape every cut.
    const room = (now.to - now.from) * (1 + 0.3 * Math.sin(this.legCount++));
    const duration = Math.min(left, wanted, quiet + room / speed);
    const spans = [now, this.keptAt(t + duration)].map(
      ({ from, to, fades }) => to - from + 2 * FADE_REACH * fades[0],
    );
    const length = Math.max(...spans) + speed * Math.max(0, duration - quiet);
    return { left: (now.from + now.to - length) / 2, length, duration };
  }

  /** The times after `from` and up to `to` at which crests are wanted. */
  timesIn(from: number, to: number): number[] {
    const { kind, sightings } = this.evidence;
    const early = this.waves.flatMap(({ passage }) => passage.before.points.map(({ t }) => t));
    const parted = Math.min(...this.waves.map(({ passage }) => passage.after.t));
    const met = Math.max(...this.waves.map(({ passage }) => passage.met));
    const gap = Math.max(
      sightings[1].t,
      kind === "hump" ? (0.6 * STRETCH.hump * (to - met)) / HUMP_CRESTS : 0,
    );
    const count = Math.ceil((to - from) / gap);
    const late = Array.from({ length: count }, (_, n) => to - ((to - from) * n) / count);
    return [...new Set([...early, ...late.filter((t) => t >= parted)])]
      .filter((t) => (t > from || (t === 0 && from === 0)) && t <= to)
      .sort((a, b) => a - b);
  }

  /** Makes the function that takes the solutions of one leg's problem. */
  observerOn(problem: Problem): (t: number, solution: Solution) => void {
    const { domain } = problem;
    const finder = crestFinder(
      { ...this.evidence, problem, domain, parities: undefined },
      this.waves,
    );
    return (t, solution) => {
      const crests = finder.find(solution);
      for (const own of this.waves) {
        const { before, after } = own.passage;
        const old = before.points.find((point) => point.t === t);
        if (!old && (t < after.t || own.isSettled)) continue;
        const expected = old?.x ?? this.placeOf(own, t) - own.offset;
        const away = (x: number): number => offsetOn(domain, x - own.offset - expected);
        const [crest] = crests
          .filter(
            ({ x, height }) =>
              height / (old ?? after).height > 0.5 && Math.abs(away(x)) < own.width,
          )
          .sort((a, b) => Math.abs(away(a.x)) - Math.abs(away(b.x)));
        if (!crest) this.lost.add(own.index);
        else
          (old ? own.early : own.late).push({
            t,
            x: expected + away(crest.x),
            height: crest.height,
            pulls: old?.pulls ?? [],
          });
      }
    };
  }

  /** Fits the tracks at the end of a leg, and gives the start of the next. */
  endLeg(t: number, problem: Problem, solution: Solution): Field[] {
    for (const own of this.waves) if (!own.isSettled && !this.lost.has(own.index)) this.fit(own, t);
    const [fade] = this.keptAt(t).fades;
    const isNear = (a: Watched, b: Watched): boolean =>
      Math.abs(this.placeOf(a, t) - this.placeOf(b, t)) < a.margin + b.margin + fade;
    const sorted = this.waves.toSorted((a, b) => this.placeOf(a, t) - this.placeOf(b, t));
    const mayGo = (outer: Watched, inner?: Watched): boolean =>
      Boolean(outer.isSettled && inner && !isNear(outer, inner)) && !outer.wave.levels;
    for (const side of [-1, 1]) {
      // The outermost wave on this side is the last, and in the end they are in order again.
      sorted.reverse();
      while (mayGo(sorted[sorted.length - 1], sorted.at(-2))) {
        const [dropped] = sorted.splice(-1);
        const speed = side * Math.max(...this.velocities.map((v) => side * v));
        const edge = this.placeOf(dropped, t) - side * (dropped.margin + fade);
        if (sorted.some(({ wave }) => side * (wave.speed - speed) > 0))
          this.wakes.push({ origin: edge - speed * t, speed, side });
      }
    }
    this.waves = sorted;
    this.velocities = groupVelocities(this.evidence, sorted);
    const placed = sorted.map((own) => ({ wave: own.wave, at: own.at + own.offset }));
    return faded(curvesOf(problem, solution), this.keptAt(t), placed);
  }

  private fit(own: Watched, t: number): void {
    const { passage, early, late } = own;
    const span = STRETCH[this.evidence.kind] * (t - passage.met);
    const [earlier, later] = [t - span, t].map((end) =>
      late.filter((point) => point.t > end - span && point.t <= end),
    );
    if (earlier.length < FEWEST_FRAMES || later.length < FEWEST_FRAMES) return;
    const before = early.length < FEWEST_FRAMES ? passage.before : fitTrack(early);
    own.found = { ...passage, before, after: fitLateTrack(earlier, later) };
    own.isSettled = hasSettled(own.found, own, this.slackOf(own.index));
  }

  /** Where a wave is expected on the line. Until it has parted from the others, that is where the run itself had it. */
  private placeOf({ index, offset, passage, found, late }: Watched, t: number): number {
    const { after } = found ?? passage;
    const latest = late.at(-1);
    if (latest) return offset + latest.x + after.speed * (t - latest.t);
    const position = t < after.t && this.evidence.courses[index].find((own) => own.t >= t);
    return offset + (position ? position.x : placeOn(after, t));
  }

  private keptAt(t: number): Kept {
    const { waves } = this;
    const since = this.evidence.kind === "hump" ? 0 : t - waves[0].passage.met;
    const fade = Math.max(
      FADE * Math.max(...waves.map(({ width }) => width)),
      GROWING_FADE * since * this.radiationSpeed,
    );
    const [from, to] = [-1, 1].map((side) => {
      const edges = [
        ...waves.map((own) => this.placeOf(own, t) + side * own.margin),
        ...this.wakes.filter((wake) => wake.side === side).map((wake) => placeOn(wake, t)),
      ];
      return side * Math.max(...edges.map((x) => side * x));
    });
    return { from, to, fades: [fade, fade] };
  }

  /** When two of the waves begin a meeting that the run itself did not measure. */
  private get nextMeeting(): number {
    const times = pairsOf(this.waves.length).map((pair) => {
      const [a, b] = pair.map((n) => this.waves[n]);
      const t = Math.max(a.passage.after.t, b.passage.after.t);
      const gap = a.offset + placeOn(a.passage.after, t) - b.offset - placeOn(b.passage.after, t);
      const closing = Math.sign(gap) * (b.passage.after.speed - a.passage.after.speed);
      return closing > 0 ? t + (Math.abs(gap) - roomBetween(a, b, FELT)) / closing : Infinity;
    });
    return Math.min(...times);
  }

  /** The greatest difference between a wave's speed and the group velocity of small waves. */
  private get radiationSpeed(): number {
    return Math.max(
      ...this.waves.flatMap(({ wave }) => this.velocities.map((v) => Math.abs(v - wave.speed))),
    );
  }
}
