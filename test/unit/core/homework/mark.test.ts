import Papa from "papaparse";
import { expect, test } from "vitest";
import { handInOf } from "../../../../src/core/homework/hand-in";
import { likeliestLesson, mark, marksCsv } from "../../../../src/core/homework/mark";
import { handInsInText } from "../../../../src/core/homework/read-hand-ins";
import { decodeLink, encodeLink } from "../../../../src/core/scenario/saved/link";
import { worksheetOf } from "../../../../src/core/scenario/saved/worksheet";
import { handInText, homework } from "../../../support/homework";

const marked = (...texts: string[]) =>
  mark(
    homework,
    texts.flatMap((text, i) => handInsInText(`${i}.json`, text)),
  );
const made = (lesson = homework, saved = "2026-03-01") => ({
  source: saved,
  handIn: handInOf(
    worksheetOf(lesson),
    "A",
    [
      { step: 0, answer: 1 },
      { step: 2, answer: -2.2 },
    ],
    new Date(saved),
  ),
});

test.each([
  [{ 0: 1, 2: -2.2, 3: "Because." }, 2],
  [{ 0: "1", 2: "−2,2" }, 2],
  [{ 0: "yes, with $a$ unchanged", 2: "-2.1 m" }, 2],
  [{ 0: 0, 2: 2.2 }, 0],
  [{ 0: 1, 2: -2.09 }, 1],
  [{ 0: null, 2: "" }, 0],
  [{}, 0],
])("the answers %j score %i, with no note", (answers, score) => {
  expect(marked(handInText("A", answers))).toMatchObject({
    outOf: 2,
    students: [{ score, notes: [] }],
    skipped: [],
  });
});

test.each([
  [{ 0: 7 }, "“7” at step 1 is not one of the choices"],
  [{ 0: 1.5 }, "not one of the choices"],
  [{ 0: "-1" }, "not one of the choices"],
  [{ 2: "2 or 3" }, "“2 or 3” at step 3 is not a number"],
  [{ 1: "lost?" }, "“lost?” at step 2 is to no question"],
  [{ 4: 1 }, "at step 5 is to no question"],
])("the answers %j score nothing, and get a note", (answers, note) => {
  expect(marked(handInText("A", answers)).students).toMatchObject([
    { score: 0, notes: [expect.stringContaining(note)] },
  ]);
});

test("a step that is answered twice scores once", () => {
  const answers = [0, 1, 1].map((answer) => ({ step: 0, answer }));
  const [{ score, notes }] = marked(handInText("A", {}, { answers })).students;
  expect([score, notes.length]).toEqual([1, 2]);
});

test("every hand-in is either marked or named", () => {
  const { students, skipped } = marked(
    handInText("Ann", { 0: 1 }),
    handInText(" ann", { 0: 1 }),
    handInText("ANN", { 0: 0 }),
    handInText("Bo", { 0: 1 }, { lesson: "Week 4" }),
    handInText("Cy\n\0", { 0: 1 }, { lesson: "week 3:  russell's wave" }),
    handInText("Di", { 0: 1 }).slice(0, -5),
    handInText("", { 0: 1 }),
  );
  expect(students.map(({ name, notes }) => [name, notes.join()])).toEqual([
    ["Ann", expect.stringContaining("same name is in 2.json")],
    ["ANN", expect.stringContaining("same name is in 0.json")],
    ["Cy", ""],
    ["6.json", "It has no name."],
  ]);
  expect(skipped).toEqual([
    { source: "1.json", reason: expect.stringContaining("repeats 0.json") },
    { source: "3.json", reason: expect.stringContaining("Bo’s hand-in for “Week 4”") },
    { source: "5.json", reason: expect.stringContaining("not valid JSON") },
  ]);
});

test("of two attempts, the later is pointed out", () => {
  const { students } = mark(homework, [made(homework, "2026-03-02"), made()]);
  expect(students.map(({ notes }) => notes[0].includes("latest"))).toEqual([true, false]);
});

test("answers follow steps that were moved after the worksheet was handed out", () => {
  const moved = { ...homework, steps: homework.steps.toReversed() };
  expect(mark(moved, [made()]).students).toMatchObject([{ score: 2, notes: [] }]);
});

test("the answer to a removed step is not given to the step that took its place", () => {
  const shorter = { ...homework, steps: homework.steps.toSpliced(2, 1) };
  const [{ answers, notes }] = mark(shorter, [made()]).students;
  expect(answers[1]).toBeNull();
  expect(notes).toEqual([expect.stringContaining("“-2.2”")]);
});

test("a reworded question is marked with a note, and another worksheet of the same title is not", () => {
  const reworded = (count: number) => ({
    ...homework,
    steps: homework.steps.map((step, i) => (i < count ? { ...step, predict: `New ${i}` } : step)),
  });
  expect(mark(reworded(1), [made()]).students).toMatchObject([
    { score: 2, notes: [expect.stringContaining("worded differently")] },
  ]);
  expect(mark(reworded(4), [made()]).skipped[0].reason).toContain("another worksheet");
  expect(likeliestLesson([reworded(4), reworded(1), homework], [made()])).toBe(homework);
  expect(likeliestLesson([reworded(4)], [made()])).toBeUndefined();
});

test("a worksheet cannot be marked with", () => {
  expect(() => mark(worksheetOf(homework), [])).toThrow("has no answers");
});

test("a run's link never leaves Wavetank, and hides nothing", () => {
  const { scenario } = homework.steps[0];
  const hash = `#${encodeLink({ scenario, view: { time: 3, hide: ["speeds"] }, place: { lesson: homework, step: 0 } })}`;
  const linkOf = (link: unknown) =>
    marked(handInText("A", {}, { answers: [{ step: 0, answer: 1, link }] })).students[0];
  const own = linkOf(`https://example.org/${hash}`).answers[0]!.link!;
  expect(own).toMatch(/^#v1\.[\w-]+$/);
  expect(decodeLink(own)).toEqual({ scenario, view: { time: 3 } });
  for (const link of ["javascript:alert(1)", "https://example.org/", hash.slice(0, -9), 5, {}])
    expect(linkOf(link)).toMatchObject({
      score: 1,
      answers: [{ link: undefined }, null, null],
      notes: [expect.stringContaining("not a whole Wavetank link")],
    });
});

test("the CSV keeps numbers as numbers, and text as text", () => {
  const csv = marksCsv(
    marked(
      handInText("=1+1", { 0: 1, 2: "−2,2", 3: '=SUM(A1)\nand, "so" on' }),
      handInText("Zoë", { 0: "2", 2: "@x", 3: " +1\u001b[2J" }),
    ),
  );
  expect(Papa.parse(csv).data).toEqual([
    ["name", "step 1: Survival", "step 3: Shift", "step 4: Why", "score"],
    ["'=1+1", "Yes, with $a$ unchanged", "-2.2", '\'=SUM(A1)\nand, "so" on', "2"],
    ["Zoë", "2", "'@x", "' +1\uFFFD[2J", "0"],
  ]);
});

test("a hand-in link of version 1 is still marked, and its checksums still agree", () => {
  const frozen =
    "#hand-in/v1.eNpFzMEKgkAQxvFXkTmvMruuru6tY9cIgsKD6IChbtGkHkToNXq9nqQ1kGAOw5-P3wwjPfh6c2ClgKZ09d6_M7iyJ7Cwcw4EdMS8LuBE1AaxDQ4DM3Xd5_XmYCpH8pvS8eQlsJcZ-El3sLhFTy9iq-pfQxWppRDAXqi9rlClIcYhyiOi_V2EiGevVw1VLQ_96ps4yTHXOhES0yxBTKURypg807HSSuhM6lxLNMWyfAG-7kEe";
  expect(marked(frozen).students).toMatchObject([{ name: "Ann", score: 2, notes: [] }]);
});
