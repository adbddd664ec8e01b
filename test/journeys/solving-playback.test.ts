// While a run plays during a long solve, a worker paints the wave in place of Plotly's paths.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { PHONE } from "../built/pointing";
import { button, crest, drawnWave, hashOf, pixelOf, timeShown, useSite } from "../built/site";

const open = useSite();
const SLOW = { method: "fourier-etdrk4", intervals: 4096, step: 1e-4 };
const bitmap = (page: Page) => page.locator(".bitmap");
const painters = (page: Page) => page.workers().filter((worker) => worker.url().includes("bitmap"));

/** Silences the solver, so that the player runs up to the last frame that it has, and waits there. */
async function stall(page: Page) {
  await bitmap(page).waitFor();
  await expect.poll(() => timeShown(page)).toBeGreaterThan(0);
  const solver = page.workers().find((worker) => worker.url().includes("solver"))!;
  await solver.evaluate(() => void (self.postMessage = () => undefined));
  const isWaiting = () =>
    page.locator(".scrubber").evaluate(async ({ style }) => {
      const gap = () => style.getPropertyValue("--played") + style.getPropertyValue("--computed");
      const before = gap();
      await new Promise((resolve) => setTimeout(resolve, 1200));
      return gap() === before && before === style.getPropertyValue("--computed").repeat(2);
    });
  await expect.poll(isWaiting).toBe(true);
}

/** Of the colours that are far from the background in either picture, the share that no blend of the same and neighbouring pixels of the other comes near. */
function unlikeShare(page: Page, pictures: Buffer[]) {
  return page.evaluate(
    async (files) => {
      const [a, b] = await Promise.all(
        files.map(async (bytes) => {
          const picture = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
          const context = new OffscreenCanvas(picture.width, picture.height).getContext("2d")!;
          context.drawImage(picture, 0, 0);
          return context.getImageData(0, 0, picture.width, picture.height);
        }),
      );
      const around = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((i) => 4 * (row * a.width + i)));
      let [inked, unlike] = [0, 0];
      for (const [one, other] of [
        [a, b],
        [b, a],
      ])
        for (let i = -around[0]; i < one.data.length + around[0]; i++) {
          const value = one.data[i];
          if (Math.abs(value - one.data[i % 4]) < 60) continue;
          inked++;
          const near = around.map((by) => other.data[i + by]);
          if (value < Math.min(...near) - 50 || value > Math.max(...near) + 50) unlike++;
        }
      return unlike / inked;
    },
    pictures.map((picture) => [...picture]),
  );
}

test.each([
  ["two solitons with their ghosts", { equation: "kdv" }, { ghosts: true }, {}],
  ["an envelope in the dark", { equation: "nls", end: 6 }, {}, { colorScheme: "dark" }],
  ["kinks on a phone", { equation: "sine-gordon", end: 6 }, {}, { ...PHONE, deviceScaleFactor: 2 }],
  ["a wave that is followed", { equation: "kdv" }, { follow: 0 }, {}],
  ["waves between walls", { equation: "bbm-bbm", boundary: "walls", end: 6 }, {}, {}],
] as const)(
  "the painted picture of %s is the one that Plotly draws",
  async (_, fields, view, options) => {
    const page = await open(hashOf({ ...fields, ...SLOW }, view), options);
    await stall(page);
    const plot = page.locator("[data-plot=wave]");
    expect(await plot.locator("path.js-line").first().isVisible()).toBe(false);
    const painted = await plot.screenshot();
    await button(page, "Pause").click();
    await bitmap(page).waitFor({ state: "detached" });
    expect(await plot.locator("path.js-line").first().isVisible()).toBe(true);
    expect(await unlikeShare(page, [painted, await plot.screenshot()])).toBeLessThan(0.002);
    await expect.poll(() => painters(page)).toEqual([]);
  },
);

test("the painted wave follows a change of size and of theme, and its crest can be gripped", async () => {
  const page = await open(hashOf({ equation: "kdv", ...SLOW }));
  await stall(page);
  const plot = page.locator("[data-plot=wave]");
  await page.setViewportSize({ width: 1000, height: 900 });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.waitForTimeout(1000);
  const painted = await plot.screenshot();

  const { x, height } = await crest(page);
  await page.mouse.move(...(await pixelOf(page, x, height)));
  await page.mouse.down();
  await button(page, "Play").waitFor();
  await bitmap(page).waitFor({ state: "detached" });
  await page.mouse.up();
  await page.mouse.move(0, 0);
  await plot.locator(".reading-box").waitFor({ state: "hidden" });
  expect(await unlikeShare(page, [painted, await plot.screenshot()])).toBeLessThan(0.002);
});

test("stopping the solve gives the wave back to Plotly, and leaves no worker", async () => {
  const page = await open(hashOf({ equation: "kdv", ...SLOW }));
  await stall(page);
  await button(page, "Stop computing").click();
  await bitmap(page).waitFor({ state: "detached" });
  await expect.poll(() => page.workers()).toEqual([]);
});

test("if the painter never answers, the paths go on moving", async () => {
  const page = await open(hashOf({ equation: "kdv", ...SLOW }, { time: 0 }));
  await page.route(/bitmap-entry/, (route) => route.fulfill({ contentType: "text/javascript" }));
  await button(page, "Play").click();
  await expect.poll(() => painters(page)).toHaveLength(1);
  const before = await drawnWave(page);
  await expect.poll(() => drawnWave(page)).not.toBe(before);
  expect(await bitmap(page).count()).toBe(0);
});
