import { fieldsNamed } from "../../equations/general/general-form";
import { coefficientsIn } from "../../equations/general/linear-terms";
import type { Domain, Problem } from "../../equations/problem";
import { jumpAcross, startDetail, extentOf } from "../../equations/start-detail";
import { switchPrecision } from "../../formula/bounds/switches";
import { substitute } from "../../formula/evaluate";
import { fieldOf, type Field } from "../../formula/field";
import { continuationOf, periodicPart, type Continuation } from "../../space/fourier/continuation";
import { rounded } from "../../wording";

/** A place where the data are not smooth, and so send out ripples of every wavelength. */
export interface Singularity {
  /** Roughly the height of its ripples, as a share of the largest |u|. */
  readonly size: number;
  /** In words, as a clause. */
  readonly cause: string;
  /** Whether it acts all the time, and not just once. */
  readonly isLasting?: boolean;
  /** For a table: its rows, each of which may err by `size`. */
  readonly rows?: number;
}

/** Empirical: the ripples from a singularity add up to at most this many times its size. */
const RIPPLES_PER_SIZE = 3;

/** The sum of the amplitudes of a singularity's ripples. The independent errors of n rows give n modes of size/√n each. */
export function ripplesOf(singularity: Singularity | undefined): number {
  return RIPPLES_PER_SIZE * (singularity?.size ?? 0) * Math.sqrt(singularity?.rows ?? 1);
}

/** Empirical: a corner counts by how much it bends u over this share of the domain. */
export const RIPPLE_LENGTH = 1 / 400;
/** Empirical: a field below this share of the largest is round-off. */
const NEGLIGIBLE = 1e-11;

/**
 * The size against which each real field's start counts: that of its unknown, or for a rate its own, unless that is
 * too small to move the unknown.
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

const besideIn = (domain: Domain): number => 4 * switchPrecision(extentOf(domain));

/** A derivative may overflow far out in a tail, which is no singularity. */
function jumpOf(field: Field, before: number, after: number, order: number): number {
  return Math.abs(jumpAcross(field, before, after, order)) || 0;
}

function bendOf(field: Field, domain: Domain, before: number, after: number): number {
  const reach = RIPPLE_LENGTH * domain.length;
  return [0, 1, 2, 3].reduce(
    (sum, order) => sum + jumpOf(field, before, after, order) * reach ** order,
    0,
  );
}

/** How much a field bends where the ends of the domain are joined, or mirrored. */
function bendAtEnds(field: Field, domain: Domain, continuation: Continuation): number {
  const { left, length } = domain;
  const whole = periodicPart(field, domain, continuation);
  const beside = besideIn({ ...domain, length: continuation.copies * length });
  return Math.max(
    bendOf(whole, domain, left + continuation.copies * length - beside, left + beside),
    continuation.copies > 1
      ? bendOf(whole, domain, left + length - beside, left + length + beside)
      : 0,
  );
}

/** The singularities of one real field's start, with their sizes in its own units. */
export function startSingularities(
  { starts, domain, symmetry, ends }: Problem,
  index: number,
): Singularity[] {
  const start = starts[index];
  const { low, high } = extentOf(domain);
  const beside = besideIn(domain);
  const bendAt = (x: number): number => bendOf(start, domain, x - beside, x + beside);
  const singularity = (size: number, cause: string): Singularity => ({ size, cause });
  const knots = (start.knots ?? []).filter((x) => x > low + beside && x < high - beside);
  // A cubic spline misses a smooth curve, or follows noise, by about h³/50 times the jump of its third derivative.
  const tableError = knots.reduce((most, x, i) => {
    const width = Math.min(x - (knots[i - 1] ?? low), (knots[i + 1] ?? high) - x);
    const corner = i === 0 || i === knots.length - 1 ? bendAt(x) : 0;
    return Math.max(most, corner, (jumpOf(start, x - beside, x + beside, 3) * width ** 3) / 50);
  }, 0);
  const atEnds = domain.isPeriodic
    ? "the two ends of the start do not join smoothly"
    : "the start does not fit a wall";
  return [
    { size: tableError, cause: "the start is a table of points", rows: knots.length },
    ...startDetail(start, domain).switches.map((x) =>
      singularity(
        bendAt(x),
        `the start has a corner or a jump at x = ${rounded(Math.abs(x) < beside ? 0 : x)}`,
      ),
    ),
    ...(ends
      ? []
      : [singularity(bendAtEnds(start, domain, continuationOf(symmetry, index)), atEnds)]),
  ];
}

/** The singularities of coefficients that do not go on smoothly beyond the ends, with their sizes as shares of each coefficient. */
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
    const bends = ([1, -1] as const).map((sign) =>
      bendAtEnds(field, domain, { copies, isMirrored, sign, jump: 0 }),
    );
    return { size: Math.min(...bends) / startDetail(field, domain).size, cause, isLasting: true };
  });
}
