import { branchesOf, symbolsAbout } from "../../equations/general/linear-waves";
import { FROZEN_PLACES, FROZEN_TIMES } from "../../equations/general/mode-rates";
import type { Problem } from "../../equations/problem";
import { PROBE_INTERVALS, startDetail } from "../../equations/start-detail";
import { between, type Interval } from "../../formula/bounds/interval";
import { namesIn } from "../../formula/tree";
import { limits } from "../../limits";
import { rootOfDecreasing } from "../../numerics/roots";
import { createGrid } from "../../space/grid";
import type { SolverGrid } from "./solver-grid";

/**
 * The linearly unstable modes, from the dispersion relation with its coefficients frozen at values
 * of the initial data.
 */
export interface Growth {
  /** The greatest growth rate σ. */
  readonly rate: number;
  /**
   * The highest wavenumber that can be amplified by this factor during the run. It is 0 if there is
   * none, or no upper limit.
   */
  highestAmplifiedBy(factor: number): number;
  /**
   * The amplitude that the instability has reached: that of the modes with at least half the
   * greatest growth rate, or the least distance of u from an unstable background if that is
   * smaller.
   */
  amplitudeOn(grid: SolverGrid): number;
}

type RateAt = (k: number) => number;

/** Empirical: the ratio of neighbouring wavenumbers at which σ is sampled. */
const RATIO = 1.3;
/**
 * Empirical: the coefficients are frozen where the initial data are nearest to these fractions of
 * their range.
 */
const LEVELS = [0, 0.5, 1];
/**
 * Empirical: the domain is cut into this many `segments`, each sampled at this many `points`. A
 * segment is a constant background if u varies on it by less than this `fraction` of its range.
 */
const BACKGROUND = { segments: 16, points: 16, fraction: 0.01 };

/**
 * Returns `undefined` if no mode can grow by a factor e during the run, or if σ is unbounded, so
 * that the problem is ill-posed.
 */
export function growthOf(problem: Problem): Growth | undefined {
  const { domain, end, start } = problem;
  const backgrounds = backgroundProbes(problem);
  const frozen = new Map(
    [...new Set([...backgrounds, ...otherProbes(problem)])].map((i) => [i, ratesAt(problem, i)]),
  );
  const all = [...frozen.values()];
  const samples = sampled((k) => Math.max(...all.map((own) => own(k))), Math.PI / domain.length);
  const rate = Math.max(...samples.map(([, own]) => own));
  const [[, nearLast], [highest, last]] = samples.slice(-2);
  const isIllPosed = last > 0 && last > Math.sqrt(RATIO) * nearLast;
  if (!(rate * end > 1) || isIllPosed) return undefined;

  // The side bands of a complex wave lie about its own wavenumber.
  const carrier = carrierOf(problem);
  const band = (least: number): Interval => {
    const first = samples.findIndex(([, own]) => own >= least);
    const beyond = samples.findLastIndex(([, own]) => own >= least) + 1;
    return between(carrier + samples[first][0], carrier + (samples[beyond]?.[0] ?? highest));
  };
  const fastest = band(rate / 2);
  const unstable = backgrounds
    .filter((i) =>
      samples.some(([k, own]) => own >= rate / 2 && (frozen.get(i)?.(k) ?? 0) >= rate / 2),
    )
    .map((i) => startDetail(start, domain).values[i]);
  const nodes = createGrid(domain, BACKGROUND.segments * BACKGROUND.points);
  return {
    rate,
    highestAmplifiedBy(factor) {
      const least = Math.log(factor) / end;
      return rate >= least && last < least ? band(least).high : 0;
    },
    amplitudeOn(grid) {
      const inBand = grid.amplitudeIn(fastest);
      if (unstable.length === 0) return inBand;
      const ranges = rangesOf(grid.space.sample(grid.rule.state, nodes, 0));
      const distances = unstable.flatMap((level) =>
        ranges.map(({ low, high }) => Math.max(high - level, level - low)),
      );
      return Math.min(inBand, ...distances);
    },
  };
}

/** Pairs [k, σ] up to the finest grid. A narrow band may lie between samples, so each local maximum is added. */
function sampled(rateAt: RateAt, lowest: number): (readonly [number, number])[] {
  const count = Math.ceil(Math.log(limits.adaptiveIntervals) / Math.log(RATIO));
  const pairAt = (k: number): readonly [number, number] => [k, rateAt(k)];
  const pairs = Array.from({ length: count + 1 }, (_, i) => pairAt(lowest * RATIO ** i));
  const slope = (k: number): number => rateAt(1.001 * k) - rateAt(k);
  const peaks = pairs
    .filter(([, own], i) => own > pairs[i - 1]?.[1] && own > pairs[i + 1]?.[1])
    .map(([k]) => pairAt(rootOfDecreasing(slope, k / RATIO, k * RATIO, k / 1000)));
  return [...pairs, ...peaks].sort(([a], [b]) => a - b);
}

/**
 * σ(k) with the coefficients frozen at one sample of the initial data, maximised over a few times.
 */
function ratesAt({ equation, starts, domain, end }: Problem, probe: number): RateAt {
  const details = starts.map((start) => startDetail(start, domain));
  const state = details.map(({ values }) => values[probe] || 0);
  const changes = equation.terms.flatMap(namesIn).includes("t");
  const symbols = (changes ? FROZEN_TIMES : [0]).map((fraction) =>
    symbolsAbout(equation, state, details[0].probe(probe), fraction * end),
  );
  return (k) =>
    Math.max(...symbols.flatMap((own) => branchesOf(own(k)).map(({ growth }) => growth)));
}

/** The least and the greatest value in each of the equal segments. */
function rangesOf(values: Float64Array): Interval[] {
  const length = Math.floor(values.length / BACKGROUND.segments);
  return Array.from({ length: BACKGROUND.segments }, (_, n) => {
    const own = values.subarray(n * length, (n + 1) * length);
    return between(Math.min(...own), Math.max(...own));
  });
}

function hullOf(ranges: readonly Interval[]): Interval {
  return between(
    Math.min(...ranges.map(({ low }) => low)),
    Math.max(...ranges.map(({ high }) => high)),
  );
}

/** For each distinct constant background, the index of a sample in its flattest segment. */
function backgroundProbes({ start, domain }: Problem): number[] {
  const ranges = rangesOf(startDetail(start, domain).values);
  const whole = hullOf(ranges);
  const slack = BACKGROUND.fraction * (whole.high - whole.low);
  return ranges
    .map(({ low, high }, n) => ({ low, spread: high - low, n }))
    .filter(({ spread }) => spread <= slack)
    .sort((a, b) => a.spread - b.spread)
    .filter(
      ({ low }, i, all) => all.findIndex((other) => Math.abs(other.low - low) <= 2 * slack) === i,
    )
    .map(({ n }) => ((n + 0.5) * PROBE_INTERVALS) / BACKGROUND.segments);
}

/**
 * The indices of the samples nearest to the `LEVELS` of each field, and of some all along x if a
 * coefficient varies.
 */
function otherProbes({ equation, starts, domain }: Problem): number[] {
  const atLevels = starts.flatMap((start, index) => {
    const { values } = startDetail(start, domain);
    const { low, high } = hullOf(rangesOf(values));
    return (equation.fields[index].isRate ? [] : LEVELS).map((fraction) => {
      const level = low + fraction * (high - low);
      let nearest = 0;
      for (let i = 1; i < values.length; i++)
        if (Math.abs(values[i] - level) < Math.abs(values[nearest] - level)) nearest = i;
      return nearest;
    });
  });
  const varies = [...equation.mass, ...equation.terms].flatMap(namesIn).includes("x");
  const alongX = varies
    ? FROZEN_PLACES.map((fraction) => Math.round(fraction * PROBE_INTERVALS))
    : [];
  return [...atLevels, ...alongX];
}

/** The carrier wavenumber of a complex first unknown: the mean of |∂ₓ arg u|, weighted by |u|². */
function carrierOf({ equation, starts, domain }: Problem): number {
  if (!equation.isComplex) return 0;
  const [re, im] = starts.map((start) => startDetail(start, domain).values);
  let [turn, weight] = [0, 0];
  for (let i = 1; i < re.length; i++) {
    turn += Math.abs(re[i - 1] * im[i] - im[i - 1] * re[i]);
    weight += re[i] ** 2 + im[i] ** 2;
  }
  return (turn / weight) * (PROBE_INTERVALS / domain.length) || 0;
}
