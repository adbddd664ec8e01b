import adler32 from "adler-32";
import * as z from "zod/mini";
import { InputError, unlessRefused } from "../errors";
import { limits } from "../limits";
import type { Lesson, LessonStep } from "../scenario/saved/lesson";
import { decodeLink, encodeLink, pack } from "../scenario/saved/link";
import type { StepAnswer } from "../scenario/saved/question";
import { checked, isObject } from "../scenario/schema-parts";

/** A student's answers to a worksheet. */
export interface HandIn {
  readonly name: string;
  /** The worksheet's title. */
  readonly lesson: string;
  /** A `link` may be any text, so only its `runLink` is ever followed. */
  readonly answers: readonly StepAnswer[];
  /** When it was made, by the student's clock, in ISO 8601. */
  readonly saved?: string;
  /** The checksum of each step's question, which tells apart two worksheets of one title. */
  readonly checksums?: readonly number[];
}

/** It is the same for a step of a lesson and of its worksheet. */
export function checksumOf({ title, predict, watch, question }: LessonStep): number {
  return adler32.str(JSON.stringify([predict || watch || title, question?.choices])) >>> 0;
}

export function handInOf(
  lesson: Lesson,
  name: string,
  answers: readonly StepAnswer[],
  saved: Date,
): HandIn {
  return {
    name: name.trim(),
    lesson: lesson.title,
    answers: answers.map(({ step, answer, link }) => ({
      step,
      answer,
      link: link && runLink(link),
    })),
    saved: saved.toISOString(),
    checksums: lesson.steps.map(checksumOf),
  };
}

export function handInFile(handIn: HandIn): object {
  return { version: 1, handIn };
}

/** A hand-in as the part of a link from its `#`. */
export function handInHash(handIn: HandIn): string {
  return `#hand-in/v1.${pack(handInFile(handIn))}`;
}

/**
 * A link to the same run in this copy of Wavetank, with no lesson and nothing hidden; or nothing, if the text is not a
 * whole Wavetank link. What comes before the `#` is dropped, so it never leads to another site.
 */
export function runLink(text: string): string | undefined {
  return (
    /#lessons\/[\w-]+(\/\d+)?$/.exec(text)?.[0] ??
    unlessRefused(() => {
      const { scenario, view, study } = decodeLink(text);
      return `#${encodeLink({ scenario, view: { ...view, hide: undefined }, study })}`;
    })
  );
}

const STEP = "must be a whole number, counted from 0.";
const answer = z.object(
  {
    step: z.union([z.int().check(z.gte(0, STEP)), z.string().check(z.regex(/^\d+$/, STEP))], STEP),
    answer: z.nullable(z.union([z.number(), z.string()], "must be a number or text.")),
    link: z.optional(z.unknown()),
  },
  'must be an object with a "step" and an "answer".',
);
const handIn = z.object(
  {
    // A student may be known by a number.
    name: z.union([z.string(), z.number()], "must be the student's name."),
    lesson: z.string("must be the title of the worksheet."),
    answers: z
      .array(answer, "must be a list of answers.")
      .check(z.maxLength(10 * limits.lessonSteps, "has more answers than a lesson has steps.")),
    saved: z.catch(z.optional(z.iso.datetime()), undefined),
    checksums: z.catch(z.optional(z.array(z.number())), undefined),
  },
  'must be an object with a "name", a "lesson" and "answers".',
);

/** Control characters could steer the terminal that a table is printed in. */
function printable(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** The hand-in in a file's JSON. */
export function checkHandIn(data: unknown): HandIn {
  if (!isObject(data) || !("handIn" in data))
    throw new InputError('It is not a hand-in: it has no field "handIn".');
  if (Number(data.version) > 1)
    throw new InputError("A newer Wavetank made it. Mark it there, or update this one.");
  const given = checked(handIn, data.handIn, ["handIn"]);
  return {
    ...given,
    name: String(given.name)
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim(),
    answers: given.answers.map(({ step, answer, link = "" }) => ({
      step: Number(step),
      answer: typeof answer === "number" ? answer : printable(answer ?? ""),
      link: (typeof link === "string" || link === null ? link : JSON.stringify(link)) || undefined,
    })),
  };
}
