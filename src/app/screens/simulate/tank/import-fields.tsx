import type { ReactElement } from "react";
import type { Calibration } from "../../../../core/scenario/saved/records/attach-records";
import type { ColumnChoice } from "../../../../core/scenario/saved/records/columns";
import type { Sheet } from "../../../../core/scenario/saved/records/sheet";
import { CellTable } from "../../../ui/CellTable";
import { Checkbox } from "../../../ui/Checkbox";
import { Labelled } from "../../../ui/Labelled";
import { valueOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { LabelledNumber } from "../../../ui/NumberField";
import { LabelledSelect, Options } from "../../../ui/Select";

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
  const options = columns.map(({ title }, i) => [i, title] as const);
  return (
    <>
      <div className="field-row">
        <LabelledSelect
          caption="Time"
          label="Column of the time"
          value={time}
          options={options}
          onChange={(column) => pick({ time: column })}
        />
        <Labelled caption="Gauges">
          <select
            aria-label="Column that names the gauge"
            value={gauge ?? ""}
            onChange={({ target }) =>
              pick({ gauge: target.value ? Number(target.value) : undefined })
            }
          >
            <option value="">One column each</option>
            <optgroup label="A row for each reading, named in">
              <Options options={options} />
            </optgroup>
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
    <LabelledNumber
      label={label}
      field="import"
      placeholder={placeholder}
      value={calibration[key]}
      onChange={(value) => onChange({ ...calibration, [key]: valueOf(scenario, value) ?? empty })}
    />
  );
  return (
    <>
      <div className="field-row">
        <LabelledSelect<keyof typeof levels>
          label="Still-water level to take off"
          value={typeof stillWater === "number" ? "given" : (stillWater ?? "none")}
          options={[
            ["none", "None"],
            ["start", "Each gauge's first readings"],
            ["mean", "Each gauge's mean"],
            ["given", "A level that I give"],
          ]}
          onChange={(level) => onChange({ ...calibration, stillWater: levels[level] })}
        />
        {typeof stillWater === "number" && amount("stillWater", "Level, as in the file", "0", 0)}
      </div>
      <div className="field-row">
        {amount("timeZero", "The run starts at the time", "0")}
        {amount("scale", "Multiply the readings by", "as the units say")}
      </div>
    </>
  );
}
