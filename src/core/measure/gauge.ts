import { rounded } from "../wording";

/** The value of u at a time, as an instrument gave it. */
export type Reading = readonly [t: number, u: number];

/** A place at which u is recorded through the run. */
export interface Gauge {
  readonly at: number;
  readonly name?: string;
  /** In the order of time. */
  readonly measured?: readonly Reading[];
}

/** What a gauge saw. All the records of a run have the same times. */
export interface GaugeRecord {
  readonly at: number;
  readonly name?: string;
  readonly t: number[];
  readonly u: number[];
  /** ‖computed − measured‖ / ‖measured‖, at all the measured times from 0 to the end. */
  readonly misfit?: number;
  /** In place of `misfit` while measurements are still to be reached: the same over the measured times up to `until`. */
  readonly partialMisfit?: { readonly value: number; readonly until: number };
}

export function gaugeName(
  { at, name }: Pick<Gauge, "at" | "name">,
  unit?: string,
  x = "x",
): string {
  return name || `${x} = ${rounded(at, 6)}${unit ? ` ${unit}` : ""}`;
}
