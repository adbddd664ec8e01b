import { Fragment, type ReactElement, type ReactNode } from "react";
import type { Role } from "../../../../core/scenario/saved/records/guess-roles";
import { lengthUnits, timeUnits } from "../../../../core/scenario/known-units";
import {
  columnsWith,
  columnTitle,
  type ColumnUse,
  type Corrections,
  type FileUse,
  type Gauge,
  type GaugeUse,
  type Layout,
} from "../../../../core/scenario/saved/records/layout";
import { unitFate } from "../../../../core/scenario/saved/records/layout-words";
import type { Sheet } from "../../../../core/scenario/saved/records/sheet";
import type { Quantity } from "../../../../core/scenario/schema";
import { valueOf } from "../../../state/scenario/derived";
import { useScenario } from "../../../state/scenario/scenario-store";
import { NumberField } from "../../../ui/NumberField";
import { Select, type Option } from "../../../ui/Select";
import { useDraft } from "../../../ui/use-draft";

const VALUES_SHOWN = 3;
/** With more gauges than this, a button ignores them at once. */
const MANY_GAUGES = 6;
const ROLES: Option<Role>[] = [
  ["time", "Time"],
  ["gauge", "Readings"],
  ["position", "Gauge places"],
  ["name", "Gauge names"],
  ["ignored", "Ignored"],
];

interface Props {
  readonly sheet: Sheet;
  readonly layout: Layout;
  /** For each gauge, the place that it gets in the scenario. */
  readonly places: readonly (Quantity | undefined)[];
  /** What the readings are multiplied by, in place of being converted. */
  readonly scale?: number;
  onCorrect(change: (before: Corrections) => Corrections): void;
}

/** What each column of a file is taken to be, with a control to correct each part of that. */
export function LayoutTable({ sheet, layout, places, scale, onCorrect }: Props): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  const { units = {} } = scenario;
  const times = columnsWith(layout.columns, "time");
  const readings = columnsWith(layout.columns, "gauge");
  const correctColumns = (indices: readonly number[], change: Partial<ColumnUse>): void =>
    onCorrect((before) => {
      const changed = indices.map((i) => [i, { ...before.columns?.[i], ...change }] as const);
      return { ...before, columns: { ...before.columns, ...Object.fromEntries(changed) } };
    });
  const correctGauge = ({ title }: Gauge, change: Partial<GaugeUse>): void =>
    onCorrect((before) => ({
      ...before,
      gauges: new Map(before.gauges).set(title, { ...before.gauges?.get(title), ...change }),
    }));
  const correctFile = (change: FileUse): void =>
    onCorrect((before) => ({ ...before, file: { ...before.file, ...change } }));
  const titleOf = (column: number): string => columnTitle(sheet, column);

  const gaugeCells = (gauge: Gauge): ReactElement => {
    const { title, name, place, assumed } = gauge;
    const matched = place === undefined ? places[layout.gauges.indexOf(gauge)] : undefined;
    const isMissing = place === undefined && matched === undefined;
    return (
      <>
        <Cell part="name" caption="Name">
          <NameField
            label={`Name of ${title}`}
            name={name}
            onChange={(text) => correctGauge(gauge, { name: text })}
          />
        </Cell>
        <Cell
          part="place"
          caption="Place"
          isAssumed={!isMissing && (matched !== undefined || assumed.includes("place"))}
          isMissing={isMissing}
          remark={matched === undefined ? "" : "as in the scenario"}
        >
          <NumberField
            label={`Place of ${title}`}
            field="import"
            placeholder={matched === undefined ? "" : `${matched} ${units.x ?? ""}`}
            value={place}
            onChange={(value) => correctGauge(gauge, { place: valueOf(scenario, value) })}
          />
          {place !== undefined && <span className="place-unit">{layout.placeUnit ?? units.x}</span>}
        </Cell>
      </>
    );
  };

  const columnRow = (i: number): ReactElement => {
    const { role, unit, time, assumed } = layout.columns[i];
    const [kind, to] = role === "time" ? [timeUnits, units.t] : [lengthUnits, units.u];
    const gauges = layout.gauges.filter(({ column }) => column === i);
    const values = sheet.rows.slice(0, VALUES_SHOWN).map(({ cells }) => cells[i] || "–");
    return (
      <li key={i} data-role={role}>
        <div className="layout-row">
          <p className="layout-heading">
            <b>{titleOf(i)}</b>
            <span className="hint">{values.join("\u2003")}</span>
          </p>
          <Cell part="role" caption="Holds" isAssumed={assumed.includes("role")}>
            <Select
              label={`Role of ${titleOf(i)}`}
              value={role}
              options={ROLES}
              onChange={(next) => correctColumns([i], { role: next })}
            />
          </Cell>
          {(role === "time" || role === "gauge") && (
            <Cell
              part="unit"
              caption="Unit"
              isAssumed={assumed.includes("unit")}
              remark={unitFate(unit, to, role === "gauge" ? scale : undefined)}
            >
              <Select
                label={`Unit of ${titleOf(i)}`}
                value={unit}
                options={unitOptions(kind, to, unit)}
                onChange={(next) => correctColumns([i], { unit: next })}
              />
            </Cell>
          )}
          {gauges.map(
            (gauge) => gauge.key === undefined && <Fragment key={i}>{gaugeCells(gauge)}</Fragment>,
          )}
          {role === "gauge" && times.length > 1 && (
            <Cell part="time" caption="Times from" isAssumed={assumed.includes("time")}>
              <Select
                label={`Times of ${titleOf(i)}`}
                value={time}
                options={times.map((column) => [
                  column,
                  `${column + 1}: ${sheet.columns[column].title}`,
                ])}
                onChange={(next) => correctColumns([i], { time: next })}
              />
            </Cell>
          )}
        </div>
        {gauges.map(
          (gauge) =>
            gauge.key !== undefined && (
              <div key={gauge.key} className="layout-row">
                <p className="layout-heading layout-part">Rows of {gauge.title}</p>
                {gaugeCells(gauge)}
              </div>
            ),
        )}
      </li>
    );
  };

  const [sharedUnit, ...otherUnits] = new Set(readings.map((i) => layout.columns[i].unit));
  const mixed: Option<string>[] = otherUnits.length > 0 ? [["mixed", "Mixed"]] : [];
  return (
    <div className="layout" data-has-times={times.length > 1}>
      <div className="layout-all">
        {readings.length > 1 && (
          <Cell
            caption="Unit of all readings"
            isAssumed={readings.every((i) => layout.columns[i].assumed.includes("unit"))}
          >
            <Select
              label="Unit of all readings"
              value={mixed[0]?.[0] ?? sharedUnit}
              options={[...mixed, ...unitOptions(lengthUnits, units.u, sharedUnit)]}
              onChange={(unit) => unit !== "mixed" && correctColumns(readings, { unit })}
            />
          </Cell>
        )}
        <Cell
          caption="Unit of the places"
          isAssumed={layout.assumed.includes("placeUnit")}
          remark={unitFate(layout.placeUnit, units.x)}
        >
          <Select
            label="Unit of the places"
            value={layout.placeUnit}
            options={unitOptions(lengthUnits, units.x)}
            onChange={(placeUnit) => correctFile({ placeUnit })}
          />
        </Cell>
        {times.length === 0 && (
          <Cell caption="Rows in a second" isMissing={!layout.rate}>
            <NumberField
              label="Rows in a second"
              field="import"
              value={layout.rate}
              onChange={(rate) => correctFile({ rate: valueOf(scenario, rate) })}
            />
          </Cell>
        )}
        {readings.length > MANY_GAUGES && (
          <button
            className="outlined"
            onClick={() => correctColumns(readings.slice(1), { role: "ignored" })}
          >
            Ignore all gauges but the first
          </button>
        )}
      </div>
      <div className="layout-row layout-captions hint" aria-hidden>
        <span className="layout-heading">Column and first values</span>
        <span data-part="role">Holds</span>
        <span data-part="unit">Unit</span>
        <span data-part="name">Name</span>
        <span data-part="place">Place</span>
        {times.length > 1 && <span data-part="time">Times from</span>}
      </div>
      <ul aria-label="The file's columns">{layout.columns.map((_, i) => columnRow(i))}</ul>
    </div>
  );
}

/** The units of a kind, and the one that the file has if it is of another. */
function unitOptions(
  kind: string[],
  ofScenario?: string,
  own?: string,
): Option<string | undefined>[] {
  const units = own && !kind.includes(own) ? [own, ...kind] : kind;
  return [
    [undefined, ofScenario ? `${ofScenario}, unstated` : "Unknown"],
    ...units.map((unit) => [unit, unit] as const),
  ];
}

function NameField({
  label,
  name,
  onChange,
}: {
  readonly label: string;
  readonly name: string;
  onChange(name: string): void;
}): ReactElement {
  return <input type="text" aria-label={label} {...useDraft(name, onChange)} />;
}

interface CellProps {
  readonly part?: string;
  readonly caption: string;
  readonly isAssumed?: boolean;
  readonly isMissing?: boolean;
  readonly remark?: string;
  readonly children: ReactNode;
}

/** A control, and under it whether its value was assumed. */
function Cell({ part, caption, isAssumed, isMissing, remark, children }: CellProps): ReactElement {
  const state = isMissing ? "needed" : isAssumed ? "assumed" : undefined;
  const said = [state, remark].filter(Boolean).join(", ");
  return (
    <div
      className="layout-cell"
      data-part={part}
      data-state={state}
      role="group"
      aria-label={said || undefined}
    >
      <span className="layout-caption hint" aria-hidden>
        {caption}
      </span>
      <span className="layout-control">{children}</span>
      {said && <small aria-hidden>{said}</small>}
    </div>
  );
}
