import { lineOf } from "../equations/open/line-of";
import { saidTime, trueTime } from "../formula/coordinates";
import { canTestExact } from "../measure/exact-mismatch";
import { errorNorms } from "../measure/norms";
import { classifyData, type ProblemData } from "../methods/auto/problem-data";
import { ERROR_PER_TOLERANCE, isHarmless } from "../methods/auto/shortfall";
import { largest } from "../numerics/vectors";
import { prepare, type Plan } from "../scenario/prepare";
import type { FullScenario } from "../scenario/spell-out";
import { createGrid, sampleField } from "../space/grid";
import type { Warning, WarningCode } from "../warning";
import { rounded } from "../wording";
import { breakdownCause } from "./breakdown-cause";
import { comeBackWarning } from "./come-back";
import { estimateErrors, type Estimate } from "./estimate-error";
import { fixFor } from "./fix";
import type { Trace } from "./trace";
import type { SelfCheck } from "./verdict";

export type { SelfCheck };

/**
 * Errors relative to max|u|: above the first a run is unreliable, and below the second it is at
 * round-off.
 */
const UNRELIABLE = 0.1;
const ROUND_OFF = 1e-10;
/**
 * These warnings are raised by effects of 0.1% of u, so with any of them a verdict claims at most
 * `DIGITS_WITH_WARNING` digits.
 */
const ACCURACY_WARNINGS: readonly WarningCode[] = [
  "under-resolved",
  "invariant-drift",
  "not-converged",
  "ill-conditioned",
  "inconsistent-scheme",
];
const DIGITS_WITH_WARNING = 3;
/** Beyond open ends the reference has margins this many times as long, so the difference shows what comes back. */
const WIDER_MARGINS = 1.5;
const EXPLAIN_BREAKDOWN: readonly WarningCode[] = [
  "unstable-step",
  "inconsistent-scheme",
  "ill-posed",
];

/** Checks a run against a finer one, and tells `onProgress` the fraction of that which is done. */
export function checkRun(
  scenario: FullScenario,
  trace: Trace,
  onProgress?: (done: number) => void,
): SelfCheck {
  const plan = prepare(scenario);
  const steps = checkInSteps(plan, trace);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
    onProgress?.(value / plan.problem.end);
  }
}

/** The check as a generator. It yields the time that the finer run has reached. */
export function* checkInSteps(plan: Plan, trace: Trace): Generator<number, SelfCheck> {
  const line = lineOf(plan.problem);
  const wider = line?.forAuto(WIDER_MARGINS).problem;
  const data = classifyData(wider ?? plan.problem);
  if (data.refusal) return notChecked("the start has a feature that is too narrow for a finer run");
  const work = trace.work * (line && wider ? wider.layer.copies / line.problem.layer.copies : 1);
  const estimate = yield* estimateErrors(data, { ...trace, work }, plan.settings.tolerance);
  const returned = line && (yield* comeBackWarning(plan, line, trace.samples, estimate));
  const check = judge(plan, data, trace, estimate, returned);
  const isExplained = trace.warnings.some(({ code }) => EXPLAIN_BREAKDOWN.includes(code));
  const breakdown = isExplained
    ? undefined
    : yield* breakdownCause(plan, trace, estimate.reference);
  return breakdown ? { ...check, warnings: [breakdown, ...check.warnings] } : check;
}

function notChecked(reason: string): SelfCheck {
  return { verdict: `not checked: ${reason}`, standing: "unchecked", gaps: [], warnings: [] };
}

/** `returned` is the warning of what comes back through open ends. It accounts for the error, which no finer run mends. */
function judge(
  plan: Plan,
  data: ProblemData,
  trace: Trace,
  estimate: Estimate,
  returned?: Warning,
): SelfCheck {
  const { samples } = trace;
  const { errors, size, reference, isLimited } = estimate;
  const has = (...codes: WarningCode[]): boolean =>
    trace.warnings.some(({ code }) => codes.includes(code));
  const bad = errors.findIndex((error) => !(error <= UNRELIABLE * size));
  const hasEnded = samples.at(-1)?.t === plan.problem.end;
  if (reference.isCutShort && bad < 0 && hasEnded && !has("ill-posed"))
    return notChecked("a finer run would take over five times as long as this one");

  const good = bad < 0 ? errors.length : bad;
  const isWhole = hasEnded && errors.length === samples.length;
  const isReliable = isWhole && bad < 0 && !has("ill-posed");
  const share = largest(errors) / size;
  const errorEstimate = isWhole ? errors.at(-1) : undefined;
  const warnings = returned
    ? [returned]
    : [
        errorEstimate !== undefined && plan.method.adaptsGrid && !has("ill-posed")
          ? missedTolerance(plan, data, trace, errorEstimate / size)
          : undefined,
        errorEstimate !== undefined && !has("exact-mismatch", "ends-mismatch", "touches-boundary")
          ? endsWarning(plan, trace, estimate)
          : undefined,
      ].filter((warning) => warning !== undefined);
  const isDoubted = has(...ACCURACY_WARNINGS);
  const digits = Math.min(
    Math.floor(-Math.log10(share)),
    isDoubted ? DIGITS_WITH_WARNING : Infinity,
  );
  const verdict = isReliable
    ? share < ROUND_OFF && !isDoubted
      ? "at round-off"
      : `good to ${digits} ${digits === 1 ? "digit" : "digits"}`
    : good > 1 && !has("ill-posed")
      ? `unreliable after ${saidTime(plan.problem, samples[good - 1].t, 3)}`
      : "unreliable";
  const isMissed =
    returned !== undefined || warnings.some(({ code }) => code === "tolerance-missed");
  // Where the finer run stops too, or no grid helps, the trouble is the problem's own.
  const isFixable =
    !has("ill-posed") &&
    (reference.isCutShort || errors.length === samples.length) &&
    share >= ROUND_OFF &&
    !isLimited;
  return {
    verdict,
    standing: !isReliable ? "unreliable" : isDoubted || isMissed ? "doubted" : "sound",
    errorEstimate,
    share,
    gaps: errors.map((error, i) => ({ t: trueTime(plan.problem, samples[i].t), error })),
    warnings,
    // No grid mends a scheme that tends to another equation.
    fix:
      returned || has("inconsistent-scheme")
        ? undefined
        : isFixable || (!isWhole && !plan.method.adaptsGrid)
          ? fixFor(plan, samples[0].intervals, trace.dt, isReliable && !has("ill-conditioned"))
          : undefined,
  };
}

function missedTolerance(
  { settings }: Plan,
  data: ProblemData,
  trace: Trace,
  share: number,
): Warning | undefined {
  const { tolerance } = settings;
  if (!(share > ERROR_PER_TOLERANCE * tolerance)) return undefined;
  const { singularity } = data;
  const cause =
    trace.shortfallCause ??
    (singularity && singularity.size > share ? singularity.cause : undefined);
  if (isHarmless(cause, tolerance, share)) return undefined;
  const reason = cause
    ? `${cause}. Try smoother data, or a larger tolerance.`
    : tolerance < 1e-9
      ? "round-off builds up, or the problem amplifies it. Try an earlier end time."
      : "this problem amplifies small errors. Try a smaller tolerance, or an earlier end time.";
  return {
    code: "tolerance-missed",
    message: `A finer run shows that this one ends about ${rounded(share, 1)} of the solution's largest value from the truth, though the tolerance is ${rounded(tolerance)}. The cause is that ${reason}`,
  };
}

/** If even the finer run misses an exact solution that fits the equation, the ends are the cause. */
function endsWarning(
  { problem }: Plan,
  { samples }: Trace,
  estimate: Estimate,
): Warning | undefined {
  const { exact, domain, end } = problem;
  const { reference, errors, size, tolerance } = estimate;
  if (!exact || exact.until < end) return undefined;
  const last = samples.length - 1;
  const grid = createGrid(domain, samples[last].intervals);
  const wanted = sampleField(exact.parts?.[0] ?? exact.field, grid, end);
  const fromExact = errorNorms(reference.values[last], wanted, 1).Linf;
  const ofReference = Math.max(ROUND_OFF, ERROR_PER_TOLERANCE * tolerance) * size;
  if (!(fromExact > Math.max(errors[last], ofReference))) return undefined;
  if (exact.rate && !canTestExact(problem))
    return {
      code: "exact-mismatch",
      message: `The exact solution stays ${rounded(fromExact, 2)} from the run on any grid, so it does not quite fit the equation, the ends or the start. Check its constants, or try a wider domain.`,
    };
  return {
    code: "touches-boundary",
    message: `The exact solution does not quite fit the ends or the start, which keeps the run ${rounded(fromExact, 2)} from it on any grid. Try a wider domain${problem.form ? `, or fixed ends with the value "exact"` : ""}.`,
  };
}
