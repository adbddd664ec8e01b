// Measures the error of `auto` on a collision, and finds the cheapest grid and step on which ETDRK4 is as accurate.
import { simulate } from "../../dist/node/index.js";
import { fftwOn } from "./baselines.js";

/** Each family as u_t + drift u_x + dispersion u_xxx − mass2 u_xxt + mass4 u_xxxxt + (flux u^power)_x = 0. */
const TERMS = {
  kdv: ({ eps = 6, mu = 1 }) => ({ dispersion: mu, flux: eps / 2, power: 2 }),
  mkdv: ({ eps = 3, mu = 1 }) => ({ dispersion: mu, flux: eps / 3, power: 3 }),
  gkdv: ({ eps = 3, mu = 1 }) => ({ dispersion: mu, flux: eps / 4, power: 4 }),
  rlw: ({ eps = 1, mu = 1 }) => ({ drift: 1, mass2: mu, flux: eps / 2, power: 2 }),
  mew: ({ eps = 3, mu = 1 }) => ({ mass2: mu, flux: eps / 3, power: 3 }),
  gew: ({ eps = 3, mu = 1 }) => ({ mass2: mu, flux: eps / 4, power: 4 }),
  rosenau: () => ({ drift: 1, mass4: 1, flux: 1, power: 2 }),
};
const GRIDS = [64, 80, 96, 128, 160, 192, 256, 320, 384, 512, 640, 768, 1024, 1280, 1536, 2048];
const STEP_COUNTS = Array.from({ length: 66 }, (_, n) => Math.floor(50 * 1.15 ** n));
/** Errors are measured at so many points. */
const SAMPLES = 4096;
/** ETDRK4 is never asked for an error below this share of the largest |u|, which is the default tolerance. */
const LEAST_ERROR = 1e-6;
/** The tolerance of the run that errors are measured against. */
const TRUTH_TOLERANCE = 1e-9;
/** So many entries of STEP_COUNTS double the steps. */
const DOUBLING = 5;

/** The largest difference over the largest |truth|. An unstable run has no values. */
export function relativeError(u, truth) {
  if (!u) return Infinity;
  return (
    Math.max(...truth.map((value, i) => Math.abs(u[i] - value))) / Math.max(...truth.map(Math.abs))
  );
}

/** The first of the choices that will do, by bisection, given that every later one will too. */
export function firstThatWillDo(choices, willDo) {
  let [low, high] = [0, choices.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (willDo(choices[middle])) high = middle;
    else low = middle + 1;
  }
  return choices[low];
}

/** Doubles the steps until the error is small enough and then bisects, or gives up once it is the grid that errs. */
function fewestSteps(errorWith, target) {
  let before = Infinity;
  for (let n = 0; n < STEP_COUNTS.length; n += DOUBLING) {
    const error = errorWith(STEP_COUNTS[n]);
    if (error <= target) {
      const skipped = STEP_COUNTS.slice(Math.max(0, n - DOUBLING + 1), n);
      return firstThatWillDo(skipped, (steps) => errorWith(steps) <= target) ?? STEP_COUNTS[n];
    }
    if (error < 0.01 && Math.abs(error / before - 1) < 0.1) return undefined;
    before = error;
  }
}

/** Of the first two grids that can be accurate enough, the one that takes less work, with its fewest steps. */
function cheapest(problem, truth, target) {
  const errorOf = (changes) => relativeError(fftwOn({ ...problem, ...changes }).u, truth);
  // A grid that cannot hold the last u cannot reach it either.
  const coarsest = firstThatWillDo(
    GRIDS,
    (points) => errorOf({ points, start: truth, end: 0, steps: 1 }) <= target,
  );
  const found = [];
  for (const points of GRIDS.filter((points) => points >= coarsest)) {
    const steps = fewestSteps((steps) => errorOf({ points, steps }), target);
    if (steps) found.push({ points, steps });
    if (found.length === 2) break;
  }
  if (found.length === 0) throw new Error("ETDRK4 is not accurate enough on any grid.");
  return found.sort((a, b) => a.points * a.steps - b.points * b.steps)[0];
}

/** The error of `auto` at the end of a scenario, and the problem on the grid and step at which ETDRK4 matches it. */
export function atEqualError(scenario) {
  const { x, frames } = simulate({ ...scenario, intervals: SAMPLES, tolerance: TRUTH_TOLERANCE });
  const [{ u: start }, { u: truth, t: end }] = frames;
  const error = relativeError(simulate({ ...scenario, intervals: SAMPLES }).frames[1].u, truth);
  const terms = TERMS[scenario.equation](scenario.parameters ?? {});
  const problem = { ...terms, start, end, length: x.length * (x[1] - x[0]) };
  const target = Math.max(error, LEAST_ERROR);
  return { error, tuned: { ...problem, ...cheapest(problem, truth, target) } };
}
