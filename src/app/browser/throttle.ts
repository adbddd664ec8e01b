/** The delay is this multiple of the work's cost, up to a limit. */
const THROTTLE = { times: 20, maxMilliseconds: 1000 };

/**
 * The milliseconds to wait before repeating work that took `cost`, so that a slow device has time left for
 * the animation.
 */
export function throttleDelay(cost: number, least: number): number {
  return Math.max(least, Math.min(THROTTLE.maxMilliseconds, THROTTLE.times * cost));
}
