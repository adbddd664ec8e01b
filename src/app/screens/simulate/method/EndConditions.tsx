import { Fragment, useMemo, type ReactElement } from "react";
import { sides } from "../../../../core/equations/ends";
import { toLatex } from "../../../../core/formula/latex";
import { endKeys } from "../../../../core/scenario/end-keys";
import { unlessTable } from "../../../../core/scenario/read-ends";
import type { FullScenario } from "../../../../core/scenario/spell-out";
import { endNeeds, type EndSpecs } from "../../../../core/scenario/suit-ends";
import { withCondition } from "../../../state/edits/method-edits";
import { equationOf } from "../../../state/scenario/derived";
import { edit } from "../../../state/scenario/scenario-store";
import { NumberField, unlessEmpty } from "../../../ui/NumberField";
import { Tex } from "../../../ui/Tex";

interface Props {
  readonly scenario: FullScenario;
  readonly ends: EndSpecs;
}

/** The table of conditions at fixed ends, with a row for each thing that an end can prescribe. */
export function EndConditions({ scenario, ends }: Props): ReactElement {
  const { rows, needs } = useMemo(
    () => ({
      rows: endKeys(scenario, ends),
      needs: endNeeds(scenario, ends, equationOf(scenario)),
    }),
    [scenario, ends],
  );
  return (
    <>
      <div className="end-values">
        <span />
        <span className="hint">Left</span>
        <span className="hint">Right</span>
        {rows.map(({ keys, tree }) => (
          <Fragment key={keys.left}>
            {tree ? <Tex latex={toLatex(tree)} /> : <code translate="no">{keys.left}</code>}
            {sides.map((side) => {
              const key = keys[side];
              const value = ends[side][key];
              return (
                <NumberField
                  key={side}
                  label={`${key} on the ${side}`}
                  field={`boundary.${side}.${key}`}
                  placeholder={typeof value === "object" ? "a table" : "free"}
                  value={unlessTable(value)}
                  onChange={(typed) => edit(withCondition(ends, side, key, unlessEmpty(typed)))}
                />
              );
            })}
          </Fragment>
        ))}
      </div>
      <p className="hint">
        {needs} Give a number, “exact”, “open”, or a formula in time and the unknowns.
      </p>
    </>
  );
}
