import { layOutCollision } from "../collision/layout";
import type { GeneralForm } from "../equations/general/general-form";
import { smallWaves } from "../equations/general/linear-waves";
import type { SolitaryWave } from "../equations/waves/wave";
import { requireWaves } from "../equations/waves/waves-of";
import { InputError, located } from "../errors";
import { limits } from "../limits";
import { readerOf } from "./formula-reader";
import { readDomain } from "./prepare";
import { readEquation } from "./read-equation";
import { endAfter, readSpan } from "./read-span";
import { readWaveRequest } from "./read-wave-request";
import type { FullScenario, Scenario } from "./schema";

/** However loose the tolerance, waves are placed so far apart that their tails overlap by less than this share. */
const MOST_OVERLAP = 1e-6;
/** Divided by a kink's reach, this is a wavenumber far above those of the kink. */
const SHORT_WAVES = 1e4;

/** What can be fitted to a collision. */
export const fittable = ["end", "domain", "at"] as const;
export type Fittable = (typeof fittable)[number];

/** A sweep whose scenario asks for a fit is fitted run by run, unless it says otherwise. */
export function withFitOf(study: Record<string, unknown>, scenario: unknown): object {
  const fit = fitAskedBy(scenario);
  return study.kind === "sweep" && fit.length > 0 ? { fit, ...study } : study;
}

/** Which fields of a scenario, as it was written, ask to be fitted. A parameter named `fit` stays that parameter. */
export function fitAskedBy(scenario: unknown): Fittable[] {
  const { end, domain, parameters, initial } = scenario as Partial<Scenario>;
  const waves = typeof initial === "object" && Array.isArray(initial?.waves) ? initial.waves : [];
  const asked = {
    end: end === "fit" && !Object.hasOwn(parameters ?? {}, "fit"),
    domain: domain === "fit",
    at: waves.some((wave) => wave?.at === undefined),
  };
  return fittable.filter((field) => asked[field]);
}

export interface Fitted {
  readonly scenario: FullScenario;
  /** Whether the waves are well apart at the start and at the end, which what was given may not allow. */
  readonly hasRoom: boolean;
}

/**
 * Replaces these fields by numbers that let the waves meet once and part. With `at`, the waves for which
 * `moves` holds are placed anew.
 */
export function fitCollision(
  scenario: FullScenario,
  fields: readonly Fittable[],
  moves: (index: number) => boolean = () => true,
): Fitted {
  const { initial, boundary } = scenario;
  const specs = initial.waves ?? [];
  const place = { field: fields.includes("end") ? "end" : "domain" };
  const hasWalls = boundary === "walls";
  if (specs.length < (hasWalls ? 1 : 2))
    throw new InputError(
      `There is no collision to fit: the start needs ${hasWalls ? "one" : "two"} or more "waves".`,
      place,
    );
  const reader = readerOf(scenario);
  const equation = readEquation(scenario, reader);
  const theory = located({ field: "initial.waves.0" }, () => requireWaves(equation));
  const isMoved = (i: number): boolean => fields.includes("at") && moves(i);
  const waves = specs.map((spec, i) => {
    const field = `initial.waves.${i}`;
    const given = isMoved(i) ? { ...spec, at: undefined } : spec;
    const request = readWaveRequest(given, field, reader, theory);
    return { wave: located({ field }, () => theory.find(request)), at: request.at };
  });
  const tolerance = reader.number("tolerance", scenario.tolerance);
  const wanted = {
    waves,
    domain: fields.includes("domain") ? undefined : readDomain(scenario, reader),
    end: fields.includes("end") ? undefined : readSpan(scenario, reader).duration,
    isPeriodic: boundary === "periodic",
    hasWalls,
    theory,
    radiationSpeed: radiationSpeed(equation, waves[0].wave),
    areSolitons: initial.exact,
    // The overlap is then no more of an error than the method's own.
    overlap: Math.min(MOST_OVERLAP, Math.max(limits.smallestTolerance, tolerance)),
  };
  const { places, domain, end, hasRoom } = located(place, () => layOutCollision(wanted));
  return {
    scenario: {
      ...scenario,
      ...(!wanted.domain && { domain }),
      ...(!wanted.end && { end: endAfter(reader.startTime, end) }),
      initial: {
        ...initial,
        waves: specs.map((spec, i) => (isMoved(i) ? { ...spec, at: places[i] } : spec)),
      },
    },
    hasRoom,
  };
}

/** The speed of short waves on a kink's level, which none of its radiation exceeds. */
function radiationSpeed(
  equation: GeneralForm,
  { levels, reach }: SolitaryWave,
): number | undefined {
  if (!levels) return undefined;
  const k = SHORT_WAVES / reach;
  const state = equation.fields.map((_, n) => (n === 0 ? levels[0] : 0));
  return (
    Math.max(...smallWaves(equation, state, k).map(({ frequency }) => Math.abs(frequency))) / k
  );
}
