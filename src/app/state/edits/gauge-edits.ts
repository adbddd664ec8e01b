import { limits } from "../../../core/limits";
import { withoutGauges } from "../../../core/scenario/flume";
import { withCopiesFollowing } from "../../../core/scenario/follow-gauges";
import { gaugeSpecs } from "../../../core/scenario/read-gauges";
import { readSheet } from "../../../core/scenario/saved/records/sheet";
import type { GaugeSpec } from "../../../core/scenario/schema";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { withEndTables } from "../../../core/scenario/wavemaker";
import { textOf } from "../../browser/file-text";
import { roundedWithin } from "../run/value-range";
import { attempt, showMessage } from "../view/message-store";
import { valueOf } from "../scenario/derived";
import { edit, useScenario, withoutUndefined } from "../scenario/scenario-store";
import { showPanel } from "../view/view-store";
import { beginImport } from "./import-store";
import { domainOf } from "./start-edits";

function editGauges(change: (gauges: GaugeSpec[]) => GaugeSpec[]): void {
  edit((scenario) => {
    const gauges = change(gaugeSpecs(scenario));
    return { gauges: gauges.length > 0 ? gauges : undefined };
  });
}

export function changeGauge(index: number, change: Partial<GaugeSpec>): void {
  editGauges((gauges) => gauges.with(index, withoutUndefined({ ...gauges[index], ...change })));
}

export function removeGauge(index: number): void {
  edit((scenario) => withoutGauges(scenario, (_, i) => i === index));
}

/** An end that followed them is held at 0. */
export function removeMeasurements(index: number): void {
  edit((scenario) => {
    const gauges = gaugeSpecs(scenario);
    const bare = withoutUndefined({ ...gauges[index], measured: undefined, units: undefined });
    const boundary = withEndTables(withCopiesFollowing(scenario), (value) =>
      value.gauge === index + 1 ? 0 : value,
    );
    return { gauges: gauges.with(index, bare), boundary };
  });
}

/** The nearest x in the domain, rounded to the digits that can be told apart in a view of this width. */
export function placeWithin(scenario: FullScenario, x: number, width: number): number {
  const [left, right] = domainOf(scenario);
  const length = right - left;
  const wrapped = scenario.boundary === "periodic" && (x < left || x > right);
  const inside = wrapped ? x - length * Math.floor((x - left) / length) : x;
  return Math.max(left, Math.min(right, roundedWithin(width, inside)));
}

/** Adds a gauge and shows its record. By default it goes in the middle of the widest gap between gauges. */
export function addGauge(at = widestGapMiddle(useScenario.getState().scenario)): void {
  if (gaugeSpecs(useScenario.getState().scenario).length >= limits.gauges)
    return showMessage(`A scenario may have up to ${limits.gauges} gauges.`);
  editGauges((gauges) => [...gauges, { at }]);
  showPanel("gauges");
}

function widestGapMiddle(scenario: FullScenario): number {
  const [left, right] = domainOf(scenario);
  const taken = gaugeSpecs(scenario).flatMap(({ at }) => valueOf(scenario, at) ?? []);
  const edges = [left, ...taken, right].sort((a, b) => a - b);
  const widths = edges.slice(1).map((edge, i) => edge - edges[i]);
  const widest = widths.lastIndexOf(Math.max(...widths));
  return placeWithin(scenario, edges[widest] + widths[widest] / 2, right - left);
}

/** Opens the dialog in which a file's columns are picked. */
export function importRecords(file: File): Promise<void> {
  return attempt(`${file.name} could not be opened`, async () =>
    beginImport(file.name, readSheet(await textOf(file))),
  );
}
