/** Every place that the core runs in has this clock, though the language itself does not. */
declare const performance: { now(): number };

/** The seconds that some work takes. */
export function secondsFor(work: () => void): number {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}
