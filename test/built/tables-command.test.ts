import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import Papa from "papaparse";
import { afterAll, expect, test } from "vitest";
import { encodeLink } from "../../src/core/scenario/saved/link";
import { spellOut } from "../../src/core/scenario/spell-out";

const cwd = mkdtempSync(join(tmpdir(), "wavetank-tables-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const write = (name: string, text: string) => writeFileSync(join(cwd, name), text);
const read = (name: string) => readFileSync(join(cwd, name), "utf8");
const wavetank = (...args: string[]) =>
  spawnSync("node", [resolve("dist/node/cli.js"), ...args], { cwd, encoding: "utf8" });
const rowsOf = (csv: string) =>
  Papa.parse<Record<string, unknown>>(csv.trim(), { header: true, dynamicTyping: true }).data;

const scenario = { equation: "kdv", initial: { waves: [{ height: 0.5, at: 0 }] }, end: 1 };
const study = { kind: "convergence", methods: ["fourier-etdrk4"], grids: [[96, 0.1]] };
write("run.json", JSON.stringify({ version: 1, ...scenario }));
write("study.json", JSON.stringify({ version: 1, study, scenario }));
write("mine.csv", "0,0.4\n1,0.5\n2,0.4");
write("gauges.csv", "t,A\n0,0\n0.5,0.1\n1,0");

test("run tabulates the user's own integrals", () => {
  const own = "I4 = u^4; x*u";
  const { stdout } = wavetank("run", "run.json", "--integrals", own, "--format", "table-csv");
  // For u = sech²((x - t)/2)/2, whose mass is 2.
  expect(rowsOf(stdout)[1]).toMatchObject({
    t: 1,
    I4: expect.closeTo(4 / 35, 6),
    "x*u": expect.closeTo(2, 6),
  });
});

test("the terminal's tables leave out what a link hides", () => {
  const link = `#${encodeLink({ scenario: spellOut({ version: 1, ...scenario }), view: { hide: ["exact"] } })}`;
  const { stdout, stderr } = wavetank("run", link, "--format", "markdown");
  expect(stdout).toMatch(/^\| t \| mass \| momentum \| energy \|\n/);
  expect(stderr).toContain("leaves out what this view hides");
  expect(wavetank("compare", link, "mine.csv")).toMatchObject({ status: 2, stdout: "" });
});

test.each([
  ["run run.json --format csv", /^x,u/],
  ["study study.json", /^Errors at the end\n/],
  ["compare run.json mine.csv --format csv", /^file,intervals,L2/],
  ["link run.json", /#v1\./],
  ["import gauges.csv --into run.json --places 3", /"gauges":/],
  ["export run.json --as python", /import numpy/],
  ["papers 008-single-p2-a1 --format markdown", /\| 10 \| computed \| 3\.1415318\d .* 8\.559\de-3/],
  ["papers 008-single-p2-a1 --format csv", /,t,10,L2,0\.00855926,0\.008559\d+,/],
])("%s writes to --output", (command, content) => {
  const done = wavetank(...command.split(" "), "--output", "out.txt");
  expect(done).toMatchObject({ status: 0, stdout: "" });
  expect(read("out.txt")).toMatch(content);
});

test("--output refuses an input under another name, and a folder before any work", () => {
  symlinkSync(cwd, join(cwd, "here"), "junction");
  const before = read("run.json");
  expect(wavetank("link", "run.json", "--output", "here/run.json").status).toBe(2);
  expect(read("run.json")).toBe(before);
  expect(wavetank("papers", "999", "--output", ".").stderr).toContain("it is a folder");
});
