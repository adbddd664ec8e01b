import { useMemo, type ReactElement } from "react";
import { schemeLatex } from "../../../../core/methods/scheme/scheme-latex";
import { schemeExamples } from "../../../../core/scenario/scheme-examples";
import {
  pickExample,
  readingOf,
  typeFirstStep,
  typeScheme,
  type SchemeReading,
} from "../../../state/edits/scheme-edits";
import { useScenario } from "../../../state/scenario/scenario-store";
import { FieldMessage } from "../../../ui/FieldMessage";
import { FormulaField } from "../../../ui/FormulaField";
import { HelpLink } from "../../../ui/HelpLink";
import { Labelled } from "../../../ui/Labelled";
import { Select, type Option } from "../../../ui/Select";
import { Tex } from "../../../ui/Tex";
import { useRefusal } from "../../../ui/use-refusal";
import { SchemeFindings } from "./SchemeFindings";
import { StencilPicture } from "./StencilPicture";
import "./scheme.css";

function Typeset({
  label,
  reading,
}: {
  readonly label: string;
  readonly reading?: SchemeReading;
}): ReactElement | undefined {
  if (!reading?.notation.lines.length) return undefined;
  return (
    <div className="scheme-lines" tabIndex={0} role="group" aria-label={label}>
      {schemeLatex(reading.notation, reading.hName).map((latex, i) => (
        <Tex key={i} latex={latex} />
      ))}
    </div>
  );
}

export function SchemeEditor(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { scheme = "", first = "" } = scenario.method;
  const examples = useMemo(() => schemeExamples(scenario), [scenario]);
  const reading = useMemo(() => readingOf(scenario, scheme), [scenario, scheme]);
  const isFirstRefused = useRefusal("method.first") !== undefined;
  const stencils = reading?.stencils;
  const current = examples.findIndex((example) => example.scheme === scheme);
  const options: Option<number>[] = examples.map(({ title }, i) => [i, title]);
  return (
    <div className="scheme-editor">
      <div className="scheme-examples">
        <Select
          label="Example scheme"
          value={current}
          options={current < 0 ? [[-1, "Start from an example"], ...options] : options}
          onChange={(index) => index >= 0 && pickExample(examples[index])}
        />
        <HelpLink topic="schemes" label="How to type a scheme" isIcon />
      </div>
      <FormulaField
        label="Scheme"
        field="method.scheme"
        value={scheme}
        placeholder="(u[j,n+1] - u[j,n])/dt + Dm(u[j,n]) = 0"
        hasLines
        onChange={typeScheme}
      />
      {!isFirstRefused && <FieldMessage fields={["method"]} />}
      <Typeset label="The scheme, typeset" reading={reading} />
      {stencils && <StencilPicture stencils={stencils} />}
      {(first !== "" || (stencils && stencils.newest - stencils.oldest > 1)) && (
        <>
          <Labelled caption="First step">
            <FormulaField
              label="First step"
              field="method.first"
              value={first}
              placeholder="from an accurate solution"
              hasLines
              onChange={typeFirstStep}
            />
          </Labelled>
          <FieldMessage fields={["method.first"]} />
          <Typeset label="The first step, typeset" reading={readingOf(scenario, first, true)} />
        </>
      )}
      <SchemeFindings />
    </div>
  );
}
