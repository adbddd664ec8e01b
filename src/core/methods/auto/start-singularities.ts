import { fieldsNamed } from "../../equations/general/general-form";
import { coefficientsIn } from "../../equations/general/linear-terms";
import type { Domain, Problem } from "../../equations/problem";
import { jumpAcross, startDetail, extentOf } from "../../equations/start-detail";
import { switchPrecision } from "../../formula/bounds/switches";
import { saidPlace } from "../../formula/coordinates";
import { substitute } from "../../formula/evaluate";
import { fieldOf, type Field } from "../../formula/field";
import { continuationOf, periodicPart, type Continuation } from "../../space/fourier/continuation";
import { TABLE_CAUSE } from "./shortfall";

/** A point at which the data are not smooth, and so radiate ripples of every wavelength. */
export interface Singularity {
  /** Roughly the height of its ripples, relative to max|u|. */
  readonly size: number;
  /** In words, as a clause. */
  readonly cause: string;
  /** Whether it acts at all times, as in a coefficient or the forcing, and not just once. */
  readonly isPersistent?: boolean;
  /** For a table: its rows, each of which may err by `size`. */
  readonly rows?: number;
}

/** Empirical: the ripples from a singularity add up to at most this many times its size. */
const RIPPLE_AMPLITUDE_PER_SIZE = 3;

/** The sum of the amplitudes of a singularity's ripples. The independent errors of n rows give n modes of size/√n each. */
export function rippleAmplitudeOf(singularity: Singularity | undefined): number {
  return RIPPLE_AMPLITUDE_PER_SIZE * (singularity?.size ?? 0) * Math.sqrt(singularity?.rows ?? 1);
}

/**
 * Empirical: a jump in the n-th derivative has the size |jump| · ℓⁿ, where ℓ is this fraction of
 * the domain's length.
 */
export const RIPPLE_LENGTH = 1 / 400;
/** Empirical: a field below this fraction of the largest is round-off. */
const NEGLIGIBLE = 1e-11;

/**
 * The scale of each real field's initial data. It is max|u| of its unknown, and for a time
 * derivative max(|u_t|, |u|/end).
 */
export function startScales({ equation, starts, domain, end }: Problem): number[] {
  const sizeOf = (name: string): number =>
    Math.max(
      ...fieldsNamed(equation, name).map((index) => startDetail(starts[index], domain).size),
    );
  const scales = equation.fields.map(({ name, unknown, isRate }) =>
    Math.max(sizeOf(name), isRate ? sizeOf(equation.unknowns[unknown]) / end : 0),
  );
  const most = Math.max(...scales);
  return scales.map((scale) => (scale > NEGLIGIBLE * most ? scale : most));
}

const marginIn = (domain: Domain): number => 4 * switchPrecision(extentOf(domain));

/**
 * The jump of a derivative. NaN, as from an overflow far out in a decaying tail, counts as none.
 */
function jumpOf(field: Field, before: number, after: number, order: number): number {
  return Math.abs(jumpAcross(field, before, after, order)) || 0;
}

/** Σ |jump of the n-th derivative| · ℓⁿ between two points, up to n = 3. See `RIPPLE_LENGTH`. */
function singularitySize(field: Field, domain: Domain, before: number, after: number): number {
  const rippleLength = RIPPLE_LENGTH * domain.length;
  return [0, 1, 2, 3].reduce(
    (sum, order) => sum + jumpOf(field, before, after, order) * rippleLength ** order,
    0,
  );
}

/** The size of the singularity that a field has where it is continued periodically, or mirrored. */
function singularityAtEnds(field: Field, domain: Domain, continuation: Continuation): number {
  const { left, length } = domain;
  const whole = periodicPart(field, domain, continuation);
  const margin = marginIn({ ...domain, length: continuation.copies * length });
  return Math.max(
    singularitySize(whole, domain, left + continuation.copies * length - margin, left + margin),
    continuation.copies > 1
      ? singularitySize(whole, domain, left + length - margin, left + length + margin)
      : 0,
  );
}

/** The singularities of one real field's initial data, with their sizes in its own units. */
export function startSingularities(problem: Problem, index: number): Singularity[] {
  const { starts, domain, symmetry, ends } = problem;
  const start = starts[index];
  const { low, high } = extentOf(domain);
  const margin = marginIn(domain);
  const sizeAt = (x: number): number => singularitySize(start, domain, x - margin, x + margin);

  const knots = (start.knots ?? []).filter((x) => x > low + margin && x < high - margin);
  // A cubic spline misses a smooth curve, or follows noise, by about h³/50 times the jump of its third derivative.
  const tableError = knots.reduce((most, x, i) => {
    const width = Math.min(x - (knots[i - 1] ?? low), (knots[i + 1] ?? high) - x);
    const corner = i === 0 || i === knots.length - 1 ? sizeAt(x) : 0;
    return Math.max(most, corner, (jumpOf(start, x - margin, x + margin, 3) * width ** 3) / 50);
  }, 0);
  const continuation = continuationOf(symmetry, index);
  const atEnds = domain.isPeriodic
    ? "the two ends of the start do not join smoothly"
    : "the start does not fit a wall";
  return [
    { size: tableError, cause: TABLE_CAUSE, rows: knots.length },
    ...startDetail(start, domain).switches.map((x) => ({
      size: sizeAt(x),
      cause: `the start has a corner or a jump at ${saidPlace(problem, Math.abs(x) < margin ? 0 : x)}`,
    })),
    ...(ends ? [] : [{ size: singularityAtEnds(start, domain, continuation), cause: atEnds }]),
  ];
}

/**
 * The singularities of coefficients that do not continue smoothly beyond the ends, with sizes
 * relative to each coefficient.
 */
export function coefficientSingularities({
  equation,
  domain,
  symmetry,
  end,
}: Problem): Singularity[] {
  const { copies, isMirrored } = continuationOf(symmetry?.hasWalls ? symmetry : undefined, 0);
  const cause = isMirrored
    ? "a coefficient slopes at a wall"
    : "a coefficient does not join smoothly across the ends";
  return [...equation.mass, ...equation.terms].flatMap(coefficientsIn).map((coefficient) => {
    const field = fieldOf(substitute(coefficient, new Map([["t", end / Math.E]])));
    const sizes = ([1, -1] as const).map((sign) =>
      singularityAtEnds(field, domain, { copies, isMirrored, sign, jump: 0 }),
    );
    return {
      size: Math.min(...sizes) / startDetail(field, domain).size,
      cause,
      isPersistent: true,
    };
  });
}
