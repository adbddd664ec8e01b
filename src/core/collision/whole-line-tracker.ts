import type { Problem } from "../equations/problem";
import type { Field } from "../formula/field";
import { offsetOn } from "../space/grid";
import type { Solution } from "../space/space";
import type { Measurement, Uncertainty } from "./collision";
import { crestFinder } from "./crest-finder";
import { pairsOf } from "./crossings";
import { FADE_REACH, curvesOf, faded, type FadeWindow } from "./taper";
import type { TrackedRun } from "./tracked-run";
import { groupVelocities } from "./group-velocities";
import { FEWEST_FRAMES } from "./free-tracks";
import type { LineWave, WholeLineStart } from "./whole-line";
import { reachAbove, roomBetween } from "./separation";
import { fitLateTrack, fitTrack, placeOn, type TrackPoint } from "./straight-tracks";
import { hasSettled } from "./uncertainty";

/** A wave's tails are kept down to this share of the shortest wave's height. */
const TAIL = 1e-6;
/** Beyond the tails, the solution fades out over this many widths of the widest wave. */
const FADE = 2;
/**
 * Radiation can travel with kinks and envelopes, and a short fade reflects some of it back onto them. So their fade is a
 * share of the distance that it can have covered: `perRadiation` times the collision's radiation, within `least` and
 * `most`. These numbers are empirical.
 */
const GROWING_FADE = { perRadiation: 2.5, least: 0.1, most: 0.3 };
/**
 * Each of the two intervals of time whose tracks are compared is this share of the time since the meeting. Humps leave
 * their radiation at an exponential rate. Kinks and envelopes never quite do, and need a longer average.
 */
const AVERAGED = { hump: 0.2, kink: 0.35, envelope: 0.35 };
/** About this many crests of a hump are located in each of those intervals. */
const HUMP_CRESTS = 8;
/** Two waves that have yet to meet are followed until their tails overlap by this share. */
const NEGLIGIBLE_OVERLAP = 1e-5;

/** A space-time slab: a periodic domain and a duration, in which no radiation can come round the domain to the waves. */
export interface Slab {
  readonly left: number;
  readonly length: number;
  readonly duration: number;
}

interface FollowedWave extends LineWave {
  /** How far its tails reach. */
  readonly margin: number;
  /** Its crests at the times of its track before the meeting, and after it has left the others, in the run's coordinates. */
  readonly early: TrackPoint[];
  readonly late: TrackPoint[];
  found?: LineWave["history"];
  isSettled?: boolean;
}

/**
 * Follows waves along the whole line, slab by slab, until each has settled. Each slab starts from the last one's
 * solution near the waves. So radiation that has left them is dropped, and so is a settled wave that is far from the
 * rest.
 */
export class WholeLineTracker {
  private readonly tracked: TrackedRun;
  private readonly fadeShare: number;
  /** Each has the history that has been `found` on the whole line, once there is one. */
  readonly all: readonly FollowedWave[];
  private waves: readonly FollowedWave[];
  /** The incoming waves whose crests fell to half their height, or left their tracks. No further slab is solved then. */
  readonly lost = new Set<number>();
  private slabCount = 0;
  /** The fronts of the radiation that dropped waves have left ahead of the others, which must stay in the window. */
  private readonly wakes: { origin: number; speed: number; side: number }[] = [];
  /** The least and the greatest group velocity of the radiation of the waves that are still followed. */
  private velocities: readonly number[];

  constructor(
    { tracked, collision: { radiation = 0 } }: Measurement,
    line: WholeLineStart,
    /** For each incoming wave: a drift that is negligible beside its other uncertainties. */
    private readonly slackOf: (index: number) => Uncertainty,
  ) {
    const { perRadiation, least, most } = GROWING_FADE;
    this.tracked = tracked;
    this.fadeShare = Math.min(Math.max(perRadiation * radiation, least), most);
    const level = TAIL * Math.min(...line.waves.map(({ wave }) => Math.abs(wave.height)));
    this.all = this.waves = line.waves.map((own) => ({
      ...own,
      margin: reachAbove(own.wave, level),
      early: [],
      late: [],
    }));
    this.velocities = groupVelocities(tracked, this.waves);
  }

  /** The next slab from time t, unless all waves have settled, one is lost, or two are about to meet again. */
  slabFrom(t: number): Slab | undefined {
    const { waves } = this;
    const left = this.nextMeeting - t;
    if (this.lost.size > 0 || waves.every(({ isSettled }) => isSettled) || !(left > 1e-3 * t))
      return undefined;
    const now = this.windowAt(t);
    const met = Math.min(...waves.map(({ history }) => history.met));
    const parted = Math.max(...waves.map(({ history }) => history.after.t));
    // Nothing is radiated before the first meeting, and nothing can be measured before the waves have parted.
    const quiet = Math.max(0, Math.min(...waves.map(({ history }) => history.passed[0].t)) / 2 - t);
    const wanted = Math.max(parted - t, 0) + 0.4 * (Math.max(t, parted) - met);
    const speed = this.radiationSpeed;
    // The radiation gets about as much room as the waves. The room varies, since with slabs of equal length a ripple
    // that goes once round the domain in each would never be faded out.
    const room = (now.to - now.from) * (1 + 0.3 * Math.sin(this.slabCount++));
    const duration = Math.min(left, wanted, quiet + room / speed);
    const spans = [now, this.windowAt(t + duration)].map(
      ({ from, to, fades }) => to - from + 2 * FADE_REACH * fades[0],
    );
    const length = Math.max(...spans) + speed * Math.max(0, duration - quiet);
    return { left: (now.from + now.to - length) / 2, length, duration };
  }

  /** The times after `from` and up to `to` at which crests are wanted. */
  timesIn(from: number, to: number): number[] {
    const { kind, frames } = this.tracked;
    const early = this.waves.flatMap(({ history }) => history.before.points.map(({ t }) => t));
    const parted = Math.min(...this.waves.map(({ history }) => history.after.t));
    const met = Math.max(...this.waves.map(({ history }) => history.met));
    const gap = Math.max(
      frames[1].t,
      kind === "hump" ? (0.6 * AVERAGED.hump * (to - met)) / HUMP_CRESTS : 0,
    );
    const count = Math.ceil((to - from) / gap);
    const late = Array.from({ length: count }, (_, n) => to - ((to - from) * n) / count);
    return [...new Set([...early, ...late.filter((t) => t >= parted)])]
      .filter((t) => (t > from || (t === 0 && from === 0)) && t <= to)
      .sort((a, b) => a - b);
  }

  /** Makes the function that records the crests in the solutions of one slab's problem. */
  observerOn(problem: Problem): (t: number, solution: Solution) => void {
    const { domain } = problem;
    const finder = crestFinder(
      { ...this.tracked, problem, domain, parities: undefined },
      this.waves,
    );
    return (t, solution) => {
      const crests = finder.find(solution);
      for (const own of this.waves) {
        const { before, after } = own.history;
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
            tailTerms: old?.tailTerms ?? [],
          });
      }
    };
  }

  /** Fits the tracks at the end of a slab, and returns the start of the next. */
  endSlab(t: number, problem: Problem, solution: Solution): Field[] {
    for (const own of this.waves) if (!own.isSettled && !this.lost.has(own.index)) this.fit(own, t);
    const [fade] = this.windowAt(t).fades;
    const isNear = (a: FollowedWave, b: FollowedWave): boolean =>
      Math.abs(this.placeOf(a, t) - this.placeOf(b, t)) < a.margin + b.margin + fade;
    const sorted = this.waves.toSorted((a, b) => this.placeOf(a, t) - this.placeOf(b, t));
    const mayGo = (outer: FollowedWave, inner?: FollowedWave): boolean =>
      Boolean(outer.isSettled && inner && !isNear(outer, inner)) && !outer.wave.levels;
    for (const side of [-1, 1]) {
      // Each reversal puts the outermost wave of this side last, and the second restores the order.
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
    this.velocities = groupVelocities(this.tracked, sorted);
    const placed = sorted.map((own) => ({ wave: own.wave, at: own.at + own.offset }));
    return faded(curvesOf(problem, solution), this.windowAt(t), placed);
  }

  private fit(own: FollowedWave, t: number): void {
    const { history, early, late } = own;
    const span = AVERAGED[this.tracked.kind] * (t - history.met);
    const [earlier, later] = [t - span, t].map((end) =>
      late.filter((point) => point.t > end - span && point.t <= end),
    );
    if (earlier.length < FEWEST_FRAMES || later.length < FEWEST_FRAMES) return;
    const before = early.length < FEWEST_FRAMES ? history.before : fitTrack(early);
    own.found = { ...history, before, after: fitLateTrack(earlier, later) };
    own.isSettled = hasSettled(own.found, own, this.slackOf(own.index));
  }

  /** Where a wave is expected on the line. Until it has parted from the others, that is where the run itself had it. */
  private placeOf({ index, offset, history, found, late }: FollowedWave, t: number): number {
    const { after } = found ?? history;
    const latest = late.at(-1);
    if (latest) return offset + latest.x + after.speed * (t - latest.t);
    const position = t < after.t && this.tracked.trajectories[index].find((own) => own.t >= t);
    return offset + (position ? position.x : placeOn(after, t));
  }

  private windowAt(t: number): FadeWindow {
    const { waves } = this;
    const since = this.tracked.kind === "hump" ? 0 : t - waves[0].history.met;
    const fade = Math.max(
      FADE * Math.max(...waves.map(({ width }) => width)),
      this.fadeShare * since * this.radiationSpeed,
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
      const t = Math.max(a.history.after.t, b.history.after.t);
      const gap = a.offset + placeOn(a.history.after, t) - b.offset - placeOn(b.history.after, t);
      const closing = Math.sign(gap) * (b.history.after.speed - a.history.after.speed);
      return closing > 0
        ? t + (Math.abs(gap) - roomBetween(a, b, NEGLIGIBLE_OVERLAP)) / closing
        : Infinity;
    });
    return Math.min(...times);
  }

  /** The greatest difference between a wave's speed and the group velocity of linear waves. */
  private get radiationSpeed(): number {
    return Math.max(
      ...this.waves.flatMap(({ wave }) => this.velocities.map((v) => Math.abs(v - wave.speed))),
    );
  }
}
