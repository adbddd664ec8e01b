import { assignCrests } from "../../../../core/collision/incoming";
import type { Peak } from "../../../../core/measure/peaks";
import { offsetOn } from "../../../../core/space/grid";
import type { Batch, Frame } from "../../../../worker/messages";
import { nearest } from "../../../plots/reading";
import { ghostPosition } from "../../../state/run/ghost-position";
import { framePosition } from "../../../state/run/run-store";

/** Waves whose heights differ by less than this fraction cannot be told apart by them. */
const SAME_HEIGHT = 0.05;
/** Below this fraction of a wave's height, a crest is not taken for it. */
const MIN_HEIGHT_RATIO = 0.5;

/**
 * The crest of an initial wave in a later frame, or the centre of a kink. The run's own track is used if it
 * has one. Otherwise waves of different heights are matched by height, and all others by their distance from
 * where they would be alone.
 */
export function crestOf(run: Batch, frame: Frame, index: number): Peak | undefined {
  const { waves, domain, curves } = run.info;
  const wave = waves[index];
  const { t, crests } = frame;
  const track = run.status.incoming.findIndex(
    ({ at, speed }) => at === wave.at && speed === wave.speed,
  );
  const tracked = run.status.tracks?.[Math.round(framePosition(run, t))]?.[track];
  if (tracked) return tracked;
  const heights = waves.map(({ height }) => height);
  const hasTwin = heights.some(
    (other, i) => i !== index && Math.abs(other / wave.height - 1) < SAME_HEIGHT,
  );
  if (wave.kind === "hump" && !hasTwin && !curves[0].extension.isMirrored)
    return assignCrests(heights, crests)[index];
  const { centre, isReflected } = ghostPosition(run, wave, t);
  // A wall or an antiperiodic boundary may reverse a wave's sign.
  const mayTurn = isReflected || curves[0].extension.sign < 0;
  const heightRatio = ({ height }: Peak): number =>
    mayTurn ? Math.abs(height / wave.height) : height / wave.height;
  return nearest(
    crests.filter((crest) => heightRatio(crest) > MIN_HEIGHT_RATIO),
    ({ x }) => Math.abs(offsetOn(domain, x - centre)),
  );
}
