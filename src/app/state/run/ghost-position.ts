import { foldedPlace, isBeyondWall } from "../../../core/collision/mirror";
import type { Batch, PlacedMotion } from "../../../worker/messages";

/** Where a wave would be had it met no other, and whether it would be on its way back from a wall. */
export function ghostPosition(
  { info }: Batch,
  { at, speed }: PlacedMotion,
  t: number,
): { centre: number; isReflected: boolean } {
  const centre = at + speed * t;
  return info.curves[0].extension.isMirrored
    ? { centre: foldedPlace(info.domain, centre), isReflected: isBeyondWall(info.domain, centre) }
    : { centre, isReflected: false };
}
