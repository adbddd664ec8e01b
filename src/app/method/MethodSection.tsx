import type { ReactElement } from "react";
import { methods } from "../../core/methods/registry";
import { counted, rounded } from "../../core/wording";
import { FieldMessage } from "../fields/FieldMessage";
import { Section } from "../fields/Section";
import { useRun } from "../run/run-store";
import { useScenario } from "../scenario/scenario-store";
import { methodOf, pickMethod, refusalsFor } from "./method-edits";

export function MethodSection(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const method = methodOf(scenario);
  const refusals = refusalsFor(scenario);
  return (
    <Section title="Method" actions={<Effort />}>
      <select
        aria-label="Method"
        value={method?.name ?? ""}
        onChange={(event) => pickMethod(event.target.value)}
      >
        {!method && <option value="">Choose a method</option>}
        {methods.map(({ name, title }) => (
          <option key={name} value={name} disabled={refusals.get(name) !== undefined}>
            {refusals.get(name) ? `${title} (${refusals.get(name)})` : title}
          </option>
        ))}
      </select>
      <FieldMessage fields={["method"]} />
      <p className="hint">{method?.about}</p>
      <Notes />
    </Section>
  );
}

function Effort(): ReactElement | undefined {
  const status = useRun((state) => state.run?.status);
  return (
    status && (
      <p className="hint effort" title={`Time step ${rounded(status.dt, 3)}`}>
        {counted(status.intervals)} intervals, {counted(status.steps)} steps
      </p>
    )
  );
}

function Notes(): ReactElement[] | undefined {
  return useRun((state) => state.run?.status.notes)?.map((note) => (
    <p key={note} className="hint">
      {note}
    </p>
  ));
}
