// Time to accuracy: `auto` on the opening scenes, against ETDRK4 on the cheapest grid and step that are as accurate.
import { execFileSync } from "node:child_process";
import { simulate } from "../../dist/node/index.js";
import { fftwOn, numpyOn } from "./baselines.js";
import { inMs, report, sideBySide, unlessMissing } from "./compare.js";

/** u_t + drift u_x + dispersion u_xxx − mass2 u_xxt + mass4 u_xxxxt + (flux u^power)_x = 0, and the most times C's time. */
const SCENES = {
  kdv: { dispersion: 1, flux: 3, power: 2, most: 1 },
  mkdv: { dispersion: 1, flux: 1, power: 3, most: 1 },
  gkdv: { dispersion: 1, flux: 3 / 4, power: 4, most: 1 },
  rlw: { drift: 1, mass2: 1, flux: 1 / 2, power: 2, most: 2.5 },
  mew: { mass2: 1, flux: 1, power: 3, most: 2.5 },
  gew: { mass2: 1, flux: 3 / 4, power: 4, most: 2.5 },
  rosenau: { drift: 1, mass4: 1, flux: 1, power: 2, most: 2.5 },
};
const FIRST_RUN_MOST = 0.6;
const GRIDS = [128, 160, 192, 256, 320, 384, 512, 640, 768, 1024];
const STEP_COUNTS = Array.from({ length: 52 }, (_, n) => Math.floor(50 * 1.15 ** n));
/** Errors are measured at so many points, against a run at this tolerance. */
const TRUTH = { intervals: 4096, tolerance: 1e-11 };
/** ETDRK4 is never asked for an error below this share of the largest |u|, which is the default tolerance. */
const LEAST_ERROR = 1e-6;
/** The last of so many runs in one process counts as warm. */
const RUNS = 8;

/** For each run, the seconds of its steps and of the whole call, which also sets it up and measures its collision. */
function secondsInFreshProcess(equation) {
  const script = `import { simulate } from "./dist/node/index.js";
    function seconds() {
      const before = performance.now();
      const { stats } = simulate({ version: 1, equation: "${equation}" });
      return { steps: stats.seconds, whole: (performance.now() - before) / 1000 };
    }
    console.log(JSON.stringify(Array.from({ length: ${RUNS} }, seconds)));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script]));
}

/** Of the first two grids that can be accurate enough, the one that takes less work, with its fewest steps. */
function cheapest(problem, isAccurate) {
  const found = [];
  for (const points of GRIDS) {
    const willDo = (steps) => isAccurate(fftwOn({ ...problem, points, steps }).u);
    if (willDo(STEP_COUNTS.at(-1))) found.push({ points, steps: STEP_COUNTS.find(willDo) });
    if (found.length === 2) break;
  }
  if (found.length === 0) throw new Error("ETDRK4 is not accurate enough on any grid.");
  return found.sort((a, b) => a.points * a.steps - b.points * b.steps)[0];
}

async function compare(equation, { most, ...terms }) {
  const { x, frames } = simulate({ version: 1, equation, ...TRUTH });
  const [{ u: start }, { u: truth, t: end }] = frames;
  const size = Math.max(...truth.map(Math.abs));
  const errorOf = (u) => Math.max(...truth.map((value, i) => Math.abs(u[i] - value))) / size;
  const error = errorOf(simulate({ version: 1, equation, intervals: TRUTH.intervals }).frames[1].u);

  const problem = { ...terms, start, end, length: x.length * (x[1] - x[0]) };
  // An unstable run has no values.
  const tuned = cheapest(problem, (u) => u && errorOf(u) <= Math.max(error, LEAST_ERROR));
  let runs;
  const [first, warm, whole, inC, inNumpy] = await sideBySide(
    () => (runs = secondsInFreshProcess(equation))[0].steps,
    () => runs.at(-1).steps,
    () => runs.at(-1).whole,
    () => fftwOn({ ...problem, ...tuned }).seconds,
    () => numpyOn({ ...problem, ...tuned }).seconds,
  );
  const peer = `${tuned.steps} steps on ${tuned.points} points`;
  report(
    `auto on ${equation}, warm / tuned C`,
    warm / inC,
    most,
    `${inMs(warm)} of ${inMs(whole)} in all, error ${error.toExponential(1)}, against ${peer}`,
  );
  report("the same, first run / tuned NumPy", first / inNumpy, FIRST_RUN_MOST, inMs(first));
}

export async function accuracy() {
  for (const [equation, scene] of Object.entries(SCENES))
    await unlessMissing(`auto on ${equation}`, () => compare(equation, scene));
}
