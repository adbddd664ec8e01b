import {
  hasFixedEnds,
  scalarProblem,
  type Problem,
  type ScalarProblem,
} from "../equations/problem";
import { Breakdown } from "../errors";
import type { Field } from "../formula/field";
import { erf } from "../numerics/erf";
import { addProducts, dot } from "../numerics/vectors";
import { isModal, type ModalSpace } from "../space/space";
import { LinearPart } from "../space/fourier/eigenmodes";
import { AutoRun } from "./auto/auto-run";
import { classifyData } from "./auto/problem-data";
import { wavemakerScales } from "./wavemaker-scales";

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

/** Finds the scales by a pilot run of `auto` at a loose tolerance. */
export function pilotRun(given: Problem, mostWork = PILOT_WORK): Scales {
  const problem = hasFixedEnds(given) ? periodicVersion(given) : given;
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
  try {
    for (let samples = 1; pilot.t < problem.end && pilot.work < mostWork;) {
      pilot.advance();
      steps.push(pilot.dt);
      if (pilot.t < (samples * problem.end) / SAMPLE_COUNT) continue;
      samples++;
      measure();
    }
  } catch (error) {
    if (!(error instanceof Breakdown)) throw error;
  }
  measure();
  const step = steps.sort((a, b) => a - b)[steps.length >> 1] ?? pilot.dt;
  const isCutShort = pilot.t < problem.end && pilot.work >= mostWork;
  const driven = wavemakerScales(given, mostWork);
  return {
    wavenumber: Math.max(wavenumber, driven.wavenumber),
    frequency: Math.max(frequency, driven.frequency),
    step,
    isCutShort: isCutShort || driven.isCutShort,
  };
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
