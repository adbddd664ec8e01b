import { Breakdown } from "../errors";
import { saidTime } from "../formula/coordinates";
import type { Evolution } from "../methods/method";
import type { Plan } from "../scenario/prepare";
import type { Warning } from "../warning";
import { rounded } from "../wording";
import { startEvolution } from "./open-evolution";
import type { Reference } from "./reference-run";
import { budgetFor } from "./estimate-error";
import type { Trace } from "./trace";

/** Empirical: another run has survived a breakdown if it lasts this many times as long, or to the end. */
const OUTLASTS = 1.5;

/**
 * If a fixed-grid method broke down but the reference run continues, the method failed and not the
 * equation. Aliasing is named as the cause only if the same grid and step survive with dealiasing.
 * It yields the time reached.
 */
export function* breakdownCause(
  { method, problem, settings }: Plan,
  trace: Trace,
  { run, isCutShort, values }: Reference,
): Generator<number, Warning | undefined> {
  const { stoppedAt, samples, dt } = trace;
  if (stoppedAt === undefined || method.adaptsGrid) return undefined;
  if (isCutShort || values.length < samples.length) return undefined;
  const until = Math.min(problem.end, OUTLASTS * (stoppedAt + dt));
  const mostWork = run.work + budgetFor(trace);
  if (!(yield* survives(run, until, () => run.work < mostWork))) return undefined;

  const { intervals } = samples[0];
  const dealiased = {
    ...settings,
    intervals: settings.intervals ?? intervals,
    step: dt,
    dealias: true,
  };
  const isAliasing =
    method.resolve(settings).dealias === false &&
    (yield* survives(startEvolution(method, problem, dealiased), until));
  const cause = isAliasing
    ? "The cause is aliasing, since the same grid and step survive with dealiasing. Try dealiasing, or more intervals."
    : `Try a time step shorter than ${rounded(dt, 2)}, more intervals, or Auto.`;
  return {
    code: "breakdown",
    message: `The run stopped at ${saidTime(problem, stoppedAt)}. The method failed and not the equation: a finer run goes on beyond that. ${cause}`,
  };
}

function* survives(
  run: Evolution,
  until: number,
  mayGoOn = (): boolean => true,
): Generator<number, boolean> {
  try {
    for (; run.t < until && mayGoOn(); yield run.t) run.advance();
  } catch (error) {
    if (!(error instanceof Breakdown)) throw error;
  }
  return run.t >= until;
}
