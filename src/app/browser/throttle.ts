/** Lesser work rests for so many times as long as it took, but never for longer than a second. */
const REST = { times: 20, maxMilliseconds: 1000 };

/** How long to wait before doing again what took `cost` milliseconds, so that a slow device keeps its time for the animation. */
export function throttleDelay(cost: number, least: number): number {
  return Math.max(least, Math.min(REST.maxMilliseconds, REST.times * cost));
}
