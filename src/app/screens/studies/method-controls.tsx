// The controls of the studies that compare or examine methods.
import { useMemo, type ReactElement } from "react";
import { catalogue } from "../../../core/equations/catalogue/catalogue";
import { limits } from "../../../core/limits";
import { methods } from "../../../core/methods/registry";
import { anyScheme } from "../../../core/methods/scheme/any-scheme";
import { timeRules, type TimeRuleName } from "../../../core/methods/time-rules";
import type { MethodSpec } from "../../../core/scenario/schema";
import type { FullScenario } from "../../../core/scenario/spell-out";
import type { StudyOf } from "../../../core/studies/study";
import { specOf } from "../../../core/studies/whole-run";
import { refusalsFor, resolvedOptions, withOptions } from "../../state/edits/method-edits";
import { SpaceControls } from "../simulate/method/SpaceControls";
import { CostChoice, GridList, ScaleChoice } from "./axis-controls";
import { equationsLike, fixedStepMethods } from "./open-study";
import { Amount, Choice, setting, Several } from "./study-fields";
import { editStudy } from "./study-store";

interface MethodProps {
  readonly label: string;
  readonly scenario: FullScenario;
  readonly value: MethodSpec;
  onChange(method: MethodSpec): void;
}

/** A method, its options in space, and its time rule if it has a choice of one. Only those that serve the scenario are offered. */
function MethodChoice({ label, scenario, value, onChange }: MethodProps): ReactElement {
  const refusalOf = refusalsFor(scenario);
  const { name } = value;
  const typed = [value, scenario.method].find((spec) => spec.name === anyScheme.name);
  const own = { ...scenario, method: value };
  const { time } = resolvedOptions(own);
  const withRule = (rule: string): MethodSpec =>
    withOptions(own, { time: rule as TimeRuleName, solves: undefined });
  return (
    <>
      <Choice
        label={label}
        value={name}
        options={[...methods, ...(typed ? [anyScheme] : [])]
          .filter((method) => !refusalOf({ name: method.name }))
          .map((method) => [method.name, method.title])}
        onChange={(chosen) => onChange(typed?.name === chosen ? typed : { name: chosen })}
      />
      <div role="group" aria-label={`${label}, options`} className="stack">
        <SpaceControls scenario={own} onChange={(change) => onChange(withOptions(own, change))} />
      </div>
      {typeof time === "string" && (
        <Choice
          label={`${label}, time rule`}
          value={time}
          options={Object.entries(timeRules).flatMap(([key, { title }]) =>
            refusalOf(withRule(key)) ? [] : [[key, title] as const],
          )}
          onChange={(chosen) => onChange(withRule(chosen))}
        />
      )}
    </>
  );
}

function Methods({
  scenario,
  settings,
}: StudyOf<"side-by-side"> | StudyOf<"convergence">): ReactElement {
  const chosen = settings.methods?.map(specOf) ?? [scenario.method];
  const unused = fixedStepMethods(scenario).find(
    ({ name }) => !chosen.some((method) => method.name === name),
  );
  return (
    <Several
      label="Method"
      value={chosen}
      next={chosen.length < limits.compared ? (unused ?? { name: "auto" }) : undefined}
      render={(method, label, replace) => (
        <MethodChoice label={label} scenario={scenario} value={method} onChange={replace} />
      )}
      onChange={(changed) => editStudy({ methods: changed })}
    />
  );
}

export function GridAndStep({
  scenario,
  isFirst,
}: {
  readonly scenario: FullScenario;
  readonly isFirst?: boolean;
}): ReactElement {
  return (
    <div className="field-row">
      <Amount
        label={isFirst ? "First intervals" : "Intervals"}
        placeholder="automatic"
        value={scenario.intervals}
        onChange={(intervals) => editStudy({}, { intervals })}
      />
      <Amount
        label={isFirst ? "First step" : "Time step"}
        placeholder="automatic"
        value={scenario.step}
        onChange={(step) => editStudy({}, { step })}
      />
    </div>
  );
}

export function SideBySideControls({ scenario, settings }: StudyOf<"side-by-side">): ReactElement {
  const { equations } = settings;
  const names = equations ?? [scenario.equation];
  const alike = useMemo(() => equationsLike(scenario), [scenario]);
  const unused = alike.find((name) => !names.includes(name));
  return (
    <>
      <Choice
        label="Compare"
        value={equations ? "equations" : "methods"}
        options={[
          ["methods", "Methods, on one problem"],
          ["equations", "Equations, from one start"],
        ]}
        onChange={(what) =>
          editStudy(
            what === "methods"
              ? {
                  equations: undefined,
                  methods: [
                    scenario.method,
                    ...fixedStepMethods(scenario).filter((method) => method !== scenario.method),
                  ].slice(0, 2),
                }
              : { methods: undefined, equations: [...names, unused] },
          )
        }
      />
      {equations ? (
        <Several
          label="Equation"
          value={equations}
          next={equations.length < limits.compared ? unused : undefined}
          render={(name, label, replace) => (
            <Choice
              label={label}
              value={name}
              options={catalogue.map((entry) => [entry.name, entry.title])}
              onChange={replace}
            />
          )}
          onChange={(changed) => editStudy({ equations: changed })}
        />
      ) : (
        <Methods scenario={scenario} settings={settings} />
      )}
      <GridAndStep scenario={scenario} />
      <ScaleChoice scale={settings.scale} />
    </>
  );
}

export function ConvergenceControls({ scenario, settings }: StudyOf<"convergence">): ReactElement {
  return (
    <>
      <Methods scenario={scenario} settings={settings} />
      {!settings.grids && (
        <div className="field-row">
          <Choice
            label="Halve"
            {...setting(settings, "refine")}
            options={[
              ["intervals", "h"],
              ["step", "The step"],
              ["both", "Both"],
            ]}
          />
          <Amount label="Levels" {...setting(settings, "levels")} />
        </div>
      )}
      <Choice
        label="Measure against"
        {...setting(settings, "against")}
        options={[
          ["exact", "The exact solution, if known"],
          ["finer", "A finer run"],
        ]}
      />
      {!settings.grids && <GridAndStep scenario={scenario} isFirst />}
      <GridList scenario={scenario} settings={settings} />
      <CostChoice cost={settings.cost} />
    </>
  );
}

export function StabilityControls({ scenario, settings }: StudyOf<"stability">): ReactElement {
  return (
    <>
      <MethodChoice
        label="Method"
        scenario={scenario}
        value={scenario.method}
        onChange={(method) => editStudy({}, { method })}
      />
      <GridAndStep scenario={scenario} />
      <Amount label="Level of u that the waves ride on" {...setting(settings, "level")} />
    </>
  );
}
