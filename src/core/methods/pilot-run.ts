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
import { dataOf } from "./auto/problem-data";
import { withWavemakers } from "./driven-scales";

/** The scales of a problem's solution, from which a fixed grid and step are chosen. */
export interface Scales {
  /** Above this wavenumber the spectrum holds under 0.01% of the solution. */
  readonly wavenumber: number;
  /** The largest ‖u_t‖/‖u‖. */
  readonly frequency: number;
  /** The median step of the trial run. */
  readonly step: number;
  /** Whether the trial run was stopped for want of time. */
  readonly isCutShort: boolean;
}

const TRIAL_TOLERANCE = 1e-4;
/** The trial run stops after this work, which is a second's or two, and what it saw has to do. */
const TRIAL_WORK = 1.2e7;
const LOOKS = 40;

/** Finds the scales by a rough trial run of the adaptive method. */
export function pilotRun(given: Problem, mostWork = TRIAL_WORK): Scales {
  const problem = hasFixedEnds(given) ? periodicVersion(given) : given;
  const trial = new AutoRun(dataOf(problem), { tolerance: TRIAL_TOLERANCE });
  const steps: number[] = [];
  let wavenumber = 0;
  let frequency = 0;
  let greatest = 0;
  const look = (): void => {
    const { space, state } = trial.solutionAt(trial.t);
    if (!isModal(space)) throw new Error("The trial run is one of Fourier modes.");
    const rate = rateOf(space, state, trial.t);
    greatest = Math.max(greatest, dot(state, state));
    frequency = Math.max(
      frequency,
      Math.min(Math.sqrt(dot(rate, rate) / greatest) || 0, 1 / trial.dt / 0.1),
    );
    wavenumber = Math.max(
      wavenumber,
      (2 * Math.PI * significantModes(space, state)) / LinearPart.of(problem).period,
    );
  };

  look();
  try {
    for (let looks = 1; trial.t < problem.end && trial.work < mostWork;) {
      trial.advance();
      steps.push(trial.dt);
      if (trial.t < (looks * problem.end) / LOOKS) continue;
      looks++;
      look();
    }
  } catch (error) {
    if (!(error instanceof Breakdown)) throw error;
  }
  look();
  const step = steps.sort((a, b) => a - b)[steps.length >> 1] ?? trial.dt;
  const isCutShort = trial.t < problem.end && trial.work >= mostWork;
  return withWavemakers({ wavenumber, frequency, step, isCutShort }, given, mostWork);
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
  const allowed = TRIAL_TOLERANCE * space.bandAmplitude(state);
  for (let dropped = 0; count > 1 && dropped <= allowed; count--)
    dropped += space.bandAmplitude(state, count - 1, count);
  return count + 1;
}

/** The same equation on a periodic domain twice as long, with the data kept level beyond each end and faded out. */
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
