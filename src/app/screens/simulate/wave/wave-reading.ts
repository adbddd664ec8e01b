import { variablesOf } from "../../../../core/scenario/variable-names";
import type { Batch } from "../../../../worker/messages";
import { formatNumber, formatTime, type Reading, type Row } from "../../../plots/reading";
import { roundedWithin, fractionOf } from "../../../state/run/value-range";
import { heightAt } from "../../../state/run/frame-values";
import { wrappedPlace } from "../../../state/run/ghost-position";
import { hasFrameAt, nearestFrame, type ShownRun } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";
import { comparablePinnedRun } from "../../../state/run/pinned-run";
import { isHidden } from "../../../state/view/view-store";
import { companionOf } from "./vertical-axis";
import { travelled, type Viewport } from "./viewport";
import { depthAt } from "./wave-curves";

/** x, t and u at a place on the wave's axis, from the frame nearest to the time shown. */
export function waveReading(
  run: ShownRun,
  time: number,
  viewport: Viewport,
  place: number,
): Reading | undefined {
  const { left, length, range } = viewport;
  const frame = nearestFrame(run, time);
  const unrounded = wrappedPlace(run.info.domain, place + travelled(viewport, frame.t));
  // u is found at the x that is written, so the two agree to the last digit.
  const x = roundedWithin(length, unrounded);
  const rowOf = (name: string, colour: string, from: Batch, curve?: "exact"): Row[] => {
    const u = heightAt(from, nearestFrame(from, time), x, curve);
    const mark = [(place + x - unrounded - left) / length, fractionOf(range, u)] as const;
    return Number.isNaN(u)
      ? []
      : [{ name, value: formatNumber(u), colour: `var(--${colour})`, mark }];
  };
  const computed = rowOf(shownCurve(run).name, "accent", run);
  if (computed.length === 0) return undefined;
  const [pinned, companion] = [comparablePinnedRun(run), companionOf(run)];
  const { depths } = run.info;
  return [
    { name: variablesOf(run.scenario).x, value: formatNumber(x, 10) },
    { name: variablesOf(run.scenario).t, value: formatTime(run.info, frame.t) },
    ...computed,
    ...(companion ? rowOf(shownCurve(companion).name, "fourth", companion) : []),
    ...(depths ? [{ name: "depth", value: formatNumber(depthAt(run, depths, x)) }] : []),
    ...(frame.exact && !isHidden("exact") ? rowOf("exact", "contrast", run, "exact") : []),
    ...(pinned && hasFrameAt(pinned, time) ? rowOf("pinned", "faint", pinned) : []),
  ];
}
