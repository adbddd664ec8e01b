import type { ReactElement } from "react";
import { methodFamilies } from "../../../../core/methods/registry";
import { counted, rounded } from "../../../../core/wording";
import { FieldMessage } from "../../../ui/FieldMessage";
import { Section } from "../../../ui/Section";
import { useRun } from "../../../state/run/run-store";
import { useScenario } from "../../../state/scenario/scenario-store";
import {
  methodOf,
  pickMethod,
  refusalsFor,
  resolvedOptions,
} from "../../../state/edits/method-edits";
import { Options } from "../../../ui/Select";
import { MethodCard } from "./MethodCard";

export function MethodSection(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const method = methodOf(scenario);
  const refusalOf = refusalsFor(scenario);
  return (
    <Section title="Method" actions={<Effort />}>
      <select
        aria-label="Method"
        value={method?.name ?? ""}
        onChange={(event) => pickMethod(event.target.value)}
      >
        {!method && <option value="">Choose a method</option>}
        {methodFamilies.map((family) => (
          <optgroup key={family.title} label={family.title}>
            <Options
              options={family.methods.map(({ name, title }) => [name, title, refusalOf({ name })])}
            />
          </optgroup>
        ))}
      </select>
      <FieldMessage fields={["method"]} />
      {method && <MethodCard card={method.card} options={resolvedOptions(scenario)} />}
      <Notes />
    </Section>
  );
}

function Effort(): ReactElement | undefined {
  const status = useRun((state) => state.measured?.status);
  return (
    status && (
      <p className="hint effort" title={`Time step ${rounded(status.dt, 3)}`}>
        {counted(status.intervals)} intervals, {counted(status.steps)} steps
      </p>
    )
  );
}

function Notes(): ReactElement[] | undefined {
  return useRun((state) => state.measured?.status.notes)?.map((note) => (
    <p key={note} className="hint">
      {note}
    </p>
  ));
}
