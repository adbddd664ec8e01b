import type { Problem } from "../equations/problem";
import { wavemakersOf } from "../equations/driving";
import { Breakdown } from "../errors";
import { createGrid } from "../space/grid";
import { dot } from "../numerics/vectors";
import { AutoRun } from "./auto/auto-run";
import { dataOf } from "./auto/problem-data";
import type { Scales } from "./pilot-run";

const TRIAL_TOLERANCE = 1e-3;
const PROBE_INTERVALS = 2048;
const LOOKS = 20;
/** The spectrum of a wave reaches about this many times its root-mean-square wavenumber. */
const SPECTRAL_REACH = 6;

/** Adds the scales of the waves that a wavemaker sends in, which a survey of the start cannot see. They come from a rough run between the real ends. */
export function withWavemakers(scales: Scales, problem: Problem, mostWork: number): Scales {
  if (wavemakersOf(problem).length === 0) return scales;
  const trial = new AutoRun(dataOf(problem), { tolerance: TRIAL_TOLERANCE });
  const probe = createGrid(problem.domain, PROBE_INTERVALS);
  const greatest = { u: 0, slope: 0, rate: 0 };
  const sample = (t: number, order: number): Float64Array => {
    const { space, state } = trial.solutionAt(t);
    return space.sample(state, probe, order);
  };
  const look = (from: number): void => {
    const dt = (trial.t - from) / 100;
    const [u, slope, before] = [sample(trial.t, 0), sample(trial.t, 1), sample(trial.t - dt, 0)];
    const rate = u.map((value, i) => (value - before[i]) / dt);
    for (const [name, values] of [
      ["u", u],
      ["slope", slope],
      ["rate", rate],
    ] as const)
      greatest[name] = Math.max(greatest[name], dot(values, values));
  };
  try {
    for (let due = 0; trial.t < problem.end && trial.work < mostWork;) {
      const from = trial.t;
      trial.advance();
      if (trial.t === from || (trial.t < due && trial.t < problem.end)) continue;
      look(from);
      due = trial.t + problem.end / LOOKS;
    }
  } catch (error) {
    if (!(error instanceof Breakdown)) throw error;
  }
  return {
    ...scales,
    isCutShort: scales.isCutShort || (trial.t < problem.end && trial.work >= mostWork),
    wavenumber: Math.max(
      scales.wavenumber,
      SPECTRAL_REACH * Math.sqrt(greatest.slope / greatest.u) || 0,
    ),
    frequency: Math.max(scales.frequency, Math.sqrt(greatest.rate / greatest.u) || 0),
  };
}
