import * as z from "zod/mini";
import { InputError, located } from "../../errors";
import { limits } from "../../limits";
import { isObject } from "../schema-parts";
import { spellOut, type FullScenario } from "../spell-out";
import { faultInQuestion, questionSchema, type Question } from "./question";
import { lenient, viewSchema, type View } from "./view";

/** One step of a lesson: a question, a run that answers it, and the reason. */
export interface LessonStep {
  readonly title: string;
  readonly predict: string;
  readonly watch: string;
  readonly explain: string;
  readonly question?: Question;
  readonly scenario: FullScenario;
  readonly view: View;
  /** The settings of a study of the scenario, whose chart is shown in place of the wave. They are checked then. */
  readonly study?: unknown;
}

export interface Lesson {
  /** Only the lessons that come with Wavetank have one. */
  readonly id?: string;
  readonly title: string;
  readonly summary?: string;
  /** A worksheet has no answers or explanations, and its answers are handed in. */
  readonly isWorksheet?: true;
  readonly steps: readonly LessonStep[];
}

export const phases = ["predict", "watch", "explain"] as const;
export type Phase = (typeof phases)[number];

/** A step always has something to watch; it may lack a question or an explanation. A worksheet explains nothing. */
export function phasesOf({ steps, isWorksheet }: Lesson, index: number): Phase[] {
  const { predict, explain, question } = steps[index];
  const has = {
    predict: predict !== "",
    watch: true,
    explain: !isWorksheet && (explain !== "" || question?.answer !== undefined),
  };
  return phases.filter((phase) => has[phase]);
}

const prose = z._default(z.string(), "");
const step = z.object({
  title: prose,
  predict: prose,
  watch: prose,
  explain: prose,
  question: z.optional(questionSchema),
  scenario: z.unknown(),
  view: z._default(viewSchema, {}),
  study: z.optional(z.unknown()),
});
const lesson = z.object({
  id: z.optional(z.string()),
  title: prose,
  summary: z.optional(z.string()),
  isWorksheet: lenient(z.literal(true)),
  steps: z.array(step).check(z.minLength(1), z.maxLength(limits.lessonSteps)),
});

function checkQuestions(data: unknown): void {
  const steps: unknown[] = isObject(data) && Array.isArray(data.steps) ? data.steps : [];
  steps.forEach((given, i) => {
    const fault =
      isObject(given) && given.question !== undefined && faultInQuestion(given.question);
    if (fault) throw new InputError(`The question of step ${i + 1} cannot be read. ${fault}`);
  });
}

export function checkLesson(data: unknown): Lesson {
  checkQuestions(data);
  return checkDraft(data);
}

/** A lesson that is being written, whose questions may be unfinished. */
export function checkDraft(data: unknown): Lesson {
  const result = lesson.safeParse(data);
  if (!result.success) {
    const where = result.error.issues[0].path.join(".");
    throw new InputError(
      `This lesson cannot be read${where && ` at "${where}"`}. It needs a title, and from 1 to ${limits.lessonSteps} steps, each with texts and a scenario.`,
    );
  }
  const steps = result.data.steps.map((given, i) => ({
    ...given,
    scenario: located({ field: `steps.${i}` }, () => spellOut(given.scenario)),
  }));
  return { ...result.data, steps };
}

/** A lesson as a file. */
export function lessonFile({ title, summary, isWorksheet, steps }: Lesson): object {
  return { version: 1, lesson: { title, summary, isWorksheet, steps } };
}
