import { Plus, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { limits } from "../../../../core/limits";
import { gaugeSpecs } from "../../../../core/scenario/read-gauges";
import type { GaugeSpec, Quantity } from "../../../../core/scenario/schema";
import { waterScene } from "../../../../core/scenario/water";
import { counted } from "../../../../core/wording";
import { FieldMessage } from "../../../ui/FieldMessage";
import { FilePicker } from "../../../ui/FilePicker";
import { IconButton } from "../../../ui/IconButton";
import { Labelled } from "../../../ui/Labelled";
import { LabelledNumber, NumberField } from "../../../ui/NumberField";
import { useDraft } from "../../../ui/use-draft";
import { HelpLink } from "../../../ui/HelpLink";
import { edit, useScenario, withEntry } from "../../../state/scenario/scenario-store";
import { openLink } from "../../../state/link/address";
import {
  addGauge,
  changeGauge,
  importRecords,
  removeGauge,
} from "../../../state/edits/gauge-edits";
import { WavemakerControls } from "./WavemakerControls";
import "./tank.css";

/** In metres: that of a small laboratory flume. */
const USUAL_DEPTH = 0.1;

export function TankControls(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { units } = scenario;

  return (
    <>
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
      <WavemakerControls />
      <div className="field-row">
        {(["x", "t", "u"] as const).map((name) => (
          <Labelled key={name} caption={`Unit of ${name}`}>
            <TextField
              label={`Unit of ${name}`}
              value={units?.[name]}
              maxLength={limits.unitLength}
              placeholder="none"
              onChange={(text) => edit({ units: withEntry(units, name, text) })}
            />
          </Labelled>
        ))}
      </div>
      <FieldMessage fields={["units"]} />
      <WaterScene />
      <p className="hint">
        Units only label the axes and tables. <HelpLink topic="tank" label="More on the tank" />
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
  const number = index + 1;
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
          {counted(gauge.measured.length)} measured readings.{" "}
          <button className="link" onClick={() => changeGauge(index, { measured: undefined })}>
            Take them off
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

function WaterScene(): ReactElement {
  const [depth, setDepth] = useState<Quantity>(USUAL_DEPTH);
  const isDepth = typeof depth === "number" && depth > 0;
  return (
    <div className="field-row water-scene">
      <LabelledNumber label="Depth of water (m)" field="depth" value={depth} onChange={setDepth} />
      <button
        className="outlined"
        disabled={!isDepth}
        title={isDepth ? undefined : "The depth must be a number greater than 0."}
        onClick={() =>
          isDepth && openLink({ scenario: waterScene(depth), view: { panel: "gauges" } })
        }
      >
        Open a flume
      </button>
    </div>
  );
}
