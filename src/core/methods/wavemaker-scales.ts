import type { Problem } from "../equations/problem";
import { wavemakersOf } from "../equations/driving";
import { Breakdown } from "../errors";
import { createGrid } from "../space/grid";
import { dot } from "../numerics/vectors";
import { AutoRun } from "./auto/auto-run";
import { classifyData } from "./auto/problem-data";

const PILOT_TOLERANCE = 1e-3;
const PROBE_INTERVALS = 2048;
const SAMPLE_COUNT = 20;
/** The spectrum of a wave reaches about this many times its root-mean-square wavenumber. */
const SPECTRAL_REACH = 6;

/**
 * The scales of the waves that a wavemaker sends in, which a periodic pilot run cannot see. They
 * come from a second pilot run, with the true boundary conditions.
 */
export function wavemakerScales(
  problem: Problem,
  mostWork: number,
): { wavenumber: number; frequency: number; isCutShort: boolean } {
  if (wavemakersOf(problem).length === 0) return { wavenumber: 0, frequency: 0, isCutShort: false };
  const pilot = new AutoRun(classifyData(problem), { tolerance: PILOT_TOLERANCE });
  const probe = createGrid(problem.domain, PROBE_INTERVALS);
  const greatest = { u: 0, slope: 0, rate: 0 };
  const sample = (t: number, order: number): Float64Array => {
    const { space, state } = pilot.solutionAt(t);
    return space.sample(state, probe, order);
  };
  const measure = (from: number): void => {
    const dt = (pilot.t - from) / 100;
    const [u, slope, before] = [sample(pilot.t, 0), sample(pilot.t, 1), sample(pilot.t - dt, 0)];
    const rate = u.map((value, i) => (value - before[i]) / dt);
    for (const [name, values] of [
      ["u", u],
      ["slope", slope],
      ["rate", rate],
    ] as const)
      greatest[name] = Math.max(greatest[name], dot(values, values));
  };
  try {
    for (let due = 0; pilot.t < problem.end && pilot.work < mostWork;) {
      const from = pilot.t;
      pilot.advance();
      if (pilot.t === from || (pilot.t < due && pilot.t < problem.end)) continue;
      measure(from);
      due = pilot.t + problem.end / SAMPLE_COUNT;
    }
  } catch (error) {
    if (!(error instanceof Breakdown)) throw error;
  }
  return {
    isCutShort: pilot.t < problem.end && pilot.work >= mostWork,
    wavenumber: SPECTRAL_REACH * Math.sqrt(greatest.slope / greatest.u) || 0,
    frequency: Math.sqrt(greatest.rate / greatest.u) || 0,
  };
}
