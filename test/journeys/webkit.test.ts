import { spawn } from "node:child_process";
import { once } from "node:events";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { decodeLink } from "../../src/core/scenario/saved/link";
import { findWebKit } from "../built/find-browser";
import { exported, useDisk } from "../built/single-file";
import { hashOf, near } from "../built/site";
import { openWebKit } from "../support/webkit";

const isLinux = process.platform === "linux";
const onDisk = useDisk();
const named = (name: string) => `[aria-label="${name}"]`;
const worded = (words: string) => `//button[normalize-space()="${words}"]`;
const GOOD = "button.badge[aria-label^='good to']";

// Installing it can take minutes.
beforeAll(() => void (isLinux && findWebKit()), 600_000);

async function start() {
  const serve = spawn(process.execPath, ["dist/node/cli.js", "serve", "--port", "0"]);
  onTestFinished(() => void serve.kill());
  const site = /http\S+/.exec(String(await once(serve.stdout, "data")))![0];
  const page = await openWebKit();
  const visit = async (address: string) => {
    await page.visit("about:blank");
    await page.visit(address);
    await page.find(".diagram[data-state=whole]");
  };
  const time = () => page.evaluate(`Number(document.querySelector(".readout span").textContent)`);
  const line = (): Promise<{ x: number[]; y: number[] }> =>
    page.evaluate(`(({ x, y }) => ({ x: Array.from(x), y: Array.from(y) }))(
        document.querySelector("[data-plot=wave] .js-plotly-plot").data[0])`);
  const crest = async () => Math.max(...(await line()).y);
  return { serve, site, page, visit, time, line, crest };
}

test.runIf(isLinux)(
  "in WebKit a run plays, follows an edit, and opens from its link and from one file",
  async () => {
    const { serve, site, page, visit, time, line, crest } = await start();
    await visit(site);
    await expect.poll(time).toBeGreaterThan(0);
    await page.find(GOOD);
    await page.click(named("More controls"));
    await page.find(named("Wave 1 height, value"));
    await page.click(named("Pause"));
    await page.click(named("Back to the start"));
    await page.enter(named("Wave 1 height, value"), "3");
    await expect.poll(crest).toEqual(near(3, 0.02));
    await page.find(GOOD);

    await page.click(named("Share"));
    await page.find(named("Link"));
    const edge = (selector: string, side: string) =>
      page.evaluate(`document.querySelector("${selector}").getBoundingClientRect().${side}`);
    expect(await edge(".qr", "right")).toBeLessThan(await edge(".qr-row button", "left"));
    const link = await page.evaluate(`document.querySelector('${named("Link")}').value`);
    expect(decodeLink(link).scenario.initial.waves![0]).toMatchObject({ height: 3 });
    await visit(link);
    await expect.poll(crest).toEqual(near(3, 0.02));

    // Fourier modes and a banded method use different parts of the kernel. The soliton is 2 sech²(x + 4 − 4t).
    const initial = { waves: [{ height: 2, at: -4 }] };
    for (const method of [{}, { method: "quintic-galerkin", intervals: 300, step: 0.002 }]) {
      const scenario = { equation: "kdv", domain: [-15, 15], end: 1, initial, ...method };
      await visit(site + hashOf(scenario as never, { time: 1 }));
      await expect.poll(time).toBe(1);
      const error = async () => {
        const { x, y } = await line();
        return Math.max(...y.map((u, i) => Math.abs(u - 2 / Math.cosh(x[i]) ** 2)));
      };
      await expect.poll(error).toBeLessThan(1e-3);
    }

    serve.kill();
    await visit(onDisk(exported(link).stdout));
    await expect.poll(crest).toEqual(near(3, 0.02));
    await page.find(GOOD);
  },
);

test.runIf(isLinux)(
  "in WebKit links with conditions, open ends, a start time and other names run, and so does a flume",
  async () => {
    const { site, page, visit, line } = await start();
    const errorFrom = (exact: (x: number) => number) => async () => {
      const { x, y } = await line();
      return Math.max(...y.map((u, i) => Math.abs(u - exact(x[i]))));
    };
    const textOf = (selector: string) => () =>
      page.evaluate(`document.querySelector("${selector}")?.textContent`);

    // The pulse exp(−(r − s)²) travels right, and the condition there lets it pass.
    const pulse = {
      equation: "u_ss = u_rr",
      variables: { x: "r", t: "s" },
      domain: [-8, 4],
      start: -2,
      end: 4,
      initial: { fields: { u: "exp(-(r - s)^2)", u_s: "2*(r - s)*exp(-(r - s)^2)" } },
      boundary: { left: { u: 0 }, right: { u_r: "-u_s" } },
    };
    await visit(site + hashOf(pulse as never, { time: 4 }));
    await expect.poll(errorFrom((r) => Math.exp(-((r - 4) ** 2)))).toBeLessThan(1e-3);
    await expect.poll(textOf(".readout")).toBe("s = 4.00");
    await page.find(GOOD);

    // At t = 3 the soliton 2 sech²(x − 4t) is just past the end.
    const initial = { waves: [{ height: 2, at: 0 }] };
    const leaving = { equation: "kdv", domain: [-10, 11], end: 3, initial, boundary: "open" };
    await visit(site + hashOf(leaving as never, { time: 3 }));
    await expect.poll(errorFrom((x) => 2 / Math.cosh(x - 12) ** 2)).toBeLessThan(1e-3);
    await page.find(GOOD);

    // The records are of BBM in 0.2 m of water, with noise of 0.007 of the signal.
    await visit(site + hashOf({ equation: "kdv", end: 1 }, { time: 0, panel: "gauges" }));
    await page.pick(".no-gauges input[type=file]", "test/fixtures/flume-records.csv");
    await page.click(worded("Import"));
    await page.click(worded("Show me where"));
    await page.enter(named("Depth of water (m)"), "0.2");
    await page.click(worded("Open a flume"));
    await page.click(worded("Drive with gauge 1"));
    await expect.poll(textOf("[data-plot=gauges]")).toMatch(/x = 9 m · misfit 0\.00[789]/);
  },
);
