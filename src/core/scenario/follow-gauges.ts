// What follows from a scenario's gauges is worked out here after every edit, so the order of the edits cannot matter.
import { sides, type Side } from "../equations/ends";
import { withGaugesConverted, withoutRoundOff } from "./gauge-units";
import { inflowCondition } from "./inflow";
import { gaugeSpecs } from "./read-gauges";
import type { FullScenario } from "./schema";
import {
  aroundGauges,
  extentOf,
  extentParts,
  fittedExtent,
  gaugePlaces,
  holdsGauges,
  numberIn,
  openingExtent,
  withExtent,
  type Extent,
  type ExtentPart,
} from "./tank-extent";
import { waterEquation, waterModelOf } from "./water";
import { wavemakersIn, withEndTables } from "./wavemaker";

/** No fit can be recognised in a scenario that is half typed, so each edit hands on which parts were fitted. */
const handedOn = new WeakMap<FullScenario, readonly ExtentPart[]>();

export function hasRecords(scenario: FullScenario): boolean {
  return gaugeSpecs(scenario).some(({ measured }) => measured) || wavemakersIn(scenario).length > 0;
}

/**
 * Completes an edit of a scenario that has measurements or a wavemaker. The parts of the domain and the span of time
 * that were fitted are fitted again. One that the user gave is kept, unless the gauges have left it.
 */
export function followGauges(before: FullScenario, edited: FullScenario): FullScenario {
  if (!hasRecords(before) && !hasRecords(edited)) return edited;
  const earlier = withCopiesFollowing(before);
  const boundary = edited.boundary === before.boundary ? earlier.boundary : edited.boundary;
  const following = withCopiesFollowing(withPlacesKept(before, { ...edited, boundary }));
  const after = facingGauges(earlier, withGaugesConverted(following));
  const [was, given, fit] = [extentOf(before), extentOf(edited), fittedExtent(after)];
  const untouched = extentParts.filter((part) => given[part] === was[part]);
  const hasNewGauges = edited.gauges !== before.gauges || edited.boundary !== before.boundary;
  const isLeftBehind = (part: ExtentPart): boolean => {
    if (wavemakersIn(after).some(({ side }) => side === part)) return true;
    if (part === "left" || part === "right")
      return hasNewGauges && !holdsGauges(after, part, given[part]);
    return (
      part === "end" && hasNewGauges && numberIn(after, given.end) <= numberIn(after, fit.start)
    );
  };
  const wereFitted = [...(handedOn.get(before) ?? []), ...fittedParts(earlier)];
  const parts = untouched.filter((part) => wereFitted.includes(part) || isLeftBehind(part));
  const change: Extent = {};
  for (const part of parts) change[part] = usable(fit[part]) ?? given[part];
  for (const side of sides)
    if (parts.includes(side) && fit[side] === undefined && !holdsGauges(after, side, given[side]))
      change[side] = usable(aroundGauges(after)[side]) ?? given[side];
  const next = withInflow(earlier, withExtent(after, change));
  handedOn.set(next, parts);
  return next;
}

const usable = <Value>(value: Value): Value | undefined =>
  Number.isNaN(value) ? undefined : value;

function fittedParts(scenario: FullScenario): ExtentPart[] {
  const own = extentOf(scenario);
  const chosen = [openingExtent(scenario), fittedExtent(scenario)];
  return extentParts.filter((part) => chosen.some((some) => some[part] === own[part]));
}

/** An end that holds a copy of the measurements of the gauge that stands there is taken to follow that gauge. */
export function withCopiesFollowing(scenario: FullScenario): FullScenario {
  const [gauges, places, extent] = [
    gaugeSpecs(scenario),
    gaugePlaces(scenario),
    extentOf(scenario),
  ];
  let hasCopy = false;
  const boundary = withEndTables(scenario, (value, side, name) => {
    if (value.gauge !== undefined || name !== "u") return value;
    const index = gauges.findIndex(
      ({ measured }, i) =>
        places[i] === numberIn(scenario, extent[side]) &&
        JSON.stringify(measured) === JSON.stringify(value.points),
    );
    hasCopy ||= index >= 0;
    return index < 0 ? value : { gauge: index + 1 };
  });
  return hasCopy ? { ...scenario, boundary } : scenario;
}

/** A gauge with measurements stood at one place, so it stays there when its place is given in depths. */
function withPlacesKept(before: FullScenario, after: FullScenario): FullScenario {
  if (after.parameters.h === before.parameters.h || after.gauges !== before.gauges) return after;
  const places = gaugePlaces(before);
  const gauges = after.gauges?.map((gauge, i) =>
    typeof gauge === "object" &&
    gauge.measured &&
    /\bh\b/.test(String(gauge.at)) &&
    !isNaN(places[i])
      ? { ...gauge, at: withoutRoundOff(places[i]) }
      : gauge,
  );
  return gauges ? { ...after, gauges } : after;
}

/**
 * Keeps a system's second unknown in step with its wavemaker. That replaces the 0 which a new equation or a new
 * wavemaker comes with, but no condition of the user's.
 */
function withInflow(before: FullScenario, scenario: FullScenario): FullScenario {
  const { boundary } = scenario;
  const [[old], [wavemaker]] = [before, scenario].map(wavemakersIn);
  if (typeof boundary === "string" || !(old ?? wavemaker)) return scenario;
  const was = old && inflowCondition(before, old);
  const is = wavemaker && inflowCondition(scenario, wavemaker);
  const isNew = !was || old.side !== wavemaker?.side;
  const [left, right] = sides.map((side) => {
    const conditions = { ...boundary[side] };
    const wasFollowing = was && conditions[was.key] === was.value;
    if (is && side === wavemaker.side && (wasFollowing || (isNew && conditions[is.key] === 0)))
      conditions[is.key] = is.value;
    else if (wasFollowing && side !== wavemaker?.side) conditions[was.key] = 0;
    return conditions;
  });
  return was || is ? { ...scenario, boundary: { left, right } } : scenario;
}

/** The side for a gauge's end that leaves the other gauges in the tank, if there is just one such side. */
export function sideOfGauge(scenario: FullScenario, index: number): Side | undefined {
  const { at } = gaugeSpecs(scenario)[index] ?? {};
  const possible = sides.filter((side) => holdsGauges(scenario, side, at));
  return possible.length === 1 ? possible[0] : undefined;
}

/** Puts a lone wavemaker on the side of its gauge, and turns an equation for water to carry the waves away from it. */
function facingGauges(before: FullScenario, scenario: FullScenario): FullScenario {
  const { boundary } = scenario;
  const [wavemaker, second] = wavemakersIn(scenario);
  if (second || (!wavemaker && wavemakersIn(before).length === 0)) return scenario;
  const side = wavemaker && (sideOfGauge(scenario, wavemaker.index) ?? wavemaker.side);
  const model = waterModelOf(scenario);
  const isTurned = typeof boundary === "object" && side !== wavemaker?.side;
  return {
    ...scenario,
    ...(model && { equation: waterEquation(model, side) }),
    ...(isTurned && { boundary: { left: boundary.right, right: boundary.left } }),
  };
}
