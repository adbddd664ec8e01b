import { Pencil, RotateCcw } from "lucide-react";
import { lazy, Suspense, useState, type ReactElement } from "react";
import { equationText } from "../../../../core/scenario/equation-text";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { Checkbox } from "../../../ui/Checkbox";
import { FieldMessage } from "../../../ui/FieldMessage";
import { FormulaField } from "../../../ui/FormulaField";
import { IconButton } from "../../../ui/IconButton";
import { Section } from "../../../ui/Section";
import { HelpLink } from "../../../ui/HelpLink";
import { changesBetween } from "../../../state/scenario/changes";
import { entryOf } from "../../../state/scenario/derived";
import { openingScene, useScenario } from "../../../state/scenario/scenario-store";
import { useHidden } from "../../../state/view/view-store";
import { keepWaves, pickEquation, useSwitching } from "../../../state/edits/equation-edits";
import { useRefusal } from "../../../ui/use-refusal";
import { EquationChoice } from "./EquationChoice";
import { MissingWave } from "./MissingWave";
import { OperatorFields } from "./OperatorFields";
import { OperatorOffers } from "./OperatorOffers";
import { ParameterSliders } from "./ParameterSlider";
import { typeEquation } from "../../../state/edits/type-equation";

const EquationRemedies = lazy(async () => ({
  default: (await import("./EquationRemedies")).EquationRemedies,
}));

export function EquationSection(): ReactElement {
  const { scenario, opening, past, future } = useScenario();
  const [editedOpening, setEditedOpening] = useState<number>();
  const keepsWaves = useSwitching((state) => state.keepsWaves);
  const hidesTheory = useHidden("theory");
  const isRefused = useRefusal("equation", "initial") !== undefined;
  const entry = entryOf(scenario);
  const showsText = !entry || editedOpening === opening;
  const isUntouched =
    entry &&
    past.length + future.length === 0 &&
    changesBetween(scenario, openingScene(entry.name)).length === 0;

  const actions = entry && (
    <>
      <button
        className="link"
        aria-expanded={showsText}
        onClick={() => setEditedOpening(showsText ? undefined : opening)}
      >
        <Pencil />
        Edit as text
      </button>
      {!isUntouched && (
        <IconButton
          icon={RotateCcw}
          label="Back to the opening scene"
          onClick={() => pickEquation(entry.name)}
        />
      )}
    </>
  );

  return (
    <Section title="Equation" actions={actions}>
      <EquationChoice />
      <Checkbox label="Keep these waves when switching" checked={keepsWaves} onChange={keepWaves} />
      {entry && <MissingWave entry={entry} />}
      {showsText && (
        <FormulaField
          label="Typed equation"
          field="equation"
          value={entry ? equationText(scenario) : scenario.equation}
          onChange={(text) => typeEquation(text)}
        />
      )}
      <FieldMessage fields={["equation"]} />
      <Suspense>{!entry && isRefused && <EquationRemedies />}</Suspense>
      {!entry && <OperatorOffers />}
      <p className="hint">
        {showsText ? (
          <>
            Write derivatives as {inOwnNames(scenario, "u_t or (u^3)_x")}, or paste LaTeX or code.
            Put ; between equations. Any new name gets a slider.{" "}
            <HelpLink topic="equations" label="How to type an equation" />
          </>
        ) : (
          !hidesTheory && entry.about
        )}
      </p>
      <ParameterSliders />
      <FieldMessage fields={["parameters"]} />
      <OperatorFields />
    </Section>
  );
}
