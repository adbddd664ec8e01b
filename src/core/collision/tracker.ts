import type { Problem } from "../equations/problem";
import type { PlacedWave } from "../equations/waves/wave";
import type { Peak } from "../measure/peaks";
import type { Solution } from "../space/space";
import { measureCollision, type Collision, type Measurement } from "./collision";
import { UNDISTURBED, followWaves, type Course } from "./trajectories";
import { crestFinder, type CrestFinder } from "./crest-finder";
import { findEncounters } from "./encounters";
import type { Followed, Trust } from "./tracked-run";
import { MOST_FRAMES, framesNeeded } from "./frame-count";
import { isPartOf, type IncomingWave } from "./incoming";
import { foldedPlace, imageSign, isBeyondWall, mirrorImage } from "./mirror";
import { explainNoCollision, type NoCollision } from "./no-collision";
import { settingOf, type Setting } from "./wave-context";
import { incomingWaves } from "./start-waves";

/** One solution in so many is kept, to measure radiation in. */
const KEPT_EVERY = 5;
/** A run that shows no frames has its crests followed at this many equal intervals of time, or a multiple. */
export const TRACKED_FRAMES = 200;
/** A crest of an equation whose waves are not known is a wave if it keeps its height to this share until it meets another. */
const STEADY_HEIGHT = 0.1;
/** Kinks are not measured with fewer than this share of the frames that they need, as a bounce could go unseen. */
const LEAST_FRAMES = 1 / 3;

/** What a result says of collisions. */
export interface Findings {
  /** Where waves met, and parted again or were captured. */
  readonly collision?: Collision;
  /** Where the start has two or more waves, or one between walls, and none did. */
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
  private readonly setting: Setting;
  private readonly finder: CrestFinder;
  private readonly sightings: Followed["sightings"][number][] = [];
  private stride = 1;
  private isSparse = false;
  private latest?: Solution;

  constructor(
    problem: Problem,
    private readonly placed: readonly PlacedWave[] = [],
  ) {
    this.setting = settingOf(problem);
    this.finder = crestFinder(this.setting, placed);
  }

  /** Whether the start has two waves or crests at all, or one and a wall. Without them there is no need to watch. */
  get mayCollide(): boolean {
    const least = this.setting.parities ? 1 : 2;
    return this.placed.length >= least || this.finder.countInStart() >= least;
  }

  /** Chooses into how many parts each of a run's equal `intervals` of time must be cut to follow its meetings. */
  subdivide(intervals: number): number {
    const needed = this.mayCollide ? framesNeeded(this.setting) : 0;
    this.isSparse = this.setting.kind === "kink" && LEAST_FRAMES * needed > MOST_FRAMES;
    return (this.stride = Math.max(1, Math.ceil(Math.min(needed, MOST_FRAMES) / intervals)));
  }

  /** Returns the frame's crests. */
  observe(t: number, solution: Solution): readonly Peak[] {
    const { setting, sightings, placed } = this;
    const crests = this.finder.find(solution);
    const isKept = sightings.length % (KEPT_EVERY * this.stride) === 0;
    sightings.push({ t, crests, solution: isKept ? solution : undefined });
    this.latest = solution;
    if (sightings.length === 2) {
      const first = { t: 0, crests: this.inDomain(sightings[0].crests) };
      this.incoming = incomingWaves(setting, placed, first, sightings[1]);
    }
    return this.inDomain(crests).map((crest) => this.asShown(crest));
  }

  findings(trust: Trust): FirstFindings {
    const { setting, placed, sightings } = this;
    if (sightings.length === 0) return {};
    const followed = this.follow();
    const { incoming } = this;
    const others = this.inDomain(sightings[0].crests).filter(
      (crest) => !incoming.some((own) => isPartOf(own, crest, setting.problem.domain)),
    );
    const count = Math.max(placed.length, incoming.length + others.length);
    if (count < 2 && followed.incoming.length < 2) return {};
    if (this.isSparse) {
      const message = "The run is so long that a meeting could fall between two of its frames.";
      return { noCollision: { reason: "unfinished", message } };
    }
    const evidence = { ...followed, crossings: findEncounters(followed), ...trust };
    const measurement = measureCollision(evidence);
    return measurement
      ? { collision: measurement.collision, measurement }
      : { noCollision: explainNoCollision(evidence) };
  }

  /** For each of the intervals' ends: each incoming wave's crest. One-way waves are identified by height alone, and need no tracks. */
  tracks(): (Peak | undefined)[][] | undefined {
    const { setting, sightings, incoming, stride } = this;
    if (setting.isOneWay || sightings.length === 0) return undefined;
    const { courses } = this.followAll(incoming);
    return sightings.flatMap((_, n) => {
      const crests = incoming.map((_, i) => courses[i][n].crest);
      return n % stride === 0 ? [crests.map((crest) => crest && this.asShown(crest))] : [];
    });
  }

  private follow(): Followed {
    const followed = this.followAll(this.incoming);
    if (this.setting.theory) return followed;
    const steady = this.incoming.filter((own, i) => keepsHeight(own, followed.courses[i]));
    return steady.length < this.incoming.length ? this.followAll(steady) : followed;
  }

  private followAll(waves: readonly IncomingWave[]): Followed {
    const { setting } = this;
    const { parities, problem } = setting;
    const right = problem.domain.left + problem.domain.length;
    const images = parities
      ? waves.map(({ wave, at, width }) => ({
          wave: mirrorImage(wave, parities),
          at: 2 * right - at,
          width,
        }))
      : [];
    const incoming = [...waves, ...images];
    const sightings = this.sightings.map((sighting, i, all) =>
      i === all.length - 1 ? { ...sighting, solution: this.latest } : sighting,
    );
    return {
      ...setting,
      placed: this.placed,
      incoming,
      sightings,
      courses: followWaves(setting, incoming, sightings),
    };
  }

  /** The crests that are not mirror images. One at a wall is its own. */
  private inDomain(crests: readonly Peak[]): readonly Peak[] {
    const { parities, problem } = this.setting;
    const { left, length } = problem.domain;
    const isInside = ({ x }: Peak): boolean => Math.abs((x - left) / length - 1.5) > 0.5 - 1e-9;
    return parities ? crests.filter(isInside) : crests;
  }

  private asShown({ x, height }: Peak): Peak {
    const { parities, problem, kind, level } = this.setting;
    if (!parities) return { x, height: level + height };
    const sign = isBeyondWall(problem.domain, x) ? imageSign(kind, parities) : 1;
    return { x: foldedPlace(problem.domain, x), height: level + sign * height };
  }
}

function keepsHeight({ wave }: IncomingWave, course: Course): boolean {
  const near = course.findIndex(({ crest, clearance }) => crest && clearance < UNDISTURBED);
  return course
    .slice(0, near < 0 ? undefined : near)
    .every(({ crest }) => crest && Math.abs(crest.height / wave.height - 1) < STEADY_HEIGHT);
}
