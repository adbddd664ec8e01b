import type { ReactElement } from "react";
import { methodFamilies } from "../../../../core/methods/registry";
import { anyScheme } from "../../../../core/methods/scheme/any-scheme";
import { methodOf, pickMethod, refusalsFor } from "../../../state/edits/method-edits";
import { useScenario } from "../../../state/scenario/scenario-store";
import { Options } from "../../../ui/Select";

function pick(name: string): void {
  if (name !== anyScheme.name) return pickMethod(name);
  void import("../../../state/edits/scheme-edits").then(({ startScheme }) => startScheme());
}

export function MethodChoice(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const method = methodOf(scenario);
  const refusalOf = refusalsFor(scenario);
  return (
    <select
      aria-label="Method"
      value={method?.name ?? ""}
      onChange={(event) => pick(event.target.value)}
    >
      {!method && <option value="">Choose a method</option>}
      {methodFamilies.map((family) => (
        <optgroup key={family.title} label={family.title}>
          <Options
            options={family.methods.map(({ name, title }) => [name, title, refusalOf({ name })])}
          />
        </optgroup>
      ))}
      <optgroup label="Typed">
        <Options
          options={[[anyScheme.name, anyScheme.title, refusalOf({ name: anyScheme.name })]]}
        />
      </optgroup>
    </select>
  );
}
