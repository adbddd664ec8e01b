import { runnerImport } from "vite";
import { simulate } from "../../dist/node/index.js";
import { kernel } from "../../scripts/kernel-plugin.js";
import { fftw, python } from "./baselines.js";
import { median, report, sideBySide, unlessMissing } from "./compare.js";

const namesIn = async (path, list) =>
  (await runnerImport(`./src/core/${path}.ts`, { plugins: [kernel()] })).module[list].map(
    ({ name }) => name,
  );

const run = (fields) => simulate({ version: 1, ...fields });
const wave = (height, at) => ({ waves: [{ height, at }] });

/** Compares the seconds spent stepping, and shows both errors. */
function against(work, fields, baseline, norm, most) {
  return unlessMissing(work, async () => {
    let own, other;
    const [ours, theirs] = await sideBySide(
      () => (own = run(fields)).stats.seconds,
      () => (other = baseline()).seconds,
    );
    const errors = [own.frames[1], other].map((result) => result[norm].toPrecision(3));
    report(work, ours / theirs, most, `${norm} ${errors.join(" against ")}`);
  });
}

/** The grid and the steps of the Fourier baselines, which do not dealias. */
const onTheLine = (intervals) => ({
  domain: [-40, 40],
  end: 10,
  method: { name: "fourier-etdrk4", dealias: false },
  intervals,
  step: 10 / 2000,
});

export async function fourier() {
  for (const intervals of [256, 1024, 4096]) {
    const fields = {
      ...onTheLine(intervals),
      equation: "kdv",
      initial: wave(0.5, -5),
    };
    const work = `fourier-etdrk4, ${intervals} points`;
    await against(`${work} / FFTW`, fields, () => fftw(intervals, 2000), "Linf");
    await against(`${work} / NumPy`, fields, () => python("etdrk4", intervals, 2000), "Linf", 1);
  }
}

const courseProblems = {
  nls: {
    initial: "0.5*exp(i*x/2)*sech((x + 2.5)/2)",
    exact: "0.5*exp(i*x/2)*sech((x + 2.5 - t/2)/2)",
  },
  "sine-gordon": {
    initial: { fields: { u_t: "2.4*sech(0.6*x)" } },
    exact: "4*atan(0.75*sin(0.8*t)*sech(0.6*x))",
  },
};

/** The equations of two real fields, against KdV's step and against NumPy. */
export async function systems() {
  for (const intervals of [256, 1024, 4096]) {
    const grid = onTheLine(intervals);
    for (const [equation, problem] of Object.entries(courseProblems)) {
      const own = { ...grid, ...problem, equation };
      // A run looks at its conserved quantities 25 times however long it is, so a longer one shows the step itself.
      const step = 10 / 8000;
      const [seconds, kdvSeconds] = await sideBySide(
        () => run({ ...own, step }).stats.seconds,
        () => run({ ...grid, step, equation: "kdv", initial: wave(0.5, -5) }).stats.seconds,
      );
      const work = `a step of ${equation}, ${intervals} points`;
      report(`${work} / KdV's`, seconds / kdvSeconds);
      const baseline = () => python("complex_etdrk4", equation, intervals, 2000);
      await against(`${work} / NumPy`, own, baseline, "Linf", 1);
    }
  }
}

export async function collocation() {
  for (const intervals of [800, 8000]) {
    const fields = {
      equation: "mew",
      domain: [0, 80],
      boundary: { left: { u: 0, u_x: 0 }, right: { u: 0, u_x: 0 } },
      initial: wave(1, 30),
      end: 20,
      method: { name: "quintic-collocation", solves: 5, nonlinear: "frozen" },
      intervals,
      step: 0.2,
    };
    const baseline = () => python("collocation", intervals, 100);
    await against(`quintic-collocation, ${intervals} intervals / LAPACK`, fields, baseline, "L2");
  }
}

export function scenes() {
  return unlessMissing("opening scenes", async () => {
    const equations = await namesIn("equations/catalogue/catalogue", "catalogue");
    const [unit, ...times] = await sideBySide(
      () => python("etdrk4", 256, 2000).seconds,
      ...equations.map((equation) => () => run({ equation }).stats.seconds),
    );
    const slowest = Math.max(...times);
    report("median opening scene / NumPy, 256 points", median(times) / unit, 0.5);
    report(
      "slowest opening scene / the same",
      slowest / unit,
      undefined,
      equations[times.indexOf(slowest)],
    );
  });
}

function scaledFields(method, times) {
  const fields = { equation: "mew", method, initial: wave(1, 30), end: 0.8, step: 0.02 };
  // `auto` chooses its own grid, which on these periodic domains has the same 400 and 4,000 points.
  if (method === "auto") return { ...fields, domain: [0, 100 * times] };
  // Some splines need an odd number of intervals on a periodic domain.
  return { ...fields, intervals: 400 * times + (method.startsWith("fourier") ? 0 : 1) };
}

export async function scaling() {
  for (const method of await namesIn("methods/registry", "methods")) {
    if (method === "rbf") continue;
    const sizes = [];
    const [coarse, fine] = await sideBySide(
      ...[1, 10].map((times, i) => () => {
        const { stats, x } = run(scaledFields(method, times));
        sizes[i] = x.length;
        return stats.seconds / stats.steps;
      }),
    );
    report(`a step of ${method}, ${sizes[1]} / ${sizes[0]} points`, fine / coarse, 14);
  }
}
