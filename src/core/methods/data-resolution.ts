import { Driving, type Source } from "../equations/driving";
import type { Domain, Problem } from "../equations/problem";
import { startDetail } from "../equations/start-detail";
import { between } from "../formula/bounds/interval";
import { saidPlace, saidTime } from "../formula/coordinates";
import type { Field } from "../formula/field";
import { realFields, type Solution } from "../space/space";
import type { Warning } from "../warning";
import { rounded } from "../wording";

/** A feature of the data matters if it exceeds this fraction of their largest value. */
const SIGNIFICANT = 0.01;
/**
 * A fixed-step method needs `perGap` steps where an adaptive one needs one sample, and `perPiece`
 * steps between two discontinuities.
 */
const STEPS = { perGap: 3, perPiece: 10 };
/**
 * A crest or a trough of the initial data matters if it exceeds this fraction of their largest
 * value.
 */
const SIGNIFICANT_CREST = 0.25;
/**
 * The steps may miss a table by this fraction of its largest value, which allows for the noise of a
 * gauge.
 */
const TABLE_TOLERANCE = 0.05;
const MOST_HALVINGS = 40;

const negligible = ({ peak }: Source): number => SIGNIFICANT * peak.size;

/** A feature of the forcing or a boundary value that a step does not resolve. */
interface FastFeature {
  readonly source: Pick<Source, "name">;
  readonly t: number;
}

function fastFeatureIn(
  driving: Driving,
  { end }: Problem,
  dt: number,
  spacing: number,
): FastFeature | undefined {
  for (const source of driving.sources) {
    const times = driving.switchTimes(source);
    const t = times.find((time, i) => {
      const length = times[i + 1] - time;
      return length > 1e-12 * end && length < STEPS.perPiece * dt * (1 - 1e-9);
    });
    if (t !== undefined) return { source, t };
  }
  for (const source of driving.wavemakers) {
    const t = source.table.missedBy(dt, TABLE_TOLERANCE * source.peak.size);
    if (t !== undefined) return { source, t };
  }
  return driving.unresolvedInTime(between(0, end), STEPS.perGap * dt, spacing, negligible);
}

/** The longest of dt, dt/2, dt/4, … that resolves the forcing and the boundary values. */
export function stepForData(problem: Problem, dt: number, spacing: number): number {
  const driving = new Driving(problem);
  let step = dt;
  for (let n = 0; n < MOST_HALVINGS && fastFeatureIn(driving, problem, step, spacing); n++)
    step /= 2;
  return step;
}

/**
 * Warns of any feature of the data that a fixed grid, or a fixed step if there is one, does not
 * resolve.
 */
export function dataWarning(problem: Problem, start: Solution, dt?: number): Warning | undefined {
  const { h, intervals } = start.space.grid;
  const driving = new Driving(problem);
  const warning = (message: string): Warning => ({ code: "under-resolved", message });
  const feature = dt === undefined ? undefined : fastFeatureIn(driving, problem, dt, h);
  if (feature && dt !== undefined) {
    return warning(
      `Near ${saidTime(problem, feature.t, 3)} the ${feature.source.name} changes too quickly for the time step of ${rounded(dt, 2)}. ` +
        `Try a step of ${rounded(stepForData(problem, dt, h) / 2, 1)}, or Auto.`,
    );
  }
  const forced = driving.unresolvedInSpace(between(0, problem.end), () => h, negligible);
  const x =
    forced?.x ??
    realFields(start)
      .map((field, i) => lostExtremum(problem.starts[i], problem.domain, field))
      .find((position) => position !== undefined);
  return x === undefined
    ? undefined
    : warning(
        `Near ${saidPlace(problem, x)} the ${forced?.source.name ?? "start"} has a feature that is narrower than the grid (${intervals} intervals). Try more intervals, a shorter domain, or Auto.`,
      );
}

/**
 * The position of a crest or a trough of the initial data that is missing from their discrete
 * approximation.
 */
function lostExtremum(
  start: Field,
  domain: Domain,
  { space, state }: Solution,
): number | undefined {
  const { probe, values, landmarks, size } = startDetail(start, domain);
  const isLost = (x: number, u: number): boolean =>
    Math.abs(u) > SIGNIFICANT_CREST * size &&
    Math.abs(space.valueAt(state, x, 0) - u) > Math.abs(u) / 2;
  const crest = values.findIndex(
    (u, i) =>
      (u - values[i - 1]) * (values[i + 1] - u) <= 0 &&
      u !== values[i - 1] &&
      Math.abs(u) > SIGNIFICANT_CREST * size &&
      Math.abs(start(probe(i) + space.grid.h, 0)) < Math.abs(u) / 2 &&
      Math.abs(start(probe(i) - space.grid.h, 0)) < Math.abs(u) / 2 &&
      isLost(probe(i), u),
  );
  return crest >= 0 ? probe(crest) : landmarks.find((x) => isLost(x, start(x, 0)));
}
