import { foldedPlace, isBeyondWall } from "../../../core/collision/mirror";
import type { Domain } from "../../../core/equations/problem";
import { offsetOn } from "../../../core/space/grid";
import type { Batch, PlacedMotion } from "../../../worker/messages";
import { sinceStart } from "../scenario/run-times";

/**
 * The position x₀ + ct of a wave that meets no other, reflected at the walls, and whether it is then
 * travelling backwards.
 */
export function ghostPosition(
  { info }: Batch,
  { at, speed }: PlacedMotion,
  t: number,
): { centre: number; isReflected: boolean } {
  const centre = at + speed * sinceStart(info, t);
  return info.curves[0].extension.isMirrored
    ? { centre: foldedPlace(info.domain, centre), isReflected: isBeyondWall(info.domain, centre) }
    : { centre, isReflected: false };
}

/** On a periodic domain, the image of x that lies within it. */
export function wrappedPlace(domain: Domain, x: number): number {
  const middle = domain.left + domain.length / 2;
  return middle + offsetOn(domain, x - middle);
}
