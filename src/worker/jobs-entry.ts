import { expose } from "comlink";
import { InputError } from "../core/errors";
import { reportOnCase } from "../core/papers/case-report";
import { recompute } from "../core/papers/recompute";
import { waterfallOf } from "../core/pictures/waterfall";
import { pythonScript } from "../core/python/script";
import { continuedStart } from "../core/run/continued-start";
import "../core/run/on-demand";
import { simulate } from "../core/run/simulate";
import type { Window } from "../core/scenario/drawn-start";
import type { FullScenario } from "../core/scenario/spell-out";
import type { Outcome } from "../core/studies/report";
import { outcomeOf, planStudy, performStudy, type Study } from "../core/studies/study";
import { compareResults } from "../core/studies/take-away/compare";
import { reportOnRun, type RunReportRequest } from "../core/studies/take-away/run-report";

/** Returns an `InputError` as data, because the pool treats anything thrown as a crash. */
function orRefusal<Answer>(work: () => Answer): Answer | { refusal: string } {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

const jobs = {
  recompute,
  reportOnCase,
  performStudy,
  simulate,
  waterfallOf,
  writePython: (scenario: FullScenario) => orRefusal(() => ({ script: pythonScript(scenario) })),
  continueFrom: (scenario: FullScenario, t: number, window?: Window) =>
    orRefusal(() => ({ initial: continuedStart(scenario, t, window) })),
  reportOnRun: (request: RunReportRequest) => orRefusal(() => reportOnRun(request)),
  compareResults: (...given: Parameters<typeof compareResults>) =>
    orRefusal(() => compareResults(...given)),
  performStudyRun: (study: Study, index: number): Outcome =>
    outcomeOf(planStudy(study).runs[index].perform),
};

/** Work that runs to its end in one call. It is cancelled by ending its worker. */
export type Jobs = typeof jobs;

expose(jobs);
