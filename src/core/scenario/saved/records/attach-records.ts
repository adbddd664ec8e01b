import { InputError, unlessRefused } from "../../../errors";
import { limits } from "../../../limits";
import type { Reading } from "../../../measure/gauge";
import { counted, listed, rounded } from "../../../wording";
import { FormulaReader } from "../../formula-reader";
import { gaugeSpecs } from "../../read-gauges";
import type { GaugeSpec, Quantity } from "../../schema";
import type { FullScenario } from "../../spell-out";
import { unitFactor } from "./headings";
import type { MeasuredRecord } from "./read-records";

/** How a file's numbers become a scenario's. The level and the time are in the file's own units. */
export interface Calibration {
  /** The level to take off: a number, or for each gauge that of its first readings, or its mean. */
  readonly stillWater?: number | "start" | "mean";
  /** The time in the file at which the run starts. */
  readonly timeZero?: number;
  /** Multiplies the readings, in place of the factor that the units give. */
  readonly scale?: number;
}

/** The still-water level is measured on this first fraction of a record. */
const STILL_FRACTION = 0.05;
/** A shift or a change of unit leaves round-off, which would only lengthen links. */
const DIGITS = 12;
/** The most readings in all that fit in a link or a file, at about 32 bytes each. */
const MOST_READINGS = limits.scenarioBytes / 32;

const withoutRoundOff = (value: number): number => Number(value.toPrecision(DIGITS));

/** The places that the file gives, or else those of the scenario's gauges: by name, or in order if they are as many. */
export function placesOf(
  scenario: FullScenario,
  records: readonly MeasuredRecord[],
): (Quantity | undefined)[] {
  const gauges = gaugeSpecs(scenario);
  return records.map(({ name, place }, i) => {
    if (place)
      return withoutRoundOff(place.value * (unitFactor(place.unit, scenario.units?.x) ?? 1));
    const namesake = gauges.find((gauge) => name && gauge.name === name);
    return (namesake ?? (gauges.length === records.length ? gauges[i] : undefined))?.at;
  });
}

/**
 * Puts each record on the scenario's gauge at its place, or on a new gauge.
 * Returns all the gauges, notes on how the numbers were converted, and the gauge of the first record.
 */
export function attachRecords(
  scenario: FullScenario,
  records: readonly MeasuredRecord[],
  places: readonly (Quantity | undefined)[],
  calibration: Calibration,
): { gauges: GaugeSpec[]; notes: string[]; first: GaugeSpec } {
  const unplaced = records.filter((_, i) => places[i] === undefined);
  if (unplaced.length > 0)
    throw new InputError(
      `The file does not say where ${listed(unplaced.map(({ title }) => `"${title}"`))} stood. Give the place of each gauge.`,
    );
  const reader = new FormulaReader(scenario.parameters);
  const gauges = gaugeSpecs(scenario);
  const notes = new Set<string>();
  const taken = new Set<number>();
  records.forEach((record, i) => {
    const at = places[i] ?? 0;
    const x = reader.number(`gauges.${i}.at`, at);
    const same = gauges.findIndex(
      (gauge, n) => !taken.has(n) && unlessRefused(() => reader.number("", gauge.at)) === x,
    );
    const index = same < 0 ? gauges.length : same;
    const name = record.name || gauges[index]?.name;
    const measured = calibrated(record, scenario, calibration, notes);
    gauges[index] = { at: gauges[index]?.at ?? at, ...(name && { name }), measured };
    taken.add(index);
  });
  const total = gauges.reduce((sum, { measured = [] }) => sum + measured.length, 0);
  if (total > MOST_READINGS || gauges.length > limits.gauges)
    throw new InputError(
      `That would make ${counted(total)} readings at ${gauges.length} gauges, and the limits are ${counted(MOST_READINGS)} and ${limits.gauges}. Pick fewer columns.`,
    );
  return { gauges, notes: [...notes], first: gauges[[...taken][0]] };
}

function calibrated(
  { title, readings, units, missing }: MeasuredRecord,
  scenario: FullScenario,
  { stillWater = 0, timeZero = 0, scale }: Calibration,
  notes: Set<string>,
): [number, number][] {
  const factorFor = (name: "t" | "u", what: string): number => {
    const [from, to] = [units[name], scenario.units?.[name]];
    const factor = unitFactor(from, to) ?? 1;
    if (factor !== 1) notes.add(`The ${what} were converted from ${from} to ${to}.`);
    return factor;
  };
  const [perTime, perHeight] = [factorFor("t", "times"), scale ?? factorFor("u", "readings")];
  const level = typeof stillWater === "number" ? stillWater : levelOf(readings, stillWater);
  if (typeof stillWater !== "number")
    notes.add(`A still-water level of ${rounded(level, 6)} was taken off "${title}".`);
  if (missing > 0)
    notes.add(
      `"${title}" has ${counted(missing)} marked as missing, which ${missing === 1 ? "was" : "were"} left out.`,
    );
  return readings.map(([t, u]) => [
    withoutRoundOff((t - timeZero) * perTime),
    withoutRoundOff((u - level) * perHeight),
  ]);
}

/** The median of the first readings, which one spike does not move, or the mean of all. */
function levelOf(readings: readonly Reading[], kind: "start" | "mean"): number {
  const values = readings.map(([, u]) => u);
  if (kind === "mean") return values.reduce((sum, u) => sum + u, 0) / values.length;
  const first = values.slice(0, Math.ceil(STILL_FRACTION * values.length)).sort((a, b) => a - b);
  return (first[first.length >> 1] + first[(first.length - 1) >> 1]) / 2;
}
