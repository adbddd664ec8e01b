/* global document, requestAnimationFrame */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { runnerImport } from "vite";
import { python } from "./baselines.js";
import { median, report, sideBySide, unlessMissing } from "./compare.js";

const COMMAND = "dist/node/cli.js";
const WATCHED_MILLISECONDS = 2000;

/** In the page: the seconds from a move of the slider until the whole new diagram has been painted. */
async function moveSlider(slider, value) {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const rows = () =>
    document.querySelector("[data-plot=space-time] .js-plotly-plot")?.data?.[0].z ?? [];
  while (rows().length < 201) await nextFrame();
  const old = String(rows()[200]);
  const started = performance.now();
  Reflect.set(Object.getPrototypeOf(slider), "value", value, slider);
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  while (rows().length < 201 || String(rows()[200]) === old) await nextFrame();
  await nextFrame();
  return (performance.now() - started) / 1000;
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

async function firstScreenAndSlider(tab, address) {
  const scripts = new Set();
  tab.context().on("request", (request) => scripts.add(request.url().split("/").at(-1)));
  await tab.goto(address);
  await tab.locator("[data-plot=space-time] image").waitFor();
  const bytes = readdirSync("dist/page/assets")
    .filter((name) => name.endsWith(".js") && scripts.has(name))
    .reduce((sum, name) => sum + gzipSync(readFileSync(`dist/page/assets/${name}`)).length, 0);
  report("first screen's gzipped JavaScript / 600 kB", bytes / 600e3, 1);

  await unlessMissing("slider", async () => {
    const slider = tab.getByRole("slider", { name: "Wave 1 height", exact: true });
    let height = 2;
    const [ours, unit] = await sideBySide(
      () => slider.evaluate(moveSlider, (height = height === 2 ? 2.2 : 2)),
      () => python("etdrk4", 256, 2000).seconds,
    );
    report("slider to whole diagram / NumPy, 256 points", ours / unit, 1);
  });
}

async function playback(tab, address) {
  const scenario = {
    version: 1,
    equation: "kdv",
    method: "fourier-etdrk4",
    intervals: 4096,
    step: 4e-4,
  };
  const input = JSON.stringify(scenario);
  const link = execFileSync(process.execPath, [COMMAND, "link", "-", "--base", address], { input });
  const longest = [];
  const [idle, busy] = await sideBySide(
    async () => {
      await tab.goto("about:blank");
      return (await tab.evaluate(watchFrames, WATCHED_MILLISECONDS)).frames;
    },
    async () => {
      await tab.goto(String(link).trim());
      await tab.locator("[data-plot=space-time] image").waitFor();
      const watched = await tab.evaluate(watchFrames, WATCHED_MILLISECONDS);
      longest.push(watched.longest);
      return watched.frames;
    },
  );
  report("share of frames lost while a solve streams", 1 - busy / idle, 0.1);
  report("longest task meanwhile / 50 ms (0 if shorter)", median(longest) / 50, 1);
}

export async function page() {
  const { module } = await runnerImport("./test/built/find-browser.ts");
  const browser = await chromium.launch({ executablePath: module.findBrowser() });
  const server = spawn(process.execPath, [COMMAND, "serve", "--port", "0"]);
  try {
    const [address] = /http\S+/.exec(await once(server.stdout, "data"));
    const tab = await browser.newPage({
      viewport: { width: 1366, height: 768 },
      serviceWorkers: "block",
    });
    await firstScreenAndSlider(tab, address);
    await playback(tab, address);
  } finally {
    await browser.close();
    server.kill();
  }
}
