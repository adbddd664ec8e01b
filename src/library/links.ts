import { InputError } from "../core/errors";
import { prepare } from "../core/scenario/prepare";
import { decodeLink, encodeLink } from "../core/scenario/saved/link";
import { openingOf } from "../core/scenario/saved/opening-view";
import type { Link } from "../core/scenario/saved/restore";
import { planStudy, studyIn } from "../core/studies/study";
import { readSource, type OpenedLink, type Source } from "./files";

/** Where `wavetank serve` serves the page. */
export const DEFAULT_BASE = "http://127.0.0.1:4173/";

/** The link that opens a scenario, a study or a lesson in the page at `base`. Throws an `InputError` if the page would refuse it. */
export function linkTo(file: Source, base: string | URL = DEFAULT_BASE): string {
  return addressOf(readSource(file), base, "The base");
}

/** `baseName` is what an error calls `base`. */
export function addressOf(saved: Link, base: string | URL, baseName: string): string {
  if (!URL.canParse(String(base)) || !new URL(base).pathname.startsWith("/"))
    throw new InputError(
      `${baseName} must be a whole address, such as https://example.org/wavetank/, not "${String(base)}".`,
    );
  const link = openingOf(saved);
  requireAccepted(link);
  const study = link.study === undefined ? undefined : studyIn(link).settings;
  return new URL(`#${encodeLink({ ...link, study })}`, base).href;
}

/** What a link holds. It may be a whole address, or the part from its `#`. Throws an `InputError` if it is damaged. */
export function openLink(link: string | URL): OpenedLink {
  if (typeof link !== "string" && !(link instanceof URL))
    throw new InputError("A link must be text or a URL.");
  const opened = decodeLink(String(link));
  const { scenario, view, place } = opened;
  if (opened.study !== undefined) return { study: studyIn(opened).settings, scenario };
  return { ...place, scenario, view };
}

/** Refuses what the page would refuse, at whichever step of a lesson, so that it is not handed out. */
export function requireAccepted(link: Link): void {
  if (link.study !== undefined) return void planStudy(studyIn(link));
  if (typeof link.place?.lesson === "object") {
    const { steps } = link.place.lesson;
    if (link.place.step >= steps.length)
      throw new InputError(`The lesson has no step ${link.place.step}, counting from 0.`);
    for (const [i, { scenario }] of steps.entries())
      try {
        prepare(scenario);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(`Step ${i + 1}: ${error.message}`, error.place);
      }
  }
  prepare(link.scenario);
}
