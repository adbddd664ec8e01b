import { useMemo, type ReactElement } from "react";
import { openReadings } from "../../../../core/scenario/infer-variables";
import { withPlainStart } from "../../../../core/scenario/plain-start";
import { typeEquation } from "../../../state/edits/type-equation";
import { useRun } from "../../../state/run/run-store";
import { waveTheoryOf } from "../../../state/scenario/derived";
import { edit, useScenario } from "../../../state/scenario/scenario-store";
import { useRefusal } from "../../../ui/use-refusal";
import "./missing-wave.css";

/** Buttons that mend a refused typed equation: one for each way to read it, or one that replaces waves it has not. */
export function EquationRemedies(): ReactElement | undefined {
  const scenario = useScenario((state) => state.scenario);
  const readings = useMemo(() => openReadings(scenario), [scenario]);
  const areWavesRefused = useRefusal("initial.waves", "initial.train") !== undefined;
  const isNew = useRun(({ run }) => run?.scenario.equation !== scenario.equation);
  if (readings.length > 0)
    return (
      <div className="button-row">
        {readings.map(({ x, t }) => (
          <button
            key={`${x} ${t}`}
            className="outlined"
            onClick={() => typeEquation(scenario.equation, { x, t })}
          >
            Evolve in {t}, along {x}
          </button>
        ))}
      </div>
    );
  if (!areWavesRefused || (!isNew && waveTheoryOf(scenario))) return undefined;
  return (
    <div className="missing-wave" role="status">
      <p>The waves of the start do not carry over to this equation.</p>
      <button className="outlined" onClick={() => edit(withPlainStart)}>
        Swap the waves for a formula
      </button>
    </div>
  );
}
