import { readFileSync } from "node:fs";
import { runnerImport } from "vite";
import { simulate } from "../../dist/node/index.js";
import { kernel } from "../../scripts/kernel-plugin.js";
import { python } from "./baselines.js";
import { report, sideBySide, unlessMissing } from "./compare.js";

/** Hammack and Segur's trough with its five gauges: as the lesson has it, and at the default tolerance. */
export function tank() {
  return unlessMissing("Hammack and Segur's trough", async () => {
    const path = "./src/core/experiments/hammack-segur.ts";
    const { troughScenario } = (await runnerImport(path, { plugins: [kernel()] })).module;
    const scenario = troughScenario(readFileSync("public/experiments/hammack-segur.csv", "utf8"));
    const tolerances = [scenario.tolerance, 1e-6];
    const [unit, ...times] = await sideBySide(
      () => python("etdrk4", 256, 2000).seconds,
      ...tolerances.map((tolerance) => () => simulate({ ...scenario, tolerance }).stats.seconds),
    );
    tolerances.forEach((tolerance, i) =>
      report(
        `Hammack-Segur to ${tolerance.toExponential()} / NumPy, 256 points`,
        times[i] / unit,
        i === 0 ? 20 : undefined,
      ),
    );
  });
}
