import type { ReactElement } from "react";
import { counted, rounded } from "../../../../core/wording";
import { FieldMessage } from "../../../ui/FieldMessage";
import { Section } from "../../../ui/Section";
import { useRun } from "../../../state/run/run-store";
import { useScenario } from "../../../state/scenario/scenario-store";
import { methodOf, resolvedOptions } from "../../../state/edits/method-edits";
import { OwnScheme } from "../scheme/OwnScheme";
import { MethodCard } from "./MethodCard";
import { MethodChoice } from "./MethodChoice";

export function MethodSection(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const method = methodOf(scenario);
  const options = resolvedOptions(scenario);
  const isTyped = scenario.method.name === "scheme";
  return (
    <Section title="Method" actions={<Effort />}>
      <MethodChoice />
      <OwnScheme />
      {!isTyped && <FieldMessage fields={["method"]} />}
      {method && !isTyped && (
        <MethodCard card={method.cardFor?.(options) ?? method.card} options={options} />
      )}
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
