import { rounded } from "../wording";
import type { Collision } from "./collision";
import type { Judgement } from "./verdict";

/** A collision's verdict, or the lack of one, in a few words and then a sentence. */
export function verdictInWords({
  verdict,
  noVerdict,
  radiation,
  radiationOf = "the momentum",
  resolvedRadiation,
}: Judgement): [heading: string, reason: string] {
  if (noVerdict)
    return [
      noVerdict.reason === "unseen" ? "No radiation seen." : "No verdict.",
      noVerdict.message,
    ];
  if (radiation === undefined) return ["Inelastic.", "The waves do not come out again."];
  return verdict === "elastic"
    ? ["Elastic.", `Less than ${rounded(resolvedRadiation, 1)} of ${radiationOf} is left behind.`]
    : [
        "Inelastic.",
        `A share of ${rounded(radiation, 2)} of ${radiationOf} is left behind as radiation.`,
      ];
}

const TIMES = ["once", "twice"];

/** What became of the waves, unless they are humps or envelopes that passed each other, as is usual. */
export function outcomeInWords({
  outcome,
  bounces,
  meetings,
  waves,
}: Collision): string | undefined {
  const isAtWall = outcome === "captured" ? meetings.at(-1)?.wall : meetings[0].wall;
  if (bounces === undefined)
    return outcome === "passed" || isAtWall ? undefined : "The waves bounce off each other.";
  const times = TIMES[bounces - 1] ?? `${bounces} times`;
  if (outcome === "captured")
    return isAtWall
      ? `The kink is captured: it has met the wall ${times} without leaving it.`
      : `The kinks are captured: they have met ${times} without parting.`;
  if (isAtWall) return `The kink meets a wall ${times} and comes back.`;
  // Kinks of one sign cannot cross, but their tracks are followed as if they had, as in theory.
  const [one, other] = meetings[0].waves.map((i) => waves[i].before.height);
  if (outcome === "passed" && one * other > 0)
    return "The kinks repel each other and trade speeds.";
  return outcome === "passed"
    ? `The kinks ${bounces > 1 ? `meet ${times} and ` : ""}pass each other.`
    : `The kinks bounce ${times} and part.`;
}
