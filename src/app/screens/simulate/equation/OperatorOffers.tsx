import { useMemo, type ReactElement } from "react";
import { likelyOperators } from "../../../../core/scenario/typed-parameters";
import { useScenario } from "../../../state/scenario/scenario-store";
import { makeOperator } from "../../../state/edits/type-equation";

/** A new name becomes a parameter by default. If it is written like an operator, a button offers to make it one. */
export function OperatorOffers(): ReactElement[] {
  const scenario = useScenario((state) => state.scenario);
  const names = useMemo(() => likelyOperators(scenario), [scenario]);
  return names.map((name) => (
    <button key={name} className="outlined" onClick={() => makeOperator(name)}>
      Use {name} as an operator, not a number
    </button>
  ));
}
