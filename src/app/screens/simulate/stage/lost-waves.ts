import { massOrder } from "../../../../core/equations/normal-form";
import { orderOf } from "../../../../core/equations/polynomial";
import type { FullScenario } from "../../../../core/scenario/spell-out";
import type { Refusal } from "../../../../worker/messages";
import { changesBetween } from "../../../state/scenario/changes";
import { formOf } from "../../../state/scenario/derived";

export interface LostWaves {
  readonly reason: string;
  /** The words on the button that runs the old waves' shape in the new equation. */
  readonly action: string;
}

/** Explains a refusal of waves that the equation had until its parameters were changed. */
export function lostWaves(
  before: FullScenario,
  scenario: FullScenario,
  { field = "", message }: Refusal,
): LostWaves | undefined {
  const changed = changesBetween(before.parameters, scenario.parameters);
  const isSameStart = changesBetween(before.initial, scenario.initial).length === 0;
  if (!/^initial\.(waves|exact|train)/.test(field) || before.equation !== scenario.equation)
    return undefined;
  if (changed.length === 0 || !isSameStart) return undefined;

  const form = formOf(scenario);
  const hasNoDispersion =
    form &&
    massOrder(form) === 0 &&
    orderOf(form.nonlinear) < 2 &&
    form.linear.every((coefficient, order) => order < 3 || order % 2 === 0 || coefficient === 0);
  if (form?.nonlinear.length === 0 && !hasNoDispersion)
    return {
      reason: "Without steepening there are no solitary waves: nothing balances the dispersion.",
      action: "Run this shape without steepening",
    };
  if (hasNoDispersion && form.nonlinear.length > 0)
    return {
      reason: "Without dispersion there are no solitary waves: nothing balances the steepening.",
      action: "Run this shape without dispersion",
    };
  return { reason: message, action: "Run this shape anyway" };
}
