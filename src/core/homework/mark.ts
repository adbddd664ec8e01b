import { csvOf } from "../csv";
import { InputError } from "../errors";
import type { Lesson } from "../scenario/saved/lesson";
import { isRight, kindOf, numberIn, type Answer, type Question } from "../scenario/saved/question";
import { listed } from "../wording";
import { checksumOf, runLink, type HandIn } from "./hand-in";
import type { Received } from "./read-hand-ins";

export interface Asked {
  /** Counted from 0. */
  readonly step: number;
  readonly title: string;
  readonly question: Question;
}

export interface MarkedAnswer {
  /** The text of a choice, a number, or else what the student wrote. */
  readonly answer: Answer;
  /** The index of the choice. */
  readonly choice?: number;
  /** An answer in words is neither right nor wrong. */
  readonly isRight?: boolean;
  /** The student's run, as the part of a link from its `#`. */
  readonly link?: string;
}

export interface Student {
  readonly name: string;
  readonly source: string;
  readonly saved?: string;
  /** One for each question, or null if it was left blank. */
  readonly answers: readonly (MarkedAnswer | null)[];
  /** The number that are right. */
  readonly score: number;
  /** What the lecturer should look at. */
  readonly notes: readonly string[];
}

export interface Marks {
  readonly questions: readonly Asked[];
  /** The number of questions that have a right answer. */
  readonly outOf: number;
  readonly students: readonly Student[];
  readonly skipped: readonly { readonly source: string; readonly reason: string }[];
}

function questionsOf({ steps }: Lesson): Asked[] {
  return steps.flatMap(({ title, question }, step) =>
    question ? [{ step, title, question }] : [],
  );
}

/** Names and titles are compared without regard to case, spacing, and the shapes of quotes and dashes. */
function plain(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[‘’“”"]/g, "'")
    .replace(/\p{Pd}/gu, "-")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .toLowerCase();
}

function isTitleOf({ title, id }: Lesson, given: string): boolean {
  return plain(given) === plain(title) || given === id;
}

/** Refuses a lesson that no hand-in can be marked against. */
export function requireKey(lesson: Lesson): void {
  const questions = questionsOf(lesson).map(({ question }) => question);
  if (questions.length === 0) throw new InputError("This lesson has no question to mark.");
  const lacksKeys =
    questions.every(({ answer }) => answer === undefined) &&
    questions.some((question) => kindOf(question) !== "words");
  if (lesson.isWorksheet && lacksKeys)
    throw new InputError(
      "This is the worksheet, which has no answers. Mark with the lesson that it was made from.",
    );
}

/** Everything that was received ends among the `students` or the `skipped`. */
export function mark(lesson: Lesson, received: readonly Received[]): Marks {
  requireKey(lesson);
  const questions = questionsOf(lesson);
  const checksums = lesson.steps.map(checksumOf);
  const students: Student[] = [];
  const skipped: Marks["skipped"][number][] = [];
  const seen = new Map<string, string>();
  for (const { source, handIn, fault } of received) {
    if (!handIn) {
      skipped.push({ source, reason: fault });
      continue;
    }
    const identity = JSON.stringify([plain(handIn.name) || source, handIn.answers, handIn.saved]);
    const reason =
      whyForeign(lesson, checksums, handIn) ??
      (seen.has(identity) && `It repeats ${seen.get(identity)}, the hand-in of ${handIn.name}.`);
    if (reason) skipped.push({ source, reason });
    else {
      seen.set(identity, source);
      students.push(marked(questions, checksums, handIn, source));
    }
  }
  return {
    questions,
    outOf: questions.filter(({ question }) => question.answer !== undefined).length,
    students: withNamesakes(students),
    skipped,
  };
}

function whyForeign(lesson: Lesson, checksums: number[], handIn: HandIn): string | undefined {
  const whose = handIn.name.trim() ? `It is ${handIn.name}’s hand-in` : "It is a hand-in";
  if (!isTitleOf(lesson, handIn.lesson))
    return `${whose} for “${handIn.lesson}”, not for “${lesson.title}”.`;
  // With one step, a corrected question cannot be told from another worksheet. It gets a note instead.
  const given = handIn.checksums ?? [];
  if (given.length + checksums.length > 2 && given.length > 0)
    if (!given.some((sum) => checksums.includes(sum)))
      return `${whose} for another worksheet called “${lesson.title}”: none of the questions is the same.`;
  return undefined;
}

function marked(questions: Asked[], checksums: number[], handIn: HandIn, source: string): Student {
  const notes = handIn.name.trim() ? [] : ["It has no name."];
  const answers: (MarkedAnswer | null)[] = questions.map(() => null);
  for (const { step: own, answer, link } of handIn.answers) {
    if (String(answer).trim() === "") continue;
    // A step may have been moved or reworded since the worksheet was handed out.
    const sum = handIn.checksums?.[own];
    const isInPlace = sum === undefined || sum === checksums[own];
    const isReworded = !isInPlace && !checksums.includes(sum);
    const step = isInPlace || isReworded ? own : checksums.indexOf(sum);
    const isReplaced = isReworded && handIn.checksums?.includes(checksums[step]);
    const column = isReplaced ? -1 : questions.findIndex((asked) => asked.step === step);
    const name = `step ${step + 1}`;
    if (column < 0) {
      notes.push(`Its answer “${answer}” at ${name} is to no question of this lesson.`);
      continue;
    }
    const earlier = answers[column];
    if (earlier) notes.push(`It answers ${name} twice. “${earlier.answer}” is not counted.`);
    if (isReworded) notes.push(`The question at ${name} was worded differently in its worksheet.`);
    const run = link === undefined ? undefined : runAt(link);
    if (link !== undefined && !run) notes.push(`Its link at ${name} is not a whole Wavetank link.`);
    const { question } = questions[column];
    const read = readAnswer(question, answer);
    if (!read)
      notes.push(
        `Its answer “${answer}” at ${name} is not ${question.choices ? "one of the choices" : "a number"}.`,
      );
    const unread = { answer, isRight: question.answer === undefined ? undefined : false };
    answers[column] = { ...(read ?? unread), link: run };
  }
  const score = answers.filter((answer) => answer?.isRight).length;
  return { name: handIn.name.trim() || source, source, saved: handIn.saved, answers, score, notes };
}

const runs = new Map<string, string | undefined>();

/** Many students leave a run as it was, and a class is marked again whenever a hand-in is added. */
function runAt(link: string): string | undefined {
  if (!runs.has(link)) runs.set(link, runLink(link));
  return runs.get(link);
}

/** A number is a choice's index. Text is a choice's own words, or else its index. */
function readAnswer(question: Question, given: Answer): MarkedAnswer | undefined {
  if (kindOf(question) === "words") return { answer: given };
  const { choices } = question;
  const number = typeof given === "number" ? given : numberIn(given);
  if (!choices)
    return number === undefined
      ? undefined
      : { answer: number, isRight: isRight(question, number) };
  const named = choices.findIndex(
    (text) => typeof given === "string" && plain(text) === plain(given),
  );
  const choice = named >= 0 ? named : /^\s*\d+\s*$/.test(String(given)) ? Number(given) : -1;
  if (choices[choice] === undefined) return undefined;
  return { answer: choices[choice], choice, isRight: isRight(question, choice) };
}

/** Two hand-ins of one name may be two attempts or two students, so both are kept. */
function withNamesakes(students: Student[]): Student[] {
  const names = students.map(({ name }) => plain(name));
  return students.map((student, i) => {
    const others = students.filter((_, j) => j !== i && names[j] === names[i]);
    if (others.length === 0) return student;
    const { saved } = student;
    const isLatest = saved && others.every((other) => other.saved && other.saved < saved);
    const sources = others.slice(0, 3).map(({ source }) => source);
    if (others.length > 3) sources.push(`${others.length - 3} more`);
    const note = `The same name is in ${listed(sources)}. Each has its own row${isLatest ? ", and this is the latest" : ""}.`;
    return { ...student, notes: [...student.notes, note] };
  });
}

function headingOf({ step, title }: Asked): string {
  return title ? `step ${step + 1}: ${title}` : `step ${step + 1}`;
}

/** A row for each student, with the name, each answer, and the score. */
export function marksCsv({ questions, students }: Marks): string {
  return csvOf([
    ["name", ...questions.map(headingOf), "score"],
    ...students.map(({ name, answers, score }) => [
      name,
      ...answers.map((given) => given?.answer),
      score,
    ]),
  ]);
}

/** The lesson that most of the hand-ins answer, by their titles and then by their questions. The first wins a tie. */
export function likeliestLesson(
  lessons: readonly Lesson[],
  received: readonly Received[],
): Lesson | undefined {
  const scores = lessons.map((lesson) => {
    const checksums = lesson.steps.map(checksumOf);
    return received.reduce((sum, { handIn }) => {
      if (!handIn || whyForeign(lesson, checksums, handIn)) return sum;
      return sum + (String(handIn.checksums) === String(checksums) ? 1.5 : 1);
    }, 0);
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? lessons[scores.indexOf(best)] : undefined;
}
