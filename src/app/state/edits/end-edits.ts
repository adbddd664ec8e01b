import { sides, takesFixedEnds } from "../../../core/equations/ends";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { carriedEnds, suitedEnds, type EndSpecs } from "../../../core/scenario/suit-ends";
import { listed } from "../../../core/wording";
import { equationOf } from "../scenario/derived";
import { useScenario } from "../scenario/scenario-store";
import { dismissMessage, showMessage, useMessage } from "../view/message-store";

type Boundary = FullScenario["boundary"];

const SET_ASIDE = "The equation cannot take";

/**
 * The conditions that the user last chose, with the unknowns that they were for, and what the page has `made` of them
 * since. They return when the equation or the kind of ends allows.
 */
let chosen:
  { ends: EndSpecs; unknowns?: readonly string[]; made?: Boundary; opening: number } | undefined;

export function rememberEnds(scenario: FullScenario): void {
  const { boundary } = scenario;
  const { opening } = useScenario.getState();
  if (chosen?.opening !== opening) chosen = undefined;
  const isKnown = [chosen?.made, chosen?.ends].some(
    (own) => JSON.stringify(own) === JSON.stringify(boundary),
  );
  if (typeof boundary === "object" && !isKnown)
    chosen = {
      ends: boundary,
      unknowns: equationOf(scenario)?.unknowns ?? chosen?.unknowns,
      opening,
    };
}

/** The boundary for a scenario that follows `before`. Fixed ends get conditions that suit its equation. */
export function endsAfter(before: FullScenario, next: FullScenario): Boundary {
  rememberEnds(before);
  if (typeof next.boundary === "string") return next.boundary;
  const equation = equationOf(next);
  if (!equation || !takesFixedEnds(equation)) return next.boundary;
  const { unknowns } = equation;
  const wanted = chosen && carriedEnds(chosen.ends, chosen.unknowns ?? unknowns, unknowns);
  const made = suitedEnds(next, wanted, equation);
  if (chosen) chosen.made = made;
  const spare = sides.flatMap((side) =>
    Object.entries(wanted?.[side] ?? {})
      .filter(([key, value]) => value !== 0 && made[side][key] !== value)
      .map(([key]) => `${key} on the ${side}`),
  );
  if (spare.length > 0)
    showMessage(`${SET_ASIDE} ${listed(spare)}. Undo brings back what you gave.`, "caution");
  else if (useMessage.getState().message?.text.startsWith(SET_ASIDE)) dismissMessage();
  return made;
}
