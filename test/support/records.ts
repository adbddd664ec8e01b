import { readFileSync } from "node:fs";
import type { GaugeRecord } from "../../src";
import { readRecords } from "../../src/core/scenario/saved/records/read-records";
import { readSheet } from "../../src/core/scenario/saved/records/sheet";
import { startOfTable } from "../../src/core/scenario/saved/table-start";

/** The heights of a record's crests above a level, in the order of time. */
export function crestsOf({ u }: GaugeRecord, level: number) {
  return u.filter((value, i) => value > level && value > u[i - 1] && value >= u[i + 1]);
}

/** A file of the site, before it is built. */
export const publicFile = (path: string) => readFileSync(`public/${path}`, "utf8");

/** A function at `count` equal intervals from 0 to `end`. */
export function tableOf(value: (t: number) => number, end: number, count: number) {
  return Array.from({ length: count + 1 }, (_, i): [number, number] => [
    (end * i) / count,
    value((end * i) / count),
  ]);
}

export function recordsIn(text: string) {
  return readRecords(readSheet(text));
}

export const profileIn = (text: string) => startOfTable(text).initial.points!;
