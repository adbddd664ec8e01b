// What the heading of a column says of it: its unit, whether it is the time, and the place of its gauge.
import { numberIn } from "../table-cells";

/** Each in metres or in seconds. */
const LENGTHS = { m: 1, cm: 0.01, mm: 0.001, μm: 1e-6, km: 1000, in: 0.0254, ft: 0.3048 };
const TIMES = { s: 1, sec: 1, seconds: 1, ms: 0.001, μs: 1e-6, us: 1e-6, min: 60, h: 3600 };
const KINDS = [LENGTHS, TIMES].map((kind) => new Map(Object.entries(kind)));
const UNIT = KINDS.flatMap((kind) => [...kind.keys()]).join("|");

const BRACKETED_UNIT = new RegExp(`\\s*[([](${UNIT})[)\\]]$`, "i");
/** As in t_s or eta/mm. The m of "x = 5 m" is the unit of the place, and not of the column. */
const JOINED_UNIT = new RegExp(`(?:\\s*[_/]\\s*|(?<=\\D),? (?:in )?)(${UNIT})$`, "i");
const NUMBER = /([+-]?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)/.source;
const LENGTH = `(${Object.keys(LENGTHS).join("|")})`;
const PLACES = [
  new RegExp(`(?:(?:^|[ _(])(?:at +)?x *= *|(?:^| )at +|@ *)${NUMBER} *${LENGTH}?\\)?$`, "i"),
  new RegExp(`(?:^x?|[ _(])${NUMBER} *${LENGTH}\\)?$`, "i"),
];

export interface Heading {
  readonly name: string;
  readonly unit?: string;
}

export interface Length {
  readonly value: number;
  readonly unit?: string;
}

export function readHeading(text: string): Heading {
  const plain = text.normalize("NFKC").replaceAll("−", "-");
  const match = BRACKETED_UNIT.exec(plain) ?? JOINED_UNIT.exec(plain);
  return match
    ? { name: plain.slice(0, match.index), unit: match[1].toLowerCase() }
    : { name: plain };
}

/** The unit in a cell that holds nothing else, as in a line of units under the header. */
export function loneUnit(cell: string): string | undefined {
  const { name, unit } = readHeading(`(${cell.replace(/^[([]|[)\]]$/g, "")})`);
  return name ? undefined : unit;
}

/** The factor that converts from one unit to another, if both are known and of one kind. */
export function unitFactor(from: string | undefined, to: string | undefined): number | undefined {
  const factors = KINDS.map((kind) => Number(kind.get(from ?? "")) / Number(kind.get(to ?? "")));
  return factors.find(Number.isFinite);
}

export function isTimeHeading({ name, unit }: Heading): boolean {
  const isNamed = /^t[_ ]?\d*$|^t ?[([]|^sec|time|zeit|temps|tiempo|tempo|tijd/i.test(name);
  return isNamed || unitFactor(unit, "s") !== undefined;
}

export function isCounterHeading({ name }: Heading): boolean {
  return /^(#|n|no\.?|nr\.?|i|id|index|row|record|sample|scan|frame|unnamed.*)$/i.test(name);
}

/** For a file with one row for each reading: whether the column holds the place of the gauge. */
export function isPlaceHeading({ name, unit }: Heading): boolean {
  return /^x$|pos|place|dist|location/i.test(name) || unitFactor(unit, "m") !== undefined;
}

/** For such a file: whether the column says which gauge was read. */
export function isGaugeHeading({ name }: Heading): boolean {
  return /^(x|(wave.?)?(gauge|gage|probe|sensor|station|channel|pos|place|dist|location)\D*)$/i.test(
    name,
  );
}

/** The place in a name such as "x = 5", "WG2 at 5 m" or "eta_5m", and what is left of the name. */
export function placeIn(text: string): { name: string; place?: Length } {
  const match = PLACES.map((pattern) => pattern.exec(text)).find(Boolean);
  const value = numberIn(match?.[1]);
  if (!match || value === undefined) return { name: text };
  const name = text.slice(0, match.index).trim();
  return { name: name === "u" ? "" : name, place: { value, unit: match[2]?.toLowerCase() } };
}
