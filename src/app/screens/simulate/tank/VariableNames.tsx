import { useState, type ReactElement } from "react";
import { InputError } from "../../../../core/errors";
import type { Variables } from "../../../../core/formula/variables";
import { withVariables } from "../../../../core/scenario/rename-scenario";
import {
  requireVariableNames,
  ROLE_TITLES,
  variablesOf,
} from "../../../../core/scenario/variable-names";
import { capitalised } from "../../../../core/wording";
import { typeEquation } from "../../../state/edits/type-equation";
import { entryOf, equationOf } from "../../../state/scenario/derived";
import { edit, useScenario } from "../../../state/scenario/scenario-store";
import { Labelled } from "../../../ui/Labelled";
import { useDraft } from "../../../ui/use-draft";

/** Renames x and t in every formula. A name that cannot be taken stays in its box, since the other may change next. */
export function VariableNames(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const names = variablesOf(scenario);
  const [refused, setRefused] = useState<{ names: Variables; message: string; scenario: object }>();
  const pending = refused?.scenario === scenario ? refused : undefined;
  const rename = (role: keyof Variables, name: string): void => {
    const wanted = variablesOf({
      variables: { ...(pending?.names ?? names), [role]: name.trim() || role },
    });
    try {
      requireVariableNames(wanted, Object.keys(scenario.parameters));
      requireVariableNames(wanted, Object.keys(scenario.operators ?? {}), "an operator");
      requireVariableNames(wanted, equationOf(scenario)?.unknowns ?? [], "an unknown");
      edit({ variables: undefined, ...withVariables(scenario, wanted) });
      setRefused(undefined);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setRefused({ names: wanted, message: error.message, scenario });
    }
  };
  return (
    <>
      <div className="field-row">
        {(["x", "t"] as const).map((role) => (
          <NameField
            key={role}
            label={capitalised(ROLE_TITLES[role])}
            value={(pending?.names ?? names)[role]}
            onChange={(name) => rename(role, name)}
          />
        ))}
      </div>
      {pending && (
        <div className="field-message" role="alert">
          {pending.message}
        </div>
      )}
      {!entryOf(scenario) && (
        <button
          className="link"
          onClick={() => typeEquation(scenario.equation, { x: names.t, t: names.x })}
        >
          Let the equation evolve in {names.x} instead
        </button>
      )}
    </>
  );
}

function NameField(props: {
  label: string;
  value: string;
  onChange: (name: string) => void;
}): ReactElement {
  const draft = useDraft(props.value, props.onChange);
  return (
    <Labelled caption={props.label}>
      <input type="text" aria-label={props.label} translate="no" {...draft} />
    </Labelled>
  );
}
