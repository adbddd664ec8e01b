import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/errors";
import { mark, marksCsv, requireKey, type Marks } from "../core/homework/mark";
import {
  SYSTEM_FILE,
  handInsInFile,
  handInsInText,
  type Received,
} from "../core/homework/read-hand-ins";
import { spreadOf } from "../core/homework/spread";
import { ExitStatus, chosenFormat, readArguments, type Command } from "./command";
import { print, requireOtherThan } from "./output";
import { readLesson } from "./read-opening";
import { readBytes } from "./read-scenario";

const formats: Record<string, (marks: Marks) => string> = {
  csv: marksCsv,
  json: (marks) =>
    JSON.stringify({
      ...marks,
      questions: marks.questions.map((asked, i) => ({ ...asked, spread: spreadOf(marks, i) })),
    }),
};

export const markCommand: Command = {
  name: "mark",
  help: `wavetank mark LESSON HAND-IN… [--format csv|json] [--output FILE]
  Marks hand-ins with the lesson that has their answers. Each is a file, a folder, a ZIP archive, a link, or - for
  standard input. One that is damaged, repeated or for another lesson is named on standard error, and skipped.
  --format   csv: each student's name, answers and score (default); json: also the runs and the spread of answers
  --output   writes to this file`,

  async execute(args) {
    const parsed = readArguments(args, ["format", "output"]);
    const format = chosenFormat(parsed, formats);
    const { output } = parsed.options;
    const [key, ...sources] = parsed.operands;
    if (sources.length === 0)
      throw new InputError("Give the lesson, and then its hand-ins. See wavetank --help.");
    requireOtherThan(output, parsed.operands);
    const lesson = await readLesson(key);
    requireKey(lesson);
    const received: Received[] = [];
    for (const [i, source] of sources.entries()) received.push(...(await receive(source, i)));

    const marks = mark(lesson, received);
    const { students, skipped, outOf } = marks;
    for (const { source, reason } of skipped) report(`skipped: ${source}: ${reason}`);
    for (const { name, source, notes } of students)
      for (const note of notes) report(`warning: ${source} (${name}): ${note}`);
    if (students.length === 0) throw new InputError("No hand-in could be marked.");
    print(format(marks), output);
    report(
      `note: ${students.length} marked and ${skipped.length} skipped. The full score is ${outOf}.`,
    );
    return ExitStatus.done;
  },
};

/** A student's text must not start a line of its own, or steer the terminal. */
function report(line: string): void {
  console.error(line.replace(/\p{Cc}+/gu, " "));
}

async function receive(source: string, index: number): Promise<Received[]> {
  const stats = statOf(source);
  if (!stats && /^[a-z]+:\/\/|#|hand-in\/v\d+\./.test(source))
    return handInsInText(`link ${index + 1}`, source);
  try {
    if (!stats?.isDirectory())
      return handInsInFile(source === "-" ? "standard input" : source, await readBytes(source));
    const all: Received[] = [];
    for (const name of readdirSync(source).sort())
      if (!SYSTEM_FILE.test(name)) all.push(...(await receive(join(source, name), index)));
    return all.length > 0 ? all : [{ source, fault: "The folder is empty." }];
  } catch (error) {
    return [{ source, fault: (error as Error).message }];
  }
}

/** A link is too long a name for the file system even to look for. */
function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
