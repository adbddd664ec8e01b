import type { Problem } from "../equations/problem";
import { placeWaves } from "../equations/waves/place-waves";
import type { Field } from "../formula/field";
import { createGrid, nodeAt, offsetOn } from "../space/grid";
import type { Measurement } from "./collision";
import { beyondEnds, faded } from "./taper";
import { ownCount, type Evidence } from "./tracked-run";
import type { IncomingWave } from "./incoming";
import type { Passage } from "./wave-histories";
import type { StraightTrack } from "./straight-tracks";

/** An incoming wave on the whole line, where its places are those of the run plus `offset`. */
export interface LineWave extends IncomingWave {
  readonly index: number;
  readonly offset: number;
  readonly passage: Passage & { readonly after: StraightTrack };
}

/** Waves that met each other, taken from their domain to the whole line, where radiation never comes back. */
export interface OpenLine {
  readonly waves: readonly LineWave[];
  /** Each real field at t = 0. */
  readonly starts: readonly Field[];
}

/** A start is the sum of its waves if it is within this share of the tallest one's height, at so many places. */
const SUM_OF_WAVES = { share: 1e-9, places: 512 };

/**
 * Each set of waves that met each other, if they could do just the same on the whole line. Waves that go round the
 * domain to meet again cannot, nor those that are captured, damped or driven, or whose tails never end.
 */
export function openLines(measurement: Measurement): OpenLine[] {
  const { evidence, rows } = measurement;
  const { problem, theory, incoming } = evidence;
  if (!theory || theory.isApproximate || incoming[0].wave.periodic || hasDrivenEnds(problem))
    return [];
  const taken = new Set<number>();
  return rows.flatMap((first) => {
    const waves = taken.has(first) ? undefined : unrolled(measurement, first);
    if (!waves) return [];
    for (const { index } of waves) taken.add(index % ownCount(evidence));
    const starts = startOf(evidence, waves);
    return starts ? { waves, starts } : [];
  });
}

function hasDrivenEnds({ ends, exact }: Problem): boolean {
  return (
    !exact &&
    Object.values(ends ?? {})
      .flat()
      .some(({ constant }) => constant !== 0)
  );
}

/** A wave and all that it met, directly or through others, each moved by whole periods so that they meet on the line. */
function unrolled({ evidence, passages }: Measurement, first: number): LineWave[] | undefined {
  const { domain, courses, incoming, periodicSign } = evidence;
  const crossingsOf = (i: number): Passage["passed"] => [
    ...(passages[i]?.earlier ?? []),
    ...(passages[i]?.passed ?? []),
  ];
  const offsets = new Map([[first, 0]]);
  const waves: LineWave[] = [];
  // A map's iterator also visits the entries that are added on the way.
  for (const [index, offset] of offsets) {
    const passage = passages[index];
    if (!passage?.after || (periodicSign < 0 && offset !== 0)) return undefined;
    waves.push({
      ...incoming[index],
      index,
      offset,
      passage: { ...passage, after: passage.after },
    });
    for (const crossing of crossingsOf(index)) {
      const other = crossing.pair[0] + crossing.pair[1] - index;
      const lead = courses[index][crossing.frame].x + offset - courses[other][crossing.frame].x;
      const wanted = domain.isPeriodic ? domain.length * Math.round(lead / domain.length) : 0;
      if ((offsets.get(other) ?? wanted) !== wanted || !crossingsOf(other).includes(crossing))
        return undefined;
      offsets.set(other, wanted);
    }
  }
  return waves;
}

/** A sum of waves is made again with their whole tails. Any other start is faded out before the next wave or the end. */
function startOf(evidence: Evidence, waves: readonly LineWave[]): readonly Field[] | undefined {
  const { problem, domain, incoming } = evidence;
  const placed = waves.map(({ wave, at, offset }) => ({ wave, at: at + offset }));
  if (isSumOfWaves(evidence))
    return placeWaves(problem.equation, { ...domain, isPeriodic: false }, placed).fields;
  const [from, to] = [Math.min, Math.max].map((pick) => pick(...placed.map(({ at }) => at)));
  const middle = (from + to) / 2;
  const others = incoming
    .filter((_, i) => !waves.some(({ index }) => index === i))
    .map(({ at }) => middle + offsetOn(domain, at - middle));
  if (others.some((x) => x > from && x < to) || to - from >= domain.length) return undefined;
  const copies = domain.isPeriodic
    ? [from, to, ...others].flatMap((x) => [x - domain.length, x + domain.length])
    : [2 * domain.left - from, 2 * (domain.left + domain.length) - to];
  const neighbours = [...others, ...copies];
  const gaps = [
    from - Math.max(...neighbours.filter((x) => x < from)),
    Math.min(...neighbours.filter((x) => x > to)) - to,
  ];
  const fades = [gaps[0] / 8, gaps[1] / 8] as const;
  const kept = { from: from - 3 * fades[0], to: to + 3 * fades[1], fades };
  return faded(
    problem.starts.map((start, n) => beyondEnds(problem, n, (x) => start(x, 0))),
    kept,
    placed,
  );
}

function isSumOfWaves({ problem, placed, incoming, parities, periodicSign }: Evidence): boolean {
  if (placed.length === 0) return false;
  const { equation, domain, starts } = problem;
  const { fields } = placeWaves(equation, domain, placed, { wallSigns: parities, periodicSign });
  const grid = createGrid(domain, SUM_OF_WAVES.places);
  const places = Array.from({ length: grid.nodeCount }, (_, i) => nodeAt(grid, i));
  const allowed = SUM_OF_WAVES.share * Math.abs(incoming[0].wave.height);
  return fields.every((field, n) =>
    places.every((x) => Math.abs(field(x, 0) - starts[n](x, 0)) <= allowed),
  );
}
