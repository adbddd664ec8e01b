import type { ReactElement } from "react";
import type { MethodOptions } from "../../core/methods/method";
import { Checkbox } from "../fields/Checkbox";
import { Labelled } from "../fields/Labelled";
import { editOptions } from "./method-edits";

const SOLVE_COUNTS = [1, 2, 3, 4, 5, 7, 10];

interface Props {
  readonly defaults: MethodOptions;
  readonly chosen: MethodOptions;
}

/** A control for each option that the method takes. */
export function OptionControls({ defaults, chosen }: Props): ReactElement {
  const { nonlinear, solves, predictor, dealias } = { ...defaults, ...chosen };
  const counts = [...new Set([...SOLVE_COUNTS, ...(typeof solves === "number" ? [solves] : [])])];
  return (
    <>
      {nonlinear && (
        <Choice
          label="Nonlinear term"
          value={nonlinear}
          choices={[
            ["frozen", "Frozen coefficients"],
            ["rubin-graves", "Rubin-Graves, one solve"],
            ["newton", "Newton's method"],
          ]}
          onChange={(choice) => editOptions({ nonlinear: choice, solves: undefined })}
        />
      )}
      {solves && predictor && nonlinear !== "rubin-graves" && (
        <div className="field-row">
          <Choice<typeof solves>
            label="Solves per step"
            value={solves}
            choices={[
              ["converge", "Until settled"],
              ...counts.map((count) => [count, String(count)] as const),
            ]}
            onChange={(choice) => editOptions({ solves: choice })}
          />
          <Choice
            label="First guess"
            value={predictor}
            choices={[
              ["old-level", "Old level"],
              ["extrapolated", "Extrapolated"],
            ]}
            onChange={(choice) => editOptions({ predictor: choice })}
          />
        </div>
      )}
      {dealias !== undefined && (
        <Checkbox
          label="Dealias the nonlinear term"
          checked={dealias}
          onChange={(checked) => editOptions({ dealias: checked })}
        />
      )}
    </>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly choices: readonly (readonly [value: NoInfer<Value>, title: string])[];
  onChange(value: Value): void;
}

function Choice<Value extends string | number>({
  label,
  value,
  choices,
  onChange,
}: ChoiceProps<Value>): ReactElement {
  return (
    <Labelled caption={label}>
      <select
        aria-label={label}
        value={value}
        onChange={(event) => onChange(choices[event.target.selectedIndex][0])}
      >
        {choices.map(([choice, title]) => (
          <option key={choice} value={choice}>
            {title}
          </option>
        ))}
      </select>
    </Labelled>
  );
}
