import { onlySteepens } from "../../../core/equations/breaking";
import type { Domain } from "../../../core/equations/problem";
import type { WaveTheory } from "../../../core/equations/waves/wave-theory";
import type { PlacedMotion } from "../../../worker/messages";
import type { ShownRun } from "../../state/run/run-store";
import { formOf, waveTheoryOf } from "../../state/scenario/derived";

export type Sentences = readonly [watch: string, why: string];

const STEADY = {
  hump: "Dispersion alone would spread a hump and nonlinearity alone would distort it, but in a solitary wave the two balance.",
  envelope:
    "Dispersion alone would spread a packet, but in a solitary wave the nonlinearity holds it together.",
  kink: "A kink joins two different resting levels, so on its own it cannot fade away.",
};
const SOLITONS =
  "You would expect a wreck, yet these waves survive like particles, and so are called solitons.";
const NOT_SOLITONS =
  "Only in special equations do waves survive a collision unchanged, and in most they leave ripples behind.";

/** For an edit that was refused, while the old picture stays. */
export const ON_STALE_RUN: Sentences = [
  "The picture is still that of the last run that could be made.",
  "It will follow the controls again as soon as they give a problem that can be solved.",
];

/**
 * Two sentences on the run shown: what to watch, and why it matters. They follow from its equation and its start, not
 * from the scene that it once was, and promise nothing that only the run can tell.
 */
export function guideFor(run: ShownRun, isUnreliable: boolean): Sentences {
  const { scenario, info, status, frames } = run;
  const form = formOf(scenario);
  const theory = waveTheoryOf(scenario);
  const { waves } = info;
  const { formula, points, train, fields } = scenario.initial;
  const hasOnlyWaves = waves.length > 0 && [formula, points, train, fields].every((part) => !part);

  if (status.hasBrokenDown)
    return [
      "Watch the last moments of this run, which stops before its end.",
      "A wave may really break or blow up, or the method may fail, and it takes care to tell which.",
    ];
  if (isUnreliable)
    return [
      "Watch with care, because a finer run does not bear this one out.",
      "A computed wave can look convincing and still be wrong, which is why every run is checked.",
    ];
  const ends = typeof scenario.boundary === "object" ? Object.values(scenario.boundary) : [];
  if (ends.some((end) => Object.values(end).some((value) => typeof value === "object")))
    return [
      "Watch the waves come in from the wavemaker, which follows a record.",
      "The equation carries them on from there, so a gauge further along puts it to the test.",
    ];
  if (frames[0].lowest === frames[0].highest && !fields)
    return [
      "The start is flat, so watch for anything that stirs it, or draw a shape.",
      "Waves need a cause: a shape at the start, a moving end or a force.",
    ];
  if (form && onlySteepens(form))
    return [
      "Watch the wave lean over, as each height travels at its own speed.",
      "With no dispersion to balance this steepening, a hump must break in the end.",
    ];
  if (form?.nonlinear.length === 0)
    return [
      "Watch whether the shape holds together, spreads or fades.",
      "This equation is linear, so each wavelength goes its own way and nothing steepens the wave.",
    ];
  if (theory && hasOnlyWaves) return onWaves(run, theory);
  if (info.predictedSolitons.length > 1 && !theory?.isApproximate)
    return [
      "Watch for solitons to emerge from this shape, each at the speed that its height sets.",
      "Nobody has to shape a soliton: a rough hump turns into them by itself, which is why they are seen in nature.",
    ];
  return [
    "Watch whether this shape holds together, splits up, ripples or fades.",
    "The terms of the equation pull it in different ways, and only where they balance does a wave keep its form.",
  ];
}

function onWaves({ info, scenario }: ShownRun, theory: WaveTheory): Sentences {
  const { waves, domain, duration } = info;
  const { kind } = theory;
  const noun = kind === "kink" ? "kink" : "wave";
  if (theory.isApproximate)
    return [
      `Watch how ${waves.length > 1 ? "each" : "the"} ${noun} changes as time goes on.`,
      "It is a solitary wave of a simpler equation, and here damping, forcing or a changing medium works on it.",
    ];
  const meets = (a: PlacedMotion, i: number): boolean =>
    waves.slice(0, i).some((b) => meetingTime(domain, a, b) < duration);
  if (waves.some(meets)) return [onMeeting(waves), theory.isIntegrable ? SOLITONS : NOT_SOLITONS];
  const reachesWall = ({ at, speed }: PlacedMotion): boolean =>
    Math.abs(at + speed * duration - domain.left - domain.length / 2) > domain.length / 2;
  if (scenario.boundary === "walls" && waves.some(reachesWall))
    return [
      `Watch what happens when a ${noun} reaches a wall.`,
      `A wall acts as a mirror, so the ${noun} collides with its own image.`,
    ];
  return [
    `Watch whether ${waves.length > 1 ? "each" : "the"} ${noun} keeps its shape as time goes on.`,
    STEADY[kind],
  ];
}

function onMeeting(waves: readonly PlacedMotion[]): string {
  const [slow, fast] = waves.toSorted((a, b) => Math.abs(a.speed) - Math.abs(b.speed));
  const compare = "and compare them before and after.";
  if (waves.length > 2)
    return `Watch the ${slow.kind === "kink" ? "kinks" : "waves"} meet, ${compare}`;
  if (slow.kind === "kink")
    return slow.height * fast.height < 0
      ? "Watch the kink meet the antikink, and see whether they pass, bounce or stick."
      : "Watch the two kinks close in, and see how they push each other away.";
  if (slow.speed * fast.speed < 0) return `Watch the two waves meet head-on, ${compare}`;
  return slow.height > 0 && fast.height > slow.height
    ? `Watch the tall wave catch up with the short one, ${compare}`
    : `Watch one wave catch up with the other, ${compare}`;
}

/** When two straight tracks first cross within the domain, or Infinity. */
function meetingTime(domain: Domain, a: PlacedMotion, b: PlacedMotion): number {
  const closing = a.speed - b.speed;
  if (closing === 0) return Infinity;
  const t = (b.at - a.at) / closing;
  if (domain.isPeriodic) return t > 0 ? t : t + domain.length / Math.abs(closing);
  const x = a.at + a.speed * t;
  return t > 0 && x > domain.left && x < domain.left + domain.length ? t : Infinity;
}
