import { expose } from "comlink";
import { recompute } from "../core/papers/recompute";
import { simulate } from "../core/run/simulate";
import type { Outcome } from "../core/studies/report";
import { outcomeOf, planStudy, type Study } from "../core/studies/study";

const jobs = {
  recompute,
  simulate,
  performStudyRun: (study: Study, index: number): Outcome =>
    outcomeOf(planStudy(study).runs[index].perform),
};

/** Work that runs to its end in one call. It is cancelled by ending its worker. */
export type Jobs = typeof jobs;

expose(jobs);
