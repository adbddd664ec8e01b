import type { Line } from "../table-cells";

/** A time as a logger's clock writes it. */
export interface ClockTime {
  /** Since midnight, converted to UTC if the time names a zone. */
  readonly seconds: number;
  /** As it is written, if there is one. */
  readonly date?: string;
  /** The days since 1970, for a date with the year first. In any other form the order of day and month is ambiguous. */
  readonly day?: number;
}

export const SECONDS_IN_DAY = 86_400;

const DATE = /(?:(\d{1,4}[-./]\w{1,3}[-./]\d{1,4})[T, ]+)?/.source;
// Two parts are minutes and seconds if they have a fraction. Without one they could as well be hours and minutes.
const TIME = /(?:(\d+):|(?=\d+:\d\d[.,]))(\d+):(\d\d(?:[.,]\d+)?)/.source;
const ZONE = / ?(?:([AP])M|Z|UTC|([+-]\d\d):?(\d\d))?/.source;
const CLOCK_TIME = new RegExp(`^${DATE}${TIME}${ZONE}$`, "i");

export function clockTimeIn(cell: string | undefined): ClockTime | undefined {
  const match = CLOCK_TIME.exec(cell?.normalize("NFKC") ?? "");
  if (!match) return undefined;
  const [, date, hours = 0, minutes, seconds, half, zoneHours = "0", zoneMinutes = 0] = match;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const zone = 60 * Number(zoneHours) + (zoneHours.startsWith("-") ? -1 : 1) * Number(zoneMinutes);
  const [, year, month, day] = (/^(\d{4})\D(\d+)\D(\d+)$/.exec(date ?? "") ?? []).map(Number);
  return {
    seconds: 60 * (60 * hour + Number(minutes) - zone) + Number(seconds.replace(",", ".")),
    date,
    day: year ? Date.UTC(year, month - 1, day) / (1000 * SECONDS_IN_DAY) : undefined,
  };
}

export function holdsClockTimes(rows: readonly Line[], column: number): boolean {
  return clockTimeIn(rows.find(({ cells }) => cells[column])?.cells[column]) !== undefined;
}
