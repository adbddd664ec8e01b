import type { Collision } from "../collision/collision";
import { isUncertain } from "../collision/collision-cells";
import { tallestFirst, type Motion } from "../collision/incoming";
import type { Findings } from "../collision/tracker";
import { entryNamed } from "../equations/catalogue/catalogue";
import { isPacket } from "../equations/waves/wave";
import { requestLike, type WaveTheory } from "../equations/waves/wave-theory";
import { unlessRefused } from "../errors";
import { limits } from "../limits";
import { methodNamed } from "../methods/registry";
import type { Warning } from "../warning";
import { listed } from "../wording";
import { fittable, type Fittable } from "./fit";
import { readerOf } from "./formula-reader";
import { endAfter, readSpan } from "./read-span";
import { openingView } from "./saved/opening-view";
import { refit } from "./refit";
import type { Quantity } from "./schema";
import { DEFAULT_TOLERANCE, spellOut, type FullScenario } from "./spell-out";
import { undamped } from "./undamped";
import { specOf, theoryOf } from "./wave-specs";

/** A scenario near to the user's in which a collision can be measured, and the words for the button that opens it. */
export interface SuggestedChange {
  readonly label: string;
  readonly scenario: FullScenario;
}

/** What is known of a finished run. */
export interface Outcome extends Findings {
  readonly warnings: readonly Warning[];
  /** The solitary waves of the start, tallest first. */
  readonly incoming: readonly (Motion & { readonly at: number })[];
  /** The crests of the start, whether they are solitary waves or not. */
  readonly crests: readonly { readonly height: number }[];
}

/** The sets of fields to refit, from the least change to the greatest. */
const FITS: readonly (readonly Fittable[])[] = [["end"], ["end", "domain"], fittable];
/** A smaller tolerance than this would be lost in round-off. */
const TIGHTEST_TOLERANCE = 100 * limits.smallestTolerance;
/** The heights that are tried where the start's own has no wave. */
const USUAL_HEIGHTS = [1, -1, 0.2];
/** Faster than the speeds at which the kinks of φ⁴ are captured. */
const KINK_SPEED = 0.4;

/**
 * A change that gives a collision where there is none. If there is one, a change that makes every wave take part,
 * reduces the uncertainties or allows a verdict.
 */
export function suggestChange(
  scenario: FullScenario,
  outcome: Outcome,
): SuggestedChange | undefined {
  return (
    (outcome.collision && forFigures(scenario, outcome, outcome.collision)) ??
    forVerdict(scenario, outcome)
  );
}

/**
 * A change for a collision that leaves a wave out or is uncertain. It aims at an accurate run of solitary waves alone,
 * which start apart and each meet once.
 */
function forFigures(
  scenario: FullScenario,
  outcome: Outcome,
  collision: Collision,
): SuggestedChange | undefined {
  const { unmet, noVerdict } = collision;
  const isInherent = noVerdict?.reason === "long-tails" || theoryOf(scenario)?.isApproximate;
  const isImprecise = isUncertain(collision) && !isInherent;
  if (!unmet && !isImprecise) return undefined;
  const { tolerance, isAccurate } = accuracyOf(scenario);
  const accurate =
    isImprecise && !isAccurate
      ? { ...scenario, ...byAuto(Math.min(tolerance, DEFAULT_TOLERANCE)) }
      : scenario;
  const fitted = unlessRefused(() => refit(ofWavesAlone(accurate, outcome), fittable))?.scenario;
  if (unmet && fitted && !isSame(fitted, scenario))
    return {
      label: isOfWaves(scenario)
        ? "Place the waves so that all meet"
        : "Start from its waves alone",
      scenario: fitted,
    };
  if (!isImprecise) return undefined;
  // The radiation that lingers round kinks and envelopes is the same in any run.
  const lingers = theoryOf(scenario)?.kind !== "hump" && collision.carriedOnTo !== undefined;
  if (lingers && isAccurate && collision.noVerdict?.reason !== "overlap") return undefined;
  const label = "Reduce the uncertainty";
  if (fitted && !isSame(fitted, scenario)) return { label, scenario: fitted };
  if (!isAccurate) return { label, scenario: accurate };
  const canTighten = fitted && tolerance / 100 >= TIGHTEST_TOLERANCE;
  return canTighten ? { label, scenario: { ...scenario, ...byAuto(tolerance / 100) } } : undefined;
}

function accuracyOf(scenario: FullScenario): {
  tolerance: number;
  isAuto: boolean;
  isAccurate: boolean;
} {
  const tolerance = readerOf(scenario).number("tolerance", scenario.tolerance);
  const isAuto = methodNamed(scenario.method.name).adaptsGrid;
  return { tolerance, isAuto, isAccurate: isAuto && tolerance <= DEFAULT_TOLERANCE };
}

function byAuto(tolerance: number): Partial<FullScenario> {
  return {
    method: { name: "auto" },
    intervals: undefined,
    step: undefined,
    tolerance: Number(tolerance.toPrecision(3)),
  };
}

function ofWavesAlone(scenario: FullScenario, { incoming }: Outcome): FullScenario {
  if (isOfWaves(scenario)) return scenario;
  const theory = theoryOf(scenario);
  const waves = incoming.map(({ height, speed, at }) =>
    specOf(theory, { height: short(height), speed: short(speed) }, short(at)),
  );
  return { ...scenario, initial: { waves } };
}

function forVerdict(scenario: FullScenario, outcome: Outcome): SuggestedChange | undefined {
  const { collision, noCollision, warnings } = outcome;
  const reason = collision?.noVerdict?.reason ?? noCollision?.reason;
  if (collision?.verdict || reason === "unknown-waves" || reason === "long-tails") return undefined;
  const theory = theoryOf(scenario);
  const conservative = undamped(scenario);
  if (!conservative) return knownCollision(scenario);
  if (conservative !== scenario) {
    const change = withRoom(conservative, outcome) ?? withOtherWaves(conservative, outcome);
    return change
      ? { ...change, label: "Collide waves without damping" }
      : knownCollision(scenario);
  }

  const { tolerance, isAuto, isAccurate } = accuracyOf(scenario);
  const changed = (label: string, changes: Partial<FullScenario>): SuggestedChange | undefined => {
    const change = withRoom({ ...scenario, ...changes }, outcome);
    return change && { ...change, label };
  };
  // A start from a formula is seldom smooth across the periodic boundary, and no tolerance cures that.
  if (reason === "inaccurate" && isAccurate && !isOfWaves(scenario))
    return withRoom(scenario, outcome, true);
  if (reason === "unseen" || (reason === "inaccurate" && isAccurate))
    return tolerance / 100 < TIGHTEST_TOLERANCE
      ? undefined
      : changed("Look more closely", byAuto(tolerance / 100));

  const hasWalls = scenario.boundary === "walls";
  const hasWaves =
    isOfWaves(scenario) && (scenario.initial.waves?.length ?? 0) > (hasWalls ? 0 : 1);
  const attempt = (): SuggestedChange | undefined => {
    if (reason === "inaccurate" || (warnings.length > 0 && hasWaves)) {
      if (!isAccurate)
        return changed(
          isAuto ? "Tighten the tolerance" : "Measure it with Auto",
          byAuto(Math.min(tolerance, DEFAULT_TOLERANCE)),
        );
      if (typeof scenario.boundary !== "string")
        return changed("Fit a periodic domain", { boundary: "periodic" });
    }
    // Solitary waves that an accurate run does not keep whole would fare no better with more room.
    if (hasWaves && (reason === "not-waves" || warnings.some(({ code }) => code === "breakdown")))
      return undefined;
    const change = withRoom(scenario, outcome, reason === "not-waves");
    // The fit cannot predict how slowly kinks separate after a collision.
    if (theory?.kind === "kink" && reason === "unfinished" && !isLonger(change?.scenario, scenario))
      return twiceAsLong(scenario);
    if (!change) return withOtherWaves(scenario, outcome);
    return isSame(change.scenario, scenario) ? undefined : change;
  };
  return attempt() ?? knownCollision(scenario);
}

/** The equation's opening scene if that is a collision, and else that of KdV. */
function knownCollision({ equation }: FullScenario): SuggestedChange {
  const entry = entryNamed(equation);
  const own = entry && spellOut({ version: 1, equation });
  return own && openingView(own).panel === "collision"
    ? { label: "Back to the opening scene", scenario: own }
    : { label: "Show a KdV collision", scenario: spellOut({ version: 1, equation: "kdv" }) };
}

/** The same waves, with the fewest changes that give them the space and time to meet and separate. */
function withRoom(
  scenario: FullScenario,
  outcome: Outcome,
  needsWavesAlone = false,
): SuggestedChange | undefined {
  const { collision, noCollision } = outcome;
  const asWaves = ofWavesAlone(scenario, outcome);
  const isMissed =
    !collision && (noCollision?.reason === "never" || noCollision?.reason === "later");
  for (const fields of FITS.slice(needsWavesAlone ? 1 : 0)) {
    const fitted = unlessRefused(() => refit(asWaves, fields));
    if (!fitted || !(fitted.hasRoom || fields.includes("at"))) continue;
    const { end } = fitted.scenario;
    if (fields.length === 1)
      return { label: runUntil(scenario, end), scenario: { ...scenario, end } };
    const label =
      fields.includes("at") && isMissed ? "Place the waves to meet" : "Give the waves room";
    return {
      label: isOfWaves(scenario) ? label : "Start from its waves alone",
      scenario: fitted.scenario,
    };
  }
  return undefined;
}

function twiceAsLong(scenario: FullScenario): SuggestedChange {
  const { start, duration } = readSpan(scenario);
  const end = endAfter(start, 2 * duration);
  const longer = { ...scenario, end };
  const canGrow = isOfWaves(scenario) && scenario.boundary === "periodic";
  const fitted = canGrow ? unlessRefused(() => refit(longer, ["domain"])) : undefined;
  return { label: runUntil(scenario, end), scenario: fitted?.scenario ?? longer };
}

/** A wave like the start's tallest, and one to meet it. */
function withOtherWaves(
  scenario: FullScenario,
  { incoming, crests }: Outcome,
): SuggestedChange | undefined {
  const [tallest] = [...incoming, ...crests.toSorted(tallestFirst)];
  const theory = theoryOf(scenario);
  const isAdded = isOfWaves(scenario) && scenario.initial.waves?.length === 1;
  const heights = [tallest?.height, ...USUAL_HEIGHTS].filter(Boolean).map(short);
  for (const { label, addition, motions } of heights.map((tall) => pairOf(theory, tall))) {
    const initial = { waves: motions.map((motion) => specOf(theory, motion, 0)) };
    const fitted = unlessRefused(() =>
      refit({ ...scenario, initial, boundary: "periodic" }, fittable),
    );
    // A collision follows one crest of each wave, so it cannot measure wave packets.
    const hasPacket = (own: WaveTheory): boolean =>
      own.kind === "hump" && motions.some((motion) => isPacket(own.find(requestLike(own, motion))));
    if (!fitted || (theory && hasPacket(theory))) continue;
    const isOwn = isAdded && tallest && motions[0].height === short(tallest.height);
    return { label: (isOwn && addition) || label, scenario: fitted.scenario };
  }
  return undefined;
}

/** Two waves that collide: head-on where the equation allows, and else one overtakes another of half its height. */
function pairOf(
  theory: WaveTheory | undefined,
  height: number,
): { label: string; addition?: string; motions: Motion[] } {
  if (theory?.kind === "kink") {
    const motions = [1, -1].map((sign) => ({ height: sign, speed: sign * KINK_SPEED }));
    return { label: "Collide a kink and an antikink", motions };
  }
  if (theory?.isTwoWay)
    return {
      label: `Collide two waves of height ${height}`,
      addition: theory.kind === "hump" ? "Add a wave to meet it" : undefined,
      motions: [1, -1].map((speed) => ({ height, speed })),
    };
  const heights = [height, short(height / 2)];
  return {
    label: `Collide waves of heights ${listed(heights.map(String))}`,
    addition: "Add a wave to overtake",
    motions: heights.map((own) => ({ height: own, speed: 1 })),
  };
}

const isOfWaves = ({ initial }: FullScenario): boolean =>
  Object.entries(initial).every(
    ([part, value]) => part === "waves" || part === "exact" || value === undefined,
  );
const endOf = (scenario: FullScenario): number => readSpan(scenario).end;
const runUntil = ({ variables }: FullScenario, end: Quantity): string =>
  `Run until ${variables?.t ?? "t"} = ${end}`;
const isLonger = (a: FullScenario | undefined, b: FullScenario): boolean =>
  a !== undefined && endOf(a) > endOf(b);
const isSame = (a: FullScenario, b: FullScenario): boolean =>
  JSON.stringify([a.initial, a.domain, a.end]) === JSON.stringify([b.initial, b.domain, b.end]);
const short = (value: number): number => Number(value.toPrecision(4));
