import { InputError } from "../errors";
import { decimalSum } from "../formula/coordinates";
import { rounded } from "../wording";
import { readerOf, type FormulaReader } from "./formula-reader";
import type { FullScenario, Quantity } from "./schema";

/** The shortest run, as a share of its start time. Its true times then differ in their last five digits. */
const SHORTEST = 1e-11;

/** The first and the last time of a run, in true time, and what lies between them. */
export interface TimeSpan {
  readonly start: number;
  readonly end: number;
  readonly duration: number;
}

export function readStartTime({ start = 0 }: { start?: Quantity }, reader: FormulaReader): number {
  try {
    return reader.number("start", start);
  } catch (error) {
    if (!(error instanceof InputError) || !/\bx\b/.test(String(start))) throw error;
    throw new InputError(
      '"start" is the first time, so it must be a number. The initial condition belongs in "initial".',
      { field: "start" },
    );
  }
}

export function readSpan(
  scenario: Pick<FullScenario, "start" | "end" | "parameters">,
  reader = readerOf(scenario),
): TimeSpan {
  const [start, end] = [readStartTime(scenario, reader), reader.number("end", scenario.end)];
  const duration = decimalSum(end, -start);
  if (!(duration > 0 && duration < Infinity))
    throw new InputError(
      start === 0
        ? "The end time must be greater than 0."
        : `The end time must be later than the start time, ${rounded(start, 15)}.`,
      { field: "end" },
    );
  if (duration < SHORTEST * Math.abs(start))
    throw new InputError(
      "This run is too short beside its start time for its times to be told apart. Count the time from a nearer moment.",
      { field: "start" },
    );
  return { start, end, duration };
}

/** The end time of a run of this duration, as a formula if the start is one. */
export function endAfter(start: Quantity = 0, duration: number): Quantity {
  return typeof start === "number" ? decimalSum(start, duration) : `${start} + ${duration}`;
}
