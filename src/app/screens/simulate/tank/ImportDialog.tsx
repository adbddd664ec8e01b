import { useMemo, useRef, useState, type ReactElement } from "react";
import { InputError } from "../../../../core/errors";
import {
  attachRecords,
  placesOf,
  type Calibration,
} from "../../../../core/scenario/saved/records/attach-records";
import { layoutOf, type Corrections } from "../../../../core/scenario/saved/records/layout";
import { linesRead, unitNotes } from "../../../../core/scenario/saved/records/layout-words";
import { doubtsAbout, readRecords } from "../../../../core/scenario/saved/records/read-records";
import { leftOutNotes, type Sheet } from "../../../../core/scenario/saved/records/sheet";
import { counted, several } from "../../../../core/wording";
import { changeTank } from "../../../state/edits/flume-edits";
import { endImport } from "../../../state/edits/import-store";
import { showPanel } from "../../../state/view/view-store";
import { Checkbox } from "../../../ui/Checkbox";
import { Dialog } from "../../../ui/Dialog";
import { useScenario } from "../../../state/scenario/scenario-store";
import { CalibrationFields } from "./CalibrationFields";
import { LayoutTable } from "./LayoutTable";
import "./import.css";

/** Of the lines above the rows, the last so many are shown. */
const TOP_LINES = 30;
/** More than these are folded away. */
const FEW_LINES = 4;

/** The result of `read`, or why it refused. */
function tried<Value>(read: () => Value): { value?: Value; refusal?: string } {
  try {
    return { value: read() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  }
}

/** Shows what each column of a laboratory's file is taken to be, and lets the user correct it. */
export function ImportDialog({
  name,
  sheet,
}: {
  readonly name: string;
  readonly sheet: Sheet;
}): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const [corrections, setCorrections] = useState<Corrections>({});
  const [calibration, setCalibration] = useState<Calibration>({});
  const [drives, setDrives] = useState(false);
  const foot = useRef<HTMLParagraphElement>(null);
  const layout = useMemo(() => layoutOf(sheet, corrections), [sheet, corrections]);
  const read = useMemo(() => tried(() => readRecords(sheet, layout)), [sheet, layout]);
  const records = read.value ?? [];
  const places = placesOf(scenario, records);
  const outcome = tried(() => attachRecords(scenario, records, places, calibration, drives));
  const refusal = read.refusal ?? outcome.refusal;
  const apply = (): void => {
    if (outcome.value) changeTank(outcome.value);
    showPanel("gauges");
    endImport();
  };
  const total = records.reduce((sum, { readings }) => sum + readings.length, 0);
  const notes = [
    `${several(records.length, "gauge")} with ${counted(total)} readings.`,
    ...leftOutNotes(sheet),
    ...doubtsAbout(records),
    ...unitNotes(records, scenario.units, calibration.scale),
    ...(outcome.value?.notes ?? []),
  ];
  const titles = sheet.top.slice(-TOP_LINES).map(({ text }) => text);

  return (
    <Dialog title={`Import ${name}`} className="gauge-import" onClose={endImport}>
      <div className="import-body">
        <button className="import-skip outlined" onClick={() => foot.current?.focus()}>
          Skip the columns
        </button>
        <p className="hint">
          Check the columns. Anything that the file does not state is marked as assumed.{" "}
          {linesRead(sheet)}
        </p>
        {titles.length > 1 && (
          <details open={titles.length <= FEW_LINES}>
            <summary className="hint">The lines above the rows</summary>
            <pre>{titles.join("\n")}</pre>
          </details>
        )}
        <LayoutTable
          sheet={sheet}
          layout={layout}
          places={places}
          scale={calibration.scale}
          onCorrect={setCorrections}
        />
        <CalibrationFields calibration={calibration} onChange={setCalibration} />
      </div>
      <div className="import-foot">
        <p ref={foot} className={refusal ? "field-message" : "hint"} role="status" tabIndex={0}>
          {refusal ?? notes.join(" ")}
        </p>
        <div className="button-row">
          <Checkbox
            label="Make the first record the wavemaker"
            checked={drives}
            onChange={setDrives}
          />
          <button className="primary" disabled={refusal !== undefined} onClick={apply}>
            Import
          </button>
          <button className="outlined" onClick={endImport}>
            Cancel
          </button>
        </div>
      </div>
    </Dialog>
  );
}
