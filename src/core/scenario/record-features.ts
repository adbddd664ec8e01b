// What can be read off a gauge's measurements without a run.
import { unlessRefused } from "../errors";
import type { Reading } from "../measure/gauge";
import { readerOf } from "./formula-reader";
import { gaugeSpecs, readReadings } from "./read-gauges";
import type { FullScenario } from "./schema";
import { gaugePlaces } from "./tank-extent";

/** The still-water level is measured on this first fraction of a record. */
const STILL_FRACTION = 0.05;
/** A wave has arrived once the water has left its level by this fraction of the most that it ever does. */
const ARRIVED = 0.5;

/** Each gauge's measurements in order of time, or none. */
export function measurementsOf(scenario: FullScenario): Reading[][] {
  return gaugeSpecs(scenario).map(({ measured = [] }) => {
    const read = (): Reading[] => readReadings("", measured, readerOf(scenario));
    return (unlessRefused(read) ?? []).sort(([a], [b]) => a - b);
  });
}

export function firstValues(readings: readonly Reading[]): number[] {
  return readings.slice(0, Math.ceil(STILL_FRACTION * readings.length)).map(([, u]) => u);
}

/** The median of the first readings, which one spike does not move, or the mean of all. */
export function levelOf(readings: readonly Reading[], kind: "start" | "mean"): number {
  if (kind === "mean") return readings.reduce((sum, [, u]) => sum + u, 0) / readings.length;
  const first = firstValues(readings).sort((a, b) => a - b);
  return (first[first.length >> 1] + first[(first.length - 1) >> 1]) / 2;
}

/** The furthest that the water goes from its first level. */
export function heightOf(readings: readonly Reading[]): number {
  const level = levelOf(readings, "start");
  return readings.reduce((most, [, u]) => Math.max(most, Math.abs(u - level)), 0);
}

/** When the first wave arrives. It is NaN for a record without one. */
export function arrivalOf(readings: readonly Reading[]): number {
  const [level, height] = [levelOf(readings, "start"), heightOf(readings)];
  return readings.find(([, u]) => Math.abs(u - level) > ARRIVED * height)?.[0] ?? NaN;
}

/** The numbers, from 0, of the leftmost and the rightmost gauge: of those with measurements, if there are any. */
export function outermostGauges(scenario: FullScenario): [left: number, right: number] {
  const [gauges, places] = [gaugeSpecs(scenario), gaugePlaces(scenario)];
  const hasMeasurements = gauges.some(({ measured }) => measured);
  const order = [...gauges.keys()]
    .filter((i) => gauges[i].measured || !hasMeasurements)
    .sort((a, b) => places[a] - places[b]);
  return [order[0], order[order.length - 1]];
}

/** The outermost gauge that the waves reach first, or else the leftmost. */
export function firstReached(scenario: FullScenario): number {
  const [left, right] = outermostGauges(scenario);
  const records = measurementsOf(scenario);
  return arrivalOf(records[right] ?? []) < arrivalOf(records[left] ?? []) ? right : left;
}
