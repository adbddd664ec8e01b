import { placeOf, sides } from "../equations/ends";
import type { Domain } from "../equations/problem";
import { InputError } from "../errors";
import { elapsedTime, saidPlace } from "../formula/coordinates";
import type { Gauge, Reading } from "../measure/gauge";
import { rounded } from "../wording";
import type { FormulaReader } from "./formula-reader";
import type { FullScenario, GaugeSpec, Quantity, Scenario } from "./schema";

/** A gauge may lie beyond an end by this fraction of the domain, which is round-off. */
const SLACK = 1e-12;

/** A scenario's gauges, each as an object. */
export function gaugeSpecs({ gauges = [] }: Pick<Scenario, "gauges">): GaugeSpec[] {
  return gauges.map((gauge) => (typeof gauge === "object" ? gauge : { at: gauge }));
}

export function readGauges(scenario: FullScenario, reader: FormulaReader, domain: Domain): Gauge[] {
  const { left, length } = domain;
  requireWavemakersAtEnds(scenario, reader, domain);
  return gaugeSpecs(scenario).map(({ at: source, name, measured }, i) => {
    const field = `gauges.${i}.at`;
    const given = reader.number(field, source);
    const at = Math.max(left, Math.min(left + length, given));
    if (Math.abs(given - at) > SLACK * length)
      throw new InputError(
        `Gauge ${i + 1} is at ${saidPlace(reader, given, 6)}, outside the domain from ${rounded(left, 6)} to ${rounded(left + length, 6)}. Move the gauge, or widen the domain.`,
        { field },
      );
    const readings = measured && readReadings(`gauges.${i}.measured`, measured, reader);
    return { at, name, measured: readings?.sort(([a], [b]) => a - b) };
  });
}

/** A gauge that drives an end stands at that end, and has no other gauge behind it. */
function requireWavemakersAtEnds(
  scenario: FullScenario,
  reader: FormulaReader,
  domain: Domain,
): void {
  const { boundary } = scenario;
  if (typeof boundary === "string") return;
  const places = gaugeSpecs(scenario).map(({ at }, i) => reader.number(`gauges.${i}.at`, at));
  for (const side of sides)
    for (const value of Object.values(boundary[side])) {
      if (typeof value !== "object" || value.gauge === undefined) continue;
      const x = places[value.gauge - 1];
      const behind = places.findIndex((place) => (side === "left" ? place < x : place > x));
      if (behind >= 0)
        throw new InputError(
          `Gauge ${behind + 1} is behind gauge ${value.gauge}, the wavemaker, where nothing is computed. Move or remove it, or stop the wavemaker.`,
          { field: `gauges.${behind}.at` },
        );
      if (Math.abs(placeOf(domain, side) - x) > SLACK * domain.length)
        throw new InputError(
          `The ${side} end follows gauge ${value.gauge}, so it must be at ${saidPlace(reader, x, 12)}. To move that end, move the gauge.`,
          { field: "domain" },
        );
    }
}

/** The pairs with their times counted from the start. */
export function readReadings(
  field: string,
  pairs: readonly (readonly [Quantity, Quantity])[],
  reader: FormulaReader,
): Reading[] {
  const read = (source: Quantity, i: number): number =>
    typeof source === "number" ? source : reader.number(`${field}.${i}`, source);
  return pairs.map(([t, u], i) => [elapsedTime(reader, read(t, i)), read(u, i)]);
}
