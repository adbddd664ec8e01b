import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Page } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { encodeLink } from "../../src/core/scenario/saved/link";
import { spellOut } from "../../src/core/scenario/spell-out";
import { findLatex } from "../built/find-browser";
import { button, choice, finished, hashOf, linkOf, saved, type, useSite } from "../built/site";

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

/** Drops files of a soliton that is too tall by 1/n², each on n intervals. */
function dropResults(page: Page, ...counts: number[]) {
  return page.evaluate((grids) => {
    const dataTransfer = new DataTransfer();
    for (const n of grids) {
      const rows = Array.from({ length: n }, (_, i) => (60 * i) / n - 30).map(
        (x) => `${x},${(0.5 + 1 / n ** 2) / Math.cosh((x - 1) / 2) ** 2}`,
      );
      dataTransfer.items.add(new File([rows.join("\n")], `n${n}.csv`));
    }
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, counts);
}

test("dropped results are scored, and a lone one gives the start back", async () => {
  const page = await open(hashOf(soliton));
  await finished(page);
  await dropResults(page, 120);
  await button(page, "Score it as my result instead").click();
  await page.getByRole("cell", { name: "6.9444e-5" }).waitFor();
  await expect.poll(() => linkOf(page).scenario.initial).toEqual(soliton.initial);
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  await dropResults(page, 240, 60);
  await expect
    .poll(() => page.locator("dialog tbody tr").allInnerTexts())
    .toEqual(
      [/^n60/, /^n120.*\t2\.00\t/, /^n240.*\t2\.00\t/].map((row) => expect.stringMatching(row)),
    );
});

test("a paper's table is copied and saved with what has been computed", async () => {
  const page = await open("#papers/008", { permissions: ["clipboard-read", "clipboard-write"] });
  await page
    .locator("[data-case='008-single-p2-a0p25'] .verdict", { hasText: /^(Agrees|Differs)/ })
    .waitFor();
  await button(page, "Copy “Karta (2024), Table 1” as LaTeX").click();
  await page.getByText("The table is copied as LaTeX.").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(
    "& 10 & computed & 0.785398",
  );
  const { buffer } = await saved(page, "Save “Karta (2024), Table 1” as CSV");
  expect(String(buffer)).toMatch(/,10,computed,0\.785398\d{6}/);
});

const fixed = spellOut({ version: 1, ...soliton, method: "differences", intervals: 64, step: 0.1 });
const openStudy = (study: object) => open(`#${encodeLink({ scenario: fixed, view: {}, study })}`);

test("a convergence study takes a list of grids and a cost, and refuses in the page's words", async () => {
  const page = await openStudy({ kind: "convergence", levels: 2 });
  await type(page, "Levels", "99");
  await page.getByText("“Levels” must be a whole number").waitFor();
  await type(page, "Levels", "2");
  await type(page, "Grids and steps", "80, 0.1; 96");
  await page.getByText("The step of grid 2 must be a number.").waitFor();
  await type(page, "Grids and steps", "(80, 1/10), (96, 0.05)");
  await choice(page, "Measure the cost by").selectOption({ label: "Repeated timings" });
  await page.getByRole("heading", { name: "Error against computing time" }).waitFor();
  await page.getByRole("cell", { name: "96", exact: true }).waitFor();
  await expect
    .poll(() => linkOf(page).study)
    .toMatchObject({
      cost: "time",
      grids: [
        [80, 0.1],
        [96, 0.05],
      ],
    });
});

test("a sweep takes a method's option as its axis, and logarithmic axes", async () => {
  const axes = [{ vary: "end", from: 0.5, to: 1, count: 2 }];
  const page = await openStudy({ kind: "sweep", measure: "error", axes });
  await choice(page, "Axis 1").selectOption({ label: "order of the differences" });
  await choice(page, "Logarithmic axes").selectOption({ label: "Both, with slope guides" });
  await page.getByText("4 of 4 runs computed.").waitFor();
  await expect
    .poll(() => linkOf(page).study)
    .toMatchObject({ scale: "log-log", axes: [{ vary: "method.order", from: 2, to: 8 }] });
});
