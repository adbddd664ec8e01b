// The records are model-made, by test/fixtures/flume-records.py: BBM in 0.2 m of water, with noise of 0.007 of the signal.
import { spawnSync } from "node:child_process";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { waterScene } from "../../src/core/scenario/water";
import { seriousFaults } from "../built/axe";
import { PHONE } from "../built/pointing";
import { button, linkOf, slider, type, useSite } from "../built/site";

const open = useSite();
const RECORDS = "test/fixtures/flume-records.csv";
const NOISE_ONLY = /wavemaker.*x = 5 m · misfit 0\.00[789].*x = 9 m · misfit 0\.00[789]/;
const labels = (page: Page) => page.locator("[data-plot=gauges]").textContent();

const steps = {
  depth: (page: Page) => type(page, "Depth of water (m)", "0.2"),
  open: (page: Page) => button(page, "Open a flume").click(),
  async load(page: Page) {
    await page.locator(".tank-section input[type=file]").setInputFiles(RECORDS);
    await button(page, "Import").click();
  },
  drive: (page: Page) => button(page, "Make gauge 1 the wavemaker").click(),
};

test("in three orders the flume comes to one scenario, whose misfits are the noise", async () => {
  const scenarios = [];
  for (const order of [
    ["depth", "open", "load", "drive"],
    ["load", "drive", "depth", "open"],
    ["open", "load", "drive", "depth"],
  ] as const) {
    const page = await open();
    await page.getByText("Gauges and units").click();
    for (const step of order) await steps[step](page);
    await expect.poll(() => labels(page)).toMatch(NOISE_ONLY);
    await expect.poll(() => linkOf(page).scenario.parameters.h).toBe(0.2);
    scenarios.push(linkOf(page).scenario);
    await page.close();
  }
  expect(scenarios.slice(1)).toEqual([scenarios[0], scenarios[0]]);
});

test("on a phone the Gauges tab leads from a file to the misfits, which outlast a reload, a slider and undo", async () => {
  const page = await open("", PHONE);
  await page.getByRole("tab", { name: "Gauges" }).click();
  await page.locator(".no-gauges input[type=file]").setInputFiles(RECORDS);
  await button(page, "Import").click();
  await button(page, "Show me where").click();
  const depth = page.getByRole("textbox", { name: "Depth of water (m)" });
  await expect
    .poll(async () => (await depth.boundingBox())?.y)
    .toSatisfy((y: number) => y > 0 && y < PHONE.viewport.height);
  await steps.depth(page);
  await steps.open(page);
  await button(page, "Drive with gauge 1").click();
  await page.getByText("Still water replaces the hump").waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await expect.poll(() => linkOf(page).scenario.initial).toEqual({ formula: 0 });

  await page.reload();
  await expect.poll(() => labels(page)).toMatch(NOISE_ONLY);
  const far = Number(linkOf(page).scenario.domain[1]);
  await slider(page, "h").press("End");
  await expect.poll(() => linkOf(page).scenario.domain[1]).toBeGreaterThan(far);
  expect(linkOf(page).scenario.gauges).toMatchObject([{ at: 2 }, { at: 5 }, { at: 9 }]);
  await button(page, "Undo").click();
  await expect.poll(() => labels(page)).toMatch(NOISE_ONLY);
});

test("the command drives the demonstration's flume in still water, and prints the wavemaker's table", () => {
  const wavetank = (input: string, ...args: string[]) =>
    spawnSync("node", ["dist/node/cli.js", ...args], { input, encoding: "utf8" });
  const flume = JSON.stringify(waterScene(0.2));
  const { stdout, stderr } = wavetank(flume, "import", RECORDS, "--into", "-", "--wavemaker");
  const { boundary, gauges } = JSON.parse(stdout);
  expect(boundary).toEqual({ left: { u: { points: gauges[0].measured } }, right: { u: 0 } });
  expect(Object.keys(gauges[0])).toEqual(["at", "name", "measured"]);
  expect(stderr).toContain("Still water replaces the hump");
  const result = JSON.parse(wavetank(stdout, "run", "-", "--format", "json").stdout);
  expect(result.gauges[2].misfit).toBeCloseTo(0.007, 2);
});
