// What the heading of a column says of it: its unit, whether it is the time, and the place of its gauge.
import { LENGTH, TIME, timeUnits, unitNamed } from "../../known-units";
import { numberIn } from "../table-cells";

/** Those of other sensors, and of gauges that are not calibrated. They are shown, and never converted. */
const OTHER = "m?V|volts?|mA|[hk]?Pa|m?bar|psi|(?:°|deg ?)[CF]|Hz|%|counts|px|[cm]?m/s";
const UNIT = `${LENGTH}|${TIME}|${OTHER}`;

const LONE_UNIT = new RegExp(`^[([]?(${UNIT})\\.?[)\\]]?$`, "i");
const BRACKETED_UNIT = new RegExp(`\\s*[([] ?(?:in )?(${UNIT})\\.? ?[)\\]]`, "i");
/** As in t_s, eta/mm or WG1 cm. The m of "x = 5 m" is the unit of the place, and not of the column. */
const JOINED_UNIT = new RegExp(
  `(?:\\s*[_/]\\s*|(?<=\\D|[a-wyz]\\d+),? (?:in )?|, | in )(${LENGTH}|${TIME}|m?V)$`,
  "i",
);
const NUMBER = /([+-]?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)/.source;
const STATED_PLACE = new RegExp(
  `(?:(?:^|[ _([])(?:at +)?x *[=:] *|(?:^|[ (])at +|@ *)${NUMBER} *(${LENGTH})?[)\\]]?$`,
  "i",
);
const BARE_PLACE = new RegExp(`(?:^x?|[ _([])${NUMBER} *(${LENGTH})[)\\]]?$`, "i");
const TIME_NAME =
  /^t[_ ]?\d*$|^t ?[([/*]|^sec|^x_value|elapsed|(?<!at )time|zeit|temps|ti?empo|tijd/i;

export interface Heading {
  readonly name: string;
  readonly unit?: string;
}

export interface Length {
  readonly value: number;
  readonly unit?: string;
}

export function readHeading(text: string): Heading {
  const plain = text.normalize("NFKC").replaceAll("−", "-").replace(/\s+/g, " ");
  const match = BRACKETED_UNIT.exec(plain) ?? JOINED_UNIT.exec(plain);
  if (!match) return { name: plain };
  const name = plain.slice(0, match.index) + plain.slice(match.index + match[0].length);
  // The h of eta/h is the depth, and the min of eta_min is the least value.
  const isUnit = !/[^([](h|min)$/i.test(match[0]) || TIME_NAME.test(name);
  return isUnit ? { name: name.trim(), unit: unitNamed(match[1]) } : { name: plain };
}

/** The unit in a cell that holds nothing else, as in a line of units under the header. */
export function loneUnit(cell: string): string | undefined {
  const unit = LONE_UNIT.exec(cell.normalize("NFKC"))?.[1];
  return unit && unitNamed(unit);
}

/** A unit settles it: "T (°C)" is no time. */
export function isTimeHeading({ name, unit }: Heading): boolean {
  return unit ? timeUnits.includes(unit) : TIME_NAME.test(name) || name.startsWith("t_");
}

export function isCounterHeading({ name }: Heading): boolean {
  return /^(#|n|no\.?|nr\.?|i|id|index|row|record|samples?|scan|frame|unnamed.*)$/i.test(name);
}

/** Whether a line or a column holds the places of the gauges. */
export function isPlaceHeading({ name }: Heading): boolean {
  return /^((gauge|probe|sensor|x)[ _-])?(x(?![\w-])|pos|place|dist|location)/i.test(name);
}

/** Whether a line or a column says which gauge was read. */
export function isGaugeHeading({ name }: Heading): boolean {
  return /^(x|(wave.?)?(gauge|gage|probe|sensor|station|channel|pos|place|dist|location)\D*)$/i.test(
    name,
  );
}

/** Whether numbers run 0, 1, 2 or 1, 2, 3. */
export function countsGauges(numbers: readonly number[]): boolean {
  return [0, 1].some((first) => numbers.every((number, i) => number === first + i));
}

/** A name and the place that was in it. "x = 5" and "at 5 m" state a place, and "eta_5m" only suggests one. */
export function placeIn(text: string): { name: string; place?: Length; isStated?: boolean } {
  const stated = STATED_PLACE.exec(text);
  const match = stated ?? BARE_PLACE.exec(text);
  const value = numberIn(match?.[1]);
  if (!match || value === undefined) return { name: text };
  const name = text.slice(0, match.index).replace(/[\s,:–-]+$/, "");
  const place = { value, unit: match[2] && unitNamed(match[2]) };
  return { name: name === "u" ? "" : name, place, isStated: Boolean(stated) };
}
