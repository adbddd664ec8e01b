import type { Gauge, Layout } from "../core/scenario/saved/records/layout";
import type { Sheet } from "../core/scenario/saved/records/sheet";
import { linesRead, unitFate } from "../core/scenario/saved/records/layout-words";
import type { Quantity } from "../core/scenario/schema";
import type { Units } from "../core/scenario/units";
import { textTable } from "./text-table";

const marked = (text: string | number | undefined, isAssumed: boolean): string =>
  text === undefined || text === "" ? "" : `${text}${isAssumed ? "*" : ""}`;

/** What each column is taken to be. `places` are those that the gauges get in the scenario. */
export function layoutTable(
  sheet: Sheet,
  layout: Layout,
  places: readonly (Quantity | undefined)[],
  { units = {}, scale }: { units?: Units; scale?: number },
): string {
  const gaugeCells = (gauge?: Gauge): string[] => {
    if (!gauge) return ["", ""];
    const { name, place, assumed } = gauge;
    const at = place ?? places[layout.gauges.indexOf(gauge)];
    const isInFileUnit = place !== undefined && layout.placeUnit;
    const unit = isInFileUnit ? layout.placeUnit : units.x;
    const where = [
      marked(at, assumed.includes("place")),
      marked(unit, layout.assumed.includes("placeUnit")),
    ];
    return [name, at === undefined ? "unknown" : where.join(" ").trim()];
  };
  const rows = layout.columns.flatMap(({ role, unit, time, assumed }, i) => {
    const gauges = layout.gauges.filter(({ column }) => column === i);
    const to = role === "time" ? units.t : units.u;
    const [shown, fate] = [
      unit ?? to ?? "unknown",
      unitFate(unit, to, role === "gauge" ? scale : undefined),
    ];
    const own = [
      String(i + 1),
      sheet.header?.cells[i] ?? "",
      marked(role, assumed.includes("role")),
      role === "time" || role === "gauge"
        ? `${marked(shown, assumed.includes("unit") && shown !== "unknown")}${fate ? `, ${fate}` : ""}`
        : "",
      marked(time === undefined ? undefined : time + 1, assumed.includes("time")),
    ];
    const [first, ...others] = gauges;
    return [
      [...own, ...gaugeCells(first)],
      ...others.map((gauge) => [...own.map(() => ""), ...gaugeCells(gauge)]),
    ];
  });
  const table = textTable([
    ["column", "heading", "role", "unit", "time", "name", "place"],
    ...rows,
  ]);
  const legend =
    "A * marks what was assumed, and wavetank import --help lists the flags that correct it.";
  return `${table}\n${linesRead(sheet)} ${legend}`;
}
