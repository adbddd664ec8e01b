import { unitFactor } from "./known-units";
import type { GaugeSpec, Quantity, Scenario } from "./schema";
import type { Units } from "./units";

/** A shift or a change of unit leaves round-off, which would only lengthen links. */
export const withoutRoundOff = (value: number, digits = 12): number =>
  Number(value.toPrecision(digits));
/** A clock's time has ten digits before its fraction of a second. */
export const TIME_DIGITS = 15;

/**
 * A gauge with its place and its measurements in other units, as far as both units are known. What the gauge does not
 * say of its own units is taken from `assumed`.
 */
export function inUnits(gauge: GaugeSpec, to: Units = {}, assumed: Units = {}): GaugeSpec {
  const units = { ...gauge.units };
  const [perX, perT, perU] = (["x", "t", "u"] as const).map((name) => {
    const factor = unitFactor(units[name] ?? assumed[name], to[name]);
    if (factor && units[name]) units[name] = to[name];
    return factor ?? 1;
  });
  if (perX === 1 && perT === 1 && perU === 1) return gauge;
  const times = (factor: number, value: Quantity, digits?: number): Quantity => {
    if (factor === 1) return value;
    return typeof value === "number"
      ? withoutRoundOff(factor * value, digits)
      : `${factor}*(${value})`;
  };
  const { at, measured } = gauge;
  return {
    ...gauge,
    at: times(perX, at),
    ...(measured && {
      measured: measured.map(([t, u]) => [times(perT, t, TIME_DIGITS), times(perU, u)]),
    }),
    ...(gauge.units && { units }),
  };
}

/** Converts each gauge that has units of its own to those of the scenario. */
export function withGaugesConverted<Some extends Pick<Scenario, "gauges" | "units">>(
  scenario: Some,
): Some {
  const gauges = scenario.gauges?.map((gauge) =>
    typeof gauge === "object" ? inUnits(gauge, scenario.units) : gauge,
  );
  return gauges ? { ...scenario, gauges } : scenario;
}
