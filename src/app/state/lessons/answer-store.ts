import adler32 from "adler-32";
import * as z from "zod/mini";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { encodeLink } from "../../../core/scenario/saved/link";
import {
  kindOf,
  numberIn,
  type Answer,
  type StepAnswer,
} from "../../../core/scenario/saved/question";
import { checkScenario } from "../../../core/scenario/schema";
import { followStored, readStored, store } from "../../browser/storage";
import { useRun } from "../run/run-store";
import { createStore } from "../store";
import { currentView } from "../view/view-store";

const entriesSchema = z.array(
  z.object({
    step: z.int(),
    /** The index of a choice, or the text in the box. */
    given: z.union([z.number(), z.string()]),
    link: z.optional(z.string()),
  }),
);
type Entries = Readonly<z.infer<typeof entriesSchema>>;

interface Sheet {
  readonly entries: Entries;
  readonly answers: readonly StepAnswer[];
  /** The browser could not keep the last change. */
  readonly isUnsaved: boolean;
}

/** Counts the changes to `sheets`, so that components hear of them. */
const [useChanges, setChanges] = createStore({ count: 0 });
const sheets = new Map<string, Sheet>();
const keys = new WeakMap<Lesson, string>();

/** A lesson is known by what it asks, so its file and its link share their answers, and two of one title do not. */
function keyOf(lesson: Lesson): string {
  let key = keys.get(lesson);
  if (key === undefined) {
    const asked = lesson.steps.map(({ title, predict, question, scenario }) => [
      [title, predict, question && kindOf(question), question?.choices],
      checkScenario(scenario),
    ]);
    const text = JSON.stringify([lesson.title, lesson.isWorksheet, asked]);
    keys.set(lesson, (key = `wavetank-answers-${text.length}-${adler32.str(text) >>> 0}`));
  }
  return key;
}

function sheetWith(lesson: Lesson, entries: Entries, isUnsaved = false): Sheet {
  const answers = entries.flatMap(({ step, given, link }) => {
    const question = lesson.steps.at(step)?.question;
    if (!question || String(given).trim() === "") return [];
    const isNumber = kindOf(question) === "number" && typeof given === "string";
    return { step, answer: isNumber ? (numberIn(given) ?? given) : given, ...(link && { link }) };
  });
  return { entries, answers, isUnsaved };
}

function storedEntries(lesson: Lesson): Entries {
  return entriesSchema.safeParse(readStored(keyOf(lesson))).data ?? [];
}

function sheetOf(lesson: Lesson): Sheet {
  const key = keyOf(lesson);
  const sheet = sheets.get(key) ?? sheetWith(lesson, storedEntries(lesson));
  sheets.set(key, sheet);
  return sheet;
}

function replaceSheet(lesson: Lesson, sheet: Sheet): void {
  sheets.set(keyOf(lesson), sheet);
  setChanges(({ count }) => ({ count: count + 1 }));
}

function keep(lesson: Lesson, entries: Entries): void {
  replaceSheet(lesson, sheetWith(lesson, entries, !store(keyOf(lesson), entries)));
}

/** The answers so far, in the order of the steps. A number that can be read is given as a number. */
export function useAnswers(lesson: Lesson): readonly StepAnswer[] {
  return useChanges(() => sheetOf(lesson).answers);
}

/** A step's answer just as it was chosen or typed. */
export function useGiven(lesson: Lesson, step: number): Answer | undefined {
  return useChanges(() => sheetOf(lesson).entries.find((entry) => entry.step === step)?.given);
}

/** Whether a reload would lose answers, because the browser does not keep them. */
export function useHasUnsavedAnswers(lesson: Lesson): boolean {
  return useChanges(() => sheetOf(lesson).isUnsaved);
}

/** Keeps an answer, with the run and the view that are on screen. */
export function giveAnswer(lesson: Lesson, step: number, given: Answer): void {
  const scenario = useRun.getState().run?.scenario;
  const link =
    scenario && `#${encodeLink({ scenario, view: { ...currentView(), hide: undefined } })}`;
  // Storage is read again, because another tab may have answered another step.
  const { entries, isUnsaved } = sheetOf(lesson);
  const others = (isUnsaved ? entries : storedEntries(lesson)).filter((old) => old.step !== step);
  keep(
    lesson,
    [...others, { step, given, link }].sort((a, b) => a.step - b.step),
  );
}

export function clearAnswers(lesson: Lesson): void {
  keep(lesson, []);
}

/** Keeps a lesson's answers up to date with what other tabs write. Returns how to stop. */
export function followAnswers(lesson: Lesson): () => void {
  const update = (): void => {
    if (!sheetOf(lesson).isUnsaved) replaceSheet(lesson, sheetWith(lesson, storedEntries(lesson)));
  };
  update();
  return followStored(keyOf(lesson), update);
}
