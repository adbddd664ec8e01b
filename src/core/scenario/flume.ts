// The steps that set up a flume. Each states one fact, and leaves what follows from it to `followGauges`.
import { sides, type Side } from "../equations/ends";
import { InputError, unlessRefused } from "../errors";
import { saidPlace } from "../formula/coordinates";
import { listed } from "../wording";
import { followGauges, hasRecords, sideOfGauge, withCopiesFollowing } from "./follow-gauges";
import { readerOf } from "./formula-reader";
import { inUnits, withoutRoundOff } from "./gauge-units";
import { readEquation } from "./read-equation";
import { gaugeSpecs } from "./read-gauges";
import { heightOf, levelOf, measurementsOf } from "./record-features";
import type { FullScenario, GaugeSpec, Quantity, Start } from "./schema";
import { suitedEnds } from "./suit-ends";
import {
  ASKED_ZERO,
  fittedExtent,
  gaugePlaces,
  longWaveSpeed,
  numberIn,
  rangesOf,
  withExtent,
} from "./tank-extent";
import { textsIn } from "./typed-parameters";
import type { Units } from "./units";
import { DEMONSTRATION, WATER_UNITS, isFlume, waterModelOf, waterScene } from "./water";
import { wavemakersIn, withCopiedRecords, withEndTables, type Readings } from "./wavemaker";

export interface TankChange {
  readonly scenario: FullScenario;
  /** What was changed besides what was asked for. */
  readonly notes: string[];
}

/** A flume of this depth, with a scenario's gauges, measurements and wavemaker, in metres and seconds. */
export function flumeFor(given: FullScenario, depth: Quantity): FullScenario {
  const scene = waterScene(depth);
  const from = withCopiesFollowing(given);
  const places = gaugePlaces(from);
  const gauges = gaugeSpecs(from).map((gauge, i) => {
    if (isOfDemonstration(gauge)) return gauge;
    // Its formula may use parameters that a flume has not.
    return inUnits(
      { ...gauge, at: Number.isNaN(places[i]) ? gauge.at : places[i] },
      WATER_UNITS,
      from.units,
    );
  });
  if (gauges.every(isOfDemonstration) && !hasRecords(from)) return scene;
  const filled = {
    ...scene,
    gauges,
    ...(from.credit && { credit: from.credit }),
    ...(from.start === ASKED_ZERO && { start: ASKED_ZERO }),
  };
  const flume = followGauges(
    scene,
    withExtent(filled, hasRecords(filled) ? {} : fittedExtent(filled)),
  );
  const wavemaker = wavemakersIn(from).find(({ index }) => gauges[index]?.measured);
  return wavemaker ? drivenBy(flume, wavemaker.index).scenario : flume;
}

function isOfDemonstration({ at, name, measured }: GaugeSpec): boolean {
  return !name && !measured && DEMONSTRATION.gauges.some((place) => place === at);
}

/** Whether the water has no waves in it at the start. */
export function isStill(scenario: FullScenario): boolean {
  const { waves = [], train, points, formula = 0, fields = {} } = scenario.initial;
  const isLevel = (start: NonNullable<Start["fields"]>[string]): boolean =>
    typeof start !== "object" && Number.isFinite(numberIn(scenario, start));
  return (
    waves.length === 0 && !train && !points && [formula, ...Object.values(fields)].every(isLevel)
  );
}

/**
 * Still water is at 0, unless the wavemaker's record stays far from that, as one of the total depth does. In a flume
 * that is a gauge's offset. The exact solution goes with the start that it belonged to, unless an end takes its values.
 */
export function withStillWater(scenario: FullScenario): FullScenario {
  const record = measurementsOf(scenario)[wavemakersIn(scenario)[0]?.index] ?? [];
  const level = levelOf(record, "start");
  const formula = !isFlume(scenario) && Math.abs(level) > heightOf(record) ? level : 0;
  const next = { ...scenario, initial: { formula } };
  if (!textsIn(scenario.boundary).includes("exact")) delete next.exact;
  return next;
}

/**
 * Makes a gauge the wavemaker, in still water. `computed` stands in for its measurements until it has some. Any other
 * conditions that the equation needs, and that the scenario lacks, hold the water still. With `keepsStart`, still water
 * replaces only the demonstration's hump.
 */
export function drivenBy(
  given: FullScenario,
  index: number,
  computed?: Readings,
  keepsStart = false,
): TankChange {
  const scenario = withoutWavemaker(given);
  const { measured } = gaugeSpecs(scenario)[index];
  if (!measured && !computed) throw new InputError("A wavemaker needs a gauge with measurements.");
  const side = sideFor(withCopiesFollowing(given), index, measured ?? computed);
  const equation = unlessRefused(() => readEquation(scenario));
  const key = equation && equation.unknowns.length > 1 ? equation.unknowns[0] : "u";
  const held = equation && !equation.normal ? {} : { u: 0 };
  const far = scenario.boundary === "open" ? { [key]: "open" } : held;
  const ends =
    typeof scenario.boundary === "string"
      ? { left: far, right: far, [side]: held }
      : scenario.boundary;
  const value = { gauge: index + 1, ...(!measured && { points: computed }) };
  const wanted = { ...ends, [side]: { ...ends[side], [key]: value } };
  const notes = [];
  let driven: FullScenario = { ...scenario, boundary: wanted };
  const isHump = scenario.initial.formula === DEMONSTRATION.initial;
  if (isHump || !(keepsStart || isStill(driven))) {
    notes.push(
      `Still water replaces ${isHump ? "the hump" : "the initial condition"}, since the wavemaker makes the waves.`,
    );
    driven = withStillWater(driven);
  }
  if (equation && !equation.normal) {
    const boundary = suitedEnds(followGauges(given, driven), wanted);
    if (boundary[side][key] !== value)
      throw new InputError(
        `This equation takes no value of ${equation.unknowns[0]} at the ${side} end. Drive it from the other end, or choose another equation.`,
      );
    driven = { ...driven, boundary };
  }
  return { scenario: followGauges(given, driven), notes };
}

/** The side that leaves the other gauges in the tank. For a lone gauge it is upstream, or else the nearer. */
function sideFor(scenario: FullScenario, index: number, readings?: Readings): Side {
  const places = gaugePlaces(scenario);
  const x = places[index];
  const side = sideOfGauge(scenario, index);
  if (side) return side;
  if (places.some((place) => place < x)) {
    const on = (sign: number): string =>
      listed(places.flatMap((place, i) => (sign * (place - x) > 0 ? [String(i + 1)] : [])));
    throw new InputError(
      `A wavemaker stands at an end, but gauge ${index + 1}, at ${saidPlace(readerOf(scenario), x, 6)}, has gauges on both sides: ${on(-1)} on the left, and ${on(1)} on the right. Choose an outermost gauge, or leave out those on one side.`,
    );
  }
  const levels = waterModelOf(scenario) ? [0] : rangesOf(scenario, [readings]).u;
  const upstream = sides.filter((some) => longWaveSpeed(scenario, some, levels) > 0);
  if (upstream.length === 1) return upstream[0];
  const [left, right] = scenario.domain.map((end) => numberIn(scenario, end));
  return x - left <= right - x ? "left" : "right";
}

/** Holds at 0 the ends that follow a gauge. */
export function withoutWavemaker(given: FullScenario): FullScenario {
  const scenario = withCopiesFollowing(given);
  const boundary = withEndTables(scenario, (value) => (value.gauge === undefined ? value : 0));
  return { ...scenario, boundary };
}

/** Removes some gauges. An end keeps to its gauge under the new number, and is held at 0 if that has gone. */
export function withoutGauges(
  given: FullScenario,
  goes: (gauge: GaugeSpec, index: number) => boolean,
): FullScenario {
  const scenario = withCopiesFollowing(given);
  const all = gaugeSpecs(scenario);
  const gauges = all.filter((gauge, i) => !goes(gauge, i));
  const boundary = withEndTables(scenario, (value) => {
    if (value.gauge === undefined) return value;
    const gauge = gauges.indexOf(all[value.gauge - 1]) + 1;
    return gauge === 0 ? 0 : { ...value, gauge };
  });
  return { ...scenario, boundary, gauges: gauges.length > 0 ? gauges : undefined };
}

export function withoutDemonstrationGauges(scenario: FullScenario): FullScenario {
  return withoutGauges(scenario, isOfDemonstration);
}

/**
 * The scenario as other programs read it: each wavemaker has its table, and a gauge names its units only if they are
 * not the scenario's.
 */
export function selfContained(scenario: FullScenario): FullScenario {
  const isShared = (units: Units = {}): boolean =>
    (["x", "t", "u"] as const).every(
      (name) => !units[name] || units[name] === scenario.units?.[name],
    );
  const gauges = gaugeSpecs(scenario).map(({ units, ...gauge }) =>
    isShared(units) ? gauge : { ...gauge, units },
  );
  const start = scenario.start === ASKED_ZERO ? undefined : scenario.start;
  return { ...scenario, start, gauges, boundary: withCopiedRecords(scenario) };
}

/** The gauges, each less the level at which its measurements begin. */
export function levelledGauges(scenario: FullScenario): GaugeSpec[] {
  const records = measurementsOf(scenario);
  return gaugeSpecs(scenario).map((gauge, i) => {
    if (records[i].length === 0) return gauge;
    const level = levelOf(records[i], "start");
    // The round-off of the difference is at the size of the level.
    const less = (u: number): number => withoutRoundOff(Number((u - level).toFixed(12)));
    return { ...gauge, measured: records[i].map(([t, u]) => [t, less(u)]) };
  });
}
