import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { isRight } from "../../src/core/scenario/saved/question";
import { FRAME_INTERVALS } from "../../src/worker/messages";
import { mouseDrag, pixelOn, rangesOf, readout, rulerReading } from "../built/pointing";
import { button, finished, slider, useSite } from "../built/site";
import { lessonNamed } from "../support/lessons";

const open = useSite();

/** Opens a step, counted from 1, paused at a share of its run. */
async function stepOf(id: string, number: number, share = 1) {
  const page = await open(`#lessons/${id}/${number}`, { reducedMotion: "reduce" });
  await page.getByRole("textbox", { name: "Your answer" }).waitFor();
  if (!lessonNamed(id).steps[number - 1].study) {
    await finished(page);
    await slider(page, "Time").fill(String(share * FRAME_INTERVALS));
  }
  const expectRight = (answer: number): void => {
    const { question } = lessonNamed(id).steps[number - 1];
    expect(isRight(question!, answer), `${answer} at step ${number}`).toBe(true);
  };
  return { page, expectRight };
}

/** The readout at a point of a plot, which a hand finds only to the pixel. */
async function read(page: Page, plot: string, across: number, up: number) {
  const [x, y] = await pixelOn(page, plot, across, up);
  await page.mouse.move(0, 0);
  await expect.poll(() => readout(page)).toEqual({});
  await page.mouse.move(Math.round(x), Math.round(y));
  await expect.poll(() => readout(page)).not.toEqual({});
  return readout(page);
}

/** The readouts of the wave, three pixels apart, as the pointer slides from one x to another. */
async function slide(page: Page, from: number, to: number) {
  const [, [bottom, top]] = await rangesOf(page, "wave");
  const [left, y] = await pixelOn(page, "wave", from, (bottom + top) / 2);
  const [right] = await pixelOn(page, "wave", to, 0);
  const readings: Record<string, number>[] = [];
  for (let x = Math.round(left); x < right; x += 3) {
    await page.mouse.move(x, y);
    await expect
      .poll(async () => (await readout(page)).x, { interval: 10 })
      .toBeGreaterThan(readings.at(-1)?.x ?? -Infinity);
    readings.push(await readout(page));
  }
  return readings;
}

const placeOf = (readings: Record<string, number>[], level: number, curve = "u") =>
  readings.toSorted((a, b) => Math.abs(a[curve] - level) - Math.abs(b[curve] - level))[0].x;

/** Lays the ruler between two points of the diagram, missing each by two pixels. */
async function measure(page: Page, from: [number, number], to: [number, number]) {
  await button(page, "Ruler").click();
  const before = await rulerReading(page);
  const [x1, y1] = await pixelOn(page, "space-time", ...from);
  const [x2, y2] = await pixelOn(page, "space-time", ...to);
  await mouseDrag(page, [x1 + 2, y1], [x2 - 2, y2]);
  await expect.poll(() => rulerReading(page)).not.toEqual(before);
  return rulerReading(page);
}

test.each([
  [1, "speed", [-8.7, 0.5], [4.3, 5.5]],
  [7, "Δx", [15.8, 10.5], [16.9, 10.5]],
  [8, "Δx", [0.4, 10.5], [-1.9, 10.5]],
  [10, "Δx", [-2.6, 7.76], [0.8, 7.76]],
] as const)("the ruler answers step %i of measuring", async (number, reading, from, to) => {
  const { page, expectRight } = await stepOf("measuring", number);
  expectRight((await measure(page, [...from], [...to]))[reading]);
});

test("the readout gives a width at half height", async () => {
  const { page, expectRight } = await stepOf("measuring", 3, 0);
  const [rear, front] = [await slide(page, -1.4, -0.8), await slide(page, 0.8, 1.4)];
  expectRight(placeOf(front, 0.65) - placeOf(rear, 0.65));
});

test.each([
  ["measuring", 6, 0.4, -6.4, -4.8],
  ["measuring", 11, 1, 2.5, 5.5],
  ["numerical-laboratory", 10, 1, 4.9, 5.4],
])("the readout gives the height in %s, step %i", async (id, number, share, from, to) => {
  const { page, expectRight } = await stepOf(id, number, share);
  expectRight(Math.max(...(await slide(page, from, to)).map(({ u }) => u)));
});

test("the readout gives the lag behind the exact solution", async () => {
  const { page, expectRight } = await stepOf("numerical-laboratory", 11);
  const [exact, own] = [await slide(page, 2.3, 2.5), await slide(page, 3.1, 3.35)];
  expectRight(placeOf(own, 0) - placeOf(exact, 0, "exact"));
});

test("the Error panel gives the error", async () => {
  const { page, expectRight } = await stepOf("numerical-laboratory", 1);
  // The panel is redrawn at leisure, so it may still end before the run does.
  await page.locator("[data-plot=error] path.js-line").first().waitFor();
  await expect.poll(async () => (await rangesOf(page, "error"))[1][1]).toBeGreaterThan(-1.6);
  const atEnd = () => read(page, "error", 1.99, -2);
  await expect.poll(async () => (await atEnd()).t).toBeGreaterThan(1.95);
  expectRight((await atEnd())["L∞"]);
  expect(await page.locator(".method-card").textContent()).not.toContain("Order in");
});

test("the chart of growth factors gives the first wave that grows", async () => {
  const { page, expectRight } = await stepOf("numerical-laboratory", 9);
  await page.locator("[data-plot=lesson-study] path.js-line").first().waitFor();
  // The warnings of the unstable run itself would crowd the chart out, and give an earlier answer away.
  await finished(page);
  expect(await page.locator(".notices").textContent()).toBe("");
  for (let k = 6; k < 8; k += 0.1) {
    const reading = await read(page, "lesson-study", k, 1);
    if (reading["its largest spurious mode"] > 1.001) return expectRight(reading.k);
  }
  expect.unreachable("No wave grows.");
});
