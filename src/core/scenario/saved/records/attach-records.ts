import { InputError } from "../../../errors";
import { decimalSum, saidPlace } from "../../../formula/coordinates";
import { limits } from "../../../limits";
import { counted, listed, rounded } from "../../../wording";
import { drivenBy, withoutDemonstrationGauges, type TankChange } from "../../flume";
import { followGauges } from "../../follow-gauges";
import { readerOf } from "../../formula-reader";
import { TIME_DIGITS, withoutRoundOff } from "../../gauge-units";
import { gaugeSpecs } from "../../read-gauges";
import { firstReached, levelOf } from "../../record-features";
import type { GaugeSpec, Quantity } from "../../schema";
import type { FullScenario } from "../../spell-out";
import { ASKED_ZERO, gaugePlaces } from "../../tank-extent";
import type { Units } from "../../units";
import { wavemakersIn } from "../../wavemaker";
import { unitFactor } from "../../known-units";
import { type Length } from "./headings";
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

/** The most readings in all that fit in a link or a file, at about 32 bytes each. */
const MOST_READINGS = limits.scenarioBytes / 32;

const placeIn = ({ units }: FullScenario, { value, unit }: Length): number =>
  withoutRoundOff(value * (unitFactor(unit, units?.x) ?? 1));

/** The places that the file gives, or else those of the scenario's gauges: by name, or in order if they are as many. */
export function placesOf(
  scenario: FullScenario,
  records: readonly MeasuredRecord[],
): (Quantity | undefined)[] {
  const gauges = gaugeSpecs(scenario);
  return records.map(({ name, place }, i) => {
    if (place) return placeIn(scenario, place);
    const namesake = gauges.find((gauge) => name && gauge.name === name);
    return (namesake ?? (gauges.length === records.length ? gauges[i] : undefined))?.at;
  });
}

/**
 * Puts each record on its gauge or on a new one, and with `drives` makes the first the wavemaker. The gauges of the
 * flume's demonstration make way.
 */
export function attachRecords(
  scenario: FullScenario,
  records: readonly MeasuredRecord[],
  places: readonly (Quantity | undefined)[],
  calibration: Calibration,
  drives = false,
  keepsStart = false,
): TankChange {
  const unplaced = records.filter((_, i) => places[i] === undefined);
  if (unplaced.length > 0)
    throw new InputError(
      `The file does not say where ${listed(unplaced.map(({ title }) => `"${title}"`))} stood. Give the place of each gauge.`,
    );
  const reader = readerOf(scenario);
  const xs = places.map((at = 0, i) => withoutRoundOff(reader.number(`gauges.${i}.at`, at)));
  const tank = withoutDemonstrationGauges(scenario);
  const [old, oldPlaces] = [gaugeSpecs(tank), gaugePlaces(tank).map((x) => withoutRoundOff(x))];
  const matches = matchGauges(old, oldPlaces, records, xs);
  const isSameSet = old.some(({ name, measured }) => measured && hasName(records, name));
  const gauges = [...old];
  const notes = new Set<string>();
  const indices = records.map((record, i) => {
    const index = matches[i] ?? gauges.length;
    const before = old.at(index);
    // Among gauges that the file names as before, one with another name was renamed by the user.
    const isRenamed = isSameSet && before?.name && !hasName(records, before.name);
    const name = (!isRenamed && record.name) || before?.name;
    const hasMoved = before && oldPlaces[index] !== xs[i];
    if (hasMoved)
      notes.add(
        `Gauge ${index + 1} moves from ${saidPlace(reader, oldPlaces[index], 12)} to ${xs[i]}.`,
      );
    const units = unitsOf(record, scenario, xs[i], calibration);
    gauges[index] = {
      at: !before || hasMoved || /\bh\b/.test(String(before.at)) ? xs[i] : before.at,
      ...(name && { name }),
      measured: calibrated(record, scenario, calibration, notes),
      ...(Object.keys(units).length > 0 && { units }),
    };
    return index;
  });
  const total = gauges.reduce((sum, { measured = [] }) => sum + measured.length, 0);
  if (total > MOST_READINGS || gauges.length > limits.gauges)
    throw new InputError(
      `That would make ${counted(total)} readings at ${gauges.length} gauges, and the limits are ${counted(MOST_READINGS)} and ${limits.gauges}. Pick fewer columns.`,
    );
  const replaced = indices.filter((index) => old.at(index)?.measured).map((n) => String(n + 1));
  if (replaced.length > 0)
    notes.add(
      `The earlier measurements of gauge${replaced.length > 1 ? "s" : ""} ${listed(replaced)} are replaced.`,
    );

  const fitted = followGauges(scenario, { ...tank, gauges });
  const attached =
    calibration.timeZero === undefined
      ? fitted
      : followGauges(fitted, { ...fitted, start: ASKED_ZERO });
  const hasLostWavemaker = wavemakersIn(scenario).length > wavemakersIn(tank).length;
  const driver = drives ? indices[0] : hasLostWavemaker ? firstReached(attached) : undefined;
  const driven =
    driver === undefined
      ? { scenario: attached, notes: [] }
      : drivenBy(attached, driver, undefined, keepsStart);
  return { scenario: driven.scenario, notes: [...notes, ...driven.notes] };
}

const hasName = (records: readonly MeasuredRecord[], name?: string): boolean =>
  records.some((record) => name && record.name === name);

/**
 * For each record, the gauge at its place. In a file of several records, it is otherwise the gauge of its name, or of
 * its turn if the file has one record for each measured gauge and some have been recognised. A lone record is not
 * known by its name, since each gauge's own file may have the same heading.
 */
function matchGauges(
  gauges: readonly GaugeSpec[],
  places: readonly number[],
  records: readonly MeasuredRecord[],
  xs: readonly number[],
): (number | undefined)[] {
  const matches: (number | undefined)[] = records.map(() => undefined);
  const matchBy = (fits: (i: number, n: number) => boolean): void =>
    records.forEach((_, i) => {
      const index = gauges.findIndex((_, n) => !matches.includes(n) && fits(i, n));
      if (index >= 0) matches[i] ??= index;
    });
  matchBy((i, n) => places[n] === xs[i]);
  if (records.length === 1) return matches;
  matchBy((i, n) => records[i].name !== "" && gauges[n].name === records[i].name);
  const measured = gauges.flatMap((gauge, n) => (gauge.measured ? [n] : []));
  if (measured.length === records.length && matches.some((n) => n !== undefined))
    matchBy((i, n) => measured[i] === n && !records[i].name);
  return matches;
}

/** The units that a gauge's numbers are in once they are imported, as far as the file gave them. */
function unitsOf(
  { place, units }: MeasuredRecord,
  scenario: FullScenario,
  x: number,
  { scale }: Calibration,
): Units {
  const given = {
    x: place && x === placeIn(scenario, place) ? place.unit : undefined,
    t: units.t,
    u: scale === undefined ? units.u : undefined,
  };
  return Object.fromEntries(
    (["x", "t", "u"] as const).flatMap((name) => {
      const [from, to] = [given[name], scenario.units?.[name]];
      return unitFactor(from, from) ? [[name, unitFactor(from, to) ? to : from]] : [];
    }),
  );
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
    withoutRoundOff(decimalSum(t, -timeZero) * perTime, TIME_DIGITS),
    withoutRoundOff((u - level) * perHeight),
  ]);
}
