import { InputError } from "../core/errors";
import { decodeText } from "../core/scenario/saved/decode-text";
import type { Lesson, LessonStep, Phase } from "../core/scenario/saved/lesson";
import { restoreFile, restoreLink, type Link } from "../core/scenario/saved/restore";
import { parseScenarioText } from "../core/scenario/saved/scenario-file";
import { linkInSingleFile } from "../core/scenario/saved/single-file";
import type { View } from "../core/scenario/saved/view";
import type { Scenario } from "../core/scenario/schema";
import type { FullScenario } from "../core/scenario/spell-out";
import type { GivenSettings, Settings } from "../core/studies/settings";

export interface StudyFile {
  readonly version: 1;
  readonly study: GivenSettings;
  readonly scenario: Omit<Scenario, "version"> & Partial<Scenario>;
}

export interface LessonFile {
  readonly version: 1;
  readonly lesson: Pick<Lesson, "title" | "summary"> & {
    readonly steps: readonly (Partial<Omit<LessonStep, "scenario">> & { scenario: Scenario })[];
  };
}

/** What a link holds. */
export interface OpenedLink<Given extends Scenario = FullScenario> {
  readonly scenario: Given;
  /** How the run is shown. A link to a study has none. */
  readonly view?: View;
  readonly study?: Settings;
  /** A whole lesson, or the ID of a built-in one. */
  readonly lesson?: Lesson | string;
  /** The step of the lesson, counted from 0. */
  readonly step?: number;
  /** The part of that step. */
  readonly phase?: Phase;
}

/** A file's contents as an object, as text or as bytes; a link; or what `openLink` returned. */
export type Source = Scenario | StudyFile | LessonFile | OpenedLink<Scenario> | string | Uint8Array;

export function readSource(source: Source): Link {
  if (source instanceof Uint8Array) return readSource(decodeText(source));
  if (typeof source === "string") {
    if (/^[^\n{#]*\.(json|html)$/i.test(source))
      throw new InputError(`"${source}" is the name of a file. Read it, and pass its contents.`);
    return parseScenarioText(linkInSingleFile(source));
  }
  // Unlike a file, an opened link has no version of its own.
  const isOpened = typeof source === "object" && source && "scenario" in source;
  return isOpened && !("version" in source) ? readOpened(source) : restoreFile(source, {});
}

function readOpened({ lesson, step = 0, phase, ...rest }: OpenedLink<Scenario>): Link {
  const link = restoreLink({ ...rest, place: lesson && { lesson, step, phase } });
  if (!link) throw new InputError('"step" must be a whole number, from 0.', { field: "step" });
  // A link drops what it cannot read, which here would hide the caller's mistake.
  const [dropped] = [
    ...Object.keys(rest).filter((key) => !["scenario", "view", "study"].includes(key)),
    ...droppedFields(rest.view, link.view, "view"),
    ...droppedFields(phase, link.place?.phase, "phase"),
  ];
  if (dropped)
    throw new InputError(`"${dropped}" is not a field of a link, or has an invalid value.`, {
      field: dropped,
    });
  return link;
}

/** The paths of the values in `given` that `kept` does not have. */
function droppedFields(given: unknown, kept: unknown, path: string): string[] {
  if (given === undefined || given === kept) return [];
  if (!given || !kept || typeof given !== "object") return [path];
  return Object.entries(given).flatMap(([key, value]) =>
    droppedFields(value, (kept as Record<string, unknown>)[key], `${path}.${key}`),
  );
}
