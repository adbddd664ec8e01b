import { Plus } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { trainRefusal } from "../../../../core/equations/trains/find-train";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { counted } from "../../../../core/wording";
import { Checkbox } from "../../../ui/Checkbox";
import { FieldMessage } from "../../../ui/FieldMessage";
import { FormulaField } from "../../../ui/FormulaField";
import { Section } from "../../../ui/Section";
import { equationOf, waveTheoryOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { useHidden } from "../../../state/view/view-store";
import { ExactSolution } from "./ExactSolution";
import { FieldStarts } from "./FieldStarts";
import { addFormula, addWave, editStart } from "../../../state/edits/start-edits";
import { StartPart } from "./StartPart";
import { addTrain, TrainControls } from "./TrainControls";
import { WaveControls } from "./WaveControls";

export function StartSection(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { waves = [], train, formula, points, fields, exact = false } = scenario.initial;
  const equation = equationOf(scenario);
  const theory = waveTheoryOf(scenario);
  const hasWaves = !equation || theory !== undefined;
  const isSystem = new Set(equation?.fields.map(({ name }) => name)).size > 1;
  const hasFormula = formula !== undefined || fields !== undefined;
  // The formula of a travelling wave has its speed in it.
  const [hidesExact, hidesSpeeds] = [useHidden("exact"), useHidden("speeds")];
  const offersSolitons = waves.length > 1 && (exact || theory?.multiSoliton !== undefined);

  const actions = (
    <>
      {hasWaves && (
        <AddButton label="Add a wave" onClick={addWave}>
          Wave
        </AddButton>
      )}
      {!train && equation && !trainRefusal(equation) && (
        <AddButton label="Add a train of periodic waves" onClick={addTrain}>
          Train
        </AddButton>
      )}
      {!hasFormula && (
        <AddButton label="Add a formula" onClick={addFormula}>
          Formula
        </AddButton>
      )}
    </>
  );

  return (
    <Section title="Start" actions={actions}>
      {waves.map((wave, index) => (
        // Removing a wave renumbers the rest, whose sliders must then take new ranges.
        <WaveControls key={`${index} of ${waves.length}`} wave={wave} index={index} />
      ))}
      {offersSolitons && (
        <Checkbox
          label="Exact solitons, for a true error"
          checked={exact}
          onChange={(checked) => editStart({ exact: checked || undefined })}
        />
      )}
      <FieldMessage fields={["initial.exact"]} />
      {train && <TrainControls train={train} />}
      {formula !== undefined && (
        <StartPart
          title="Formula"
          detail={`${isSystem ? `for ${equation?.unknowns[0]}, ` : ""}${inOwnNames(scenario, "in x")}`}
          onRemove={() => editStart({ formula: undefined })}
        >
          <FormulaField
            label="Start formula"
            field="initial.formula"
            value={String(formula)}
            onChange={(text) => editStart({ formula: text })}
          />
          <FieldMessage fields={["initial.formula"]} />
        </StartPart>
      )}
      {points && (
        <StartPart
          title="Profile"
          detail={`${counted(points.length)} points`}
          onRemove={() => editStart({ points: undefined })}
        >
          <FieldMessage fields={["initial.points"]} />
        </StartPart>
      )}
      <FieldStarts />
      {(hasFormula || scenario.exact !== undefined) && !hidesExact && !hidesSpeeds && (
        <ExactSolution />
      )}
      {waves.length === 0 && !hasFormula && !points && !train && (
        <p className="hint">The water is flat. Add {hasWaves && "a wave or "}a formula.</p>
      )}
    </Section>
  );
}

function AddButton({
  label,
  onClick,
  children,
}: {
  label: string;
  onClick: () => void;
  children: ReactNode;
}): ReactElement {
  return (
    <button className="link" aria-label={label} onClick={onClick}>
      <Plus />
      {children}
    </button>
  );
}
