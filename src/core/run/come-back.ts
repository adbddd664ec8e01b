import type { Line } from "../equations/open/line";
import { saidTime } from "../formula/coordinates";
import { AutoRun } from "../methods/auto/auto-run";
import { classifyData } from "../methods/auto/problem-data";
import { ERROR_PER_TOLERANCE, VISIBLE_ERROR } from "../methods/auto/shortfall";
import { largest } from "../numerics/vectors";
import type { Plan } from "../scenario/prepare";
import type { Warning } from "../warning";
import { rounded } from "../wording";
import { differencesFrom, type Estimate } from "./estimate-error";
import { followSamples } from "./reference-run";
import type { Sample } from "./trace";

/** Open ends are the cause of an error if they account for this share of it. */
const MAIN_CAUSE = 0.3;

/**
 * The check's reference has longer margins than the run. If the two differ, this tells how much of that comes back
 * through the open ends: it repeats the reference with the run's own margins. It yields the time reached.
 */
export function* comeBackWarning(
  { method, settings }: Plan,
  line: Line,
  samples: readonly Sample[],
  { errors, size, reference, tolerance }: Estimate,
): Generator<number, Warning | undefined> {
  const promised = method.adaptsGrid ? ERROR_PER_TOLERANCE * settings.tolerance : Infinity;
  const allowed = size * Math.min(VISIBLE_ERROR, promised);
  if (!(largest(errors) > allowed) || reference.isCutShort) return undefined;
  const data = classifyData(line.forAuto(1).problem);
  const run = new AutoRun(data, { tolerance, isReference: true });
  const reached = samples.slice(0, reference.values.length);
  const near = yield* followSamples(run, data.problem, reached, 2 * reference.run.work);
  const far = near.values.map((_, i) => ({ ...samples[i], u: reference.values[i] }));
  const returned = differencesFrom(near, far, data).errors;
  const most = largest(returned);
  // Two runs on unlike lines also differ by their own errors.
  const least = Math.max(MAIN_CAUSE * largest(errors), run.accuracy * size);
  if (!(most > least)) return undefined;
  const since = samples[returned.findIndex((error) => error >= Math.min(most, allowed))].t;
  const isVisible = most > VISIBLE_ERROR * size;
  return {
    code: isVisible ? "touches-boundary" : "tolerance-missed",
    message: `A run with more room shows that about ${rounded(most / size, 1)} of the solution's largest value comes back through the open ends, from ${saidTime(line.problem, since, 3)} on. Try an earlier end time or a wider domain${isVisible ? "" : ", or a larger tolerance"}.`,
  };
}
