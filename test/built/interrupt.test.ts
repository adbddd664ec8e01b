import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";

const { bin } = JSON.parse(readFileSync("package.json", "utf8"));

test("a long run shows its progress, and Ctrl+C prints the frames reached", async () => {
  const args = ["run", "-", "--at", "0,0.001,9000", "--check", "--format", "json"];
  const child = spawn(process.execPath, [bin.wavetank, ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  const start = { waves: [{ height: 2, at: 0 }] };
  const endless = { method: "fourier-etdrk4", intervals: 4096, step: 0.001, end: 9000 };
  child.stdin.end(JSON.stringify({ version: 1, equation: "kdv", initial: start, ...endless }));

  await expect.poll(() => output.stderr).toMatch(/^progress: t = [\d.]+ of 9000 \(\d+%\)/);
  await expect.poll(() => output.stderr).toMatch(/%\), about \d+ (min|h) left; Ctrl/);
  child.kill("SIGINT");
  const [status] = await once(child, "close");
  const { frames, stoppedAt, verdict } = JSON.parse(output.stdout);
  expect([status, frames.map(({ t }) => t)]).toEqual([130, [0, 0.001]]);
  expect(frames[1].peaks[0].x).toBeCloseTo(4 * 0.001, 6);
  expect([stoppedAt > 0, verdict]).toEqual([true, "not checked: it was stopped first"]);
  expect(output.stderr).toMatch(/interrupted at t = \d/);
});
