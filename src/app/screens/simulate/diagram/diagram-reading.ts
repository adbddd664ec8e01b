import { variablesOf } from "../../../../core/scenario/variable-names";
import { FRAME_INTERVALS } from "../../../../worker/messages";
import { formatNumber, formatTime, type Reading } from "../../../plots/reading";
import { roundedWithin, type Range } from "../../../state/run/value-range";
import { heightAt } from "../../../state/run/frame-values";
import type { ShownRun } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";
import { shareOfRun } from "../../../state/scenario/run-times";

/** x, t and u at a point of the (x, t) plane, from the nearest frame, if the run has got that far. */
export function diagramReading(
  run: ShownRun,
  [left, right]: Range,
  place: number,
  time: number,
): Reading | undefined {
  const frame = run.frames.at(Math.round(FRAME_INTERVALS * shareOfRun(run.info, time)));
  const x = roundedWithin(right - left, place);
  const u = frame ? heightAt(run, frame, x) : NaN;
  if (!frame || Number.isNaN(u)) return undefined;
  return [
    { name: variablesOf(run.scenario).x, value: formatNumber(x, 10) },
    { name: variablesOf(run.scenario).t, value: formatTime(run.info, frame.t) },
    { name: shownCurve(run).name, value: formatNumber(u) },
  ];
}
