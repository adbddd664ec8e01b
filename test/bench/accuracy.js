// Time to accuracy: `auto` on collisions, against ETDRK4 on the cheapest grid and step that are as accurate.
import { execFileSync } from "node:child_process";
import { simulate } from "../../dist/node/index.js";
import { fftwOn, numpyOn } from "./baselines.js";
import { inMs, median, report, sideBySide, unlessMissing } from "./compare.js";
import { atEqualError } from "./equal-error.js";
import { seededCollisions } from "./seeded-collisions.js";

const SCENES = ["kdv", "mkdv", "gkdv", "rlw", "mew", "gew", "rosenau"];
/** The last of so many runs in one process counts as warm. */
const RUNS = 8;
/** Each seeded collision is timed so often. Fewer rounds will do than elsewhere, as the mean is over twenty of them. */
const SEEDED_ROUNDS = Number(process.env.ROUNDS ?? 3);

const work = (steps, points) => `${steps} steps on ${points} points`;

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

async function openingScene(equation) {
  const { error, tuned } = atEqualError({ version: 1, equation });
  let runs;
  const [first, warm, whole, inC, inNumpy] = await sideBySide(
    () => (runs = secondsInFreshProcess(equation))[0].steps,
    () => runs.at(-1).steps,
    () => runs.at(-1).whole,
    () => fftwOn(tuned).seconds,
    () => numpyOn(tuned).seconds,
  );
  const peer = work(tuned.steps, tuned.points);
  report(
    `auto on ${equation}, warm / tuned C`,
    warm / inC,
    undefined,
    `${inMs(warm)} of ${inMs(whole)} in all, error ${error.toExponential(1)}, against ${peer}`,
  );
  report("the same, first run / tuned NumPy", first / inNumpy, undefined, inMs(first));
}

/** Prints a line on one seeded collision, and returns the time of auto's steps over C's. */
function seededRatio(scenario) {
  const { error, tuned } = atEqualError(scenario);
  const rounds = Array.from({ length: SEEDED_ROUNDS }, () => ({
    ours: simulate(scenario),
    inC: fftwOn(tuned).seconds,
  }));
  const warm = median(rounds.map(({ ours }) => ours.stats.seconds));
  const ratio = warm / median(rounds.map(({ inC }) => inC));
  const { stats, x } = rounds[0].ours;
  const heights = scenario.initial.waves.map(({ height }) => height).join(" and ");
  console.log(
    `  ${`${scenario.equation}, ${heights}`.padEnd(25)} ${ratio.toPrecision(3).padStart(6)}  ${inMs(warm)}, ` +
      `${work(stats.steps, x.length)}, error ${error.toExponential(1)}, against ${work(tuned.steps, tuned.points)}`,
  );
  return ratio;
}

export async function accuracy() {
  for (const equation of SCENES)
    await unlessMissing(`auto on ${equation}`, () => openingScene(equation));
}

export function collisions() {
  return unlessMissing("auto on seeded collisions", () => {
    // Fitting them all first also warms up the compiler.
    const ratios = seededCollisions().map(seededRatio);
    report(
      `auto on ${ratios.length} seeded collisions, warm / tuned C`,
      Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length),
      1,
      `geometric mean of ${Math.min(...ratios).toPrecision(2)} to ${Math.max(...ratios).toPrecision(2)}`,
    );
  });
}
