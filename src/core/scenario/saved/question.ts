import * as z from "zod/mini";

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

export function kindOf({ choices, answer, expects }: Question): "choice" | "number" | "words" {
  if (choices) return "choice";
  return answer !== undefined || expects ? "number" : "words";
}
