/** Growth below `neutral` in a step is round-off. Growth above `gradual` at half the limit may show that there is no limit. */
const GROWTH = { neutral: 1e-7, gradual: 1e-9 };
/** Steps are tried up to this many times the scenario's own. */
export const LONGEST_TRIED = 1024;
const MOST_REDUCTIONS = 24;
const BISECTIONS = 13;

/** How far a step's largest factor exceeds what the equation's own growth, at the rate `rate`, allows. */
export function excessGrowth(largestFactor: number, rate: number, dt: number): number {
  // A consistent scheme has the equation's rate only to its order, so it is allowed twice that.
  return largestFactor - Math.exp(2 * Math.max(0, rate) * dt);
}

/**
 * The longest step with no `excess` growth, searched for from the step dt. It is 0 if every step has some, as under
 * forward Euler for waves, and infinite if none that was tried has any.
 */
export function longestStableStep(
  excess: (dt: number) => number,
  dt: number,
  neutral = GROWTH.neutral,
): number {
  const isStable = (step: number): boolean => excess(step) <= neutral;
  let stable = dt;
  if (isStable(dt)) {
    while (isStable(4 * stable)) if ((stable *= 4) >= LONGEST_TRIED * dt) return Infinity;
  } else {
    for (let n = 0; !isStable((stable /= 4)); n++) if (n === MOST_REDUCTIONS) return 0;
  }
  let unstable = 4 * stable;
  for (let n = 0; n < BISECTIONS; n++) {
    const middle = Math.sqrt(stable * unstable);
    if (isStable(middle)) stable = middle;
    else unstable = middle;
  }
  return isGradual(excess, stable) ? 0 : stable;
}

/** Whether the growth below the step dt falls as a power of the step, as it does if no step is stable. Noise does not. */
function isGradual(excess: (dt: number) => number, dt: number): boolean {
  const [whole, half, quarter] = [1, 2, 4].map((part) => excess(dt / part));
  const [first, second] = [whole / half, half / quarter].map(Math.log2);
  return half > GROWTH.gradual && first > 0.5 && Math.abs(second / first - 1) < 0.25;
}
