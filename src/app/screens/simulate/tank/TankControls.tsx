import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import { limits } from "../../../../core/limits";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import type { GaugeSpec } from "../../../../core/scenario/schema";
import { rangesOf } from "../../../../core/scenario/tank-extent";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { counted, rounded } from "../../../../core/wording";
import { FieldMessage } from "../../../ui/FieldMessage";
import { FilePicker } from "../../../ui/FilePicker";
import { IconButton } from "../../../ui/IconButton";
import { Labelled } from "../../../ui/Labelled";
import { NumberField } from "../../../ui/NumberField";
import { useDraft } from "../../../ui/use-draft";
import { HelpLink } from "../../../ui/HelpLink";
import { edit, useScenario, withEntry } from "../../../state/scenario/scenario-store";
import {
  addGauge,
  changeGauge,
  importRecords,
  removeGauge,
  removeMeasurements,
} from "../../../state/edits/gauge-edits";
import { VariableNames } from "./VariableNames";
import { WaterControls } from "./WaterControls";
import { WavemakerControls } from "./WavemakerControls";
import "./tank.css";

export function TankControls(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { units } = scenario;

  return (
    <>
      <h3 className="tank-step">Water</h3>
      <WaterControls />
      <h3 className="tank-step">Gauges, by place and name</h3>
      {gaugeSpecs(scenario).map((gauge, index) => (
        <GaugeRow key={index} gauge={gauge} index={index} />
      ))}
      <FieldMessage fields={["gauges"]} />
      <div className="button-row">
        <button className="outlined" onClick={() => addGauge()}>
          <Plus />
          Add a gauge
        </button>
        <FilePicker label="Import measurements…" onPick={(file) => void importRecords(file)} />
      </div>
      <h3 className="tank-step">Wavemaker</h3>
      <WavemakerControls />
      <h3 className="tank-step">Names and units</h3>
      <VariableNames />
      <div className="field-row">
        {(["x", "t", "u"] as const).map((name) => (
          <Labelled key={name} caption={inOwnNames(scenario, `Unit of ${name}`)}>
            <TextField
              label={inOwnNames(scenario, `Unit of ${name}`)}
              value={units?.[name]}
              maxLength={limits.unitLength}
              placeholder="none"
              onChange={(text) => edit({ units: withEntry(units, name, text) })}
            />
          </Labelled>
        ))}
      </div>
      <FieldMessage fields={["units"]} />
      {(scenario.credit !== undefined || gaugeSpecs(scenario).some(({ measured }) => measured)) && (
        <Labelled caption="Credit for the measurements">
          <TextField
            label="Credit for the measurements"
            value={scenario.credit}
            placeholder="whose they are"
            onChange={(text) => edit({ credit: text })}
          />
        </Labelled>
      )}
      <p className="hint">
        Units label the axes and tables. Only imported records are converted to them.{" "}
        <HelpLink topic="tank" label="More on the tank" />
      </p>
    </>
  );
}

function GaugeRow({
  gauge,
  index,
}: {
  readonly gauge: GaugeSpec;
  readonly index: number;
}): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const number = index + 1;
  const { t, u } = rangesOf(scenario, [gauge.measured]);
  const units = { ...scenario.units, ...gauge.units };
  const peak = Math.abs(u[0]) > Math.abs(u[1]) ? u[0] : u[1];
  const said = (value: number, unit?: string): string =>
    `${rounded(value, 3)} ${unit ?? ""}`.trim();
  return (
    <div className="gauge-row">
      <span className="hint">{number}</span>
      <NumberField
        label={`Place of gauge ${number}`}
        field={`gauges.${index}.at`}
        value={gauge.at}
        onChange={(at) => changeGauge(index, { at })}
      />
      <TextField
        label={`Name of gauge ${number}`}
        value={gauge.name}
        placeholder="name"
        onChange={(text) => changeGauge(index, { name: text })}
      />
      <IconButton icon={X} label={`Remove gauge ${number}`} onClick={() => removeGauge(index)} />
      {gauge.measured && (
        <p className="hint">
          {counted(gauge.measured.length)} readings over {said(t[1] - t[0], units.t)}, reaching{" "}
          {said(peak, units.u)}.{" "}
          <button className="link" onClick={() => removeMeasurements(index)}>
            Remove the readings
          </button>
        </p>
      )}
    </div>
  );
}

interface TextProps {
  readonly label: string;
  readonly value?: string;
  readonly placeholder: string;
  readonly maxLength?: number;
  /** An emptied field gives `undefined`. */
  onChange(text: string | undefined): void;
}

function TextField({ label, value = "", onChange, ...rest }: TextProps): ReactElement {
  const draft = useDraft(value, (text) => onChange(text.trim() || undefined));
  return <input type="text" aria-label={label} {...rest} {...draft} />;
}
