import { givesUnknown } from "../../equations/driving";
import { relationOf, sides, type EndCondition } from "../../equations/ends";
import { fieldIn, linearTerms } from "../../equations/general/linear-terms";
import { errorScales } from "../../equations/general/unknown-sizes";
import type { Problem } from "../../equations/problem";
import { PROBE_INTERVALS, startDetail } from "../../equations/start-detail";
import { cached } from "../../numerics/cached";
import { largest } from "../../numerics/vectors";
import { StartAtEnd, followsEndsAtOnce, rateAt } from "./start-at-end";
import { responsesAt } from "./responses";

/** Boundary values are sampled at this many times, which follow no period. */
const SAMPLES = 200;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** Empirical: a boundary value is felt over at least this fraction of the domain. */
const THINNEST_LAYER = 1e-3;
/** Empirical: an unknown reaches at least this fraction of its linear response: to its own `data`, and to an `other` unknown. */
const RESPONSE = { data: 0.1, other: 0.03 };

const known = new WeakMap<Problem, readonly number[]>();

const rangeOf = (values: Float64Array): number => largest(values.map((v) => v - values[0] || 0));

/**
 * A size that each unknown is sure to reach between fixed ends: from its boundary values, its initial velocity, and the
 * unknowns that drive it. One that grows from zero like a power of t would otherwise need the finest grid at first.
 */
export function assuredSizes(problem: Problem): readonly number[] {
  return cached(known, problem, ({ equation, domain, starts, ends, end }) => {
    const { fields, unknowns } = equation;
    const [sizes, changes] = [unknowns.map(() => 0), unknowns.map(() => 0)];
    const record = (field: number, size: number, change: number): void => {
      const { unknown } = fields[field];
      sizes[unknown] = Math.max(sizes[unknown], size || 0);
      changes[unknown] = Math.max(changes[unknown], change || 0);
    };
    for (const side of sides) {
      const start = new StartAtEnd(problem, side);
      for (const condition of ends?.[side] ?? []) {
        const values = responseTo(condition, start, problem);
        if (values) record(condition.field ?? 0, largest(values), rangeOf(values));
      }
    }
    starts.forEach((start, field) => {
      const { values, size } = startDetail(start, domain);
      if (!fields[field].isRate) return record(field, 0, rangeOf(values));
      const rise = largest(values.subarray(1).map((value, i) => value - values[i] || 0));
      const width =
        (domain.length / Math.PI) * Math.min(1, (Math.PI * size) / rise / PROBE_INTERVALS);
      const moved = size && RESPONSE.data * size * Math.min(end, 1 / rateAt(problem, width));
      record(field, moved, moved);
    });
    const [long, short] = [1, THINNEST_LAYER].map((share) =>
      responsesAt(problem, share * domain.length),
    );
    const induced = (to: number): number[] =>
      changes.map((change, from) =>
        from === to ? 0 : RESPONSE.other * change * Math.min(long[from][to], short[from][to]),
      );
    return sizes.map((size, to) => Math.max(size, ...induced(to)));
  });
}

/** The size against which each unknown's errors count, if that of the largest is at least `size`. */
export function heightsOf(problem: Problem, size: number): number[] {
  const { equation, starts, domain } = problem;
  const sizes = [...assuredSizes(problem)];
  equation.fields.forEach(({ unknown, isRate }, field) => {
    if (!isRate) sizes[unknown] = Math.max(sizes[unknown], startDetail(starts[field], domain).size);
  });
  return errorScales(sizes).map((share) => share * Math.max(size, ...sizes, Number.MIN_VALUE));
}

/**
 * The values that a linear condition on one unknown gives it at some times, or for a derivative a fraction of them. The
 * slope of a wave is its height over the length that the equation pairs with the boundary value's time scale.
 */
function responseTo(
  condition: EndCondition,
  start: StartAtEnd,
  problem: Problem,
): Float64Array | undefined {
  const { equation, domain, end } = problem;
  const { field = 0, value, constant } = condition;
  const isPlain = linearTerms(relationOf(condition)).every(
    (term) => equation.fields[fieldIn(term) ?? -1]?.unknown === equation.fields[field].unknown,
  );
  if (!isPlain || constant === 0) return undefined;
  const times = new Float64Array(SAMPLES).map((_, i) => end * ((i * GOLDEN_RATIO) % 1));
  const values = times.map((t) => value(t));
  if (givesUnknown(condition, equation)) return values.every(Number.isFinite) ? values : undefined;
  const gap = end / SAMPLES ** 2;
  const slope = largest(times.map((t, i) => (value(t + gap) - values[i]) / gap));
  const duration = Math.min(end, largest(values) / slope);
  const thinnest = THINNEST_LAYER * domain.length;
  const least = Math.max(1 / duration, 2 * rateAt(problem, Infinity));
  let length = followsEndsAtOnce(equation) ? thinnest : domain.length / 4;
  while (length > thinnest && rateAt(problem, length) < least) length /= 2;
  const unit =
    start.unitOf(
      condition,
      length,
      duration,
      equation.unknowns.map(() => 1),
    ) / RESPONSE.data;
  const response = values.map((own) => own / unit);
  return response.every(Number.isFinite) ? response : undefined;
}
