import { conditionsNeeded, type Side } from "../../core/equations/ends";
import type { Method, MethodOptions } from "../../core/methods/method";
import { methods } from "../../core/methods/registry";
import { conditionNames } from "../../core/scenario/read-ends";
import type { Conditions } from "../../core/scenario/schema";
import type { FullScenario } from "../../core/scenario/spell-out";
import { formOf } from "../scenario/readings";
import { edit, withoutBlanks } from "../scenario/scenario-store";

export function methodOf(scenario: FullScenario): Method | undefined {
  return methods.find(({ name }) => name === scenario.method.name);
}

/** For each method, why it cannot serve the scenario, if it cannot. */
export function refusalsFor(scenario: FullScenario): Map<string, string | undefined> {
  const form = formOf(scenario);
  return new Map(
    methods.map((method) => [
      method.name,
      form && method.refusal(form, scenario.boundary === "periodic"),
    ]),
  );
}

export function canServe(method: string, scenario: FullScenario): boolean {
  const refusals = refusalsFor(scenario);
  return refusals.has(method) && refusals.get(method) === undefined;
}

/** A grid and step that suit one method seldom suit another, so the new method chooses its own. */
function switchTo(name: string): Partial<FullScenario> {
  return { method: { name }, intervals: undefined, step: undefined };
}

export function pickMethod(name: string): void {
  edit(switchTo(name));
}

export function editOptions(change: MethodOptions): void {
  edit(({ method }) => ({ method: withoutBlanks({ ...method, ...change }) }));
}

/** Fixed ends begin with the conditions that the equation needs, all zero, and with a method that takes them. */
export function pickEnds(isPeriodic: boolean): void {
  edit((scenario) => {
    if (isPeriodic) return { boundary: "periodic" };
    const form = formOf(scenario);
    const zeros = (side: Side): Conditions =>
      Object.fromEntries(
        conditionNames.slice(0, form ? conditionsNeeded(form)[side] : 1).map((name) => [name, 0]),
      );
    const bounded = { ...scenario, boundary: { left: zeros("left"), right: zeros("right") } };
    const able = canServe(scenario.method.name, bounded)
      ? undefined
      : methods.find(({ name }) => canServe(name, bounded));
    return { boundary: bounded.boundary, ...(able && switchTo(able.name)) };
  });
}
