// Everything that was ever saved, in a link or in a file, is read here. When the format gets a new version, the step
// from the one before goes here too, and the links in test/fixtures/version-1.json must still give their results.
import * as z from "zod/mini";
import { InputError } from "../../errors";
import { withFitOf } from "../fit";
import { checkLesson, phases, type Lesson, type Phase } from "./lesson";
import { respellScenario } from "../respell-scenario";
import { requireKnownVersion, type Scenario } from "../schema";
import { checked, fields, isObject } from "../schema-parts";
import { spellOut, type FullScenario } from "../spell-out";
import { lenient, viewSchema, type View } from "./view";

export const LINK_VERSION = 1;

/** A place in a lesson: one of Wavetank's own by its id, or else a lecturer's, carried whole. */
export interface LessonPlace {
  readonly lesson: string | Lesson;
  /** Counted from 0. */
  readonly step: number;
  /** Without it, a step opens at its beginning, or at "watch" if the link's run has begun. */
  readonly phase?: Phase;
}

export interface Link {
  readonly scenario: FullScenario;
  readonly view: View;
  readonly place?: LessonPlace;
  /** The settings of a study of the scenario. They are checked when it is opened. */
  readonly study?: unknown;
}

/** The link to the start of a step: paused on its question, or playing if it has none. */
export function lessonLink(lesson: Lesson, step: number): Link {
  const { scenario, view, predict } = lesson.steps[step];
  return {
    scenario,
    view: { ...view, time: predict ? 0 : undefined, loop: false },
    place: { lesson: lesson.id ?? lesson, step },
  };
}

/** An ID would make links stand for the built-in lesson of that name, and lose the lesson's own steps. */
function ownLesson(data: unknown): Lesson {
  return { ...checkLesson(data), id: undefined };
}

const envelope = z.object({
  scenario: z.unknown(),
  view: lenient(viewSchema),
  place: z.optional(
    z.object({
      lesson: z.unknown(),
      step: z.int().check(z.gte(0)),
      phase: lenient(z.enum(phases)),
    }),
  ),
  study: z.optional(z.unknown()),
});

export function requireKnownLink(version: number): void {
  if (version > LINK_VERSION)
    throw new InputError("A newer Wavetank made this link. Open it there, or update this one.");
}

/** The contents of a link's JSON, or nothing if it does not have a link's shape. */
export function restoreLink(data: unknown): Link | undefined {
  const content = envelope.safeParse(data);
  if (!content.success) return undefined;
  const { scenario, view = {}, place, study } = content.data;
  return {
    scenario: spellOut(scenario),
    view,
    ...(place && {
      place: {
        ...place,
        lesson: typeof place.lesson === "string" ? place.lesson : ownLesson(place.lesson),
      },
    }),
    ...(study !== undefined && { study }),
  };
}

const studyFile = fields(
  {
    version: z.literal(1, "must be the number 1."),
    study: z.looseObject({}, 'must be an object with a "kind".'),
    scenario: z.looseObject({}, "must be the scenario that the study starts from."),
  },
  "a JSON object",
);

/** What a file's JSON stands for: a scenario, a lesson or a study. `replace` overrides fields of a plain scenario. */
export function restoreFile(saved: unknown, replace: Partial<Scenario>): Link {
  const data = respellScenario(saved);
  if (!isObject(data)) return { scenario: spellOut(data), view: {} };
  requireKnownVersion(data);
  if ("study" in data) {
    const { version, study, scenario } = checked(studyFile, data);
    const timeless = study.kind === "boundary-value" ? { end: 1, initial: 0 } : {};
    return {
      scenario: spellOut({ version, ...timeless, ...scenario }),
      view: {},
      study: withFitOf(study, scenario),
    };
  }
  if (!("lesson" in data)) return { scenario: spellOut({ ...data, ...replace }), view: {} };
  const lesson = ownLesson(data.lesson);
  const [{ scenario, view }] = lesson.steps;
  return { scenario, view, place: { lesson, step: 0 } };
}
