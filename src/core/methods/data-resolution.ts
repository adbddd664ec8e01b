import { Driving, type Source } from "../equations/driving";
import type { Domain, Problem } from "../equations/problem";
import { startDetail } from "../equations/start-detail";
import { between } from "../formula/bounds/interval";
import type { Field } from "../formula/field";
import { realFields, type Solution } from "../space/space";
import type { Warning } from "../warning";
import { rounded } from "../wording";

/** A part of the data counts from this share of its largest value. */
const COUNTS = 0.01;
/** The steps that a fixed-step method needs where an adaptive one needs a sample, and from one switch to the next. */
const STEPS = { perGap: 3, perPiece: 10 };
/** A fit that misses the start by this share has lost a feature of it. */
const LOST = 0.25;
/** Steps may cut the corners of a table by this share of its largest value, which leaves room for the noise of a gauge. */
const TABLE_MISS = 0.05;
const MOST_HALVINGS = 40;

const negligible = ({ peak }: Source): number => COUNTS * peak.size;

/** Something in the data that is quicker than a step. */
interface Haste {
  readonly source: Pick<Source, "name">;
  readonly t: number;
}

function hasteIn(
  driving: Driving,
  { end }: Problem,
  dt: number,
  spacing: number,
): Haste | undefined {
  for (const source of driving.sources) {
    const times = driving.switchTimes(source);
    const t = times.find((time, i) => {
      const length = times[i + 1] - time;
      return length > 1e-12 * end && length < STEPS.perPiece * dt * (1 - 1e-9);
    });
    if (t !== undefined) return { source, t };
  }
  for (const source of driving.wavemakers) {
    const t = source.table.missedBy(dt, TABLE_MISS * source.peak.size);
    if (t !== undefined) return { source, t };
  }
  return driving.unresolvedInTime(between(0, end), STEPS.perGap * dt, spacing, negligible);
}

/** The longest of dt, dt/2, dt/4, … that follows the forcing and the end values. */
export function stepForData(problem: Problem, dt: number, spacing: number): number {
  const driving = new Driving(problem);
  let step = dt;
  for (let n = 0; n < MOST_HALVINGS && hasteIn(driving, problem, step, spacing); n++) step /= 2;
  return step;
}

/** Warns of anything in the data that a fixed grid, or a fixed step if there is one, passes over. */
export function dataWarning(problem: Problem, start: Solution, dt?: number): Warning | undefined {
  const { h, intervals } = start.space.grid;
  const driving = new Driving(problem);
  const warning = (message: string): Warning => ({ code: "under-resolved", message });
  const haste = dt === undefined ? undefined : hasteIn(driving, problem, dt, h);
  if (haste && dt !== undefined) {
    return warning(
      `Near t = ${rounded(haste.t, 3)} the ${haste.source.name} changes too quickly for the time step of ${rounded(dt, 2)}. ` +
        `Try a step of ${rounded(stepForData(problem, dt, h) / 2, 1)}, or Auto.`,
    );
  }
  const forced = driving.unresolvedInSpace(between(0, problem.end), () => h, negligible);
  const x =
    forced?.x ??
    realFields(start)
      .map((field, i) => lostPlace(problem.starts[i], problem.domain, field))
      .find((place) => place !== undefined);
  return x === undefined
    ? undefined
    : warning(
        `Near x = ${rounded(x)} the ${forced?.source.name ?? "start"} has a feature that is narrower than the grid (${intervals} intervals). Try more intervals, a shorter domain, or Auto.`,
      );
}

/** The place of a crest or a trough of the start that its fit lacks. */
function lostPlace(start: Field, domain: Domain, { space, state }: Solution): number | undefined {
  const { probe, values, landmarks, size } = startDetail(start, domain);
  const isLost = (x: number, u: number): boolean =>
    Math.abs(u) > LOST * size && Math.abs(space.valueAt(state, x, 0) - u) > Math.abs(u) / 2;
  const crest = values.findIndex(
    (u, i) =>
      (u - values[i - 1]) * (values[i + 1] - u) <= 0 &&
      u !== values[i - 1] &&
      Math.abs(u) > LOST * size &&
      Math.abs(start(probe(i) + space.grid.h, 0)) < Math.abs(u) / 2 &&
      Math.abs(start(probe(i) - space.grid.h, 0)) < Math.abs(u) / 2 &&
      isLost(probe(i), u),
  );
  return crest >= 0 ? probe(crest) : landmarks.find((x) => isLost(x, start(x, 0)));
}
