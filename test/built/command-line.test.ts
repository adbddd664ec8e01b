import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { sech } from "../support/runs";

const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
const soliton = {
  version: 1,
  equation: "kdv",
  initial: { waves: [{ height: 2, at: 0 }] },
  end: 1,
  intervals: 120,
};

function wavetank(args: string[], input?: unknown) {
  return spawnSync(process.execPath, [bin.wavetank, ...args], {
    input: JSON.stringify(input),
    encoding: "utf8",
  });
}

test("run prints JSON with the frames asked for", () => {
  const { status, stdout } = wavetank(["run", "-", "--at", "1/2,1", "--format", "json"], soliton);
  const { x, frames, warnings, stats } = JSON.parse(stdout);
  expect([status, x.length, x[0], x.at(-1), warnings]).toEqual([0, 120, -30, 29.5, []]);
  expect(Object.keys(stats)).toEqual(["steps", "seconds"]);
  expect(frames[0]).toEqual({
    t: 0.5,
    u: x.map((node: number) => expect.closeTo(2 * sech(node - 2) ** 2, 5)),
    L2: expect.closeTo(0, 5),
    Linf: expect.closeTo(0, 5),
    integrals: {
      mass: expect.closeTo(4, 5),
      momentum: expect.closeTo(16 / 3, 5),
      energy: expect.closeTo(6.4, 5),
    },
    peaks: [{ x: expect.closeTo(2, 5), height: expect.closeTo(2, 5) }],
  });
});

test("run prints a table by default, and CSV on request", () => {
  expect(wavetank(["run", "-"], soliton).stdout).toMatch(
    /^t +L2 +Linf +mass +momentum +energy +peaks\n0 .* 2 at 0\n1 /,
  );
  const [header, ...rows] = wavetank(["run", "-", "--format=csv"], soliton)
    .stdout.trim()
    .split("\n");
  expect(header).toBe("x,u(t=0),u(t=1)");
  expect(rows[68].split(",").map(Number)).toEqual([
    4,
    expect.closeTo(2 * sech(4) ** 2, 5),
    expect.closeTo(2, 5),
  ]);
});

test("a file's link runs as the file does", () => {
  const folder = mkdtempSync(join(tmpdir(), "wavetank-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "soliton.json");
  writeFileSync(file, JSON.stringify(soliton));
  const link = wavetank(["link", file, "--base", "https://example.org/waves/"]).stdout.trim();
  expect(link).toMatch(/^https:\/\/example.org\/waves\/#v1\.[\w-]+$/);
  const [fromLink, fromFile] = [link, file].map((source) =>
    wavetank(["run", source, "--format", "csv"]),
  );
  expect([fromLink.status, fromLink.stdout]).toEqual([0, fromFile.stdout]);
});

test.each([
  [
    ["run", "-"],
    { ...soliton, initial: "2*sech(x" },
    'initial.formula: This "(" has no ")" to close it.\n  2*sech(x\n        ^',
  ],
  [["link", "-"], { ...soliton, equation: "kdw" }, 'Did you mean "kdv"?'],
  [["run", "missing.json"], undefined, "Cannot read missing.json: there is no such file."],
  [["run"], undefined, "Give one scenario"],
  [
    ["run", "-", "--format", "xml"],
    soliton,
    "table, json, csv, gauges, latex, markdown or table-csv",
  ],
  [["run", "-", "--fromat", "csv"], soliton, 'Did you mean "--format"?'],
  [["rum"], undefined, 'Did you mean "run"?'],
  [["serve", "--port", "many"], undefined, "whole number"],
])("%j is refused with status 2 and no stack trace", (args, input, message) => {
  const { status, stdout, stderr } = wavetank(args, input);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a warning goes to standard error with status 0, and a breakdown keeps its frames with status 3", () => {
  const coarse = wavetank(["run", "-"], { ...soliton, method: "septic-collocation", step: 0.01 });
  expect([coarse.status, coarse.stderr]).toEqual([
    0,
    expect.stringContaining("warning (under-resolved)"),
  ]);
  const blowUp = wavetank(["run", "-", "--format", "json"], {
    version: 1,
    equation: "u_t = u^2",
    domain: [0, 1],
    initial: "2",
    end: 1,
  });
  expect([blowUp.status, JSON.parse(blowUp.stdout).frames.length]).toEqual([3, 1]);
});

test("serve prints the address at which it gives out the page and nothing else", async () => {
  const server = spawn(process.execPath, [bin.wavetank, "--port", "0"]);
  onTestFinished(() => void server.kill());
  const [address, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(
    String((await once(server.stdout, "data"))[0]),
  )!;
  expect(await (await fetch(address)).text()).toContain("<title>Wavetank</title>");
  for (const range of ["bytes=5-2", "bytes=-0", "bytes=a-b", "bytes=0-1,4-2"]) {
    const response = await fetch(address, { headers: { range } });
    expect(await response.text()).toContain("<title>Wavetank</title>");
  }
  // `fetch` would tidy these paths before it sent them.
  for (const path of [
    "/../node/cli.js",
    "/..%2fnode%2fcli.js",
    "/%2e%2e/%2e%2e/package.json",
    "/assets/../../node/cli.js",
    "/..\\node\\cli.js",
    "/%00",
    "/%",
  ]) {
    const [response] = await once(get({ host: "127.0.0.1", port, path }), "response");
    expect([path, response.resume().statusCode]).toEqual([path, 404]);
  }
  expect(wavetank(["serve", "--port", port]).stderr).toContain("it is in use");
});

test("papers prints the printed values beside the computed ones", () => {
  const { status, stdout } = wavetank(["papers", "008-single-p2-a1"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/20 +L2 +1\.6857e-2 +1\.6857e-2\n/);
  expect(stdout).toMatch(
    /20 +I3 +1\.333333333 +1\.33317\d* +differs\n.*\* The printed I3 keeps its starting value/,
  );

  const { cases } = JSON.parse(wavetank(["papers", "0", "--format", "json"]).stdout);
  expect(cases).toHaveLength(14);
  expect(cases[0].entries).toContainEqual({
    t: 1,
    quantity: "Linf",
    printed: 2.134945e-6,
    computed: expect.closeTo(2.134945e-6, 11),
    agrees: true,
  });
  expect(wavetank(["papers", "22"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("021  Ramadan and Samy"),
  });
});

test("run reports a collision in JSON and in the table", () => {
  const scene = { version: 1, equation: "kdv" };
  const { collision } = JSON.parse(wavetank(["run", "-", "--format", "json"], scene).stdout);
  expect(collision.waves[0]).toMatchObject({
    before: { height: expect.closeTo(2, 4), speed: expect.closeTo(4, 4) },
    after: { height: expect.closeTo(2, 4), speed: expect.closeTo(4, 4) },
    shift: expect.closeTo(Math.log(3), 3),
  });
  expect(wavetank(["run", "-"], scene).stdout).toMatch(/elastic[^]*1\.0986/i);
});

test("run takes its start from a CSV profile", () => {
  const folder = mkdtempSync(join(tmpdir(), "wavetank-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const profile = join(folder, "profile.csv");
  const xs = Array.from({ length: 601 }, (_, i) => i / 10 - 30);
  writeFileSync(profile, xs.map((x) => `${x},${0.5 * sech(x / 2) ** 2}`).join("\n"));
  const { stdout } = wavetank(["run", "-", "--initial", profile, "--format", "json"], soliton);
  expect(JSON.parse(stdout).frames[1].peaks).toEqual([
    { x: expect.closeTo(1, 3), height: expect.closeTo(0.5, 3) },
  ]);
});

test("run --check adds the estimate, and says how far to trust the run", () => {
  const { stdout, stderr } = wavetank(["run", "-", "--check", "--format", "json"], {
    ...soliton,
    tolerance: 1e-4,
  });
  const { errorEstimate, frames } = JSON.parse(stdout);
  expect(errorEstimate / frames[1].Linf).toBeCloseTo(1, 1);
  expect(stderr).toMatch(/^check: good to \d digits/m);
});

test("study runs a file or its link, in each format, and a failed run does not fail it", () => {
  const axes = [{ vary: "waves.0.height", from: -1, to: 1, count: 2 }];
  const file = {
    version: 1,
    study: { kind: "sweep", axes, measure: "heights" },
    scenario: soliton,
  };
  const link = wavetank(["link", "-"], file).stdout.trim();
  const { status, stdout, stderr } = wavetank(["study", link, "--format", "json"]);
  expect(JSON.parse(stdout).tables[0].rows).toEqual([
    [-1, null, "failed"],
    [1, expect.closeTo(1, 5), ""],
  ]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^failed: wave 1 height -1: /m)]);
  expect(wavetank(["study", "-", "--format", "csv"], file).stdout).toMatch(
    /^wave 1 height,tallest final height,remark,uncertainty of tallest final height\n-1,,failed,\n/,
  );
  expect(wavetank(["study", "-"], file).stdout).toMatch(/^Runs\nwave 1 height /);
  expect(wavetank(["study", "-"], soliton).status).toBe(2);
});

test("--help names every command and explains every option", () => {
  const { stdout } = wavetank(["--help"]);
  for (const command of ["[serve]", "run", "study", "link", "import", "export", "papers"])
    expect(stdout).toContain(`wavetank ${command} `);
  for (const [, option] of stdout.matchAll(/\[(--[\w-]+)/g))
    expect(stdout).toMatch(new RegExp(`^  (--\\w+, )?${option}(, --\\w+)? +\\w`, "m"));
});
