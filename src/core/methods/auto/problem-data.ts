import { Driving, givesUnknown } from "../../equations/driving";
import { sides } from "../../equations/ends";
import { modeRates, type ModeRates } from "../../equations/general/mode-rates";
import type { Problem } from "../../equations/problem";
import { narrowBump, startDetail, type Bump } from "../../equations/start-detail";
import { InputError } from "../../errors";
import { saidPlace } from "../../formula/coordinates";
import { limits } from "../../limits";
import { counted, rounded } from "../../wording";
import { assuredSizes } from "./assured-sizes";
import { growthOf, type Growth } from "./growth";
import { dampedSpacing, singularitiesOf } from "./singularities";
import { startScales, type Singularity } from "./start-singularities";

/**
 * Step 1 of `auto`: what a problem's initial data, coefficients, forcing and boundary values
 * require of the grid and the step.
 */
export interface ProblemData<Own extends Problem = Problem> extends Sizes {
  readonly problem: Own;
  readonly driving: Driving;
  readonly rates: ModeRates;
  /** Why `auto` cannot take the problem on, if it cannot. */
  readonly refusal?: InputError;
  /** The largest singularity, and the largest whose ripples damping does not remove. */
  readonly singularity?: Singularity;
  readonly undamped?: Singularity;
  /** If damping does remove them: the grid spacing to use just after a singularity. */
  readonly dampedSpacing?: number;
  readonly growth?: Growth;
  /** The tolerance below which round-off takes over. */
  readonly tightest: number;
  /** A spacing that puts a few nodes on every bump of the initial data. */
  readonly bumpSpacing: number;
  /** The number of samples from which the Fourier modes of rough initial data are computed. */
  readonly startSamples: number;
  /**
   * A feature of the initial data that is too narrow for any grid, with its height relative to
   * max|u|.
   */
  readonly unresolvedBump?: Bump;
}

interface Sizes {
  /** A size that max|u| is sure to reach, even if it starts smaller. */
  readonly leastSize: number;
  /** The largest |u| of the initial data and the boundary values. */
  readonly reachedSize: number;
  /**
   * That size, or if it is zero, an upper estimate of the response to the forcing and the boundary
   * values.
   */
  readonly scale: number;
}

/**
 * Empirical: damping and M can keep u far below that upper estimate, so only this fraction of it is
 * taken as sure.
 */
const ASSURED_FRACTION = 1e-9;
/**
 * Empirical: bumps of the initial data, by relative height. One above `main` that no grid resolves
 * makes `auto` refuse the problem. One above `minor` must have a few nodes on it.
 */
const FEATURE = { main: 0.25, minor: 0.05 };
/** Empirical: the tightest tolerances that gain anything. */
const TIGHTEST = { fourier: 1e-13, splines: 1e-11 };

export function classifyData(problem: Problem): ProblemData {
  const { starts, domain, ends } = problem;
  const driving = new Driving(problem);
  const rates = modeRates(problem);
  const sizes = sizesOf(problem, driving);
  const singularities = singularitiesOf(problem, driving, sizes.scale);
  const [singularity] = singularities;
  const damped = singularity && dampedSpacing(problem, rates, sizes.scale, singularity.size);
  const scales = startScales(problem);
  const tallestBump = (spacing: number): Bump | undefined =>
    starts
      .flatMap((start, i) => {
        const own = narrowBump(start, domain, spacing);
        return own ? [{ ...own, height: own.height / scales[i] }] : [];
      })
      .sort((a, b) => b.height - a.height)[0];
  const finest = domain.length / limits.adaptiveIntervals;
  const unresolvedBump = tallestBump(finest);
  let bumpSpacing = domain.length / 64;
  while (bumpSpacing > finest && (tallestBump(4 * bumpSpacing)?.height ?? 0) > FEATURE.minor)
    bumpSpacing /= 2;
  return {
    ...sizes,
    problem,
    driving,
    rates,
    refusal:
      unresolvedBump && unresolvedBump.height > FEATURE.main
        ? tooNarrow(unresolvedBump, problem)
        : undefined,
    singularity,
    undamped: singularities.find(({ isPersistent }) => isPersistent || damped === undefined),
    dampedSpacing: damped,
    growth: growthOf(problem),
    tightest: ends ? TIGHTEST.splines : TIGHTEST.fourier,
    bumpSpacing,
    startSamples: 4 * limits.adaptiveIntervals,
    unresolvedBump,
  };
}

export function sizesOf(problem: Problem, driving: Driving): Sizes {
  const { equation, starts, domain, ends, layer } = problem;
  const size = Math.max(
    ...starts.map((start, i) => (equation.fields[i].isRate ? 0 : startDetail(start, domain).size)),
  );
  const sources = [...driving.sources, ...driving.wavemakers];
  const held = sides
    .flatMap((side) => ends?.[side] ?? [])
    .map((own) => (givesUnknown(own, equation) ? Math.abs(own.constant ?? 0) : 0));
  const reached = Math.max(...held, ...sources.map(({ peak, isU }) => (isU ? peak.size : 0)));
  const possible = Math.max(
    0,
    ...sources.map(({ kind, peak, effect }) => (kind === "coefficient" ? 0 : peak.size * effect)),
  );
  const reachedSize = Math.max(size, reached);
  return {
    // What stays behind once the waves have left is measured against them.
    leastSize: Math.max(
      layer ? reachedSize : reached,
      ASSURED_FRACTION * possible,
      ...(ends ? assuredSizes(problem) : []),
    ),
    reachedSize,
    scale: reachedSize || possible,
  };
}

function tooNarrow({ x, width }: Bump, problem: Problem): InputError {
  return new InputError(
    `The start has a feature of width ${rounded(width, 2)} at ${saidPlace(problem, x, 6)}, which is too narrow for a domain of length ${rounded(problem.domain.length)}: ` +
      `the finest grid has ${counted(limits.adaptiveIntervals)} intervals. Try a domain shorter than ${rounded((width * limits.adaptiveIntervals) / 5, 1)}, or a wider feature.`,
    { field: "domain" },
  );
}
