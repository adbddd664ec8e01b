import { foldedPlace, isBeyondWall } from "../../../core/collision/mirror";
import type { Batch, PlacedMotion } from "../../../worker/messages";

/**
 * The position x₀ + ct of a wave that meets no other, reflected at the walls, and whether it is then
 * travelling backwards.
 */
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
