import type { ReactElement } from "react";
import type { Calibration } from "../../../../core/scenario/saved/records/attach-records";
import type { ColumnChoice } from "../../../../core/scenario/saved/records/columns";
import type { Sheet } from "../../../../core/scenario/saved/records/sheet";
import { CellTable } from "../../../ui/CellTable";
import { Checkbox } from "../../../ui/Checkbox";
import { Labelled } from "../../../ui/Labelled";
import { NumberField } from "../../../ui/NumberField";
import { valueOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";

const ROWS_SHOWN = 3;

export function SheetPreview({
  sheet: { columns, rows },
}: {
  readonly sheet: Sheet;
}): ReactElement {
  return (
    <div className="sheet-preview" role="group" aria-label="The first rows" tabIndex={0}>
      <CellTable
        header={columns.map(({ title }) => title)}
        rows={rows.slice(0, ROWS_SHOWN).map(({ cells }) => columns.map((_, i) => cells[i]))}
      />
    </div>
  );
}

interface ColumnProps {
  readonly sheet: Sheet;
  readonly choice: ColumnChoice;
  onChange(choice: ColumnChoice): void;
}

export function ColumnFields({ sheet: { columns }, choice, onChange }: ColumnProps): ReactElement {
  const { time, gauge, values } = choice;
  /** A column has one job, so it gives up being a gauge's when it gets another. */
  const pick = (change: Partial<ColumnChoice>): void => {
    const next = { ...choice, ...change };
    const free = next.values.filter((column) => column !== next.time && column !== next.gauge);
    onChange({ ...next, values: next.gauge === undefined ? free : free.slice(-1) });
  };
  const options = columns.map(({ title }, i) => (
    <option key={i} value={i}>
      {title}
    </option>
  ));
  return (
    <>
      <div className="field-row">
        <Labelled caption="Time">
          <select
            aria-label="Column of the time"
            value={time}
            onChange={({ target }) => pick({ time: Number(target.value) })}
          >
            {options}
          </select>
        </Labelled>
        <Labelled caption="Gauges">
          <select
            aria-label="Column that names the gauge"
            value={gauge ?? ""}
            onChange={({ target }) =>
              pick({ gauge: target.value ? Number(target.value) : undefined })
            }
          >
            <option value="">One column each</option>
            <optgroup label="A row for each reading, named in">{options}</optgroup>
          </select>
        </Labelled>
      </div>
      <div className="column-list" role="group" aria-label="Columns of readings">
        <span className="hint">Readings</span>
        {columns.map(
          ({ title }, i) =>
            i !== time &&
            i !== gauge && (
              <Checkbox
                key={i}
                label={title}
                checked={values.includes(i)}
                onChange={(isPicked) => {
                  const picked = gauge === undefined ? [...values, i].sort((a, b) => a - b) : [i];
                  pick({ values: isPicked ? picked : values.filter((column) => column !== i) });
                }}
              />
            ),
        )}
      </div>
    </>
  );
}

interface CalibrationProps {
  readonly calibration: Calibration;
  onChange(calibration: Calibration): void;
}

export function CalibrationFields({ calibration, onChange }: CalibrationProps): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { stillWater } = calibration;
  const levels = { none: undefined, start: "start", mean: "mean", given: 0 } as const;
  const amount = (
    key: keyof Calibration,
    label: string,
    placeholder: string,
    empty?: number,
  ): ReactElement => (
    <Labelled caption={label}>
      <NumberField
        label={label}
        field="import"
        placeholder={placeholder}
        value={calibration[key]}
        onChange={(value) => onChange({ ...calibration, [key]: valueOf(scenario, value) ?? empty })}
      />
    </Labelled>
  );
  return (
    <>
      <div className="field-row">
        <Labelled caption="Still-water level to take off">
          <select
            aria-label="Still-water level to take off"
            value={typeof stillWater === "number" ? "given" : (stillWater ?? "none")}
            onChange={({ target }) =>
              onChange({ ...calibration, stillWater: levels[target.value as keyof typeof levels] })
            }
          >
            <option value="none">None</option>
            <option value="start">Each gauge's first readings</option>
            <option value="mean">Each gauge's mean</option>
            <option value="given">A level that I give</option>
          </select>
        </Labelled>
        {typeof stillWater === "number" && amount("stillWater", "Level, as in the file", "0", 0)}
      </div>
      <div className="field-row">
        {amount("timeZero", "The run starts at the time", "0")}
        {amount("scale", "Multiply the readings by", "as the units say")}
      </div>
    </>
  );
}
