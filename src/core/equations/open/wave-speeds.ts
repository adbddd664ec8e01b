// The wavenumbers that a problem holds, and the speeds at which they carry it away.
import { erf } from "../../numerics/erf";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { ComplexMatrix } from "../../numerics/linear/complex-matrix";
import { largest } from "../../numerics/vectors";
import { placeOf, sides } from "../ends";
import type { GeneralForm } from "../general/general-form";
import { branchesOf, symbolsAbout, type SmallWave } from "../general/linear-waves";
import { FROZEN_TIMES } from "../general/mode-rates";
import type { Problem } from "../problem";
import { outwards } from "./continuation";
import { levelRate } from "./far-level";
import type { WholeLine } from "./whole-line";

const SAMPLES = 8192;
/** The spectrum of the slope ends where it falls below this share of its peak. */
const FAINT = 1e-6;
/** A spectrum that has not ended by `rough` intervals of the domain is that of rough data, and is cut off at `kept`. Waves from `still` water may take that many. */
const INTERVALS = { rough: 1500, kept: 256, still: 128 };
/** The dispersion relation is sampled at this many wavenumbers, from this `least` share of the highest up. */
const WAVENUMBERS = { count: 64, least: 1e-4 };
/** A group velocity is a difference across this share of the wavenumber. */
const SECANT = 0.05;

/** What the waves of one wavenumber do. */
export interface Band {
  readonly k: number;
  /** Their share of the start or the forcing, roughly. */
  readonly amplitude: number;
  /** Their greatest speeds to the left and to the right, each at least 0. Diffusion counts as both. */
  readonly speeds: readonly number[];
}

export interface WaveSpeeds {
  /** By rising wavenumber, up to the highest that matters. */
  readonly bands: readonly Band[];
  /** The greatest speeds to the left and to the right of waves as tall as the start. */
  readonly tallSpeeds: readonly number[];
  /** Roughly how fast u changes, relative to its size. */
  readonly frequency: number;
  /** The fastest growth of any level between the far ones. */
  readonly growth: number;
  /** The growth of the far levels themselves, if one is unstable. */
  readonly farGrowth: number;
  /** The frequency at which the far levels oscillate when they are displaced, as those beside a kink do, or else 0. */
  readonly cutOff: number;
  readonly isRough: boolean;
}

/** The spectrum of the slopes of the start and the forcing, each relative to its own peak, at multiples of `unit`. */
function spectrumOf(
  { domain, end }: Problem,
  { starts, equation, reach }: WholeLine,
): { sizes: Float64Array; unit: number } {
  const pad = domain.length / 2;
  const length = domain.length + reach[0] + reach[1] + 2 * pad;
  const taper = Float64Array.from({ length: SAMPLES }, (_, i) => {
    const toEdge = (length * Math.min(i + 0.5, SAMPLES - i - 0.5)) / SAMPLES;
    return (1 + erf(9 * (toEdge / pad - 0.5))) / 2;
  });
  const profiles = [
    ...starts.map((start) => (x: number) => start(x, 0)),
    ...equation.forcing.flatMap((own) =>
      own ? FROZEN_TIMES.map((share) => (x: number) => own(x, share * end)) : [],
    ),
  ];
  const [sizes, modes] = [new Float64Array(SAMPLES / 2), new Float64Array(SAMPLES)];
  for (const profile of profiles) {
    const values = Float64Array.from({ length: SAMPLES + 1 }, (_, i) =>
      profile(domain.left - reach[0] - pad + (length * i) / SAMPLES),
    );
    const slopes = taper.map((weight, i) => weight * (values[i + 1] - values[i]));
    if (!(largest(slopes) > 1e-12 * largest(values))) continue;
    sharedRealFft(SAMPLES).toModes(slopes, modes);
    const peak = largest(modes);
    for (let n = 0; n < sizes.length; n++)
      sizes[n] = Math.max(sizes[n], Math.hypot(modes[2 * n], modes[2 * n + 1]) / peak);
  }
  return { sizes, unit: (2 * Math.PI) / length };
}

/** The small waves on a level. A complex level that rotates in phase is seen from the frame that rotates with it. */
function wavesOn(
  equation: GeneralForm,
  level: readonly number[],
  x: number,
): (k: number) => SmallWave[] {
  const symbols = symbolsAbout(equation, level, x);
  const rate = levelRate(equation, x)(level, 0);
  const rotation = new ComplexMatrix(level.length);
  for (let re = 0, im = 1; equation.isComplex && im < level.length; re += 2, im += 2) {
    const square = level[re] ** 2 + level[im] ** 2;
    const turn = (level[re] * rate[im] - level[im] * rate[re]) / square || 0;
    rotation.set(re, im, -turn, 0);
    rotation.set(im, re, turn, 0);
  }
  return (k) => {
    const { mass, terms } = symbols(k);
    return branchesOf({ mass, terms: terms.plus(mass.times(rotation)) });
  };
}

function speedsAt(waves: (k: number) => SmallWave[], k: number): number[] {
  const [low, high] = [waves(k), waves((1 + SECANT) * k)];
  const slope = (rise: number): number => rise / (SECANT * k) || 0;
  const velocities = high.map(({ frequency }, n) => slope(frequency - low[n].frequency));
  const [before, after] = [low, high].map((own) => Math.max(...own.map(({ growth }) => growth)));
  const spreading = Math.abs(slope(after - before));
  return sides.map(
    (side) => spreading + Math.max(0, ...velocities.map((own) => outwards(side) * own)),
  );
}

const greatestOf = (pairs: readonly (readonly number[])[]): number[] =>
  sides.map((_, i) => Math.max(0, ...pairs.map((pair) => pair[i])));

const growthOn = (levels: readonly ((k: number) => SmallWave[])[]): number =>
  Math.max(0, ...levels.flatMap((waves) => waves(0).map(({ growth }) => growth)));

export function waveSpeedsOf(problem: Problem, line: WholeLine): WaveSpeeds {
  const { domain, open, ends, end } = problem;
  const { equation, levels, starts, reach } = line;
  const { sizes, unit } = spectrumOf(problem, line);
  const onGrid = (intervals: number): number => (Math.PI * intervals) / domain.length;
  const edge = unit * sizes.findLastIndex((size) => size > FAINT);
  const isRough = edge > Math.min(onGrid(INTERVALS.rough), 0.9 * unit * sizes.length);
  const highest = isRough ? onGrid(INTERVALS.kept) : edge > 0 ? edge : onGrid(INTERVALS.still);
  const kept = sizes.subarray(0, Math.ceil(highest / unit));
  const moment = (power: number): number =>
    kept.reduce((sum, size, n) => sum + size ** 2 * (n * unit) ** power, 0);
  const typical = Math.sqrt(moment(2) / moment(0)) || highest / 10;

  const places = sides.map((side, i) => placeOf(domain, side) + outwards(side) * reach[i]);
  const far = levels.map((level, i) => wavesOn(equation, level, places[i]));
  const bands = Array.from({ length: WAVENUMBERS.count + 1 }, (_, n) => {
    const k = highest * WAVENUMBERS.least ** (1 - n / WAVENUMBERS.count);
    const slope = edge > 0 ? largest(sizes.subarray(Math.floor(k / unit))) : 1;
    const amplitude = slope * Math.min(1, typical / k);
    return { k, amplitude, speeds: greatestOf(far.map((waves) => speedsAt(waves, k))) };
  });

  // Nonlinear terms are frozen where each field of the start or of a fixed end is least and greatest, and halfway between the far levels.
  const xs = Array.from(
    { length: 1025 },
    (_, i) => places[0] + ((places[1] - places[0]) * i) / 1024,
  );
  const extremes = starts.flatMap((start) => {
    const values = xs.map((x) => start(x, 0));
    return [Math.min, Math.max].map((pick) => xs[values.indexOf(pick(...values))]);
  });
  const driven = sides.flatMap((side, i) =>
    (ends?.[side] ?? []).flatMap(({ field = 0, order, relation, value }) => {
      const values = xs.map((_, n) => value((end * n) / (xs.length - 1)));
      const picks = order === 0 && !relation ? [Math.min, Math.max] : [];
      return picks.map((pick) => levels[i].with(field, pick(...values)));
    }),
  );
  const tall = [...extremes.map((x) => starts.map((start) => start(x, 0))), ...driven].flatMap(
    (state) => places.map((place) => wavesOn(equation, state, place)),
  );
  const between = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => {
    const state = levels[0].map((value, n) => value + share * (levels[1][n] - value));
    return wavesOn(equation, state, places[0]);
  });
  const tallSpeeds = greatestOf([
    ...[...tall, ...between].map((waves) => speedsAt(waves, bands[0].k)),
    ...(open?.waves ?? []).map(({ wave }) => [-wave.speed, wave.speed]),
  ]);
  const frequenciesAt = (k: number): number[] =>
    far.flatMap((waves) => waves(k).map((wave) => Math.hypot(wave.frequency, wave.growth)));
  const lowest = Math.min(...frequenciesAt(0));
  const linear = Math.max(...frequenciesAt(typical));
  return {
    bands,
    tallSpeeds,
    frequency: linear + typical * Math.max(...tallSpeeds),
    growth: growthOn([...far, ...between]),
    farGrowth: growthOn(far),
    cutOff: equation.fields.some(({ isRate }) => isRate) && lowest > 1e-3 * linear ? lowest : 0,
    isRough,
  };
}
