import type { Problem } from "../../equations/problem";
import { requireScalar } from "../../equations/require-scalar";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { InputError } from "../../errors";
import { elapsedTime, saidPlace, saidTime, timeText, trueTime } from "../../formula/coordinates";
import { limits } from "../../limits";
import { exactMismatch } from "../../measure/exact-mismatch";
import { errorNorms, type ErrorNorms } from "../../measure/norms";
import { stepsWithin } from "../../methods/fixed-steps";
import { cubicSpline } from "../../numerics/cubic-spline";
import { prepare } from "../../scenario/prepare";
import type { FullScenario } from "../../scenario/spell-out";
import { counted } from "../../wording";
import type { SettingsOf } from "../settings";
import { sensorScheme } from "./sensor-scheme";
import { smoothed } from "./smoothing";

const DEFAULTS = { intervals: 10, steps: 500 };

export interface Recovery {
  readonly times: number[];
  /** u and u_x at the left end, and u at the probe. */
  readonly series: number[][];
  readonly exact?: number[][];
  /** The norms over time of the error of each series. */
  readonly errors?: ErrorNorms[];
  readonly gains: readonly number[];
  /** The weights of the regularization of the sensor's u and u_x. */
  readonly weights?: number[];
  /** Its place, in words. */
  readonly probe: string;
  /** Why the errors mean nothing, if the exact solution is wrong. */
  readonly doubt?: string;
}

/** Recovers the left end's values from a sensor, whose series are regularized first if the settings give an order. */
export function recover(scenario: FullScenario, settings: SettingsOf<"inverse">): Recovery {
  const { sensor, noise, centred, seed, fitWeight, order, weight, data } = settings;
  const plan = prepare({ ...scenario, method: { name: "auto" } });
  const [problem, given] = [requireScalar(plan.problem, "The inverse problem"), plan.settings];
  const { domain, end, exact } = problem;
  const scheme = sensorScheme(problem, given.intervals ?? DEFAULTS.intervals, sensor, fitWeight);
  const steps = given.step ? stepsWithin(end, given.step) : DEFAULTS.steps;
  if (steps > limits.points)
    throw new InputError(`The inverse problem has a limit of ${counted(limits.points)} steps.`, {
      field: "step",
    });
  const probe = settings.probe ?? (sensor + domain.left + domain.length) / 2;
  if (!(probe >= domain.left && probe <= domain.left + domain.length))
    throw new InputError("The probe must lie within the domain.", { field: "study.probe" });
  const times = Array.from({ length: steps + 1 }, (_, n) => (end * n) / steps);
  const exactAt = (x: number, derivative: number): Float64Array =>
    Float64Array.from(times, (t) => exact?.field(x, t, derivative) ?? NaN);
  if (!data && !exact)
    throw new InputError(
      "The sensor has nothing to read: give the scenario an exact solution, or load the sensor's data.",
      { field: "study.data" },
    );

  const sampled = data ? timesOf(data, problem) : times;
  const raw = [0, 1].map((i) =>
    data ? Float64Array.from(data, (row) => row[i + 1]) : exactAt(sensor, i),
  );
  // Consecutive seeds give correlated first outputs, so the generator jumps ahead.
  const random = xoroshiro128plus(seed);
  random.jump();
  for (let n = 1; n < sampled.length; n++)
    for (const values of raw) values[n] += noise * (uniformFloat64(random) - (centred ? 0.5 : 0));
  const smooth =
    order === undefined ? undefined : raw.map((values) => smoothed(values, order, weight));
  const [u, slope] = (smooth?.map(({ values }) => values) ?? raw).map((values) => {
    if (!data) return values;
    const spline = cubicSpline(sampled, Array.from(values));
    return Float64Array.from(times, (t) => spline(t));
  });
  const [atEnd, [atProbe]] = scheme.march([u, slope], end / steps, [domain.left, probe]);
  const series = [...atEnd, atProbe];
  const truths = exact && [exactAt(domain.left, 0), exactAt(domain.left, 1), exactAt(probe, 0)];
  return {
    times: times.map((t) => trueTime(problem, t)),
    series: series.map((values) => Array.from(values)),
    exact: truths?.map((values) => Array.from(values)),
    errors: truths?.map((truth, i) => errorNorms(series[i], truth, end / steps)),
    gains: scheme.gains,
    weights: smooth?.map((one) => one.weight),
    probe: saidPlace(problem, probe),
    doubt: exactMismatch(problem)?.message,
  };
}

function timesOf(data: readonly (readonly number[])[], problem: Problem): number[] {
  const { end } = problem;
  const times = data.map(([t]) => elapsedTime(problem, t));
  const [first, last] = [times[0], times[times.length - 1]];
  if (times.length < 4 || times.some((t, i) => t <= times[i - 1]))
    throw new InputError("The sensor's data need at least four rows, in rising order of t.", {
      field: "study.data",
    });
  if (first > 1e-9 * end || last < end * (1 - 1e-9))
    throw new InputError(
      `The sensor's data go from ${saidTime(problem, first)} to ${timeText(problem, last)}, and the run from ${timeText(problem, 0)} to ${timeText(problem, end)}.`,
      { field: "study.data" },
    );
  return times;
}
