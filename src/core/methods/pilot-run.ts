import { wavemakersOf } from "../equations/driving";
import {
  hasScalarEnds,
  scalarProblem,
  type Problem,
  type ScalarProblem,
} from "../equations/problem";
import { Breakdown } from "../errors";
import type { Field } from "../formula/field";
import { erf } from "../numerics/erf";
import { addProducts, dot } from "../numerics/vectors";
import { createGrid } from "../space/grid";
import { isModal, type ModalSpace } from "../space/space";
import { LinearPart } from "../space/fourier/eigenmodes";
import { AutoRun } from "./auto/auto-run";
import { classifyData } from "./auto/problem-data";

/** The scales of a problem's solution, from which a fixed grid and step are chosen. */
export interface Scales {
  /** Above this wavenumber the spectrum holds under 0.01% of the solution. */
  readonly wavenumber: number;
  /** The largest ‖u_t‖/‖u‖. */
  readonly frequency: number;
  /** The median step of the pilot run. */
  readonly step: number;
  /** Whether the pilot run reached its limit of work before the end. */
  readonly isCutShort: boolean;
}

const PILOT_TOLERANCE = 1e-4;
/** The pilot run stops after this work, which takes a second or two. */
const PILOT_WORK = 1.2e7;
const SAMPLE_COUNT = 40;
/** The second pilot run, for a wavemaker: its tolerance, and how many samples of it are taken on how many intervals. */
const WAVEMAKER = { tolerance: 1e-3, samples: 20, intervals: 2048 };
/** The spectrum of a wave reaches about this many times its root-mean-square wavenumber. */
const SPECTRAL_REACH = 6;

/** Finds the scales by a pilot run of `auto` at a loose tolerance. */
export function pilotRun(given: Problem, mostWork = PILOT_WORK): Scales {
  if (given.ends && !given.form) return scalesBetweenEnds(given, mostWork);
  const problem = hasScalarEnds(given) ? periodicVersion(given) : given;
  const pilot = new AutoRun(classifyData(problem), { tolerance: PILOT_TOLERANCE });
  const steps: number[] = [];
  let wavenumber = 0;
  let frequency = 0;
  let greatest = 0;
  const measure = (): void => {
    const { space, state } = pilot.solutionAt(pilot.t);
    if (!isModal(space)) throw new Error("The pilot run is one of Fourier modes.");
    const rate = rateOf(space, state, pilot.t);
    greatest = Math.max(greatest, dot(state, state));
    frequency = Math.max(
      frequency,
      Math.min(Math.sqrt(dot(rate, rate) / greatest) || 0, 1 / pilot.dt / 0.1),
    );
    wavenumber = Math.max(
      wavenumber,
      (2 * Math.PI * significantModes(space, state)) / LinearPart.of(problem).period,
    );
  };

  measure();
  let samples = 1;
  const isCutShort = advanceWithin(mostWork, pilot, problem.end, () => {
    steps.push(pilot.dt);
    if (pilot.t < (samples * problem.end) / SAMPLE_COUNT) return;
    samples++;
    measure();
  });
  measure();
  const step = steps.sort((a, b) => a - b)[steps.length >> 1] ?? pilot.dt;

  if (wavemakersOf(given).length === 0) return { wavenumber, frequency, step, isCutShort };
  const driven = scalesBetweenEnds(given, mostWork);
  return {
    wavenumber: Math.max(wavenumber, driven.wavenumber),
    frequency: Math.max(frequency, driven.frequency),
    step,
    isCutShort: isCutShort || driven.isCutShort,
  };
}

/**
 * The scales from a pilot run with the true boundary conditions. A periodic one cannot see the waves that a wavemaker
 * sends in, and only a normal form can be continued beyond its ends.
 */
function scalesBetweenEnds(problem: Problem, mostWork: number): Scales {
  const pilot = new AutoRun(classifyData(problem), { tolerance: WAVEMAKER.tolerance });
  const probe = createGrid(problem.domain, WAVEMAKER.intervals);
  const greatest = { u: 0, slope: 0, rate: 0 };
  const sample = (t: number, order: number): Float64Array => {
    const { space, state } = pilot.solutionAt(t);
    return space.sample(state, probe, order);
  };
  let due = 0;
  const isCutShort = advanceWithin(mostWork, pilot, problem.end, (from) => {
    if (pilot.t === from || (pilot.t < due && pilot.t < problem.end)) return;
    due = pilot.t + problem.end / WAVEMAKER.samples;
    const dt = (pilot.t - from) / 100;
    const [u, slope, before] = [sample(pilot.t, 0), sample(pilot.t, 1), sample(pilot.t - dt, 0)];
    const rate = u.map((value, i) => (value - before[i]) / dt);
    greatest.u = Math.max(greatest.u, dot(u, u));
    greatest.slope = Math.max(greatest.slope, dot(slope, slope));
    greatest.rate = Math.max(greatest.rate, dot(rate, rate));
  });
  return {
    isCutShort,
    step: pilot.t / pilot.steps || pilot.dt,
    wavenumber: SPECTRAL_REACH * Math.sqrt(greatest.slope / greatest.u) || 0,
    frequency: Math.sqrt(greatest.rate / greatest.u) || 0,
  };
}

/**
 * Advances a pilot run until it ends, breaks down or has done the most work, and returns whether the
 * work cut it short. `afterEach` is given the time from which it advanced.
 */
function advanceWithin(
  mostWork: number,
  pilot: AutoRun,
  end: number,
  afterEach: (from: number) => void,
): boolean {
  try {
    while (pilot.t < end && pilot.work < mostWork) {
      const from = pilot.t;
      pilot.advance();
      afterEach(from);
    }
  } catch (error) {
    if (!(error instanceof Breakdown)) throw error;
  }
  return pilot.t < end && pilot.work >= mostWork;
}

function rateOf(space: ModalSpace, state: Float64Array, t: number): Float64Array {
  const kernel = space.createKernel(2);
  const [own, rate] = kernel.take(2);
  own.set(state);
  kernel.remainder(own, t, rate);
  addProducts(rate, space.exponents, state);
  return rate;
}

function significantModes(space: ModalSpace, state: Float64Array): number {
  let count = space.modeCount;
  const allowed = PILOT_TOLERANCE * space.bandAmplitude(state);
  for (let dropped = 0; count > 1 && dropped <= allowed; count--)
    dropped += space.bandAmplitude(state, count - 1, count);
  return count + 1;
}

/**
 * The same equation on a periodic domain twice as long. The data are extended as constants beyond
 * each end, and tapered to zero.
 */
function periodicVersion({ form, domain, start, end }: ScalarProblem): Problem {
  const { left, length } = domain;
  const extended =
    (field: Field): Field =>
    (x, t) => {
      const fade = 1 - erf((Math.abs(x - left - length / 2) / length - 0.75) * 16);
      return (fade / 2) * field(Math.max(left, Math.min(left + length, x)), t);
    };
  return scalarProblem({
    form: { ...form, forcing: form.forcing && extended(form.forcing) },
    domain: { left: left - length / 2, length: 2 * length, isPeriodic: true },
    start: extended(start),
    end,
  });
}
