import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { seriousFaults } from "../built/axe";
import { PHONE, fingerDrag, pixelOn } from "../built/pointing";
import {
  button,
  choice,
  finished,
  hashOf,
  linkOf,
  near,
  saved,
  traces,
  type,
  useSite,
} from "../built/site";
import { sech, type Fields } from "../support/runs";

const open = useSite();
const soliton: Fields = {
  equation: "kdv",
  domain: [-20, 20],
  end: 4,
  initial: { waves: [{ height: 2, at: -8 }] },
};
const handle = (page: Page) => page.getByRole("button", { name: /^Gauge 1,/ });
const scenarioOf = (page: Page) => linkOf(page).scenario;
const placeOf = (page: Page) => (scenarioOf(page).gauges?.[0] as { at: number })?.at;
const plotText = (page: Page, plot: string) => page.locator(`[data-plot=${plot}]`).textContent();
async function timeOfCrest(page: Page) {
  const [{ x, y }] = await traces(page, "gauges");
  return x[y.indexOf(Math.max(...y))];
}

test("a gauge is placed, dragged, nudged and removed on the wave plot, and its record follows", async () => {
  const page = await open(hashOf(soliton, { panel: "gauges", time: 0 }));
  await button(page, "Place a gauge").click();
  const pad = page.locator(".placing-pad");
  const { x, width } = (await pad.boundingBox())!;
  await pad.click();
  // The crest goes from −8 at the speed 4.
  await expect.poll(() => timeOfCrest(page)).toEqual(near(2, 0.03));

  await handle(page).hover();
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, 300, { steps: 4 });
  await page.mouse.up();
  await expect.poll(() => timeOfCrest(page)).toEqual(near(3, 0.04));
  await expect.poll(() => placeOf(page)).toEqual(near(4, 0.1));
  await handle(page).press("ArrowLeft");
  await expect.poll(() => placeOf(page)).toEqual(near(3.6, 0.1));

  await finished(page);
  const { buffer } = await saved(page, "Save the records as CSV");
  const [header, ...rows] = buffer.toString().split("\n");
  expect(header).toMatch(/^t,u at x = 3\.\d+$/);
  expect(Math.max(...rows.map((row) => Number(row.split(",")[1])))).toEqual(near(2, 0.01));

  await handle(page).press("Delete");
  await expect.poll(() => placeOf(page)).toBeUndefined();
  await button(page, "Undo").click();
  await handle(page).waitFor();
});

test("a finger drags a gauge on a phone, and the tank's controls have no serious fault of accessibility", async () => {
  const page = await open(hashOf({ ...soliton, gauges: [0] }, { panel: "gauges", time: 0 }), PHONE);
  const { x, y, width, height } = (await handle(page).boundingBox())!;
  const from = [x + width / 2, y + height / 2] as const;
  await fingerDrag(page, [from, [(await pixelOn(page, "wave", 6, 1))[0], from[1]]]);
  await expect.poll(() => placeOf(page)).toEqual(near(6, 0.3));
  await page.getByText("Gauges and units").click();
  await button(page, "Open a flume").waitFor();
  expect(await seriousFaults(page)).toEqual([]);
});

test("a logger's file is imported less its still water, with a known misfit, and then drives an end", async () => {
  const page = await open(
    hashOf({ ...soliton, units: { x: "m", t: "s", u: "cm" } }, { panel: "gauges" }),
  );
  const level = (x: number, t: number) => (100 + 25 * sech(x + 8 - 4 * t) ** 2).toFixed(4);
  const rows = Array.from({ length: 81 }, (_, i) =>
    [i / 20, level(2, i / 20), level(4, i / 20), 19].join(";"),
  );
  const text = ["Flume 2; run 7", "Time [s];near [mm];far [mm];Temperature", ...rows].join("\r\n");
  await button(page, "Import…").waitFor();
  await page.locator(".no-gauges input[type=file]").setInputFiles({
    name: "run7.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(text.replaceAll(".", ",")),
  });
  await choice(page, "Role of Temperature").selectOption("ignored");
  expect(await button(page, "Import").isDisabled()).toBe(true);
  await type(page, "Place of near [mm]", "2");
  await type(page, "Place of far [mm]", "4");
  await choice(page, "Still-water level to take off").selectOption("start");
  await button(page, "Import").click();
  // The readings are 2.5 cm high where the soliton is 2.
  await expect.poll(() => plotText(page, "gauges")).toContain("2: far, x = 4 m · misfit 0.20");
  expect(await plotText(page, "wave")).toMatch(/x \(m\).*u \(cm\)/);

  await page.getByText("Gauges and units").click();
  await type(page, "Unit of t", "<b>");
  await expect.poll(() => plotText(page, "space-time")).toContain("t (<b>)");
  await button(page, "Make gauge 1 the wavemaker").click();
  await page.getByText("The left end follows gauge 1’s 81 measured readings.").waitFor();
  await expect.poll(() => scenarioOf(page).domain).toEqual([2, 20]);
});

test("a file of records that is opened like any other leads to the choice of columns", async () => {
  const page = await open(hashOf(soliton));
  await button(page, "Export").click();
  await button(page, "Open a file…").waitFor();
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles("public/experiments/hammack-segur.csv");
  await page.getByRole("dialog", { name: "Import hammack-segur.csv" }).waitFor();
  expect(await page.getByRole("textbox", { name: "Place of gauge_m 15" }).inputValue()).toBe("15");
});

test("the gallery opens Hammack and Segur's trough with its misfits and its credit", async () => {
  const page = await open("#gallery");
  await page.getByRole("link", { name: "Hammack and Segur's trough" }).click();
  await page.getByText("WaterWaves1D.jl").waitFor();
  await expect
    .poll(() => plotText(page, "gauges"), { timeout: 60_000 })
    .toContain("x = 20 m · misfit 0.35");
});

test("the lesson on bores keeps the measured points back until the prediction is made", async () => {
  const page = await open("#lessons/bores/2");
  await page.locator("[data-plot=lesson-study] .js-plotly-plot").waitFor({ timeout: 60_000 });
  expect((await traces(page, "lesson-study")).length).toBe(1);
  await page.getByText("Ranocha and Ricchiuto").waitFor();
  await button(page, "Watch").click();
  await expect
    .poll(async () => (await traces(page, "lesson-study")).slice(1).map(({ x }) => x.length))
    .toEqual([11, 16]);
});

test("the notices credit both experiments", () => {
  expect(readFileSync("dist/page/notices.txt", "utf8")).toMatch(
    /Hammack and Segur \(1978\)[^]*Vincent Duchêne[^]*Favre \(1935\) and Treske[^]*Hendrik Ranocha/,
  );
});

test("the command imports a laboratory's file, and prints the misfits and the records", () => {
  const wavetank = (input: string, ...args: string[]) =>
    execFileSync("node", ["dist/node/cli.js", ...args], { input, encoding: "utf8", stdio: "pipe" });
  const tank = {
    version: 1,
    equation: "u_t + 0.99045*u_x + 14.857*u*u_x - u_xxt/600 = 0",
    domain: [0, 21],
    end: 9.08,
    initial: 0,
    tolerance: 1e-3,
    units: { x: "m", t: "s", u: "m" },
  };
  const file = "dist/page/experiments/hammack-segur.csv";
  const scenario = wavetank(JSON.stringify(tank), "import", file, "--into", "-", "--wavemaker");
  expect(wavetank(scenario, "run", "-")).toMatch(
    /lowest \(m\).*misfit\n.*\n2 +5 .* -0\.0060\d+ +6\.3\d* +0\.22/,
  );
  expect(
    wavetank(scenario, "run", "-", "--gauges", "1", "--format", "gauges").split("\n")[0],
  ).toMatch(/^t \(s\),u at x = 0 m \(m\),.*,u at x = 1 m \(m\)$/);
});
