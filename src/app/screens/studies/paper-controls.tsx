// The controls of the studies that come from papers.
import type { ReactElement } from "react";
import { sides } from "../../../core/equations/ends";
import { parseSensorData } from "../../../core/scenario/saved/table-file";
import { conditionNames, unlessTable } from "../../../core/scenario/read-ends";
import { equationText } from "../../../core/scenario/equation-text";
import type { StudyOf } from "../../../core/studies/study";
import { counted } from "../../../core/wording";
import { textOf } from "../../browser/file-text";
import { Checkbox } from "../../ui/Checkbox";
import { FilePicker } from "../../ui/FilePicker";
import { FormulaField } from "../../ui/FormulaField";
import { Labelled } from "../../ui/Labelled";
import { attempt } from "../../state/view/message-store";
import { withoutUndefined } from "../../state/scenario/scenario-store";
import { GridAndStep } from "./method-controls";
import { Amount, Choice, Counts } from "./study-fields";
import { editStudy } from "./study-store";

export function ReducedModelControls({
  scenario,
  settings,
}: StudyOf<"reduced-model">): ReactElement {
  return (
    <>
      <Amount
        label="Snapshots"
        value={settings.snapshots}
        onChange={(snapshots) => editStudy({ snapshots })}
      />
      <Counts
        label="Numbers of modes"
        value={settings.modes}
        onChange={(modes) => editStudy({ modes })}
      />
      <Choice
        label="Measure shapes by"
        value={String(settings.derivative)}
        options={[
          ["0", "u"],
          ["1", "Its slope"],
          ["2", "Its curvature, as in the paper"],
        ]}
        onChange={(derivative) => editStudy({ derivative: Number(derivative) })}
      />
      <GridAndStep scenario={scenario} />
    </>
  );
}

export function InverseControls({ scenario, settings }: StudyOf<"inverse">): ReactElement {
  const { sensor, probe, noise, seed, centred, order, weight, data } = settings;
  const load = (file: File): Promise<void> =>
    attempt(`${file.name} could not be opened`, async () =>
      editStudy({ data: parseSensorData(await textOf(file)), noise: 0 }),
    );
  return (
    <>
      <div className="field-row">
        <Amount
          label="Sensor at x"
          value={sensor}
          onChange={(value) => editStudy({ sensor: value })}
        />
        <Amount
          label="Probe at x"
          placeholder="automatic"
          value={probe}
          onChange={(value) => editStudy({ probe: value })}
        />
      </div>
      <div className="field-row">
        <Amount label="Noise" value={noise} onChange={(value) => editStudy({ noise: value })} />
        <Amount label="Seed" value={seed} onChange={(value) => editStudy({ seed: value })} />
      </div>
      <Checkbox
        label="Centre the noise on zero"
        checked={centred}
        onChange={(value) => editStudy({ centred: value })}
      />
      <Choice
        label="Regularize in time"
        value={String(order ?? "")}
        options={[
          ["", "Not at all, as in the paper"],
          ["0", "Order 0: size"],
          ["1", "Order 1: slope"],
          ["2", "Order 2: curvature"],
        ]}
        onChange={(value) => editStudy({ order: value === "" ? undefined : Number(value) })}
      />
      {order !== undefined && (
        <Amount
          label="Its weight"
          placeholder="by cross-validation"
          value={weight}
          onChange={(value) => editStudy({ weight: value })}
        />
      )}
      <GridAndStep scenario={scenario} />
      <p className="hint">
        {data
          ? `The sensor reads ${counted(data.length)} rows of your data.`
          : "The sensor reads the exact solution. A file of t, u and u_x can take its place."}
      </p>
      {data ? (
        <button className="outlined" onClick={() => editStudy({ data: undefined })}>
          Drop the data
        </button>
      ) : (
        <FilePicker
          label="Load sensor data"
          accept=".csv,.tsv,.txt,.dat"
          onPick={(file) => void load(file)}
        />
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
        String(exact ?? ""),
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
              label={`x at the ${side}`}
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
                onChange={(value) =>
                  editStudy(
                    {},
                    {
                      boundary: {
                        ...ends,
                        [side]: withoutUndefined({ ...ends[side], [name]: value }),
                      },
                    },
                  )
                }
              />
            ))}
          </div>
        ))}
      </div>
      <Counts
        label="Numbers of intervals"
        value={settings.intervals}
        onChange={(intervals) => editStudy({ intervals })}
      />
    </>
  );
}
