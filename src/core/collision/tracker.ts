import { lineOf } from "../equations/open/line-of";
import type { Domain, Problem } from "../equations/problem";
import type { PlacedWave } from "../equations/waves/wave";
import type { Peak } from "../measure/peaks";
import type { Solution } from "../space/space";
import { onLine, windowOn } from "../space/window";
import { measureCollision, type Collision, type Measurement } from "./collision";
import { UNDISTURBED, distanceToEnds, followWaves, type Trajectory } from "./trajectories";
import { crestFinder, type CrestFinder } from "./crest-finder";
import { findEncounters } from "./encounters";
import type { TrackedWaves, Trust } from "./tracked-run";
import { MOST_FRAMES, framesNeeded } from "./frame-count";
import { strayCrests, type IncomingWave } from "./incoming";
import { foldedPlace, imageSign, isBeyondWall, mirrorImage } from "./mirror";
import { explainNoCollision, type NoCollision } from "./no-collision";
import { waveContextOf, type WaveContext } from "./wave-context";
import { incomingWaves } from "./start-waves";

/** Every so many frames keep their solution, in which the radiation is measured. */
const KEPT_EVERY = 5;
/** A run that shows no frames has its crests followed at this many equal intervals of time, or a multiple. */
export const TRACKED_FRAMES = 200;
/**
 * Where the equation's waves are not known, a crest counts as a wave if it keeps its height to this share until it meets
 * another.
 */
const STEADY_HEIGHT = 0.1;
/** Kinks are not measured with fewer than this share of the frames that they need, as a bounce could go unseen. */
const LEAST_FRAMES = 1 / 3;

/** What a result says of collisions. */
export interface Findings {
  /** Present if waves met, and then separated or were captured. */
  readonly collision?: Collision;
  /** Present otherwise, if the start has two or more waves, or one between walls. */
  readonly noCollision?: NoCollision;
}

/** The findings of the run itself, before any uncertainty is known. `measuring` completes them. */
export interface FirstFindings extends Findings {
  readonly measurement?: Measurement;
}

/** Follows the crests through evenly spaced frames that begin at t = 0. */
export class CrestTracker {
  /** The solitary waves of the start. They are known from the second frame on. */
  incoming: readonly IncomingWave[] = [];
  private readonly context: WaveContext;
  private readonly finder: CrestFinder;
  private readonly frames: TrackedWaves["frames"][number][] = [];
  /** With open ends: the part of the context's domain that the user sees. */
  private readonly shown?: Domain;
  private stride = 1;
  private isSparse = false;
  private latest?: Solution;

  constructor(
    problem: Problem,
    private readonly placed: readonly PlacedWave[] = [],
  ) {
    // Beyond open ends the waves are followed for as long as the equation holds unchanged.
    const line = lineOf(problem);
    this.shown = line && problem.domain;
    this.context = waveContextOf(line ? line.clear : problem);
    this.finder = crestFinder(this.context, placed);
  }

  /** Whether the start has two waves or crests, or one and a wall. Otherwise nothing needs to be followed. */
  get mayCollide(): boolean {
    const least = this.context.parities ? 1 : 2;
    return this.placed.length >= least || this.finder.countInStart() >= least;
  }

  /** Chooses into how many parts each of a run's equal `intervals` of time must be cut to follow its meetings. */
  subdivide(intervals: number): number {
    const needed = this.mayCollide ? framesNeeded(this.context) : 0;
    this.isSparse = this.context.kind === "kink" && LEAST_FRAMES * needed > MOST_FRAMES;
    return (this.stride = Math.max(1, Math.ceil(Math.min(needed, MOST_FRAMES) / intervals)));
  }

  /** Records a frame, and returns its crests as a plot shows them. */
  observe(t: number, given: Solution): readonly Peak[] {
    const { context, frames, placed, shown } = this;
    const solution = shown
      ? {
          ...given,
          space: windowOn(
            onLine(given).space,
            context.domain,
            given.space.waveHeight,
            shown.length / 8,
          ),
        }
      : given;
    const crests = this.finder.find(solution);
    const isKept = frames.length % (KEPT_EVERY * this.stride) === 0;
    frames.push({ t, crests, solution: isKept ? solution : undefined });
    this.latest = solution;
    if (frames.length === 2) {
      const first = { t: 0, crests: this.inDomain(frames[0].crests) };
      this.incoming = incomingWaves(context, placed, first, frames[1]);
    }
    return this.inDomain(crests).flatMap((crest) => this.asShown(crest) ?? []);
  }

  findings(trust: Trust): FirstFindings {
    const { context, placed, frames } = this;
    if (frames.length === 0) return {};
    const tracked = this.follow();
    const { incoming } = this;
    const others = strayCrests(this.inDomain(frames[0].crests), incoming, context.problem.domain);
    const count = Math.max(placed.length, incoming.length + others.length);
    if (count < 2 && tracked.incoming.length < 2) return {};
    if (this.isSparse) {
      const message = "The run is so long that a meeting could fall between two of its frames.";
      return { noCollision: { reason: "unfinished", message } };
    }
    const run = { ...tracked, encounters: findEncounters(tracked), ...trust };
    const measurement = measureCollision(run);
    return measurement
      ? { collision: measurement.collision, measurement }
      : { noCollision: explainNoCollision(run) };
  }

  /**
   * Each incoming wave's crest at the end of each interval of time. One-way waves are identified by height alone, and
   * need no such list.
   */
  tracks(): (Peak | undefined)[][] | undefined {
    const { context, frames, incoming, stride } = this;
    if (context.isOneWay || frames.length === 0) return undefined;
    const { trajectories } = this.followAll(incoming);
    return frames.flatMap((_, n) => {
      const crests = incoming.map((_, i) => trajectories[i][n].crest);
      return n % stride === 0 ? [crests.map((crest) => crest && this.asShown(crest))] : [];
    });
  }

  private follow(): TrackedWaves {
    const tracked = this.followAll(this.incoming);
    if (this.context.theory) return tracked;
    const steady = this.incoming.filter((own, i) => keepsHeight(own, tracked.trajectories[i]));
    return steady.length < this.incoming.length ? this.followAll(steady) : tracked;
  }

  private followAll(waves: readonly IncomingWave[]): TrackedWaves {
    const { context } = this;
    const { parities, problem } = context;
    const right = problem.domain.left + problem.domain.length;
    const images = parities
      ? waves.map(({ wave, at, width }) => ({
          wave: mirrorImage(wave, parities),
          at: 2 * right - at,
          width,
        }))
      : [];
    const incoming = [...waves, ...images];
    const frames = this.frames.map((crestFrame, i, all) =>
      i === all.length - 1 ? { ...crestFrame, solution: this.latest } : crestFrame,
    );
    return {
      ...context,
      placed: this.placed,
      incoming,
      frames,
      trajectories: followWaves(context, incoming, frames),
    };
  }

  /** The crests that are not mirror images. One at a wall is its own. */
  private inDomain(crests: readonly Peak[]): readonly Peak[] {
    const { parities, problem } = this.context;
    const { left, length } = problem.domain;
    const isInside = ({ x }: Peak): boolean => Math.abs((x - left) / length - 1.5) > 0.5 - 1e-9;
    return parities ? crests.filter(isInside) : crests;
  }

  private asShown({ x, height }: Peak): Peak | undefined {
    if (this.shown && distanceToEnds(this.shown, x) < 0) return undefined;
    const { parities, problem, kind, level } = this.context;
    if (!parities) return { x, height: level + height };
    const sign = isBeyondWall(problem.domain, x) ? imageSign(kind, parities) : 1;
    return { x: foldedPlace(problem.domain, x), height: level + sign * height };
  }
}

function keepsHeight({ wave }: IncomingWave, trajectory: Trajectory): boolean {
  const near = trajectory.findIndex(({ crest, clearance }) => crest && clearance < UNDISTURBED);
  return trajectory
    .slice(0, near < 0 ? undefined : near)
    .every(({ crest }) => crest && Math.abs(crest.height / wave.height - 1) < STEADY_HEIGHT);
}
