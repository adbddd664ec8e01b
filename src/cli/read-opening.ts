import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../core/errors";
import { readLessons } from "../core/experiments/built-in-lessons";
import type { Lesson } from "../core/scenario/saved/lesson";
import { openingOf } from "../core/scenario/saved/opening-view";
import { lessonLink, type Link } from "../core/scenario/saved/restore";
import { forStudents, withWorksheet, worksheetOf } from "../core/scenario/saved/worksheet";
import { pageFolder } from "./page-folder";
import { readSaved } from "./read-scenario";

async function builtIn(id: string): Promise<Lesson | undefined> {
  const lessons = await readLessons((path) => readFile(join(pageFolder(), path), "utf8"));
  return lessons.find((own) => own.id === id);
}

/** The whole lesson in a file or a link, or the built-in one that an address or an ID names. */
export async function readLesson(source: string): Promise<Lesson> {
  const [, id] = /(?:^|#lessons\/)([\w-]+)(?:\/\d+)?\/?$/.exec(source) ?? [];
  const named = id && source !== "-" && !existsSync(source) ? await builtIn(id) : undefined;
  if (!named && source.includes("#lessons/")) throw new InputError("There is no such lesson.");
  const held = named ?? (await readSaved(source)).place?.lesson;
  const lesson = typeof held === "string" ? await builtIn(held) : held;
  if (!lesson) throw new InputError("This is not a lesson: it has no steps.");
  return lesson;
}

/** The link to the start of a lesson's worksheet. */
export async function readWorksheet(source: string): Promise<Link> {
  const worksheet = worksheetOf(await readLesson(source));
  if (!worksheet.steps.some(({ question }) => question))
    console.error('note: No step has a "question", so students have nothing to hand in.');
  return lessonLink(worksheet, 0);
}

/** What the page would show for a file or a link, which may name one of Wavetank's own lessons or studies. */
export async function readOpening(source: string): Promise<Link> {
  const [, id, step = "1"] = /#lessons\/([\w-]+)(?:\/(\d+))?\/?$/.exec(source) ?? [];
  if (id) {
    const lesson = await builtIn(id);
    if (!lesson?.steps[Number(step) - 1]) throw new InputError("There is no such lesson or step.");
    return lessonLink(forStudents(lesson), Number(step) - 1);
  }
  const [, name] = /#studies\/([\w-]+)$/.exec(source) ?? [];
  const example = name && join(pageFolder(), `studies/${name}.json`);
  const link = openingOf(await readSaved(example && existsSync(example) ? example : source));
  const named = link.place?.lesson;
  return withWorksheet(link, typeof named === "string" ? await builtIn(named) : undefined);
}
