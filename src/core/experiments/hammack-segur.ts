import { attachRecords, placesOf } from "../scenario/saved/records/attach-records";
import { readRecords } from "../scenario/saved/records/read-records";
import { readSheet } from "../scenario/saved/records/sheet";
import { spellOut, type FullScenario } from "../scenario/spell-out";
import { GRAVITY, WATER_UNITS, waterEquation } from "../scenario/water";
import credits from "./credits.json";

const DEPTH = 0.1;
const END = 26;
/** The long waves have passed a gauge within so many seconds of the time x/c at which the first could arrive. */
const LONG_WAVES = 4.04;

export interface TroughOptions {
  readonly isLinear?: boolean;
  /** Whether to keep the short waves at the end of each record, which a long-wave equation cannot describe. */
  readonly isWhole?: boolean;
}

/** Hammack and Segur's trough in 0.1 m of water, with the first of their five gauges as the wavemaker. Nothing is fitted. */
export function troughScenario(
  csv: string,
  { isLinear, isWhole }: TroughOptions = {},
): FullScenario {
  const tank = spellOut({
    version: 1,
    title: `Hammack and Segur's trough${isLinear ? ", by the linear equation" : ""}`,
    equation: waterEquation(isLinear ? "linear" : "bbm"),
    parameters: { g: GRAVITY, h: DEPTH },
    domain: [0, 33],
    end: END,
    initial: 0,
    tolerance: 1e-4,
    units: WATER_UNITS,
    credit: credits["hammack-segur"],
  });
  const records = readRecords(readSheet(csv)).map((record) => {
    const x = record.place?.value ?? 0;
    const until = isWhole || x === 0 ? END : x / Math.sqrt(GRAVITY * DEPTH) + LONG_WAVES;
    return { ...record, readings: record.readings.filter(([t]) => t < until) };
  });
  return attachRecords(tank, records, placesOf(tank, records), {}, true).scenario;
}
