import type { Batch } from "../../../../worker/messages";
import { steadyAxis, valueRange, type Range } from "../../../state/run/value-range";
import { withCurveShown, shownCurve } from "../../../state/run/shown-curve";
import { comparablePinnedRun } from "../../../state/run/pinned-run";
import { isHidden, useView } from "../../../state/view/view-store";

/** The wave plot's vertical axis, before any zoom. */
export interface VerticalAxis {
  readonly whole: Range;
  /**
   * The factor by which a bed's depth is reduced for drawing. At its true depth the waves would be too small
   * to see.
   */
  readonly bedReduction?: number;
}

/**
 * The drawn depth of the bed. Its deepest point lies between `deepest` and `most` times the range of the
 * waves, and within that its shallowest point lies `shallowest` times as deep as their troughs.
 */
const BED_DEPTH = { deepest: 0.45, shallowest: 1.2, most: 3 };
/** The list of fields covers the top of the plot, so the axis is extended by this fraction. */
const CHOICE_ROOM = 0.1;
/** The same for the labels over the curves of other times, which must stay clear of the legend. */
const LABEL_ROOM = 0.25;
const ROUND_FACTORS = [1, 1.5, 2, 3, 4, 5, 6, 8];

/** The soliton heights to mark. */
export function markedHeights({ info }: Batch): readonly number[] {
  return isHidden("theory") ? [] : info.predictedSolitons;
}

/** The run with the companion curve shown, if there is one. That is the thin line, such as Re u inside |u|. */
export function companionOf(run: Batch): Batch | undefined {
  const { companion } = shownCurve(run);
  if (companion === undefined) return undefined;
  if (!companions.has(run))
    companions.set(run, withCurveShown(run, run.info.curves[companion].key));
  return companions.get(run);
}

const companions = new WeakMap<Batch, Batch>();

/** An axis that holds all that is drawn of a run. The `old` one is kept while it fits. */
export function verticalAxisOf(run: Batch, old?: VerticalAxis): VerticalAxis {
  const [low, high] = valueRange(run);
  const others = [companionOf(run), comparablePinnedRun(run)].flatMap((other) =>
    other?.frames.length ? valueRange(other) : [],
  );
  const levels = [shownCurve(run).parts ? -high : low, high, ...others, ...markedHeights(run)];
  const { depths, shown, curves } = run.info;
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  const room = useView.getState().times ? LABEL_ROOM : curves.length > 1 ? CHOICE_ROOM : 0;
  const range = [least, most + room * (most - least)] as const;
  if (!depths || shown > 0) return { whole: steadyAxis(range, old?.whole) };
  const [shallowest, deepest] = [Math.min(...depths), Math.max(...depths)];
  const span = range[1] - range[0];
  const clearOfTroughs = shallowest / (BED_DEPTH.shallowest * Math.abs(range[0]));
  const bedReduction = roundedDown(
    Math.min(
      deepest / (BED_DEPTH.deepest * span),
      Math.max(clearOfTroughs, deepest / (BED_DEPTH.most * span)),
    ),
  );
  const lowest = Math.min(range[0], -deepest / bedReduction);
  return { whole: steadyAxis([lowest, range[1]], old?.whole), bedReduction };
}

/** To a round factor, and never below 1. */
function roundedDown(factor: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, factor)));
  return power * (ROUND_FACTORS.findLast((round) => round * power <= factor) ?? 1);
}
