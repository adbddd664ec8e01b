import * as z from "zod/mini";
import { isObject } from "../schema-parts";

/**
 * What a step asks: one of `choices`, whose index is `answer`; a number `within` so much of `answer`; or, with none
 * of these, words. A worksheet has no `answer`, so there `expects` tells a number from words.
 */
export const questionSchema = z.object({
  choices: z.optional(z.array(z.string())),
  answer: z.optional(z.number()),
  within: z.optional(z.number().check(z.gte(0))),
  expects: z.optional(z.literal("number")),
});

export type Question = z.infer<typeof questionSchema>;

/** The index of a choice, a number, or the text as it was typed. */
export type Answer = number | string;

/** A student's answer to one step, counted from 0, with the link of the run that was on screen. */
export interface StepAnswer {
  readonly step: number;
  readonly answer: Answer;
  readonly link?: string;
}

export function kindOf(question: Question): "choice" | "number" | "words" {
  if (question.choices) return "choice";
  return (question.answer ?? question.within ?? question.expects) === undefined
    ? "words"
    : "number";
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)`;
const NUMBER = new RegExp(
  String.raw`^([+-]?) ?(?:10\^([+-]?\d+)|(${DECIMAL})(?:e([+-]?\d+)| ?[x×*·] ?10\^([+-]?\d+)| ?/ ?(${DECIMAL}))?)(.*)$`,
  "i",
);
/** Such as "m/s" or "cm s^-1". It has no digits but those of powers, so "2 or 3" is not read as 2. */
const UNIT = /^ ?(?:[\p{L}°%](?:\^[+-]?\d)?[ /·*]?)*\.?$/u;
/** These would change the value, so they are not passed over as units. */
const FACTOR = /π|\b(?:pi|e|sqrt|thousand|million)\b/i;

/**
 * The number in a text as students type it: with a decimal point or comma, any minus sign, an exponent or as a
 * fraction, perhaps after "c =" and before a unit. The unit is passed over, not converted.
 */
export function numberIn(text: string): number | undefined {
  const plain = text
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+/g, (power) =>
      ["^", ...[...power].map((sign) => "0123456789-+"[SUPERSCRIPTS.indexOf(sign)])].join(""),
    )
    .normalize("NFKC")
    .replace(/[−‐-—]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^(?:[^=≈]*[=≈]|~|about) ?/i, "")
    .replace(/(?:\^|\*\*)[({]?([+-]?\d+)[)}]?/g, "^$1")
    .replace(/^([+-]? ?\d*),(?=\d)/, "$1.");
  const [isNumber, sign, power, digits = "1", exponent, tens, divisor = "1", unit] =
    NUMBER.exec(plain) ?? [];
  if (!isNumber || !UNIT.test(unit) || FACTOR.test(unit)) return undefined;
  const value = Number(`${sign}${digits}e${power ?? exponent ?? tens ?? 0}`) / Number(divisor);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether an answer agrees with the question's key. It is `undefined` where there is none, as for words. */
export function isRight(question: Question, answer: Answer): boolean | undefined {
  const { choices, answer: key, within = 0 } = question;
  if (key === undefined) return undefined;
  const value = typeof answer === "number" ? answer : numberIn(answer);
  if (value === undefined) return false;
  if (choices) return value === key;
  // 1.1 is within 0.1 of 1, although not in binary.
  return Math.abs(value - key) <= within + 4 * Number.EPSILON * (Math.abs(key) + within);
}

/** What is wrong with the form of a question in a file, if anything. */
export function faultInQuestion(given: unknown): string | undefined {
  if (!isObject(given))
    return 'It must be an object: {"choices": […], "answer": 0}, {"answer": 1.5, "within": 0.1}, or {} for an answer in words.';
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(questionSchema.shape, name));
  if (unknown !== undefined)
    return `It has no field "${unknown}". Its fields are "choices", "answer" and "within", and its text goes in "predict".`;
  const { choices, answer, within, expects } = given;
  if (expects !== undefined && expects !== "number") return '"expects" can only be "number".';
  if (choices === undefined) {
    if (answer !== undefined && !Number.isFinite(answer))
      return '"answer" must be a number, without quotes. For an answer in words, leave it out.';
    const isTolerance = typeof within === "number" && within >= 0 && within < Infinity;
    if (within !== undefined && !isTolerance) return '"within" must be a number, 0 or more.';
    if (within !== undefined && answer === undefined && !expects)
      return '"within" needs the "answer" that it is measured from.';
    return undefined;
  }
  if (!Array.isArray(choices) || choices.length < 2)
    return '"choices" must be a list of at least two texts.';
  const blank = choices.findIndex((choice) => typeof choice !== "string" || choice.trim() === "");
  if (blank >= 0) return `Choice ${blank + 1} must be a text in quotes, and not empty.`;
  if (within !== undefined) return '"within" is for a number, and does not go with "choices".';
  if (answer !== undefined && !choices.some((_, index) => index === answer))
    return `"answer" must be the index of the right choice, from 0 to ${choices.length - 1}.`;
  return undefined;
}
