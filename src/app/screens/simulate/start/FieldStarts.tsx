import type { ReactElement } from "react";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { counted } from "../../../../core/wording";
import { FieldMessage } from "../../../ui/FieldMessage";
import { FormulaField } from "../../../ui/FormulaField";
import { equationOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { editField } from "../../../state/edits/start-edits";
import { StartPart } from "./StartPart";

/** The starts in `initial.fields`, and beside a formula or a profile, empty places for the equation's other fields. */
export function FieldStarts(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { fields = {}, formula, points } = scenario.initial;
  const [first, ...others] = new Set(equationOf(scenario)?.fields.map(({ name }) => name));
  const hasFirst = formula !== undefined || points !== undefined;
  const given = Object.keys(fields);
  const offered = hasFirst ? others : given.length > 0 && first ? [first, ...others] : [];
  const names = [...new Set([...(given.includes(first) ? [first] : []), ...offered, ...given])];
  return (
    <>
      {names.map((name) => {
        const start = Object.hasOwn(fields, name) ? fields[name] : undefined;
        const title = inOwnNames(scenario, `Start of ${name}`);
        const isTable = typeof start === "object";
        return (
          <StartPart
            key={name}
            title={title}
            detail={
              isTable
                ? `a profile of ${counted(start.points.length)} points`
                : inOwnNames(scenario, "in x")
            }
            onRemove={start === undefined ? undefined : () => editField(name, undefined)}
          >
            {!isTable && (
              <FormulaField
                label={title}
                field={`initial.fields.${name}`}
                placeholder="0"
                value={String(start ?? "")}
                onChange={(text) => editField(name, text.trim() || undefined)}
              />
            )}
          </StartPart>
        );
      })}
      <FieldMessage fields={["initial.fields"]} />
    </>
  );
}
