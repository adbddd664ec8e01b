import { expect } from "vitest";
import type { LessonStep } from "../../src/core/scenario/saved/lesson";
import { kindOf } from "../../src/core/scenario/saved/question";

/** The numerals of a text, apart from the years of citations and those within a formula. `$t = 1$` is a value, and counts. */
function numeralsIn(text: string) {
  return (
    text
      .replace(/\(\d{4}\)/g, "")
      .replace(/\$([^$]+)\$/g, (_, tex) => /^[\w\\]+ = (-?[\d.]+)$/.exec(tex)?.[1] ?? "")
      .replaceAll("−", "-")
      .match(/-?\d+(\.\d+)?/g) ?? []
  );
}

/** Holds each number in a lesson step's texts to its computed value, to the digits that the text gives. */
export function expectNumerals(
  step: Record<"predict" | "watch" | "explain", string>,
  values: number[],
) {
  const stated = numeralsIn([step.predict, step.watch, step.explain].join(" "));
  const rounded = values.map((value, i) => value.toFixed(stated[i]?.split(".")[1]?.length ?? 0));
  expect(rounded).toEqual(stated);
}

/** The true number; or words of the true choice, with whether the evidence bears them out; or nothing, for an answer in words. */
export type Key = number | [words: string, isTrue: boolean] | undefined;

/** Holds a step's key to the truth. A number must leave the student most of its tolerance. */
export function expectKey({ question }: Pick<LessonStep, "question">, truth: Key) {
  const { choices, answer, within } = question!;
  if (typeof truth === "number") {
    expect(kindOf(question!)).toBe("number");
    expect(Math.abs(answer! - truth)).toBeLessThanOrEqual(within! / 2);
  } else if (truth) {
    const [words, isTrue] = truth;
    expect(choices!.filter((choice) => choice.includes(words))).toEqual([choices![answer!]]);
    expect(isTrue, words).toBe(true);
  } else expect(question).toEqual({});
}
