import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

function benchmark(work: string) {
  const script = `
    import { Missing } from "./test/bench/baselines.js";
    import { conclude, report, unlessMissing } from "./test/bench/compare.js";
    report("quick", 0.5, 1);
    ${work};
    conclude();`;
  return spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
}

test("a missed bound fails the benchmark, which ends with a list of the misses", () => {
  const { status, stdout } = benchmark(`report("slow", 2, 1); report("broken", NaN, 1)`);
  expect(status).toBe(1);
  expect(stdout).toMatch(/\nMissed:\n {2}slow +2.00 +at most 1.0\n {2}broken +NaN +at most 1.0\n$/);
});

test("a part without its baseline is listed, and fails nothing", () => {
  const { status, stdout } = benchmark(
    `await unlessMissing("C", () => { throw new Missing("install FFTW"); })`,
  );
  expect(status).toBe(0);
  expect(stdout).toContain("\nSkipped, for want of a baseline:\n  C: install FFTW\n");
});
