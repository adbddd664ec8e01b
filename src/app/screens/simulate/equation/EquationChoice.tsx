import type { ReactElement } from "react";
import { families } from "../../../../core/equations/catalogue/catalogue";
import { pickEquation, useSwitching } from "../../../state/edits/equation-edits";
import { useIsFolded } from "../../../state/link/fold-store";
import { entryOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { Options } from "../../../ui/Select";

export function EquationChoice(): ReactElement {
  const entry = useScenario(({ scenario }) => entryOf(scenario));
  // The first view has no box that would show this setting.
  const isFolded = useIsFolded();
  const keepsWaves = useSwitching((state) => state.keepsWaves) && !isFolded;
  return (
    <select
      aria-label="Equation"
      value={entry?.name ?? ""}
      onChange={(event) => pickEquation(event.target.value, keepsWaves)}
    >
      {!entry && <option value="">Your own</option>}
      {families.map(({ title, entries }) => (
        <optgroup key={title} label={title}>
          <Options options={entries.map(({ name, title }) => [name, title])} />
        </optgroup>
      ))}
    </select>
  );
}
