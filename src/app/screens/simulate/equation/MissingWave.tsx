import type { ReactElement } from "react";
import type { Entry } from "../../../../core/equations/catalogue/entry";
import { startFromShape } from "../../../state/edits/same-shape";
import { useRefusal } from "../../../ui/use-refusal";
import { useRun } from "../../../state/run/run-store";
import { useScenario } from "../../../state/scenario/scenario-store";
import { pickEquation } from "../../../state/edits/equation-edits";
import "./missing-wave.css";

/** Says that a wave kept from another equation does not exist in this one, and offers two remedies. */
export function MissingWave({ entry }: { readonly entry: Entry }): ReactElement | undefined {
  const [, index] = /^initial\.waves\.(\d+)$/.exec(useRefusal("initial")?.field ?? "") ?? [];
  const equation = useScenario(({ scenario }) => scenario.equation);
  const before = useRun(({ run }) =>
    index && run?.scenario.equation !== equation ? run : undefined,
  );
  if (!before) return undefined;
  return (
    <div className="missing-wave" role="status">
      <p>
        Wave {Number(index) + 1} does not carry over to {entry.title}. Its controls below say why.
        Change it there, or:
      </p>
      <button className="outlined" onClick={() => startFromShape(before.scenario)}>
        Start from the same shape
      </button>
      <button className="outlined" onClick={() => pickEquation(entry.name)}>
        Open this equation’s own scene
      </button>
    </div>
  );
}
