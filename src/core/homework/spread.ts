import { kindOf } from "../scenario/saved/question";
import { rounded } from "../wording";
import type { MarkedAnswer, Marks } from "./mark";

/** Some answers to one question that are alike. */
export interface Group {
  readonly label: string;
  readonly count: number;
  readonly isRight?: boolean;
}

/** The wrong numbers on each side of the right one make at most so many groups. */
const GROUPS = 3;
/** Neighbours within about 6% of each other stay in one group. */
const LEAST_GAP = 0.03;

/** How the class answered the question in a column of the marks. The counts add up to the number of students. */
export function spreadOf({ questions, students }: Marks, column: number): Group[] {
  const { question } = questions[column];
  const given = students.flatMap(({ answers }) => answers[column] ?? []);
  const kind = kindOf(question);
  const groups =
    kind === "words"
      ? [{ label: "Answered", count: given.length }]
      : kind === "number"
        ? numberGroups(given, question.answer, question.within)
        : (question.choices ?? []).map((label, index) => ({
            label,
            count: given.filter(({ choice }) => choice === index).length,
            isRight: question.answer === undefined ? undefined : index === question.answer,
          }));
  const unread = given.length - groups.reduce((sum, { count }) => sum + count, 0);
  const rest = [
    { label: kind === "number" ? "Not a number" : "Not a choice", count: unread },
    { label: "No answer", count: students.length - given.length },
  ];
  return [...groups, ...rest.filter(({ count }) => count > 0)];
}

function numberGroups(given: MarkedAnswer[], key?: number, within?: number): Group[] {
  const others = given
    .flatMap(({ answer, isRight }) => (typeof answer === "number" && !isRight ? [answer] : []))
    .sort((a, b) => a - b);
  if (key === undefined) return clusters(others, 2 * GROUPS);
  const wrong = (values: number[]): Group[] =>
    clusters(values, GROUPS).map((group) => ({ ...group, isRight: false }));
  return [
    ...wrong(others.filter((value) => value < key)),
    {
      label: `${rounded(key, 6)}${within ? ` ± ${rounded(within, 6)}` : ""}`,
      count: given.filter(({ isRight }) => isRight).length,
      isRight: true,
    },
    ...wrong(others.filter((value) => value >= key)),
  ];
}

/** Cuts sorted numbers at their widest gaps (single linkage), so that a common mistake makes a group of its own. */
function clusters(values: number[], most: number): Group[] {
  if (values.length === 0) return [];
  // Relative gaps keep one wild answer from using up the cuts.
  const gaps = values.slice(1).map((value, i) => ({
    at: i + 1,
    size: (value - values[i]) / (Math.abs(value) + Math.abs(values[i])) || 0,
  }));
  const cuts = gaps
    .filter(({ size }) => size > LEAST_GAP)
    .sort((a, b) => b.size - a.size)
    .slice(0, most - 1)
    .map(({ at }) => at);
  const ends = [0, ...cuts.sort((a, b) => a - b), values.length];
  return ends.slice(1).map((end, i) => {
    const [low, high] = [values[ends[i]], values[end - 1]].map((value) => rounded(value));
    return { label: low === high ? low : `${low} to ${high}`, count: end - ends[i] };
  });
}
