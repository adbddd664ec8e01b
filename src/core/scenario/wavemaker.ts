// An end that follows a gauge holds the gauge's number, and no copy of its measurements.
import { sides, type Side } from "../equations/ends";
import { gaugeSpecs } from "./read-gauges";
import type { EndValue, FullScenario, GaugeSpec } from "./schema";

export type Readings = NonNullable<GaugeSpec["measured"]>;
type Tank = Pick<FullScenario, "boundary" | "gauges">;

export interface Wavemaker {
  readonly side: Side;
  /** Of its gauge, from 0. */
  readonly index: number;
  /** The gauge's measurements, or while it has none the table that stands in for them. */
  readonly readings?: Readings;
}

export function wavemakersIn(scenario: Tank): Wavemaker[] {
  const { boundary } = scenario;
  if (typeof boundary === "string") return [];
  const gauges = gaugeSpecs(scenario);
  return sides.flatMap((side) =>
    Object.values(boundary[side]).flatMap((value) => {
      if (typeof value !== "object" || value.gauge === undefined) return [];
      const index = value.gauge - 1;
      return { side, index, readings: gauges[index]?.measured ?? value.points };
    }),
  );
}

/** The boundary with each of its tables and gauges replaced. */
export function withEndTables(
  { boundary }: Tank,
  change: (value: Extract<EndValue, object>, side: Side, name: string) => EndValue,
): FullScenario["boundary"] {
  if (typeof boundary === "string") return boundary;
  const [left, right] = sides.map((side) =>
    Object.fromEntries(
      Object.entries(boundary[side]).map(([name, value]) => [
        name,
        typeof value === "object" ? change(value, side, name) : value,
      ]),
    ),
  );
  return { left, right };
}

/** The boundary with a copy of the measurements at each end that follows a gauge. */
export function withCopiedRecords(scenario: Tank): FullScenario["boundary"] {
  const gauges = gaugeSpecs(scenario);
  return withEndTables(scenario, ({ gauge = 0, points }) => ({
    points: gauges[gauge - 1]?.measured ?? points,
  }));
}
