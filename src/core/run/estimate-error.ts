import { errorScales, unknownSizes } from "../equations/general/unknown-sizes";
import { AutoRun } from "../methods/auto/auto-run";
import type { ProblemData } from "../methods/auto/problem-data";
import type { StepHistory } from "../methods/auto/step-history";
import { largest } from "../numerics/vectors";
import { followSamples, type Reference } from "./reference-run";
import type { Sample, Trace } from "./trace";

/**
 * Empirical: the check may take `runs` times the run's work, or `least`, which takes about a
 * second, if that is more. Both allow for errors in the work estimate.
 */
const BUDGET = { runs: 4.2, least: 6e6 };
/** Empirical: tolerances of a reference run. Round-off takes over below the tightest. */
const TOLERANCES = { first: 1e-4, periodic: 1e-12, bounded: 1e-11 };
/**
 * Empirical: a reference is at least `least` times more accurate than the run, and `ample` times
 * where that is cheap.
 */
const MARGIN = { least: 10, ample: 100 };
/** Empirical: how many times finer than the run's the reference's grid and steps are: for smooth data, and the range for rough data. */
const FINER = { smooth: 1.15, least: 1.6, most: 6 };
/**
 * Empirical: the lowest order of convergence, in the spacing and the step, that is assumed where a
 * singularity limits the accuracy.
 */
const SLOWEST_ORDER = 0.75;

/**
 * Empirical: a reference's own error estimate is trusted below this fraction of max|u|, if
 * measuring its error costs too much.
 */
const SMALL_SHORTFALL = 1e-4;

/** A run's errors, as a finer run shows them. */
export interface Estimate {
  /** The largest absolute error at each sample that the reference reached. */
  readonly errors: readonly number[];
  /** The largest |u|. */
  readonly size: number;
  readonly reference: Reference;
  /** The reference run's tolerance. */
  readonly tolerance: number;
  /** Whether the reference, too, is limited by something other than its tolerance. */
  readonly isLimited: boolean;
}

/**
 * Solves the problem again, always with `auto`: halving a method's own grid and step misjudges errors that cancel,
 * costs far more, and can make it unstable. It yields the time that the reference has reached.
 */
export function* estimateErrors(
  data: ProblemData,
  trace: Trace,
  tolerance: number,
): Generator<number, Estimate> {
  const { samples, history, work, shortfallCause } = trace;
  const budget = budgetFor(trace);
  if (!history?.times.length) return yield* byTighterTolerance(data, samples, budget);
  const coarser = { history, work, tolerance, isLimited: shortfallCause !== undefined };
  const own = samples.map(({ u }) => u);
  return yield* byRefinement(data, samples, coarser, own, budget);
}

/** The work that the check of a run may take. */
export function budgetFor({ work }: Trace): number {
  return Math.max(BUDGET.least, BUDGET.runs * work);
}

/** A finished run of `auto`, which the reference must be finer than. */
interface Coarser {
  readonly history: StepHistory;
  readonly work: number;
  readonly tolerance: number;
  readonly isLimited: boolean;
}

function tightestFor({ problem }: ProblemData): number {
  return problem.ends ? TOLERANCES.bounded : TOLERANCES.periodic;
}

/** Repeats a run of `auto` with a tighter tolerance, and at every time with a finer grid and a shorter step than it had. */
function* byRefinement(
  data: ProblemData,
  samples: readonly Sample[],
  coarser: Coarser,
  coarserValues: readonly Float64Array[],
  budget: number,
): Generator<number, Estimate> {
  const { history, work, isLimited } = coarser;
  const affordable = Math.sqrt(budget / work / 1.6);
  const ratio = Math.max(FINER.least, Math.min(FINER.most, affordable));
  const margin = affordable > 2.5 ? MARGIN.ample : MARGIN.least;
  const tolerance = Math.max(
    coarser.tolerance / margin,
    Math.min(coarser.tolerance, tightestFor(data)),
  );
  const isRough = (data.undamped?.size ?? 0) > tolerance;
  const least = isLimited ? ratio : isRough ? FINER.least : FINER.smooth;
  const dampedSpacing = data.dampedSpacing && data.dampedSpacing / 2;
  const run = new AutoRun(
    { ...data, dampedSpacing, startSamples: 2.5 * data.startSamples },
    { tolerance, isReference: true, finerThan: { history, least, most: ratio } },
  );
  const reference = yield* followSamples(run, data.problem, samples, budget);
  // Richardson's (1911) estimate: at order p and refinement r, the reference's own error is its
  // difference from the coarser run over rᵖ − 1.
  const convergesSlowly = isLimited || run.accuracy > coarser.tolerance * MARGIN.least;
  const isToleranceSimilar = tolerance * MARGIN.least > 1.01 * coarser.tolerance;
  // What damping has smoothed converges quickly, however thin it is.
  const isSmoothed = data.dampedSpacing !== undefined && !data.undamped;
  const referenceErrorFactor =
    convergesSlowly && !isSmoothed
      ? 1 / (least ** SLOWEST_ORDER - 1)
      : convergesSlowly || isToleranceSimilar
        ? 1
        : 0;
  const { errors, size } = differencesFrom(reference, samples, data);
  const between = differencesFrom(
    reference,
    coarserValues.map((u, i) => ({ ...samples[i], u })),
    data,
  ).errors;
  return {
    errors: errors.map((difference, i) => difference + referenceErrorFactor * between[i]),
    size,
    reference,
    tolerance,
    isLimited: convergesSlowly,
  };
}

/**
 * For a method on a fixed grid: runs `auto` at ever tighter tolerances, until the tolerance is well
 * below the difference that it finds.
 */
function* byTighterTolerance(
  data: ProblemData,
  samples: readonly Sample[],
  budget: number,
): Generator<number, Estimate> {
  const tightest = tightestFor(data);
  let found: Estimate | undefined;
  for (let tolerance = TOLERANCES.first, left = budget; ;) {
    const run = new AutoRun(data, { tolerance, isReference: true });
    const reference = yield* followSamples(run, data.problem, samples, left);
    if (found && reference.values.length < found.errors.length) return found;
    left -= run.work;
    const isLimited = run.shortfallCause !== undefined;
    const { errors: differences, size } = differencesFrom(reference, samples, data);
    // If the reference has a peak between the run's nodes that is twice its largest nodal value,
    // the whole peak counts as error.
    const { sizes, values } = reference;
    const errors = differences.map((difference, i) =>
      Math.max(difference, sizes[i] > 2 * largest(values[i]) ? sizes[i] : 0),
    );
    found = { errors, size, reference, tolerance, isLimited };
    const relativeError = (found.errors.at(-1) ?? 0) / found.size;
    if (
      reference.isCutShort ||
      !(relativeError < Math.max(MARGIN.least * tolerance, 3 * run.accuracy * Number(isLimited)))
    )
      return found;
    if (isLimited) {
      const coarser = { history: run.history, work: run.work, tolerance, isLimited };
      const reached = samples.slice(0, reference.values.length);
      const refined = yield* byRefinement(data, reached, coarser, reference.values, left);
      if (!refined.reference.isCutShort || run.accuracy > SMALL_SHORTFALL) return refined;
      const own = run.accuracy * found.size;
      return { ...found, errors: found.errors.map((difference) => difference + own) };
    }
    if (tolerance <= tightest || left < run.work) return found;
    // The work grows about as the sixth root of the accuracy.
    const affordable = tolerance * ((1.5 * run.work) / left) ** 5;
    tolerance = Math.max(
      tightest,
      Math.min(tolerance / 10, Math.max(affordable, relativeError / MARGIN.least / 3)),
    );
  }
}

/**
 * The largest difference from the reference at each sample. Each unknown's is relative to its own
 * size, and is rescaled to the size of the first.
 */
export function differencesFrom(
  { values, sizes, run }: Reference,
  samples: readonly Sample[],
  data: ProblemData,
): Pick<Estimate, "errors" | "size"> {
  const { equation } = data.problem;
  const sizesOf = (all: Float64Array): number[] => {
    const count = all.length / equation.fields.length;
    return unknownSizes(
      equation,
      equation.fields.map((_, j) => all.subarray(j * count, (j + 1) * count)),
    );
  };
  const overTime = equation.unknowns.length > 1 ? values.map(sizesOf) : [];
  const peaks = equation.unknowns.map((_, n) =>
    largest(n === 0 ? sizes : overTime.map((own) => own[n])),
  );
  const shares = errorScales(peaks);
  const size = Math.max(Number.MIN_VALUE, shares[0] * Math.max(...peaks, data.reachedSize));
  const errors = values.map((finer, i) => {
    // No grid resolves a corner or a jump, so the error of fitting one at t = 0 is not counted.
    if (i === 0 && (data.singularity?.size ?? 0) > 0 && samples.length > 1) return 0;
    const differences = sizesOf(finer.map((value, j) => value - samples[i].u[j]));
    return Math.max(
      ...differences.map((difference, n) => (difference * shares[0]) / shares[n]),
      run.policy.shortfall.missed * size,
    );
  });
  return { errors, size };
}
