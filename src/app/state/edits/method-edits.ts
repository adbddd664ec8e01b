import { takesFixedEnds, type Side } from "../../../core/equations/ends";
import { wallSigns } from "../../../core/equations/general/walls";
import type { Boundary } from "../../../core/equations/problem";
import { unlessRefused } from "../../../core/errors";
import type { Method } from "../../../core/methods/method";
import type { MethodOptions } from "../../../core/methods/options";
import { methods } from "../../../core/methods/registry";
import { anyScheme } from "../../../core/methods/scheme/any-scheme";
import { readerOf } from "../../../core/scenario/formula-reader";
import { boundaryOf, readDomain } from "../../../core/scenario/prepare";
import { readOptions } from "../../../core/scenario/read-method";
import type { Conditions, MethodSpec, Quantity } from "../../../core/scenario/schema";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { endsAfter } from "./end-edits";
import { equationOf } from "../scenario/derived";
import { edit, withoutUndefined } from "../scenario/scenario-store";
import { showMessage } from "../view/message-store";

export function methodOf(scenario: FullScenario): Method | undefined {
  return [...methods, anyScheme].find(({ name }) => name === scenario.method.name);
}

/** An option whose formula is refused counts as not chosen. */
function optionsIn(scenario: FullScenario, spec: MethodSpec): MethodOptions {
  const read = ([key, value]: [string, unknown]): MethodOptions | undefined =>
    unlessRefused(() => readOptions({ name: spec.name, [key]: value }, readerOf(scenario)));
  return Object.assign({}, ...Object.entries(spec).map(read)) as MethodOptions;
}

/** Every option that applies to the scenario's method, as chosen or at its default. */
export function resolvedOptions(scenario: FullScenario): MethodOptions {
  return methodOf(scenario)?.resolve(optionsIn(scenario, scenario.method)) ?? {};
}

/** Returns a function that says why a method cannot solve the scenario, or gives `undefined` if it can. */
export function refusalsFor(scenario: FullScenario): (spec: MethodSpec) => string | undefined {
  const equation = equationOf(scenario);
  return (spec) => {
    const method = methodOf({ ...scenario, method: spec });
    return method
      ? equation && method.refusal(equation, boundaryOf(scenario), optionsIn(scenario, spec))
      : "is not known";
  };
}

/** Says why a scenario's method was given up for `auto`. */
export function announceAuto(scenario: FullScenario, refusal: string): void {
  const title = methodOf(scenario)?.title ?? scenario.method.name;
  showMessage(`The method was changed to Auto, because “${title}” ${refusal}.`, "caution");
}

/** A grid and step that suit one method seldom suit another, so the new method chooses its own. */
function switchTo(name: string): Partial<FullScenario> {
  return { method: { name }, intervals: undefined, step: undefined };
}

export function pickMethod(name: string): void {
  edit(switchTo(name));
}

/** The scenario's method with some options changed, and without those that then no longer apply. */
export function withOptions(scenario: FullScenario, change: Partial<MethodSpec>): MethodSpec {
  const method = withoutUndefined({ ...scenario.method, ...change });
  const resolved = resolvedOptions({ ...scenario, method });
  return {
    name: method.name,
    ...Object.fromEntries(Object.entries(method).filter(([key]) => key in resolved)),
  };
}

export function editOptions(change: Partial<MethodSpec>): void {
  edit((scenario) => ({ method: withOptions(scenario, change) }));
}

/** Why the scenario's equation cannot have a kind of ends, if it cannot. */
export function endsRefusal(scenario: FullScenario, kind: Boundary): string | undefined {
  const equation = equationOf(scenario);
  if (!equation || kind === "periodic") return undefined;
  if (kind === "open")
    return equation.constraints && "not for an equation whose long waves are infinitely fast";
  if (kind === "fixed")
    return takesFixedEnds(equation) ? undefined : "not for an operator that is not local";
  const domain = unlessRefused(() => readDomain(scenario, readerOf(scenario)));
  return domain && wallSigns(equation, domain).length === 0
    ? "not for an equation that tells left from right"
    : undefined;
}

/**
 * Fixed ends start with conditions that suit the equation. If the method cannot handle the new ends,
 * `auto` is chosen.
 */
export function pickEnds(kind: Boundary): void {
  edit((scenario) => {
    const boundary = endsAfter(scenario, {
      ...scenario,
      boundary: kind === "fixed" ? { left: {}, right: {} } : kind,
    });
    const refusal = refusalsFor({ ...scenario, boundary })(scenario.method);
    if (refusal && scenario.method.name !== "auto") announceAuto(scenario, refusal);
    return { boundary, ...(refusal && switchTo("auto")) };
  });
}

type Ends = Record<Side, Conditions>;

/** The change that sets one condition at one end, or with `undefined` frees it. */
export function withCondition(
  ends: Ends,
  side: Side,
  name: string,
  value?: Quantity,
): { boundary: Ends } {
  return { boundary: { ...ends, [side]: withoutUndefined({ ...ends[side], [name]: value }) } };
}
