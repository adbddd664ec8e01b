import { X } from "lucide-react";
import type { ReactElement } from "react";
import { nameToLatex } from "../../../../core/formula/latex";
import type { Quantity } from "../../../../core/scenario/schema";
import { FieldMessage } from "../../../ui/FieldMessage";
import { FormulaField } from "../../../ui/FormulaField";
import { IconButton } from "../../../ui/IconButton";
import { Tex } from "../../../ui/Tex";
import { entryOf } from "../../../state/scenario/derived";
import { edit, useScenario, withEntry } from "../../../state/scenario/scenario-store";

function editOperator(name: string, symbol: Quantity | undefined): void {
  edit(({ operators }) => ({ operators: withEntry(operators, name, symbol) }));
}

/** The symbol of each operator that the scenario defines. */
export function OperatorFields(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const own = entryOf(scenario)?.operators ?? {};
  return (
    <>
      {Object.entries(scenario.operators ?? {}).map(([name, symbol]) => (
        <div key={name}>
          <div className="title-row">
            <p className="hint">
              The symbol of <Tex latex={nameToLatex(name)} />, in the wavenumber <Tex latex="k" />
            </p>
            {!Object.hasOwn(own, name) && (
              <IconButton
                icon={X}
                label={`Remove the operator ${name}`}
                onClick={() => editOperator(name, undefined)}
              />
            )}
          </div>
          <FormulaField
            label={`Symbol of ${name}`}
            field={`operators.${name}`}
            value={String(symbol)}
            onChange={(text) => editOperator(name, text)}
          />
        </div>
      ))}
      <FieldMessage fields={["operators"]} />
    </>
  );
}
