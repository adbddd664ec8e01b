import { useMemo, type ReactElement } from "react";
import type { Collision } from "../../../../core/collision/collision";
import { suggestChange, type SuggestedChange } from "../../../../core/scenario/suggest-change";
import { pickEquation } from "../../../state/edits/equation-edits";
import type { ShownRun } from "../../../state/run/run-store";
import { edit } from "../../../state/scenario/scenario-store";
import { rewind } from "../../../state/view/player-store";

function apply({ scenario }: SuggestedChange, old: ShownRun["scenario"]): void {
  if (scenario.equation !== old.equation) return pickEquation(scenario.equation);
  const blanks = Object.fromEntries(Object.keys(old).map((field) => [field, undefined]));
  edit({ ...blanks, ...scenario });
  rewind();
}

/**
 * Applies the suggested change that would give this run a collision, a row for every wave, smaller
 * uncertainties or a verdict.
 */
export function SuggestionButton({
  run,
  collision,
}: {
  readonly run: ShownRun;
  readonly collision?: Collision;
}): ReactElement | undefined {
  const suggestion = useMemo(
    () => suggestChange(run.scenario, { ...run.status, collision, crests: run.frames[0].crests }),
    [run, collision],
  );
  return (
    suggestion && (
      <button className="outlined" onClick={() => apply(suggestion, run.scenario)}>
        {suggestion.label}
      </button>
    )
  );
}
