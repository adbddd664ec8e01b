import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { findLatex } from "../built/find-browser";
import { button, finished, hashOf, saved, type, useSite } from "../built/site";

const open = useSite();
const cwd = mkdtempSync(join(tmpdir(), "wavetank-tables-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const soliton = {
  equation: "kdv",
  initial: { waves: [{ height: 0.5, at: 0 }] },
  domain: [-30, 30],
  end: 1,
};
const result = Array.from(
  { length: 61 },
  (_, i) => `${i - 30},${0.501 / Math.cosh((i - 31) / 2) ** 2}`,
).join("\n");

test("the LaTeX of every command compiles, whatever the user's names", () => {
  const integrals = { "[a_b] & 50% $#{ \\input{none} ^~ Ж∞é": "-u", "*": "u^2" };
  const scenario = { ...soliton, integrals };
  const study = {
    kind: "convergence",
    methods: ["fourier-etdrk4"],
    grids: [
      [64, 0.1],
      [96, 0.05],
    ],
  };
  writeFileSync(join(cwd, "run.json"), JSON.stringify({ version: 1, ...scenario }));
  writeFileSync(join(cwd, "study.json"), JSON.stringify({ version: 1, study, scenario }));
  writeFileSync(join(cwd, "[my_#1].csv"), result);
  const commands = [
    "run run.json",
    "study study.json",
    "compare run.json [my_#1].csv",
    "papers 008-single-p2-a1",
  ];
  const tables = commands.map((command) => {
    const args = [...command.split(" "), "--format", "latex", "--output", "table.tex"];
    expect(
      spawnSync("node", [resolve("dist/node/cli.js"), ...args], { cwd, encoding: "utf8" }),
    ).toMatchObject({ status: 0, stdout: "" });
    return readFileSync(join(cwd, "table.tex"), "utf8");
  });
  for (const table of tables) expect(table).toContain("$L_\\infty$");
  writeFileSync(
    join(cwd, "all.tex"),
    `\\documentclass{article}\\begin{document}\n${tables.join("\n")}\\end{document}`,
  );
  const { stdout } = spawnSync(findLatex(), ["-halt-on-error", "-no-shell-escape", "all.tex"], {
    cwd,
    encoding: "utf8",
  });
  expect(stdout).toContain("Output written on all.pdf");
});

test("the page gives a run's table and pictures, and scores a result", async () => {
  const page = await open(hashOf(soliton, { time: 0.5 }));
  await finished(page);
  await button(page, "Export").click();
  expect(String((await saved(page, "Save the wave as SVG")).buffer)).toMatch(
    /^(?=.*>exact<)(?=.*>t = 0.5<)/s,
  );
  expect(String((await saved(page, "Save the panel as SVG")).buffer)).toContain(">momentum<");
  await button(page, "Table and figures…").click();
  await type(page, "Your own integrals", "centre = x*u");
  // The mass is 2, and the speed 1.
  await page.getByRole("cell", { name: /^(1\.50000|1\.49999)/ }).waitFor();
  await page.getByRole("heading", { name: "Error against x" }).waitFor();
  await page.keyboard.press("Escape");
  await button(page, "Export").click();
  await button(page, "Score my results…").click();
  await page
    .locator("dialog input[type=file]")
    .setInputFiles({ name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from(result) });
  await page.getByRole("cell", { name: "1.0000e-3" }).waitFor();
});

test("a table leaves out what the view hides", async () => {
  const page = await open(hashOf(soliton, { hide: ["exact"] }));
  await button(page, "Table, and the error against x").click();
  const { buffer } = await saved(page, "Save “Errors and invariants” as CSV");
  expect(String(buffer)).toMatch(/^t,mass,momentum,energy\n/);
  expect(await page.getByRole("heading", { name: "Error against x" }).count()).toBe(0);
});

test("every panel is saved as a picture", async () => {
  const page = await open(hashOf({ ...soliton, gauges: [0] }, { time: 0.5 }));
  await finished(page);
  for (const name of ["Error", "Spectrum", "Dispersion", "Scattering", "Gauges", "3-D"]) {
    await page.getByRole("tab", { name, exact: true }).click();
    await page.locator(".panel-body .js-plotly-plot .main-svg").first().waitFor();
    await button(page, "Export").click();
    const svg = String((await saved(page, "Save the panel as SVG")).buffer);
    expect(svg).toContain('class="gtitle"');
    expect(svg.includes("at t = 0.5<")).toBe(name === "Spectrum" || name === "Scattering");
    await page.keyboard.press("Escape");
  }
});
