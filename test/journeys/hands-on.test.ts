import { expect, test } from "vitest";
import {
  button,
  choice,
  crest,
  finished,
  hashOf,
  linkOf,
  near,
  pixelOf,
  slider,
  traces,
  type,
  useSite,
} from "../built/site";

const PINNED = 3;
const open = useSite();
const soliton = { equation: "kdv", end: 5, initial: { waves: [{ height: 2, at: -20 }] } };

async function openStill(fields, view = {}, options = {}) {
  const page = await open(hashOf(fields, { time: 0, ...view }), options);
  await finished(page);
  return page;
}

const wavesOf = (page) => linkOf(page).scenario.initial.waves;
const tab = (page, name) => page.getByRole("tab", { name }).click();

test("a dragged crest moves and changes height, and one undo takes the drag back", async () => {
  const page = await openStill(soliton);
  await page.mouse.move(...(await pixelOf(page, -20, 2)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, -5, 1.2)), { steps: 6 });
  await page.mouse.up();
  const moved = { x: near(-5, 0.3), height: near(1.2, 0.03) };
  await expect.poll(() => crest(page)).toEqual(moved);

  await button(page, "Undo").click();
  await expect.poll(() => crest(page)).toEqual({ x: near(-20, 0.1), height: 2 });
  await page.keyboard.press("Control+y");
  await expect.poll(() => crest(page)).toEqual(moved);
});

test("the arrow keys move a crest too", async () => {
  const page = await openStill(soliton);
  await button(page, "Crest of wave 1").press("ArrowRight");
  await expect.poll(() => wavesOf(page)).toEqual([{ height: 2, at: -20 + 60 / 50 }]);
});

test("a click adds a wave where it lands", async () => {
  const page = await openStill(soliton);
  await page.mouse.click(...(await pixelOf(page, 10, 0.8)));
  await expect
    .poll(() => wavesOf(page)?.[1])
    .toEqual({ height: near(0.8, 0.02), at: near(10, 0.2) });
});

const hump = Array.from({ length: 41 }, (_, i) => [
  i / 2 - 10,
  1.5 * Math.exp(-((i / 6 - 10 / 3) ** 2)),
]);

test("a start drawn with a shaky mouse is smoothed, and travels in the link", async () => {
  const page = await openStill({ ...soliton, end: 1 });
  await button(page, "Draw a start").click();
  for (const [i, [x, u]] of hump.entries()) {
    await page.mouse.move(...(await pixelOf(page, x, u + (i % 2 ? 0.05 : -0.05))));
    if (i === 0) await page.mouse.down();
  }
  await page.mouse.up();
  await expect.poll(() => linkOf(page).scenario.initial.points?.length).toBeGreaterThan(50);
  await button(page, "Back to the start").click();
  await expect.poll(() => crest(page)).toEqual({ x: near(0, 0.3), height: near(1.42, 0.08) });
  const [{ y }] = await traces(page, "wave");
  expect(y.filter((u, i) => u > 0.02 && u > y[i - 1] && u >= y[i + 1])).toHaveLength(1);

  await expect.poll(() => linkOf(page).view.time).toBe(0);
  const second = await open(page.url());
  await expect.poll(() => crest(second)).toEqual(await crest(page));
});

test("a start can be drawn with a finger", async () => {
  const phone = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };
  const page = await openStill({ ...soliton, end: 1 }, {}, phone);
  await button(page, "Draw a start").tap();
  const session = await page.context().newCDPSession(page);
  for (const [i, point] of hump.entries()) {
    const [x, y] = await pixelOf(page, point[0], point[1]);
    const touch = i === 0 ? "touchStart" : "touchMove";
    await session.send("Input.dispatchTouchEvent", { type: touch, touchPoints: [{ x, y }] });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect
    .poll(() => Math.max(...(linkOf(page).scenario.initial.points ?? []).map(([, u]) => Number(u))))
    .toEqual(near(1.42, 0.08));
});

test("a run continues from a window of the frame shown", async () => {
  const page = await openStill({ equation: "kdv" }, { time: 10 });
  await button(page, "Continue").click();
  await type(page, "Keep from x", "-10");
  await type(page, "Keep up to x", "12");
  await button(page, "Start from this frame").click();
  await expect.poll(() => linkOf(page).scenario.initial.points).toBeDefined();
  // Only the short soliton is kept. It left the collision at −7 + 10 − 2·ln 3, and has speed 1.
  await expect
    .poll(async () => {
      await slider(page, "Time").press("End");
      return crest(page);
    })
    .toEqual({ x: near(13 - 2 * Math.log(3), 0.15), height: 0.5 });
});

test("a followed wave stands still, and a pinned run stays while the start changes", async () => {
  const page = await openStill(soliton, { time: 5 });
  await button(page, "View").click();
  await page.getByLabel("Pin this run").check();
  await page.keyboard.press("Escape");
  await type(page, "Wave 1 height, value", "1");
  await expect.poll(() => crest(page)).toEqual({ x: near(-10, 0.1), height: 1 });
  await expect.poll(() => crest(page, PINNED)).toEqual({ x: near(0, 0.1), height: 2 });

  await button(page, "View").click();
  await choice(page, "Move with").selectOption("0");
  await expect.poll(async () => (await crest(page)).x).toEqual(near(-20, 0.1));
});

test("the spectrum and the dispersion relation are those of theory", async () => {
  const page = await openStill(soliton);
  await tab(page, "Spectrum");
  await expect.poll(() => traces(page, "spectrum")).toHaveLength(2);
  const [, { x: k, y: size }] = await traces(page, "spectrum");
  const transform = (i: number) => k[i] / Math.sinh((Math.PI * k[i]) / 2);
  expect(size[20] / size[2]).toBeCloseTo(transform(20) / transform(2), 4);

  await tab(page, "Dispersion");
  await expect.poll(() => traces(page, "dispersion")).toHaveLength(3);
  const [phase, group] = await traces(page, "dispersion");
  expect([phase.y[100], group.y[100]]).toEqual(
    [-1, -3].map((c) => near(c * phase.x[100] ** 2, 1e-6)),
  );
});

test("the 3-D view is loaded only when it is asked for", async () => {
  const page = await openStill(soliton);
  const isLoaded = () =>
    page.evaluate(() =>
      performance.getEntriesByType("resource").some(({ name }) => /Surface/.test(name)),
    );
  expect(await isLoaded()).toBe(false);
  await tab(page, "3-D");
  // A surface is one trace of many rows, and a waterfall many traces.
  await expect
    .poll(async () =>
      (await traces(page, "surface")).reduce((sum, { rows }) => sum + (rows || 1), 0),
    )
    .toBeGreaterThan(20);
  expect(await isLoaded()).toBe(true);
});

test("the KdV collision is reported beside theory, with ghosts", async () => {
  const page = await openStill({ equation: "kdv" }, { time: 10, panel: "collision" });
  await page.getByText("Elastic.", { exact: true }).waitFor();
  await page.locator('.collision[aria-busy="false"]').waitFor();
  const cells = (await page.locator(".collision td").allTextContents()).map(parseFloat);
  const shift = Math.log(3);
  const expected = [2, 2, 4, 4, shift, shift, 0.5, 0.5, 1, 1, -2 * shift, -2 * shift];
  expect(cells).toEqual(expected.map((value) => near(value, 1e-3)));

  await page.getByLabel("Show ghosts").check();
  await expect
    .poll(async () => {
      const { x, y } = (await traces(page, "wave"))[2];
      return x[y.indexOf(Math.max(...y.filter(Number.isFinite)))];
    })
    .toEqual(near(-22 + 4 * 10, 0.1));
});

test("the magnified view shows the tail of an inelastic collision", async () => {
  const page = await openStill({ equation: "rlw" }, { time: 40, panel: "collision" });
  await page.getByText("Inelastic.", { exact: true }).waitFor();
  const trough = Math.min(...(await traces(page, "wave"))[0].y);
  const depthInPixels = async () =>
    (await pixelOf(page, 0, trough))[1] - (await pixelOf(page, 0, 0))[1];
  expect(await depthInPixels()).toBeLessThan(1);
  await page.getByLabel("Magnify the tail").check();
  await expect.poll(depthInPixels).toBeGreaterThan(10);
});

test("the solitons that a hump holds are marked on the plot", async () => {
  const page = await openStill({ equation: "kdv", initial: "6*sech(x)^2", end: 0.5 });
  await expect
    .poll(() => page.locator("[data-plot=wave] .annotation-text").allTextContents())
    .toEqual(["8", "2"]);
});
