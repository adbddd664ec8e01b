// What in a driven tank would spoil a comparison with its measurements. The page and the command both say it.
import { saidPlace, timeLabel } from "../formula/coordinates";
import { rounded } from "../wording";
import { isStill } from "./flume";
import { withCopiesFollowing } from "./follow-gauges";
import {
  arrivalOf,
  firstValues,
  heightOf,
  levelOf,
  measurementsOf,
  outermostGauges,
} from "./record-features";
import type { FullScenario } from "./schema";
import {
  ASKED_ZERO,
  extentOf,
  fittedExtent,
  gaugePlaces,
  longWaveSpeed,
  numberIn,
  rangesOf,
} from "./tank-extent";
import { variablesOf } from "./variable-names";
import { isFlume } from "./water";
import { wavemakersIn, type Wavemaker } from "./wavemaker";

export interface Remark {
  readonly kind: "level" | "height" | "direction" | "speed" | "waves" | "extent";
  readonly text: string;
}

/** A record begins off still water if its level is more than this fraction of its waves' height. */
const OFF_LEVEL = 0.05;
/** Its first readings are of calm water if they stay near their level, within this fraction of it and of that height. */
const CALM = 0.25;
/** Waves that cross a flume this much faster or slower than √(gh) are not long waves on that depth. */
const SPEED_FACTOR = 1.4;

export function tankRemarks(given: FullScenario): Remark[] {
  const scenario = withCopiesFollowing(given);
  const wavemakers = wavemakersIn(scenario).filter(({ readings }) => readings);
  return [
    ...(isFlume(scenario) ? onRecords(scenario) : []),
    ...(wavemakers.length === 1 ? onWavemaker(scenario, wavemakers[0]) : []),
  ];
}

function onRecords(scenario: FullScenario): Remark[] {
  const records = measurementsOf(scenario);
  const [g, h] = ["g", "h"].map((name) => numberIn(scenario, name));
  const remarks: Remark[] = [];
  const off = records.findIndex((record) => {
    const [level, height] = [levelOf(record, "start"), heightOf(record)];
    const isCalm = firstValues(record).every(
      (u) => Math.abs(u - level) <= CALM * Math.min(height, Math.abs(level)),
    );
    return isCalm && Math.abs(level) > OFF_LEVEL * height;
  });
  if (off >= 0)
    remarks.push({
      kind: "level",
      text: `Gauge ${off + 1} reads ${rounded(levelOf(records[off], "start"), 3)} before the waves come, but still water is 0.`,
    });
  const height = Math.max(...records.map(heightOf));
  if (h > 0 && height > h && scenario.units?.u === "m")
    remarks.push({
      kind: "height",
      text: `The measured waves are ${rounded(height, 3)} m high, in ${rounded(h)} m of water. Check the depth, or import them again with their unit.`,
    });
  const [left, right] = outermostGauges(scenario);
  const places = gaugePlaces(scenario);
  const delay = Math.abs(arrivalOf(records[right] ?? []) - arrivalOf(records[left] ?? []));
  const [speed, expected] = [(places[right] - places[left]) / delay, Math.sqrt(g * h)];
  if (delay > 0 && Math.max(speed / expected, expected / speed) > SPEED_FACTOR)
    remarks.push({
      kind: "speed",
      text: `The measured waves go at about ${rounded(speed / expected, 2)} times √(gh), the speed of long waves on this depth. Check the depth, the gauges' places and the unit of time.`,
    });
  return remarks;
}

function onWavemaker(scenario: FullScenario, { side, index, readings }: Wavemaker): Remark[] {
  const remarks: Remark[] = [];
  const records = measurementsOf(scenario);
  const farSide = side === "left" ? "right" : "left";
  const far = outermostGauges(scenario)[side === "left" ? 1 : 0];
  const { u } = rangesOf(scenario, [readings]);
  if (arrivalOf(records[far] ?? []) < arrivalOf(records[index] ?? []))
    remarks.push({
      kind: "direction",
      text: `The measured waves reach gauge ${far + 1} before gauge ${index + 1}, the wavemaker.`,
    });
  else if (longWaveSpeed(scenario, side, u) === 0 && longWaveSpeed(scenario, farSide, u) > 0)
    remarks.push({
      kind: "speed",
      text: `This equation carries long waves only towards the wavemaker, on the ${side}. Reverse it, by changing the sign of each term with an odd number of derivatives in x.`,
    });
  if (!isStill(scenario))
    remarks.push({
      kind: "waves",
      text: "There are waves in the water at the start, besides those of the wavemaker.",
    });

  const [own, fit] = [extentOf(scenario), fittedExtent(scenario)];
  const [start, end, farEnd] = (["start", "end", farSide] as const).map((part) => ({
    given: numberIn(scenario, own[part]),
    fitted: numberIn(scenario, fit[part]),
  }));
  const x = gaugePlaces(scenario)[index];
  const reach = longWaveSpeed(scenario, side, u) * (end.given - start.given);
  const span = (from: number, to: number): string =>
    [from, to].map((time) => timeLabel({ start: from }, time, 6)).join(" to ");
  if ((start.given > start.fitted && own.start !== ASKED_ZERO) || end.given < end.fitted)
    remarks.push({
      kind: "extent",
      text: `The run lasts from ${span(start.given, end.given)}, and the records from ${span(start.fitted, end.fitted)}.`,
    });
  else if (Math.abs(farEnd.given - x) < reach)
    remarks.push({
      kind: "extent",
      text: `Waves can reach the ${farSide} end, at ${saidPlace({ variables: variablesOf(scenario) }, farEnd.given)}, and be reflected.`,
    });
  return remarks;
}
