import { simulate } from "../../dist/node/index.js";
import { fftw, python } from "./baselines.js";
import { median, report, sideBySide, unlessMissing } from "./compare.js";

const EQUATIONS =
  `kdv mkdv gkdv gardner kdv-burgers extended-kdv kawahara gardner-kawahara rlw mrlw grlw
  bbm-burgers ew mew gew oskolkov rosenau rosenau-quintic rosenau-burgers rosenau-rlw rosenau-kdv
  rosenau-kdv-rlw`.split(/\s+/);
const FIXED_STEP_METHODS =
  `fourier-etdrk4 differences-midpoint differences-three-level quintic-collocation
  septic-collocation trig-quartic-collocation trig-quintic-collocation cubic-hermite heptic-hermite
  quadratic-galerkin lumped-galerkin petrov-galerkin quintic-galerkin discontinuous-galerkin`.split(
    /\s+/,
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

export async function fourier() {
  for (const intervals of [256, 1024, 4096]) {
    const fields = {
      equation: "kdv",
      domain: [-40, 40],
      initial: wave(0.5, -5),
      end: 10,
      method: { name: "fourier-etdrk4", dealias: false },
      intervals,
      step: 10 / 2000,
    };
    const work = `fourier-etdrk4, ${intervals} points`;
    await against(`${work} / FFTW`, fields, () => fftw(intervals, 2000), "Linf", 2.5);
    await against(`${work} / NumPy`, fields, () => python("etdrk4", intervals, 2000), "Linf", 1);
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
    await against(
      `quintic-collocation, ${intervals} intervals / LAPACK`,
      fields,
      baseline,
      "L2",
      1 / 3,
    );
  }
}

export function scenes() {
  return unlessMissing("opening scenes", async () => {
    const [unit, ...times] = await sideBySide(
      () => python("etdrk4", 256, 2000).seconds,
      ...EQUATIONS.map((equation) => () => run({ equation }).stats.seconds),
    );
    const slowest = Math.max(...times);
    report("median opening scene / NumPy, 256 points", median(times) / unit, 0.5);
    report(
      "slowest opening scene / the same",
      slowest / unit,
      3,
      EQUATIONS[times.indexOf(slowest)],
    );
  });
}

export async function scaling() {
  for (const method of FIXED_STEP_METHODS) {
    // Some splines need an odd number of intervals on a ring.
    const sizes = method === "fourier-etdrk4" ? [400, 4000] : [401, 4011];
    const [coarse, fine] = await sideBySide(
      ...sizes.map((intervals) => () => {
        const fields = { equation: "mew", initial: wave(1, 30), end: 0.4, step: 0.02 };
        return run({ ...fields, method, intervals }).stats.seconds;
      }),
    );
    report(`${method}, ${sizes[1]} / ${sizes[0]} intervals`, fine / coarse, 14);
  }
}
