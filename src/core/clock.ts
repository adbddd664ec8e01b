/** Browsers, workers and Node all have this global, but ECMAScript's types do not declare it. */
declare const performance: { now(): number };

/** The seconds that some work takes. */
export function secondsFor(work: () => void): number {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}
