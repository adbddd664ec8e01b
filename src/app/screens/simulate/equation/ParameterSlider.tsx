import { useState, type ReactElement } from "react";
import { unlessRefused } from "../../../../core/errors";
import { nameToLatex } from "../../../../core/formula/latex";
import { parseEquations } from "../../../../core/formula/parse";
import { mentionsU, namesIn, nodesOf } from "../../../../core/formula/tree";
import { readerOf } from "../../../../core/scenario/formula-reader";
import type { FullScenario } from "../../../../core/scenario/spell-out";
import { variablesOf } from "../../../../core/scenario/variable-names";
import { SliderField, type SliderRange } from "../../../ui/SliderField";
import { Tex } from "../../../ui/Tex";
import { entryOf, rolesOf, valueOf } from "../../../state/scenario/derived";
import { edit, useScenario } from "../../../state/scenario/scenario-store";
import "./parameter-slider.css";

function isPowerOfUnknown(
  { equation, parameters, operators, variables }: FullScenario,
  name: string,
): boolean {
  const options = {
    operators: Object.keys(operators ?? {}),
    admitsNewNames: true,
    variables: variablesOf({ variables }),
  };
  const read = unlessRefused(() => parseEquations(equation, Object.keys(parameters), options));
  return (read?.equations ?? [])
    .flatMap(({ left, right }) => [left, right])
    .flatMap((side) => nodesOf(side))
    .some(
      (node) =>
        node.kind === "binary" &&
        node.operator === "^" &&
        mentionsU(node.left) &&
        namesIn(node.right).includes(name),
    );
}

/** The catalogue's range, or else one around the value. A name that is a power of u takes whole numbers. */
function rangeOf(scenario: FullScenario, name: string): SliderRange {
  const listed = new Map(Object.entries(entryOf(scenario)?.parameters ?? {})).get(name);
  if (listed) return listed;
  if (isPowerOfUnknown(scenario, name)) return { min: 1, max: 6, isInteger: true };
  const value = valueOf(scenario, scenario.parameters[name]) ?? 0;
  return value === 0
    ? { min: -1, max: 1 }
    : { min: Math.min(0, 2 * value), max: Math.max(0, 2 * value) };
}

/** A formula that cannot be read yet counts as one in x or t if it has those letters, so its field stays wide while it is typed. */
function varies(scenario: FullScenario, name: string): boolean {
  const value = scenario.parameters[name];
  const reader = unlessRefused(() => readerOf(scenario));
  return reader ? !reader.parameters.has(name) : /\b[xt]\b/.test(String(value));
}

export function ParameterSlider({ name }: { readonly name: string }): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const [range] = useState(() => rangeOf(scenario, name));
  const role = rolesOf(scenario).get(name);
  return (
    <SliderField
      caption={
        <span className="parameter-name">
          <Tex latex={nameToLatex(name)} /> {role && <span>{role}</span>}
        </span>
      }
      description={role}
      label={name}
      field={`parameters.${name}`}
      range={range}
      varies={varies(scenario, name)}
      value={scenario.parameters[name]}
      onChange={(value) =>
        edit(({ parameters }) => ({ parameters: { ...parameters, [name]: value } }))
      }
    />
  );
}

/** A slider for each parameter. */
export function ParameterSliders(): ReactElement {
  const { scenario, opening } = useScenario();
  const names = Object.keys(scenario.parameters);
  return (
    <div className={names.length > 3 ? "parameters" : "parameters few"}>
      {names.map((name) => (
        <ParameterSlider key={`${opening} ${name}`} name={name} />
      ))}
    </div>
  );
}
