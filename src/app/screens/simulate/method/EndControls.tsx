import { Fragment, type ReactElement } from "react";
import { sides } from "../../../../core/equations/ends";
import { highestOrder } from "../../../../core/equations/normal-form";
import { toLatex } from "../../../../core/formula/latex";
import type { Boundary } from "../../../../core/equations/problem";
import { boundaryOf } from "../../../../core/scenario/prepare";
import { conditionNames, unlessTable } from "../../../../core/scenario/read-ends";
import { FieldMessage } from "../../../ui/FieldMessage";
import { NumberField, unlessEmpty } from "../../../ui/NumberField";
import { Tex } from "../../../ui/Tex";
import { equationOf, formOf } from "../../../state/scenario/derived";
import { edit, useScenario } from "../../../state/scenario/scenario-store";
import { endsRefusal, pickEnds, withCondition } from "../../../state/edits/method-edits";
import { LabelledSelect } from "../../../ui/Select";
import "./method.css";

const KINDS: readonly { kind: Boundary; title: string; about: string }[] = [
  { kind: "periodic", title: "Periodic", about: "waves wrap round" },
  { kind: "walls", title: "Walls", about: "waves are reflected" },
  { kind: "fixed", title: "Fixed", about: "values are given" },
];

export function EndControls(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const ends = typeof scenario.boundary === "string" ? undefined : scenario.boundary;
  const form = formOf(scenario);
  const lastGiven = conditionNames.findLastIndex((name) =>
    sides.some((side) => ends?.[side][name] !== undefined),
  );
  const names = conditionNames.slice(0, Math.max(lastGiven + 1, form ? highestOrder(form) : 0, 2));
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
      {ends && (
        <>
          <div className="end-values">
            <span />
            <span className="hint">Left</span>
            <span className="hint">Right</span>
            {names.map((name, order) => (
              <Fragment key={name}>
                <Tex
                  latex={toLatex({
                    kind: "u",
                    label: equationOf(scenario)?.unknowns[0],
                    orders: { x: order, t: 0 },
                  })}
                />
                {sides.map((side) => (
                  <NumberField
                    key={side}
                    label={`${name} on the ${side}`}
                    field={`boundary.${side}.${name}`}
                    placeholder={typeof ends[side][name] === "object" ? "a table" : "free"}
                    value={unlessTable(ends[side][name])}
                    onChange={(value) => edit(withCondition(ends, side, name, unlessEmpty(value)))}
                  />
                ))}
              </Fragment>
            ))}
          </div>
          <p className="hint">Each is a number, a formula in t, or the word exact.</p>
        </>
      )}
      <FieldMessage fields={["boundary"]} />
    </>
  );
}
