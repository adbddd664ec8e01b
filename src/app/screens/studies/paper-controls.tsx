// The controls of the studies that come from papers.
import type { ReactElement } from "react";
import { sides } from "../../../core/equations/ends";
import { parseSensorData } from "../../../core/scenario/saved/table-file";
import { conditionNames, unlessTable } from "../../../core/scenario/read-ends";
import { equationText } from "../../../core/scenario/equation-text";
import { inOwnNames } from "../../../core/scenario/variable-names";
import type { StudyOf } from "../../../core/studies/study";
import { counted } from "../../../core/wording";
import { textOf } from "../../browser/file-text";
import { withCondition } from "../../state/edits/method-edits";
import { Checkbox } from "../../ui/Checkbox";
import { FilePicker } from "../../ui/FilePicker";
import { FormulaField } from "../../ui/FormulaField";
import { Labelled } from "../../ui/Labelled";
import { attempt, showMessage } from "../../state/view/message-store";
import { GridAndStep } from "./method-controls";
import { Amount, Choice, Counts, setting } from "./study-fields";
import { editStudy } from "./study-store";

export function ReducedModelControls({
  scenario,
  settings,
}: StudyOf<"reduced-model">): ReactElement {
  return (
    <>
      <Amount label="Snapshots" {...setting(settings, "snapshots")} />
      <Counts label="Numbers of modes" {...setting(settings, "modes")} />
      <Choice
        label="Measure shapes by"
        {...setting(settings, "derivative")}
        options={[
          [0, "u"],
          [1, "Its slope"],
          [2, "Its curvature, as in the paper"],
        ]}
      />
      <GridAndStep scenario={scenario} />
    </>
  );
}

export function InverseControls({ scenario, settings }: StudyOf<"inverse">): ReactElement {
  const { centred, order, data } = settings;
  const load = (file: File): Promise<void> =>
    attempt(`${file.name} could not be opened`, async () => {
      const { rows, notes } = parseSensorData(await textOf(file), scenario.units);
      editStudy({ data: rows, noise: 0 });
      if (notes.length > 0) showMessage(notes.join(" "), "caution");
    });
  return (
    <>
      <div className="field-row">
        <Amount label={inOwnNames(scenario, "Sensor at x")} {...setting(settings, "sensor")} />
        <Amount
          label={inOwnNames(scenario, "Probe at x")}
          placeholder="automatic"
          {...setting(settings, "probe")}
        />
      </div>
      <div className="field-row">
        <Amount label="Noise" {...setting(settings, "noise")} />
        <Amount label="Seed" {...setting(settings, "seed")} />
      </div>
      <Checkbox
        label="Centre the noise on zero"
        checked={centred}
        onChange={(value) => editStudy({ centred: value })}
      />
      <Choice
        label="Regularize in time"
        {...setting(settings, "order")}
        options={[
          [undefined, "Not at all, as in the paper"],
          [0, "Order 0: size"],
          [1, "Order 1: slope"],
          [2, "Order 2: curvature"],
        ]}
      />
      {order !== undefined && (
        <Amount
          label="Its weight"
          placeholder="by cross-validation"
          {...setting(settings, "weight")}
        />
      )}
      <GridAndStep scenario={scenario} />
      <p className="hint">
        {data
          ? `The sensor reads ${counted(data.length)} rows of your data.`
          : inOwnNames(
              scenario,
              "The sensor reads the exact solution. A file of t, u and u_x can take its place.",
            )}
      </p>
      {data ? (
        <button className="outlined" onClick={() => editStudy({ data: undefined })}>
          Drop the data
        </button>
      ) : (
        <FilePicker label="Load sensor data" onPick={(file) => void load(file)} />
      )}
    </>
  );
}

export function BoundaryValueControls({
  scenario,
  settings,
}: StudyOf<"boundary-value">): ReactElement {
  const { domain, exact, initial } = scenario;
  const ends = typeof scenario.boundary === "string" ? { left: {}, right: {} } : scenario.boundary;
  const formula = (
    label: string,
    value: string,
    onChange: (text: string) => void,
    placeholder?: string,
  ): ReactElement => (
    <Labelled caption={label}>
      <FormulaField
        label={label}
        field="study"
        value={value}
        placeholder={placeholder}
        onChange={onChange}
      />
    </Labelled>
  );
  return (
    <>
      {formula("Equation", equationText(scenario), (equation) => editStudy({}, { equation }))}
      {formula(
        "Exact solution",
        String((typeof exact === "object" ? Object.values(exact)[0] : exact) ?? ""),
        (text) => editStudy({}, { exact: text.trim() || undefined }),
        "not known",
      )}
      {formula("First guess", String(initial.formula ?? 0), (text) =>
        editStudy({}, { initial: { formula: text.trim() || 0 } }),
      )}
      <p className="hint">Give two conditions at each end: a number, or “exact”.</p>
      <div className="field-row">
        {sides.map((side, i) => (
          <div key={side} className="stack">
            <Amount
              label={inOwnNames(scenario, `x at the ${side}`)}
              value={domain[i]}
              onChange={(value = "") =>
                editStudy({}, { domain: i === 0 ? [value, domain[1]] : [domain[0], value] })
              }
            />
            {conditionNames.slice(0, 4).map((name) => (
              <Amount
                key={name}
                label={`${name} at the ${side}`}
                value={unlessTable(ends[side][name])}
                onChange={(value) => editStudy({}, withCondition(ends, side, name, value))}
              />
            ))}
          </div>
        ))}
      </div>
      <Counts label="Numbers of intervals" {...setting(settings, "intervals")} />
    </>
  );
}
