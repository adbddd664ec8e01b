import { Breakdown, InputError } from "../errors";
import type { Link } from "../scenario/restore";
import type { FullScenario } from "../scenario/spell-out";
import { planBoundaryValue } from "./boundary-value/plan";
import { planConvergence } from "./convergence";
import { planInverse } from "./inverse/plan";
import { planReducedModel } from "./reduced-model/plan";
import type { Outcome, Report, StudyPlan } from "./report";
import { checkSettings, type Settings, type SettingsOf, type StudyKind } from "./settings";
import { planSideBySide } from "./side-by-side";
import { planStability } from "./stability/plan";
import { planSweep } from "./sweep";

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

export function planStudy({ scenario, settings }: Study): StudyPlan {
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

export function outcomeOf<Value>(perform: () => Value): Outcome<Value> {
  try {
    return { value: perform() };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof Breakdown)) throw error;
    return { trouble: error.message, isRefused: error instanceof InputError };
  }
}

/** Why runs failed, with each cause given once. */
export function failuresIn(
  { runs }: StudyPlan,
  outcomes: readonly (Outcome | undefined)[],
): string[] {
  const labels = new Map<string, string[]>();
  runs.forEach(({ label }, i) => {
    const trouble = outcomes[i]?.trouble;
    if (trouble) labels.set(trouble, [...(labels.get(trouble) ?? []), label]);
  });
  return [...labels].map(([trouble, [first, ...rest]]) =>
    rest.length + 1 === runs.length
      ? trouble
      : `${first}${rest.length > 0 ? `, and ${rest.length} more` : ""}: ${trouble}`,
  );
}

export interface StudyResult extends Report {
  readonly failures: readonly string[];
}

/** Performs all the runs in turn. A study of which no run succeeds is refused, or breaks down. */
export function runStudy(study: Study): StudyResult {
  const plan = planStudy(study);
  const outcomes = plan.runs.map(({ perform }) => outcomeOf(perform));
  const failures = failuresIn(plan, outcomes);
  if (outcomes.every(({ trouble }) => trouble))
    throw new (outcomes[0].isRefused ? InputError : Breakdown)(failures[0]);
  return { ...plan.report(outcomes), failures };
}
