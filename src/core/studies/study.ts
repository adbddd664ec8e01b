import { Breakdown, InputError } from "../errors";
import type { Link } from "../scenario/saved/restore";
// The page plans a study outside its workers too.
import "../run/on-demand";
import type { FullScenario } from "../scenario/spell-out";
import { labelsOf } from "../scenario/units";
import { workOf } from "../scenario/workload";
import { counted } from "../wording";
import { planBoundaryValue } from "./boundary-value/plan";
import { inUnits } from "./chart-units";
import { COARSER } from "./convergence/levels";
import { planConvergence } from "./convergence/plan";
import { planInverse } from "./inverse/plan";
import { withLogAxes } from "./log-axes";
import { planReducedModel } from "./reduced-model/plan";
import { openEndsRefusal } from "./refusals";
import type { Outcome, Outcomes, Report, StudyPlan } from "./report";
import { checkSettings, type Settings, type SettingsOf, type StudyKind } from "./settings";
import { planSideBySide } from "./side-by-side";
import { planStability } from "./stability/plan";
import { planSweep } from "./sweep/plan";
import { specOf } from "./whole-run";

export interface StudyOf<Kind extends StudyKind> {
  readonly scenario: FullScenario;
  readonly settings: SettingsOf<Kind>;
}

export interface Study {
  readonly scenario: FullScenario;
  readonly settings: Settings;
}

export function studyIn({ scenario, study }: Link): Study {
  if (study === undefined)
    throw new InputError('This is a single scenario. A study has "study" and "scenario" fields.');
  return { scenario, settings: checkSettings(study) };
}

export function planStudy(study: Study): StudyPlan {
  const { scenario, settings } = study;
  const plan = inUnits(planOfKind(study), labelsOf(scenario));
  const scale = "scale" in settings ? settings.scale : undefined;
  return {
    runs: plan.runs,
    report(outcomes) {
      const report = withLogAxes(plan.report(outcomes), scale);
      return { ...report, notes: [...new Set(report.notes)] };
    },
  };
}

function planOfKind({ scenario, settings }: Study): StudyPlan {
  const refusal = openEndsRefusal(scenario, settings.kind);
  if (refusal) throw new InputError(refusal, { field: "boundary" });
  switch (settings.kind) {
    case "side-by-side":
      return planSideBySide(scenario, settings);
    case "convergence":
      return planConvergence(scenario, settings);
    case "sweep":
      return planSweep(scenario, settings);
    case "stability":
      return planStability(scenario, settings);
    case "reduced-model":
      return planReducedModel(scenario, settings);
    case "inverse":
      return planInverse(scenario, settings);
    case "boundary-value":
      return planBoundaryValue(scenario, settings);
  }
}

/** A rough count of intervals times steps over all the runs. */
export function studyWork({ scenario, settings }: Study, { runs }: StudyPlan): number {
  if (settings.kind === "sweep")
    return runs.reduce((sum, { inputs }) => sum + workOf(inputs as FullScenario), 0);
  if (settings.kind === "stability" || settings.kind === "boundary-value") return 0;
  if (settings.kind === "convergence" && settings.grids) {
    const { grids, methods = [scenario.method] } = settings;
    return methods
      .map(specOf)
      .flatMap((method) =>
        grids.map(([intervals, step]) => workOf({ ...scenario, method, intervals, step })),
      )
      .reduce((sum, work) => sum + work);
  }
  // Each level has up to four times the work of the one before, and a study that chooses its own first level starts COARSER in both h and dt.
  const lastLevel =
    settings.kind === "convergence"
      ? 4 ** (settings.levels - 1) / (scenario.intervals === undefined ? COARSER ** 2 : 1)
      : 1;
  const own = settings.kind === "reduced-model" ? ["quadratic-galerkin"] : [scenario.method];
  const methods = ("methods" in settings && settings.methods) || own;
  return (
    runs.length *
    lastLevel *
    Math.max(...methods.map((method) => workOf({ ...scenario, method: specOf(method) })))
  );
}

export function outcomeOf<Value>(perform: () => Value): Outcome<Value> {
  try {
    return { value: perform() };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof Breakdown)) throw error;
    return { trouble: error.message, isRefused: error instanceof InputError };
  }
}

/** Why runs failed. Messages that differ only in their numbers are grouped, and the first of each group is quoted. */
export function failuresIn({ runs }: StudyPlan, outcomes: Outcomes): string[] {
  const causes = new Map<string, { label: string; trouble: string }[]>();
  runs.forEach(({ label }, i) => {
    const trouble = outcomes[i]?.trouble;
    if (!trouble) return;
    const kind = trouble.replace(/-?\d[\d.,e+-]*/g, "");
    causes.set(kind, [...(causes.get(kind) ?? []), { label, trouble }]);
  });
  return [...causes.values()].map(([{ label, trouble }, ...rest]) =>
    rest.length + 1 === runs.length
      ? trouble
      : `${label}: ${trouble}${rest.length > 0 ? ` ${counted(rest.length)} more failed in the same way.` : ""}`,
  );
}

export interface StudyResult extends Report {
  readonly doubts: readonly string[];
  readonly failures: readonly string[];
}

/** Performs all the runs in turn. If none succeeds, it throws the first one's `InputError` or `Breakdown`. */
export function performStudy(study: Study): StudyResult {
  const plan = planStudy(study);
  const outcomes = plan.runs.map(({ perform }) => outcomeOf(perform));
  const failures = failuresIn(plan, outcomes);
  if (outcomes.every(({ trouble }) => trouble))
    throw new (outcomes[0].isRefused ? InputError : Breakdown)(failures[0]);
  return { doubts: [], ...plan.report(outcomes), failures };
}
