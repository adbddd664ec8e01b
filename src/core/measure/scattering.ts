import type { NormalForm } from "../equations/normal-form";
import { coefficientOf } from "../equations/polynomial";
import type { Domain } from "../equations/problem";
import { integrablePower } from "../equations/waves/solitons";
import { countLevelsBelow, lowestLevels, type Well } from "./bound-states";

/** A wave at one time, as a function of (x − left)/length. */
export type Surface = (place: number) => number;

/** How the waves of one run are turned into potentials of the Schrödinger equation. */
export interface Scattering {
  /** The well is V = −strength · u. */
  readonly strength: number;
  /** Whether the equation is KdV, the only one under which the eigenvalues are constant. */
  readonly isKdv: boolean;
  /** The number of bound states of the start. */
  readonly count: number;
  wellOf(surface: Surface): Well;
  /** Bounds on the errors of the lowest levels of a surface's well. */
  errorsOf(surface: Surface, well: Well, levels: readonly number[]): number[];
}

/** The fewest points at which the start, or a potential, is sampled. */
const FEWEST_POINTS = 2048;
const MOST_POINTS = 32_768;
/** The spacing times the well's largest wavenumber, which keeps Numerov's error near 1e-7 of the depth. */
const FINENESS = 0.06;
/** The start has a level background if the given `fraction` of it is near its median, to `within` times its range. */
const STILL = { fraction: 0.25, within: 0.01 };
/** A state within this fraction of the well's depth from the continuous spectrum is not counted as bound. */
const SHALLOWEST = 1e-3;
/** The relative precision of the frames that the page stores. */
const SINGLE_PRECISION = 1e-7;

/**
 * Under u_t + εuu_x + μu_xxx = 0 the eigenvalues of −ψ″ − (ε/6μ)uψ = λψ are constant (Gardner, Greene, Kruskal and
 * Miura 1967), on a periodic domain too. For any other equation, ε and μ are those of its long-wave limit. If it has
 * none, ε/6μ is that for which the tallest crest has the curvature of a KdV soliton. `detail` is the number of equally
 * spaced samples that resolve the start.
 */
export function scatteringOf(
  form: NormalForm | undefined,
  domain: Domain,
  start: Surface,
  detail = 0,
): Scattering {
  const points = Math.max(FEWEST_POINTS, detail);
  const samples = Float64Array.from({ length: points }, (_, i) => start(i / points));
  const tallest = samples.reduce(
    (best, u, i) => (Math.abs(u) > Math.abs(samples[best]) ? i : best),
    0,
  );
  const longWaves = form && longWaveStrength(form, samples[tallest]);
  const strength = longWaves ?? fittedStrength(samples, tallest, domain.length / points);
  const sorted = samples.map((u) => -strength * u).sort();
  const [bottom, median, top] = [sorted[0], sorted[points >> 1], sorted[points - 1]];
  const still = sorted.filter((value) => Math.abs(value - median) <= STILL.within * (top - bottom));
  const rim = still.length > STILL.fraction * points ? median : top;
  const needed = Math.ceil((domain.length * Math.sqrt(top - bottom)) / FINENESS);
  const intervals = Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, needed));
  const first = domain.isPeriodic ? 0 : 1;
  const wellOn = (surface: Surface, count: number): Well => ({
    potential: new Float64Array(count - first).map(
      (_, i) => -strength * surface((i + first) / count),
    ),
    spacing: domain.length / count,
    isPeriodic: domain.isPeriodic,
  });
  const wellOf = (surface: Surface): Well => wellOn(surface, intervals);
  return {
    strength,
    isKdv: form !== undefined && integrablePower(form) === 1,
    count: rim > bottom ? countLevelsBelow(wellOf(start), rim - SHALLOWEST * (rim - bottom)) : 0,
    wellOf,
    errorsOf(surface, well, levels) {
      const depth = top - bottom;
      // A state has ψ² ≤ √depth, so this bounds the first-order shift of a level.
      const least = Math.sqrt(depth) * unresolvedArea(well) + SINGLE_PRECISION * depth;
      const coarse = lowestLevels(wellOn(surface, intervals >> 1), levels.length);
      return levels.map((level, n) => Math.abs(coarse[n] - level) + least);
    },
  };
}

/** ∫|δ⁸V| dx / 2⁸. It is hJ/2 for a jump J, whose place the points fix only to h/2, and next to nothing for a smooth well. */
function unresolvedArea({ potential, spacing }: Well): number {
  let differences = potential;
  for (let order = 0; order < 8; order++)
    differences = differences.subarray(1).map((value, i) => (value - differences[i]) / 2);
  return spacing * differences.reduce((sum, value) => sum + Math.abs(value), 0);
}

/** ε/6μ. For a soliton of this height, whose speed is c, a term −νu_xxt counts as cνu_xxx. */
function longWaveStrength(
  { mass, linear, nonlinear }: NormalForm,
  height: number,
): number | undefined {
  const steepening = coefficientOf(nonlinear, [0, 1]);
  const speed = (linear[1] + (steepening * height) / 3) / mass[0];
  const strength = steepening / (6 * (linear[3] - speed * mass[2]));
  return strength !== 0 && Number.isFinite(strength) ? strength : undefined;
}

/** The well −2κ²sech²(κx) of a soliton has V″ = V² at its bottom. */
function fittedStrength(samples: Float64Array, tallest: number, spacing: number): number {
  const crest = Math.min(Math.max(tallest, 1), samples.length - 2);
  const [before, at, after] = samples.subarray(crest - 1, crest + 2);
  return -(before - 2 * at + after) / (spacing * at) ** 2 || 0;
}
