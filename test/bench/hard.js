// Problems that suit `auto` badly, against plain NumPy solvers on the cheapest grid and step that are as accurate.
import { simulate } from "../../dist/node/index.js";
import { python } from "./baselines.js";
import { inMs, median, report, unlessMissing } from "./compare.js";
import { firstThatWillDo, relativeError } from "./equal-error.js";

/** These runs take seconds, so a few rounds will do. */
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const TRAIN = "0.02*cos(0.84*x)*exp(-((x + 40)/32)^8)";
const BED = {
  equation:
    "eta_t + ((D + eta)*v)_x - (D^2*eta_xt)_x/6 = 0; v_t + g*eta_x + v*v_x - (D^2*v_t)_xx/6 = 0",
  parameters: { g: 9.81, D: "0.8 - 0.6*max(0, min(1, x/12, (22 - x)/6))" },
  domain: [-100, 60],
  initial: { fields: { eta: TRAIN, v: `3.27*${TRAIN}` } },
  end: 50,
};

/** Richardson's extrapolation of a method of second order. */
function extrapolated(name, coarse, fine) {
  const [rough, { u }] = [python(name, ...coarse).u, python(name, ...fine)];
  return u.map((value, i) => (4 * value - rough[i]) / 3);
}

const ladder = (first, count) =>
  Array.from({ length: count }, (_, n) => Math.round(first * 1.25 ** n));

/** Under `auto`, `intervals` only sets where u is reported. No baseline is asked for less than its `leastError`. */
const PROBLEMS = {
  bed: {
    fields: { ...BED, intervals: 1600 },
    truth: () => extrapolated("bed", [19_200, 2500], [38_400, 2500]),
    grids: [3200, 4800, 6400, 8000, 9600, 12_800, 16_000, 19_200, 25_600, 32_000, 38_400, 51_200],
    stepCounts: () => ladder(330, 9),
    // On the bar, very short waves defeat differences on any affordable grid. So the error is that of
    // the waves which have crossed it.
    measuredFrom: 30,
    leastError: 1e-3,
  },
  trap: {
    fields: {
      equation: "i*u_t = -u_xx/2 + x^2/2*u - abs(u)^2*u",
      domain: [-40, 40],
      initial: "exp(-(x + 15)^2/8)",
      end: "4*pi",
      intervals: 2048,
    },
    truth: () => extrapolated("trap", [1536, 30_000], [1536, 60_000]),
    grids: [640, 768, 1024, 1280],
    stepCounts: () => ladder(2000, 19),
  },
  front: {
    fields: {
      equation: "u_t + u*u_x = 0.001*u_xx",
      domain: [-4, 6],
      boundary: { left: { u: 1 }, right: { u: 0 } },
      initial: "step(-x)",
      end: 5,
      intervals: 5000,
    },
    // By t = 5, Cole and Hopf's solution is the travelling front to round-off.
    truth: (x) => x.map((place) => 1 / (1 + Math.exp((place - 2.5) / 0.002))),
    grids: [5000, 10_000, 15_000, 20_000, 25_000, 30_000, 40_000],
    // The step is just within the limits of stability, h and h²/2ν.
    stepCounts: (points) => [Math.ceil(1.05 * Math.max(points / 2, points ** 2 / 1e4))],
    leastError: 1e-3,
  },
};

function timed(fields) {
  const before = performance.now();
  const result = simulate({ version: 1, ...fields });
  return { ...result, whole: (performance.now() - before) / 1000 };
}

/** Of the first two grids that can be accurate enough, the one that takes less work, with its fewest steps. */
function cheapest({ grids, stepCounts }, willDo) {
  const first = firstThatWillDo(grids, (points) => willDo(points, stepCounts(points).at(-1)));
  if (!first) throw new Error("The baseline is not accurate enough on any grid.");
  const fewest = (points) =>
    firstThatWillDo(stepCounts(points).slice(0, -1), (steps) => willDo(points, steps)) ??
    stepCounts(points).at(-1);
  return grids
    .filter((points) => points >= first)
    .slice(0, 2)
    .map((points) => [points, fewest(points)])
    .sort((a, b) => a[0] * a[1] - b[0] * b[1])[0];
}

function compare(name, problem) {
  const { x, frames, stats } = timed(problem.fields);
  const measured = (u) => u.filter((_, i) => x[i] >= (problem.measuredFrom ?? -Infinity));
  const truth = measured(problem.truth(x));
  const errorOf = ({ u }) => relativeError(measured(u), truth);
  const error = errorOf(frames[1]);
  const target = Math.max(error, problem.leastError ?? 0);
  const tuned = cheapest(problem, (...work) => errorOf(python(name, ...work)) <= target);
  const rounds = Array.from({ length: ROUNDS }, () => [
    timed(problem.fields).whole,
    python(name, ...tuned).seconds,
  ]);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const reached = error < target ? `the stated error ${target.toExponential(0)}` : "equal error";
  report(
    `auto on the ${name}, whole call / NumPy`,
    ours / theirs,
    3,
    `${inMs(ours)}, ${stats.steps} steps, error ${error.toExponential(1)}, against ${tuned[1]} steps on ${tuned[0]} points at ${reached}`,
  );
}

export async function hard() {
  for (const [name, problem] of Object.entries(PROBLEMS))
    await unlessMissing(`auto on the ${name}`, () => compare(name, problem));
  const given = { ...BED, method: "fourier-etdrk4", intervals: 512, step: 0.05 };
  const runs = Array.from({ length: ROUNDS }, () => timed(given));
  report(
    "the bed on a given grid and step, whole call / its steps",
    median(runs.map(({ whole, stats }) => whole / stats.seconds)),
    1.5,
    inMs(median(runs.map(({ whole }) => whole))),
  );
}
