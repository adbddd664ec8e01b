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
const GOOD = "button.badge[aria-label^='good to']";

// Installing it can take minutes.
beforeAll(() => void (isLinux && findWebKit()), 600_000);

test.runIf(isLinux)(
  "in WebKit a run plays, follows an edit, and opens from its link and from one file",
  async () => {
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
