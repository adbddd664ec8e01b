// Between two drawings by Plotly, the page moves lines by writing their paths itself.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { PHONE } from "../built/pointing";
import { button, drawnWave, finished, hashOf, slider, timeShown, useSite } from "../built/site";

const open = useSite();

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
  ["two solitons with their ghosts", "wave", { equation: "kdv" }, { ghosts: true }, {}],
  ["an envelope in the dark", "wave", { equation: "nls", end: 2 }, {}, { colorScheme: "dark" }],
  ["kinks on a phone", "wave", { equation: "sine-gordon", end: 6 }, {}, PHONE],
  ["waves between walls", "wave", { equation: "bbm-bbm", boundary: "walls", end: 6 }, {}, {}],
  ["a magnified tail", "wave", { equation: "rlw" }, { magnify: 1000, follow: 0 }, {}],
  ["a spectrum", "spectrum", { equation: "kdv" }, { panel: "spectrum" }, {}],
] as const)(
  "the moved lines of %s lie where Plotly draws them",
  async (_, name, fields, view, options) => {
    const page = await open(hashOf(fields, { ...view, time: 0 }), options);
    await finished(page);
    const plot = page.locator(`[data-plot=${name}]`);
    // Plotly rounds to a hundredth of a pixel, and the page to a tenth.
    const isPlotlys = async () =>
      /\.\d\d/.test((await plot.locator("path.js-line").first().getAttribute("d")) ?? "");
    await page.locator("button.badge").waitFor();
    for (const frame of ["200", "300"]) await slider(page, "Time").fill(frame);
    await expect.poll(isPlotlys).toBe(false);
    const moved = await plot.screenshot();
    // A change of theme makes Plotly draw everything again.
    for (let i = 0; i < 2; i++)
      await page.getByRole("button", { name: /^Use the \w+ theme/ }).click();
    await expect.poll(isPlotlys).toBe(true);
    expect(await unlikeShare(page, [moved, await plot.screenshot()])).toBeLessThan(0.002);
  },
);

test("the wave plays while it is being solved, and stopping the solve leaves no worker", async () => {
  const slow = { equation: "kdv", method: "fourier-etdrk4", intervals: 4096, step: 1e-4 };
  const page = await open(hashOf(slow));
  await expect.poll(() => timeShown(page)).toBeGreaterThan(0);
  const before = await drawnWave(page);
  await expect.poll(() => drawnWave(page)).not.toBe(before);
  await button(page, "Stop computing").click();
  await expect.poll(() => page.workers()).toEqual([]);
});
