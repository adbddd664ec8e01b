import type { Problem } from "../equations/problem";
import { placeWaves } from "../equations/waves/place-waves";
import type { Field } from "../formula/field";
import { createGrid, nodesOn, offsetOn } from "../space/grid";
import type { Measurement } from "./collision";
import { beyondEnds, faded } from "./taper";
import { ownCount, type TrackedRun } from "./tracked-run";
import type { IncomingWave } from "./incoming";
import type { WaveHistory } from "./wave-histories";
import type { StraightTrack } from "./straight-tracks";

/** An incoming wave on the whole line, where its positions are those of the run plus `offset`. */
export interface LineWave extends IncomingWave {
  readonly index: number;
  readonly offset: number;
  readonly history: WaveHistory & { readonly after: StraightTrack };
}

/** Waves that met each other, taken from their domain to the whole line, where radiation never comes back. */
export interface WholeLineStart {
  readonly waves: readonly LineWave[];
  /** Each real field at t = 0. */
  readonly starts: readonly Field[];
}

/** A start counts as the sum of its waves if they agree to this share of the tallest height, at this many positions. */
const SUM_OF_WAVES = { share: 1e-9, places: 512 };

/**
 * Each group of waves that met each other, if they would do the same on the whole line. That excludes waves that go
 * round the domain to meet again, waves that are captured, damped or driven, and waves with algebraic tails.
 */
export function wholeLineStarts(measurement: Measurement): WholeLineStart[] {
  const { tracked, reported } = measurement;
  const { problem, theory, incoming } = tracked;
  if (!theory || theory.isApproximate || incoming[0].wave.periodic || hasDrivenEnds(problem))
    return [];
  const taken = new Set<number>();
  return reported.flatMap((first) => {
    const waves = taken.has(first) ? undefined : unwrapped(measurement, first);
    if (!waves) return [];
    for (const { index } of waves) taken.add(index % ownCount(tracked));
    const starts = startOf(tracked, waves);
    return starts ? { waves, starts } : [];
  });
}

/** An end that stays on the level of a kink drives nothing. */
function hasDrivenEnds({ ends, exact, form }: Problem): boolean {
  const conditions = [...(ends?.left ?? []), ...(ends?.right ?? [])];
  return (
    !exact &&
    conditions.some(
      ({ constant, order }) =>
        constant === undefined || (constant !== 0 && (order > 0 || form !== undefined)),
    )
  );
}

/** A wave and all that it met, directly or through others, each moved by whole periods so that they meet on the line. */
function unwrapped({ tracked, histories }: Measurement, first: number): LineWave[] | undefined {
  const { domain, trajectories, incoming, periodicSign } = tracked;
  const encountersOf = (i: number): WaveHistory["passed"] => [
    ...(histories[i]?.earlier ?? []),
    ...(histories[i]?.passed ?? []),
  ];
  const offsets = new Map([[first, 0]]);
  const waves: LineWave[] = [];
  // A map's iterator also visits the entries that are added on the way.
  for (const [index, offset] of offsets) {
    const history = histories[index];
    if (!history?.after || (periodicSign < 0 && offset !== 0)) return undefined;
    waves.push({
      ...incoming[index],
      index,
      offset,
      history: { ...history, after: history.after },
    });
    for (const encounter of encountersOf(index)) {
      const other = encounter.pair[0] + encounter.pair[1] - index;
      const lead =
        trajectories[index][encounter.frame].x + offset - trajectories[other][encounter.frame].x;
      const wanted = domain.isPeriodic ? domain.length * Math.round(lead / domain.length) : 0;
      if ((offsets.get(other) ?? wanted) !== wanted || !encountersOf(other).includes(encounter))
        return undefined;
      offsets.set(other, wanted);
    }
  }
  return waves;
}

/**
 * A sum of waves is rebuilt with their whole tails. Any other start is faded out before the next wave or the end of the
 * domain.
 */
function startOf(tracked: TrackedRun, waves: readonly LineWave[]): readonly Field[] | undefined {
  const { problem, domain, incoming } = tracked;
  const placed = waves.map(({ wave, at, offset }) => ({ wave, at: at + offset }));
  if (isSumOfWaves(tracked))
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

function isSumOfWaves({ problem, placed, incoming, parities, periodicSign }: TrackedRun): boolean {
  if (placed.length === 0) return false;
  const { equation, domain, starts } = problem;
  const { fields } = placeWaves(equation, domain, placed, { wallSigns: parities, periodicSign });
  const places = nodesOn(createGrid(domain, SUM_OF_WAVES.places));
  const allowed = SUM_OF_WAVES.share * Math.abs(incoming[0].wave.height);
  return fields.every((field, n) =>
    places.every((x) => Math.abs(field(x, 0) - starts[n](x, 0)) <= allowed),
  );
}
