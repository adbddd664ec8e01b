import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { seriousFaults } from "../built/axe";
import { PHONE, pixelOn, rangesOf, readout } from "../built/pointing";
import { button, choice, finished, hashOf, linkOf, near, saved, useSite } from "../built/site";

const open = useSite();
const sech = (x: number) => 1 / Math.cosh(x);

async function openStill(fields, view = {}, options = {}) {
  const page = await open(hashOf(fields, { time: 0, ...view }), options);
  await finished(page);
  return page;
}

/** The points of the line that has this name. */
function lineOf(page: Page, name: string, plot = "wave") {
  return page.locator(`[data-plot=${plot}] .js-plotly-plot`).evaluate((element, wanted) => {
    const { data } = element as unknown as { data: { name: string; x: number[]; y: number[] }[] };
    const { x = [], y = [] } = data.find((trace) => trace.name === wanted) ?? {};
    return Array.from(x, (place, i) => [place, y[i]]);
  }, name);
}

/** Waits for a line to be drawn through the values of a function. */
function expectLine(page: Page, name: string, truth: (x: number) => number, plot = "wave") {
  const gap = async () => {
    const points = await lineOf(page, name, plot);
    return points.length > 5 ? Math.max(...points.map(([x, y]) => Math.abs(y - truth(x)))) : NaN;
  };
  return expect.poll(gap, { message: name }).toBeLessThan(1e-4);
}

async function readAt(page: Page, plot: string, across: number, up: number) {
  await page.mouse.move(...(await pixelOn(page, plot, across, up)), { steps: 2 });
  await page.locator(`[data-plot=${plot}] .reading-box`).waitFor();
  return readout(page);
}

test("a complex field is drawn as its envelope, with its real part inside", async () => {
  const waves = [{ height: 1, speed: 2, at: 0 }];
  const scenario = { equation: "nls", domain: [-20, 20], end: 2, initial: { waves } };
  const page = await openStill(scenario, { time: 1, panel: "dispersion" });
  // A sech A(x − vt) · exp i(vx + (A² − v²)t/2), at t = 1.
  await expectLine(page, "computed", (x) => sech(x - 2));
  await expectLine(page, "envelope below", (x) => -sech(x - 2));
  await expectLine(page, "companion", (x) => sech(x - 2) * Math.cos(2 * x - 1.5));
  expect((await rangesOf(page, "wave"))[1][0]).toBeLessThan(-1);
  // ω = k²/2, for a wave that goes either way.
  await expectLine(page, "crests 1", (k) => k / 2, "dispersion");
  await expectLine(page, "groups 2", (k) => -k, "dispersion");

  await choice(page, "Field shown").selectOption("Im u");
  await expectLine(page, "computed", (x) => sech(x - 2) * Math.sin(2 * x - 1.5));
  expect(await page.locator("[data-plot=wave] .ytitle").textContent()).toBe("Im u");
});

const KINK = {
  equation: "sine-gordon",
  domain: [-20, 20],
  end: 40,
  initial: { waves: [{ speed: 0.6, sign: 1, at: 0 }] },
};
const GAMMA = 1.25;
const kink = (x: number) => 4 * Math.atan(Math.exp(GAMMA * x));

test("a kink runs from 0 to 2π, and its energy density is in every plot and in the link", async () => {
  const page = await openStill(KINK, { panel: "dispersion" });
  await expectLine(page, "computed", kink);
  expect((await lineOf(page, "computed")).at(-1)).toEqual([20, near(2 * Math.PI, 1e-5)]);
  const ticks = page.locator("[data-plot=wave] .ytick text");
  expect((await ticks.allTextContents()).join()).toContain("0,π,2π");
  // ω² = 1 + k²
  await expectLine(page, "crests 2", (k) => -Math.hypot(1, k) / k, "dispersion");

  await choice(page, "Field shown").selectOption("energy");
  const density = (x: number) => 4 * GAMMA ** 2 * sech(GAMMA * x) ** 2;
  await expectLine(page, "computed", density);
  await expectLine(page, "companion", kink);
  const read = await readAt(page, "space-time", 12, 20);
  expect(read["energy density"]).toBeCloseTo(density(read.x - 0.6 * read.t), 2);

  await expect.poll(() => linkOf(page).view.field).toBe("energy");
  await page.reload();
  await finished(page);
  await expectLine(page, "computed", density);
  await button(page, "Export").click();
  expect(String((await saved(page, "Save the wave as SVG")).buffer)).toContain("energy density");
});

test("a kink that is followed through the seam keeps its shape", async () => {
  const page = await openStill(KINK, { time: 35, follow: 0 });
  await expectLine(page, "computed", kink);
});

test("a system's fields go by their own names, between walls and over a bed", async () => {
  const depth = (x: number) => 1 - 0.2 * (1 + Math.tanh((x - 30) / 4));
  const page = await openStill({
    equation: "bbm-bbm",
    parameters: { h: "1 - 0.2*(1 + tanh((x - 30)/4))" },
    domain: [0, 60],
    boundary: "walls",
    end: 5,
    initial: { fields: { eta: "0.2*exp(-x^2/10)", v: "0.1*sin(pi*x/60)^5" } },
  });
  expect(await page.locator("[data-plot=wave] .ytitle").textContent()).toBe("η");
  expect(await readAt(page, "wave", 30, 0.1)).toMatchObject({
    η: near(0, 1e-6),
    depth: near(0.8, 0.01),
  });
  const note = await page.locator("[data-plot=wave] .annotation-text").textContent();
  const shrinking = Number(/^bed, drawn at 1\/([\d.]+) of its depth$/.exec(note!)![1]);
  const bed = (await lineOf(page, "bed")).slice(1, -2);
  expect(bed.map(([, y]) => y)).toEqual(bed.map(([x]) => near(-depth(x) / shrinking, 1e-5)));
  expect(new Set((await lineOf(page, "walls")).map(([x]) => x))).toEqual(new Set([0, 60]));

  await choice(page, "Field shown").selectOption("v");
  await expectLine(page, "computed", (x) => 0.1 * Math.sin((Math.PI * x) / 60) ** 5);
  expect(await lineOf(page, "bed")).toEqual([]);
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await page
      .getByRole("tabpanel")
      .locator(".js-plotly-plot, .empty:not(:text('Loading')), table")
      .first()
      .waitFor();
  }
});

test("one unknown goes by its own name, and a line that has lost its points is not left behind", async () => {
  const page = await openStill(
    {
      equation: "q_t + 6*q*q_x + q_xxx = 0",
      domain: [-20, 20],
      end: 1,
      initial: { waves: [{ height: 2, at: 0 }] },
    },
    { ghosts: true },
  );
  expect(await page.locator("[data-plot=wave] .ytitle").textContent()).toBe("q");
  const formulas = await page.getByRole("tabpanel").locator("annotation").allTextContents();
  expect(formulas[0]).toMatch(/int q$/);
  const lines = page.locator("[data-plot=wave] path.js-line");
  await expect.poll(() => lines.count()).toBeGreaterThan(2);
  await page.keyboard.press("g");
  await expect.poll(() => lines.count()).toBe(2);
});

test.each([
  ["sine-gordon", 0, [0, 2 * Math.PI]],
  ["sine-gordon", 38, [-2 * Math.PI, 0]],
  ["phi4", 1e3, [-1, 1]],
])(
  "the ghosts of %s at t = %i join the levels that its kinks join",
  async (equation, time, levels) => {
    const page = await openStill({ equation }, { ghosts: true, time });
    const extent = async () => {
      const values = (await lineOf(page, "ghosts")).map(([, u]) => u).filter(Number.isFinite);
      return [Math.min(...values), Math.max(...values)];
    };
    await expect.poll(extent).toEqual(levels.map((level) => near(level, 0.05)));
  },
);

test("the choice of field fits a phone, and passes axe-core", async () => {
  const page = await openStill(
    { ...KINK, end: 1 },
    { field: "energy" },
    { ...PHONE, colorScheme: "dark" },
  );
  expect(await choice(page, "Field shown").inputValue()).toBe("energy");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(await seriousFaults(page)).toEqual([]);
});
