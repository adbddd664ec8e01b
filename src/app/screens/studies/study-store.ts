import { InputError } from "../../../core/errors";
import { limits } from "../../../core/limits";
import { encodeLink } from "../../../core/scenario/saved/link";
import type { FullScenario } from "../../../core/scenario/spell-out";
import type { Outcome, StudyPlan } from "../../../core/studies/report";
import { checkSettings, type Settings } from "../../../core/studies/settings";
import { planStudy, studyWork, type Study } from "../../../core/studies/study";
import { runInPool } from "../../../worker/pool";
import { withoutUndefined } from "../../state/scenario/scenario-store";
import { writeHash } from "../../state/link/address";
import { createStore } from "../../state/store";
import { inPageWords } from "./in-page-words";

interface StudyState {
  /** The study in the controls. If it is refused, the results are those of an earlier one. */
  readonly study?: Study;
  readonly refusal?: string;
  readonly plan?: StudyPlan;
  readonly outcomes: readonly (Outcome | undefined)[];
  readonly isRunning: boolean;
  readonly isHeavy?: boolean;
}

const [useStudy, setStudy] = createStore<StudyState>({ outcomes: [], isRunning: false });
export { useStudy };

let planned: Study | undefined;
let stopPool: (() => void) | undefined;

/** A very heavy study waits to be started. */
export function openStudy(study: Study): void {
  setStudy({ study });
  let plan: StudyPlan;
  try {
    planned = { ...study, settings: checkSettings(study.settings) };
    plan = planStudy(planned);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    cancelStudy();
    planned = undefined;
    return setStudy({ refusal: inPageWords(error) });
  }
  const old = useStudy.getState();
  const known = new Map(
    old.plan?.runs.map(({ inputs }, i) => [JSON.stringify(inputs), old.outcomes[i]]),
  );
  const outcomes = plan.runs.map(({ inputs }) => known.get(JSON.stringify(inputs)));
  const isHeavy = outcomes.includes(undefined) && studyWork(planned, plan) > limits.unaskedWork;
  setStudy({ plan, outcomes, refusal: undefined });
  writeHash(`#${encodeLink({ scenario: study.scenario, view: {}, study: planned.settings })}`);
  if (!isHeavy) return resumeStudy();
  cancelStudy();
  setStudy({ isHeavy });
}

/** Changes some settings, or some fields of the scenario. One set to `undefined` is removed. */
export function editStudy(settings: object, scenario: Partial<FullScenario> = {}): void {
  const { study } = useStudy.getState();
  if (!study) return;
  openStudy({
    settings: withoutUndefined({ ...study.settings, ...settings }) satisfies Settings,
    scenario: withoutUndefined({ ...study.scenario, ...scenario }),
  });
}

/** Starts on the runs that have no outcome yet. */
export function resumeStudy(): void {
  stopPool?.();
  const study = planned;
  if (!study) return;
  const waiting = useStudy.getState().outcomes.flatMap((outcome, i) => (outcome ? [] : [i]));
  const record = (index: number, outcome: Outcome): void =>
    setStudy((old) => {
      const outcomes = old.outcomes.with(index, outcome);
      return { outcomes, isRunning: outcomes.includes(undefined) };
    });
  setStudy({ isRunning: waiting.length > 0, isHeavy: false });
  stopPool = runInPool(waiting, {
    perform: (jobs, index) => jobs.performStudyRun(study, index),
    onResult: record,
    onCrash: (index, trouble) => record(index, { trouble }),
  });
}

/** Stops the work, and keeps the results so far. */
export function cancelStudy(): void {
  stopPool?.();
  setStudy({ isRunning: false });
}
