import type { ReactElement } from "react";
import type { Boundary } from "../../../../core/equations/problem";
import { boundaryOf } from "../../../../core/scenario/prepare";
import { FieldMessage } from "../../../ui/FieldMessage";
import { useScenario } from "../../../state/scenario/scenario-store";
import { endsRefusal, pickEnds } from "../../../state/edits/method-edits";
import { LabelledSelect } from "../../../ui/Select";
import { EndConditions } from "./EndConditions";
import "./method.css";

const KINDS: readonly { kind: Boundary; title: string; about: string }[] = [
  { kind: "periodic", title: "Periodic", about: "waves wrap round" },
  { kind: "walls", title: "Walls", about: "waves are reflected" },
  { kind: "open", title: "Open", about: "waves leave" },
  { kind: "fixed", title: "Fixed", about: "conditions are given" },
];

export function EndControls(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { boundary } = scenario;
  return (
    <>
      <LabelledSelect
        label="Ends"
        value={boundaryOf(scenario)}
        options={KINDS.map(({ kind, title, about }) => {
          const refusal = endsRefusal(scenario, kind);
          return [kind, refusal ? title : `${title}: ${about}`, refusal];
        })}
        onChange={pickEnds}
      />
      {typeof boundary === "object" && <EndConditions scenario={scenario} ends={boundary} />}
      <FieldMessage fields={["boundary"]} />
    </>
  );
}
