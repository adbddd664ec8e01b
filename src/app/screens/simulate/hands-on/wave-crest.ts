import { assignCrests } from "../../../../core/collision/incoming";
import type { Peak } from "../../../../core/measure/peaks";
import { offsetOn } from "../../../../core/space/grid";
import type { Batch, Frame } from "../../../../worker/messages";
import { nearest } from "../../../plots/reading";
import { ghostPosition } from "../../../state/run/ghost-position";
import { framePosition } from "../../../state/run/run-store";

/** Waves whose heights differ by less than this share cannot be told apart by them. */
const SAME_HEIGHT = 0.05;
/** Below this share of a wave's height, a crest is not taken for it. */
const MIN_HEIGHT_RATIO = 0.5;

/**
 * The crest of a wave of the start in a later frame, or the centre of a kink. Where the run has no track of it,
 * waves that overtake are known by their heights; the others by being nearest to where they would be alone, as a meeting head-on moves them little.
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
  // In a mirror, and through a seam that changes its sign, a kink that rose falls.
  const mayTurn = isReflected || curves[0].extension.sign < 0;
  const heightRatio = ({ height }: Peak): number =>
    mayTurn ? Math.abs(height / wave.height) : height / wave.height;
  return nearest(
    crests.filter((crest) => heightRatio(crest) > MIN_HEIGHT_RATIO),
    ({ x }) => Math.abs(offsetOn(domain, x - centre)),
  );
}
