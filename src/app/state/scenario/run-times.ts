// Every time in the page is a true time. Whatever moves with a speed, or fills a share of the run, needs it counted
// from the start.
import { unlessRefused } from "../../../core/errors";
import { decimalSum } from "../../../core/formula/coordinates";
import { readSpan, type TimeSpan } from "../../../core/scenario/read-span";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { valueOf } from "./derived";

type Started = Pick<TimeSpan, "start">;

/** The times of a scenario that may be half typed. If they are refused, the span is empty. */
export function spanOf(scenario: FullScenario): TimeSpan {
  const span = unlessRefused(() => readSpan(scenario));
  if (span) return span;
  const start = valueOf(scenario, scenario.start) ?? 0;
  return { start, end: start, duration: 0 };
}

export function sinceStart({ start }: Started, time: number): number {
  return Math.max(0, time - start);
}

export function shareOfRun(span: TimeSpan, time: number): number {
  return sinceStart(span, time) / span.duration;
}

/** The time after this much has passed, of which so many digits are kept. */
export function timeAfter({ start }: Started, elapsed: number, digits = 12): number {
  return decimalSum(start, Number(elapsed.toPrecision(digits)));
}

export function timeAtShare(span: TimeSpan, share: number): number {
  return Math.min(span.end, timeAfter(span, share * span.duration));
}

/** The times that cut a run into `count` equal parts. */
export function timesAcross(span: TimeSpan, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => timeAtShare(span, i / count));
}
