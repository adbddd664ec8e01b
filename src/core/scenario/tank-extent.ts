// The domain and the span of time that suit a scenario's gauges and their records.
import { entryNamed } from "../equations/catalogue/catalogue";
import type { Side } from "../equations/ends";
import { smallWaves } from "../equations/general/linear-waves";
import { unlessRefused } from "../errors";
import { readerOf } from "./formula-reader";
import { withoutRoundOff } from "./gauge-units";
import { readEquation } from "./read-equation";
import { gaugeSpecs, readReadings } from "./read-gauges";
import type { FullScenario, Quantity } from "./schema";
import { DEMONSTRATION, isFlume } from "./water";
import { wavemakersIn, type Readings } from "./wavemaker";

export const extentParts = ["left", "right", "start", "end"] as const;
export type ExtentPart = (typeof extentParts)[number];
export type Extent = Partial<Record<ExtentPart, Quantity>>;
type Range = readonly [low: number, high: number];

/** The far end is beyond the reach of long waves by this factor, which leaves room for the front that runs ahead. */
const BEYOND_WAVES = 1.25;
/** A domain that is widened for the gauges has this fraction of their span to spare. */
const SPARE = 0.5;
/** A record that begins within this fraction of its length from t = 0 is run from 0. */
const PROMPT = 0.02;
/** A wave of this wavenumber, in units of the gauges' span, counts as long. */
const LONG = 1e-3;

/** A start at 0 that the user has asked for. As text, it is not taken for the default, which the records may move. */
export const ASKED_ZERO = "0";

export function extentOf({
  domain: [left, right],
  start = 0,
  end,
}: FullScenario): Required<Extent> {
  return { left, right, start, end };
}

export function withExtent(scenario: FullScenario, change: Extent): FullScenario {
  const { left, right, start, end } = { ...extentOf(scenario), ...change };
  const next: FullScenario = { ...scenario, domain: [left, right], start, end };
  if (start === 0) delete next.start;
  return next;
}

/** The extent that the scenario was opened with, if Wavetank chose it. */
export function openingExtent(scenario: FullScenario): Extent {
  const scene = isFlume(scenario)
    ? DEMONSTRATION
    : unlessRefused(() => entryNamed(scenario.equation))?.scene;
  const [left, right] = typeof scene?.domain === "object" ? scene.domain : [];
  return { left, right, start: 0, end: scene?.end };
}

export function numberIn(scenario: FullScenario, source: Quantity | undefined): number {
  if (typeof source !== "string") return source ?? NaN;
  return unlessRefused(() => readerOf(scenario).number("", source)) ?? NaN;
}

/** NaN for a place that cannot be read. */
export function gaugePlaces(scenario: FullScenario): number[] {
  return gaugeSpecs(scenario).map(({ at }) => numberIn(scenario, at));
}

function rangeOf(values: readonly number[]): Range {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** The ranges of t and of u in some records. */
export function rangesOf(
  scenario: FullScenario,
  records: readonly (Readings | undefined)[],
): { t: Range; u: Range } {
  const all = records.flatMap((record) => record ?? []);
  const readings = unlessRefused(() => readReadings("", all, readerOf(scenario))) ?? [];
  return { t: rangeOf(readings.map(([t]) => t)), u: rangeOf(readings.map(([, u]) => u)) };
}

/** Rounds away from `from`, at the second digit of the distance. */
function roundedBeyond(from: number, distance: number): number {
  const step = Math.sign(distance) * 10 ** (Math.floor(Math.log10(Math.abs(distance))) - 1);
  return withoutRoundOff(step * Math.ceil(withoutRoundOff((from + distance) / step))) + 0;
}

/** Ends with room to spare beyond the gauges. */
export function aroundGauges(scenario: FullScenario): Record<Side, number> {
  const [low, high] = rangeOf(gaugePlaces(scenario));
  const spare = SPARE * (high - low || Math.abs(low) || 1);
  return { left: roundedBeyond(low, -spare), right: roundedBeyond(high, spare) };
}

export function holdsGauges(scenario: FullScenario, side: Side, end?: Quantity): boolean {
  const x = numberIn(scenario, end);
  return !gaugePlaces(scenario).some((place) => (side === "left" ? place < x : place > x));
}

export function longWavenumber(scenario: FullScenario): number {
  const [low, high] = rangeOf(gaugePlaces(scenario));
  return LONG / (high - low || 1);
}

/**
 * The greatest speed at which long waves leave one side, at any gauge and on any of some levels of u. It is 0 if none
 * do. Long waves are those whose frequency is proportional to k.
 */
export function longWaveSpeed(
  scenario: FullScenario,
  from: Side,
  levels: readonly number[],
): number {
  const equation = unlessRefused(() => readEquation(scenario));
  const places = gaugePlaces(scenario);
  if (!equation || ![...places, ...levels].every(Number.isFinite)) return 0;
  const k = longWavenumber(scenario);
  const speeds = levels.flatMap((level) =>
    places.flatMap((x) => {
      const state = equation.fields.map((_, i) => (i === 0 ? level : 0));
      const [longer, shorter] = [k, 2 * k].map((some) =>
        (unlessRefused(() => smallWaves(equation, state, some, x)) ?? []).map(
          ({ frequency }) => ((from === "left" ? 1 : -1) * frequency) / some,
        ),
      );
      return longer.filter((speed, i) => Math.abs(shorter[i] / speed - 1) < 0.01);
    }),
  );
  return Math.max(0, ...speeds);
}

/**
 * With a wavemaker, the run lasts as long as the records, and the domain reaches from its gauge to where no wave
 * arrives in that time. Without one, the opening extent grows to hold the gauges, and a flume's their records. A part is left
 * out if it cannot be known.
 */
export function fittedExtent(scenario: FullScenario): Extent {
  const gauges = gaugeSpecs(scenario);
  const wavemakers = wavemakersIn(scenario).filter(({ index }) => index < gauges.length);
  const records = gauges.map(({ measured }) => measured);
  const { t, u } = rangesOf(scenario, records.some(Boolean) ? records : [wavemakers[0]?.readings]);
  const [first, last] = t;
  const fit: Extent = {};
  if (wavemakers.length === 0) {
    const opening = openingExtent(scenario);
    const around = aroundGauges(scenario);
    for (const side of ["left", "right"] as const)
      fit[side] = holdsGauges(scenario, side, opening[side]) ? opening[side] : around[side];
    const end = numberIn(scenario, opening.end);
    return {
      ...fit,
      start: 0,
      end: isFlume(scenario) && first < end && end < last ? last : opening.end,
    };
  }
  if (last > first) {
    const { side, index } = wavemakers[0];
    fit.start = Math.abs(first) < PROMPT * last ? 0 : first;
    fit.end = last;
    const reach = BEYOND_WAVES * longWaveSpeed(scenario, side, u) * (last - fit.start);
    const places = gaugePlaces(scenario);
    const [low, high] = rangeOf(places);
    const length = Math.max(reach, (1 + SPARE) * (high - low));
    if (reach > 0 && side === "left") fit.right = roundedBeyond(places[index], length);
    if (reach > 0 && side === "right") fit.left = roundedBeyond(places[index], -length);
  }
  for (const { side, index } of wavemakers) fit[side] = gauges[index].at;
  return fit;
}
