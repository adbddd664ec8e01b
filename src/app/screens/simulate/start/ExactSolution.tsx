import type { ReactElement } from "react";
import { inNames } from "../../../../core/formula/variables";
import { variablesOf } from "../../../../core/scenario/variable-names";
import { equationOf } from "../../../state/scenario/derived";
import { edit, useScenario, withEntry } from "../../../state/scenario/scenario-store";
import { FieldMessage } from "../../../ui/FieldMessage";
import { FormulaField } from "../../../ui/FormulaField";
import { StartPart } from "./StartPart";

/** The exact solution of the first unknown. Those of the others are offered where fixed ends can use them. */
export function ExactSolution(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { exact, boundary } = scenario;
  const unknowns = equationOf(scenario)?.unknowns ?? ["u"];
  const [first] = unknowns;
  const given =
    typeof exact === "object"
      ? exact
      : withEntry<Record<string, string | number>>({}, first, exact);
  const offered = typeof boundary === "object" ? unknowns : [first];
  const names = [
    ...new Set([...(unknowns.length === 1 && given ? [] : offered), ...Object.keys(given ?? {})]),
  ];
  const change = (name: string, text: string): void => {
    const next = withEntry(given, name, text.trim() || undefined);
    edit({ exact: Object.keys(next ?? {}).join() === first ? next?.[first] : next });
  };
  return (
    <>
      {names.map((name, i) => {
        const title = i === 0 ? "Exact solution" : `Exact ${name}`;
        return (
          <StartPart
            key={name}
            title={title}
            detail={inNames("in x and t, if you know it", variablesOf(scenario))}
          >
            <FormulaField
              label={title}
              field={typeof exact === "object" ? `exact.${name}` : "exact"}
              value={String(given?.[name] ?? "")}
              onChange={(text) => change(name, text)}
            />
          </StartPart>
        );
      })}
      <FieldMessage fields={["exact"]} />
    </>
  );
}
