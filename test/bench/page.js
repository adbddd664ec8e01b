/* global document, requestAnimationFrame */
import { readFileSync, readdirSync } from "node:fs";
import { deflateSync, gzipSync } from "node:zlib";
import { python } from "./baselines.js";
import { WHOLE, inBrowser } from "./browser.js";
import { inMs, report, sideBySide, unlessMissing } from "./compare.js";
import { RELEASE, builtRelease } from "./release.js";

const WATCHED_MILLISECONDS = 1500;

/**
 * In the page: the seconds from a move of the slider until the new wave and the whole new diagram have been painted,
 * and until the accurate run has.
 */
async function moveSlider(slider, height) {
  const canvas = document.querySelector(".diagram canvas");
  const lastRow = () => canvas.getContext("2d").getImageData(0, 0, canvas.width, 1).data;
  const wave = () => document.querySelector("[data-plot=wave] path.js-line").getAttribute("d");
  await new Promise((resolve) => setTimeout(resolve, 500));
  const old = { row: String(lastRow()), wave: wave() };
  const started = performance.now();
  const paintedWhen = async (holds) => {
    do await new Promise(requestAnimationFrame);
    while (!holds());
    // What a frame's callbacks see is painted before the next task.
    await new Promise((resolve) => setTimeout(resolve));
    return (performance.now() - started) / 1000;
  };
  Reflect.set(Object.getPrototypeOf(slider), "value", height, slider);
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  return [
    await paintedWhen(
      () => lastRow()[3] > 0 && String(lastRow()) !== old.row && wave() !== old.wave,
    ),
    await paintedWhen(() => canvas.parentElement.dataset.state === "whole"),
  ];
}

/** In the page: the frames painted in a stretch of time, and its longest task if any passed 50 ms. */
async function watchFrames(milliseconds) {
  let longest = 0;
  let frames = 0;
  const observer = new PerformanceObserver((list) => {
    longest = Math.max(longest, ...list.getEntries().map(({ duration }) => duration));
  });
  observer.observe({ type: "longtask" });
  for (const end = performance.now() + milliseconds; performance.now() < end; frames++)
    await new Promise(requestAnimationFrame);
  observer.disconnect();
  return { frames, longest };
}

/** Pauses the opening scene, and returns a function that moves its first slider back or forth and times the result. */
async function sliderIn(tab) {
  const slider = tab.getByRole("slider", { name: "Wave 1 height", exact: true });
  await tab.getByRole("button", { name: "Pause" }).click();
  let height = 2;
  return () => slider.evaluate(moveSlider, (height = height === 2 ? 2.2 : 2));
}

/** The two pages take turns, each in a browser of its own. */
function againstRelease(move) {
  return inBrowser(async (tab, address) => {
    await tab.goto(address);
    await tab.locator("button.badge").waitFor();
    const moveInRelease = await sliderIn(tab);
    const [ours, theirs] = await sideBySide(
      async () => (await move())[1],
      async () => (await moveInRelease())[1],
    );
    report(
      `slider to accurate picture / the same on ${RELEASE}`,
      ours / theirs,
      1.1,
      `${inMs(ours)} against ${inMs(theirs)}`,
    );
  }, builtRelease());
}

/** Unlike the build's budget, this counts what a first visit loads on demand too. */
async function firstScreen(browser, address) {
  const tab = await browser.newPage({ serviceWorkers: "block" });
  const scripts = new Set();
  tab.context().on("request", (request) => scripts.add(request.url().split("/").at(-1)));
  await tab.goto(address);
  await tab.locator("button.badge").waitFor();
  const bytes = readdirSync("dist/page/assets")
    .filter((name) => name.endsWith(".js") && scripts.has(name))
    .reduce((sum, name) => sum + gzipSync(readFileSync(`dist/page/assets/${name}`)).length, 0);
  report("first screen's gzipped JavaScript / 650 kB", bytes / 650e3, 1);
  await tab.close();
}

async function sliderTimes(tab, address) {
  await tab.goto(address);
  await tab.locator("button.badge").waitFor();
  const move = await sliderIn(tab);
  await unlessMissing("slider to accurate picture", () => againstRelease(move));
  await unlessMissing("slider", async () => {
    let times;
    const [first, accurate, unit] = await sideBySide(
      async () => (times = await move())[0],
      () => times[1],
      () => python("etdrk4", 256, 2000).seconds,
    );
    report(
      "slider to whole diagram / NumPy, 256 points",
      first / unit,
      1,
      `${inMs(first)}; accurate after ${(accurate / unit).toFixed(2)}, ${inMs(accurate)}`,
    );
  });
}

async function playback(tab, address) {
  const scenario = {
    version: 1,
    equation: "kdv",
    method: "fourier-etdrk4",
    intervals: 4096,
    step: 2e-4,
  };
  // The Invariants tab is drawn again as the run grows, so it is the costly one to have open.
  const packed = deflateSync(JSON.stringify({ scenario, view: { panel: "invariants" } }));
  const link = `${address}#v1.${packed.toString("base64url")}`;
  const devTools = await tab.context().newCDPSession(tab);
  for (const rate of [1, 4]) {
    let busy;
    const [idle, frames, longest] = await sideBySide(
      async () => {
        await tab.goto("about:blank");
        return (await tab.evaluate(watchFrames, WATCHED_MILLISECONDS)).frames;
      },
      async () => {
        await tab.goto(link);
        await tab
          .locator("[data-plot=invariants] path.js-line")
          .first()
          .waitFor({ state: "attached" });
        await devTools.send("Emulation.setCPUThrottlingRate", { rate });
        busy = await tab.evaluate(watchFrames, WATCHED_MILLISECONDS);
        await devTools.send("Emulation.setCPUThrottlingRate", { rate: 1 });
        if (await tab.locator(WHOLE).count()) throw new Error("The solve ended too soon to count.");
        return busy.frames;
      },
      () => busy.longest,
    );
    const when = rate > 1 ? `with the CPU ${rate} times slower` : "while a solve streams";
    const each = `a frame every ${inMs(WATCHED_MILLISECONDS / 1000 / frames)}`;
    report(`share of frames lost ${when}`, 1 - frames / idle, rate > 1 ? 0.5 : 0.1, each);
    if (rate === 1) report("longest task meanwhile / 50 ms (0 if shorter)", longest / 50, 1);
  }
}

export function page() {
  return inBrowser(async (tab, address) => {
    await firstScreen(tab.context().browser(), address);
    await sliderTimes(tab, address);
    await playback(tab, address);
  });
}
