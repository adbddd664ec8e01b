import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../core/errors";
import { readLessons } from "../core/experiments/built-in-lessons";
import { openingOf } from "../core/scenario/saved/opening-view";
import { lessonLink, type Link } from "../core/scenario/saved/restore";
import { pageFolder } from "./page-folder";
import { readSaved } from "./read-scenario";

/** What the page would show for a file or a link, which may name one of Wavetank's own lessons or studies. */
export async function readOpening(source: string): Promise<Link> {
  const [, id, step = "1"] = /#lessons\/([\w-]+)(?:\/(\d+))?\/?$/.exec(source) ?? [];
  if (id) {
    const lessons = await readLessons((path) => readFile(join(pageFolder(), path), "utf8"));
    const lesson = lessons.find((own) => own.id === id);
    if (!lesson?.steps[Number(step) - 1]) throw new InputError("There is no such lesson or step.");
    return lessonLink(lesson, Number(step) - 1);
  }
  const [, name] = /#studies\/([\w-]+)$/.exec(source) ?? [];
  const example = name && join(pageFolder(), `studies/${name}.json`);
  return openingOf(await readSaved(example && existsSync(example) ? example : source));
}
