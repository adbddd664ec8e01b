import { useMemo, useState, type ReactElement } from "react";
import { InputError } from "../../../../core/errors";
import {
  attachRecords,
  placesOf,
  type Calibration,
} from "../../../../core/scenario/saved/records/attach-records";
import { guessColumns } from "../../../../core/scenario/saved/records/columns";
import { readRecords } from "../../../../core/scenario/saved/records/read-records";
import type { Sheet } from "../../../../core/scenario/saved/records/sheet";
import type { Quantity } from "../../../../core/scenario/schema";
import { counted, rounded } from "../../../../core/wording";
import { changeTank } from "../../../state/edits/flume-edits";
import { endImport } from "../../../state/edits/import-store";
import { showPanel } from "../../../state/view/view-store";
import { Checkbox } from "../../../ui/Checkbox";
import { Dialog } from "../../../ui/Dialog";
import { NumberField, unlessEmpty } from "../../../ui/NumberField";
import { useScenario } from "../../../state/scenario/scenario-store";
import { CalibrationFields, ColumnFields, SheetPreview } from "./import-fields";
import "./tank.css";

/** The result of `read`, or why it refused. */
function tried<Value>(read: () => Value): { value?: Value; refusal?: string } {
  try {
    return { value: read() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  }
}

/** Shows the top of a laboratory's file, and lets the user say which columns hold what. */
export function ImportDialog({
  name,
  sheet,
}: {
  readonly name: string;
  readonly sheet: Sheet;
}): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const [choice, setChoice] = useState(() => guessColumns(sheet));
  const [typedPlaces, setTypedPlaces] = useState(new Map<string, Quantity>());
  const [calibration, setCalibration] = useState<Calibration>({});
  const [drives, setDrives] = useState(false);
  const read = useMemo(() => tried(() => readRecords(sheet, choice)), [sheet, choice]);
  const records = read.value ?? [];
  const places = placesOf(scenario, records).map((place, i) =>
    unlessEmpty(typedPlaces.get(records[i].title) ?? place ?? ""),
  );
  const outcome = tried(() => attachRecords(scenario, records, places, calibration, drives));
  const refusal = read.refusal ?? outcome.refusal;
  const apply = (): void => {
    if (outcome.value) changeTank(outcome.value);
    showPanel("gauges");
    endImport();
  };

  return (
    <Dialog title={`Import ${name}`} className="gauge-import" onClose={endImport}>
      <SheetPreview sheet={sheet} />
      <ColumnFields sheet={sheet} choice={choice} onChange={setChoice} />
      {records.length > 0 && (
        <div className="record-places">
          <p className="hint">Where each gauge stood</p>
          {records.map(({ title, readings }, i) => (
            <label key={i}>
              <span>
                {title}{" "}
                <span className="hint">
                  {counted(readings.length)} readings, t from {rounded(readings[0][0], 6)} to{" "}
                  {rounded(readings[readings.length - 1][0], 6)}
                </span>
              </span>
              <NumberField
                label={`Place of ${title}`}
                field="import"
                placeholder="place x"
                value={places[i]}
                onChange={(place) => setTypedPlaces(new Map(typedPlaces).set(title, place))}
              />
            </label>
          ))}
        </div>
      )}
      <CalibrationFields calibration={calibration} onChange={setCalibration} />
      <Checkbox label="Make the first record the wavemaker" checked={drives} onChange={setDrives} />
      <p className={refusal ? "field-message" : "hint"} role="status">
        {refusal ?? outcome.value?.notes.join(" ")}
      </p>
      <div className="button-row">
        <button className="primary" disabled={refusal !== undefined} onClick={apply}>
          Import
        </button>
        <button className="outlined" onClick={endImport}>
          Cancel
        </button>
      </div>
    </Dialog>
  );
}
