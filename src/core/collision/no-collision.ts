import { saidTime, trueTime } from "../formula/coordinates";
import { capitalised } from "../wording";
import { APART, distanceToEnds } from "./trajectories";
import {
  WHOLE_LINE,
  haveOneSpeed,
  nextCrossing,
  pairsOf,
  whyNever,
  type Encounter,
} from "./crossings";
import { clearanceIn, isAtWall, ownCount, type TrackedRun } from "./tracked-run";
import { clearanceOf, strayCrests } from "./incoming";
import { PARTED, freeTracksOf } from "./free-tracks";
import { waveAt } from "./start-waves";

/** Why a start of several waves gave no collision to measure. */
export interface NoCollision {
  readonly reason: "never" | "later" | "unfinished" | "overlap" | "not-waves";
  readonly message: string;
  /** For `later`: when the waves would meet at the speeds that they start with. */
  readonly meetsAt?: number;
}

/** The clearance below which two waves look like one. */
const MERGING = 0.6;
/** A wave train changes from crest to trough, or back, at least this often. */
const TRAIN_TURNS = 4;

const meet = (atWall: boolean): string => (atWall ? "A wave meets a wall" : "The waves meet");

export function explainNoCollision(tracked: TrackedRun): NoCollision {
  const { problem, theory, domain, parities, incoming, frames, encounters } = tracked;
  const { end } = problem;
  const time = (t: number): string => saidTime(problem, t, 3);
  const reached = frames[frames.length - 1].t;
  const ending = reached < end ? `the run stops at ${time(reached)}` : "the run ends";
  if (frames.length < 2)
    return { reason: "unfinished", message: "The run stops before the waves have moved." };
  if (incoming.length < 2 && isWaveTrain(tracked))
    return {
      reason: "not-waves",
      message: "The start is a train of waves, not solitary waves that collide.",
    };
  const humps =
    incoming.length < 2
      ? frames[0].crests.flatMap((crest) => waveAt(tracked, crest) ?? [])
      : incoming;
  const overlap = ([i, j]: [number, number]): boolean =>
    clearanceOf(domain, humps[i].at - humps[j].at, humps[i], humps[j]) < APART;
  const overlapping = pairsOf(humps.length).find(overlap);
  if (overlapping)
    return {
      reason: "overlap",
      message:
        humps === incoming && isAtWall(tracked, overlapping)
          ? "A wave starts at a wall, so it cannot be measured before it meets it."
          : "The waves overlap at the start, so they cannot be measured before they meet.",
    };
  if (incoming.length < 2)
    return {
      reason: "not-waves",
      message: `${incoming.length === 0 ? "No" : "Only one"} crest of the start moves as a solitary wave of this equation does.`,
    };
  if (encounters.length > 0) return explainEncounter(tracked, encounters[0], ending);

  const disturbance = !theory?.isApproximate
    ? ""
    : theory.isLocal
      ? " The equation's damping, forcing or varying coefficients change the speeds."
      : " The equation's damping or forcing changes their speeds.";
  const pairs = pairsOf(incoming.length);
  const times = pairs.map(([i, j]) => nextCrossing(domain, incoming[i], incoming[j]));
  const meetsAt = Math.min(...times);
  const atWall = meetsAt < Infinity && isAtWall(tracked, pairs[times.indexOf(meetsAt)]);
  const wouldMeet = atWall ? "a wave would meet a wall" : "the waves would meet";
  const areMerged = (frame: number): boolean =>
    pairs.some((pair) => clearanceIn(tracked, frame, pair) < MERGING);
  if (areMerged(frames.length - 1) && meetsAt < Infinity)
    return {
      reason: "unfinished",
      message: `${atWall ? "A wave is at a wall" : "The waves are in the middle of their meeting"} when ${ending}.`,
    };
  if (meetsAt <= reached)
    return {
      reason: "not-waves",
      message: `At their first speeds ${wouldMeet} at ${time(meetsAt)}, but they do not keep them.${disturbance}`,
    };
  if (meetsAt <= end)
    return {
      reason: "unfinished",
      message: `${capitalised(wouldMeet)} at ${time(meetsAt)}, but ${ending}.`,
    };
  if (meetsAt < Infinity) {
    const isDirect = pairs.some(
      ([i, j]) => nextCrossing(WHOLE_LINE, incoming[i], incoming[j]) < 1.001 * meetsAt,
    );
    const where =
      isDirect || parities
        ? ""
        : " The faster one has to come round through the other end of the domain first.";
    return {
      reason: "later",
      meetsAt: trueTime(problem, meetsAt),
      message: `${meet(atWall)} at ${time(meetsAt)}, after the end.${where}${disturbance}`,
    };
  }
  const comesNearer = (pair: readonly number[]): boolean =>
    frames.some((_, n) => clearanceIn(tracked, n, pair) < clearanceIn(tracked, 0, pair) - MERGING);
  if (pairs.some(([i, j]) => haveOneSpeed(incoming[i], incoming[j]) && comesNearer([i, j])))
    return {
      reason: "overlap",
      message: "The waves start at one speed, and so near each other that they are drawn together.",
    };
  return { reason: "never", message: `The waves never meet: ${whyNever(incoming)}.` };
}

/** Whether several crests and troughs of the start follow each other, and none of them is a solitary wave. */
function isWaveTrain({ frames, incoming, domain, kind }: TrackedRun): boolean {
  const others = strayCrests(frames[0].crests, incoming, domain);
  const turns = others.slice(1).filter(({ height }, n) => height * others[n].height < 0);
  return kind === "hump" && turns.length >= TRAIN_TURNS;
}

/** Says why the first encounter was not measured: a wave was not isolated before it, or after it. */
function explainEncounter(tracked: TrackedRun, first: Encounter, ending: string): NoCollision {
  const { domain, incoming, trajectories, frames } = tracked;
  const atWall = isAtWall(tracked, first.pair);
  const meeting = `${meet(atWall)} at ${saidTime(tracked.problem, first.t, 3)}`;
  const unfinished = (cause: string): NoCollision => ({
    reason: "unfinished",
    message: `${meeting}, but ${cause}.`,
  });
  const [a, b] = first.pair.map((i) => incoming[i]);
  const widths = a.width + b.width;
  const travel = (count: number): number =>
    (count * frames[1].t * Math.abs(a.wave.speed - b.wave.speed)) / widths;
  if (travel(4) > PARTED)
    return unfinished("the run is so long that too few of its frames show them apart");
  if (first.pair.some((i) => !freeTracksOf(tracked, i, [first])[0]))
    return {
      reason: "overlap",
      message: atWall
        ? `${meeting}, but starts too close to it to be measured before that.`
        : `${meeting}, but they start too close to each other${tracked.problem.domain.isPeriodic ? "" : " or to an end"} to be measured before that.`,
    };
  if (first.outcome === "open")
    return unfinished(`it is too soon to tell whether they part or are captured when ${ending}`);
  const lasts = first.pair.map((i) => trajectories[i][frames.length - 1]);
  if (lasts.some(({ x }, n) => 2 * distanceToEnds(domain, x) < APART * [a, b][n].width))
    return unfinished("one reaches an end of the domain before they have parted");
  const isLost = first.pair.some((i) => {
    const since = trajectories[i].findLastIndex(({ crest }) => crest);
    return travel(frames.length - 1 - Math.max(since, first.frame)) > 2 * PARTED;
  });
  if (isLost)
    return {
      reason: "not-waves",
      message: `${meeting}, but ${atWall ? "does not come back as a solitary wave" : "they do not both come out as solitary waves"}.`,
    };
  if (domain.isPeriodic && domain.length < 2.2 * PARTED * widths)
    return unfinished("the domain is too short for them to part");
  if (atWall) return unfinished(`is not clear of it when ${ending}`);
  const isAlone = ownCount(tracked) === 2;
  return unfinished(
    `they are not clear of ${isAlone ? "each other" : "each other and of the other waves"} when ${ending}`,
  );
}
