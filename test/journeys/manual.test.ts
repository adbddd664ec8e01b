// Runs the examples of the README and the docs. test/product/manual.test.ts reads their formulas.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fromRecipe, pointsPerWavelength, upToOrder } from "../../src/core/methods/recipe";
import { methods } from "../../src/core/methods/registry";
import { bSplines } from "../../src/core/space/banded/bases/b-spline";
import { knotCollocation } from "../../src/core/space/banded/collocation";
import { findPython } from "../support/find-python";
import { blocks, blocksIn } from "../support/manual";
import { order, run } from "../support/runs";

/** A reader's folder: the files that the manual says to save, `public`, and this build as a package. */
const folder = mkdtempSync(join(tmpdir(), "wavetank-manual-"));
const env: NodeJS.ProcessEnv = { ...process.env, MPLBACKEND: "Agg", npm_config_offline: "true" };

beforeAll(() => {
  env.PYTHON = findPython();
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  symlinkSync(resolve("."), join(folder, "node_modules/wavetank"));
  writeFileSync(
    join(folder, "node_modules/.bin/wavetank"),
    `#!/bin/sh\nexec node "${resolve("dist/node/cli.js")}" "$@"\n`,
    { mode: 0o755 },
  );
  symlinkSync(resolve("public"), join(folder, "public"));
  for (const { file, text } of blocks) if (file) writeFileSync(join(folder, file), text);
});
afterAll(() => rmSync(folder, { recursive: true }));

/** The examples of which the manual says that they warn, each by some words of its own. */
const WARNINGS = {
  "0.022^2": "invariant-drift",
  "Dm(u[j,n]) = 0": "invariant-drift",
  "--initial profile.csv": "tolerance-missed",
};

/** What a line prints, or writes to a file. It must succeed, with no warning that the manual does not foretell. */
function shell(line: string, input = "") {
  const script = `python3() { "$PYTHON" "$@"; }\n${line}`;
  const { status, stdout, stderr } = spawnSync("bash", ["-eo", "pipefail", "-c", script], {
    cwd: folder,
    env,
    input,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  expect(status, `${line}\n${stderr}`).toBe(0);
  expect(stderr.match(/^warning[^:]*/gim) ?? [], line).toEqual(
    Object.entries(WARNINGS)
      .filter(([words]) => (line + input).includes(words))
      .map(([, code]) => `warning (${code})`),
  );
  const [, file] = /(?:>|--output) (\S+)/.exec(line) ?? [];
  return file ? readFileSync(join(folder, file), "utf8") : stdout;
}

const resultOf = (words: string) =>
  JSON.parse(
    shell(
      "npx wavetank run - --format json",
      blocksIn("json").find(({ text }) => text.includes(words))!.text,
    ),
  );

// The hand-in is marked by a command below.
const runnable = blocksIn("json").filter(({ text }) => !text.includes('"handIn"'));

test.each(runnable)("file %# runs, in $page", ({ text }) => {
  const isStudy = "study" in JSON.parse(text);
  const result = JSON.parse(
    shell(`npx wavetank ${isStudy ? "study" : "run"} - --format json`, text),
  );
  if (isStudy) expect([...result.doubts, ...result.failures]).toEqual([]);
  else expect(result.frames.at(-1).t).toBeGreaterThan(0);
});

// The set-up has built the package, and install.test.ts installs it. The other npm scripts are the tests themselves.
const scripts = blocksIn("sh")
  .map(({ page, text }) => ({
    page,
    lines: text.split("\n").filter((line) => !/^npm /.test(line)),
  }))
  .filter(({ lines }) => lines.length > 0);

test.each(scripts)("the commands of block %# succeed, in $page", ({ lines }) => {
  for (const line of lines) {
    const output = shell(line);
    if (!line.includes("# plots")) expect(output, line).toMatch(/\d/);
  }
});

test("the formula that is said to break into solitons of heights 8 and 2 does", () => {
  const { peaks } = resultOf("6*sech(x)^2").frames.at(-1);
  expect(peaks.map(({ height }) => height)).toEqual([expect.closeTo(2, 3), expect.closeTo(8, 3)]);
});

test("the worked example's collision is as the text says", () => {
  const { verdict, waves, radiation } = resultOf("RLW with a cubic term").collision;
  const page = readFileSync("docs/first-scenario.md", "utf8").replaceAll("\n", " ");
  expect(page).toContain(
    `${verdict}: the short wave is set back by ${(-waves[1].shift).toFixed(2)}, and a fraction ${radiation.toExponential(1)} `,
  );
});

test("the method that the manual adds has the order that it claims", () => {
  const [{ text }] = blocksIn("ts");
  const imports = { fromRecipe, upToOrder, pointsPerWavelength, knotCollocation, bSplines };
  const method = new Function(
    ...Object.keys(imports),
    text.replace(/^export const \w+ =/, "return"),
  )(...Object.values(imports));
  (methods as unknown[]).push(method);
  const [coarse, fine] = [80, 160].map(
    (intervals) =>
      run({
        equation: "rlw",
        initial: { waves: [{ height: 1, at: 50 }] },
        domain: [0, 100],
        end: 0.1,
        method: { name: method.name, time: "rk4" },
        intervals,
        step: 0.005,
      }).last.Linf,
  );
  expect(order(coarse, fine)).toBeGreaterThan(Number(method.card.spaceOrder) - 0.5);
});
