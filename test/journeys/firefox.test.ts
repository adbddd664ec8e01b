import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch, type Browser, type Page } from "puppeteer-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { decodeLink } from "../../src/core/scenario/saved/link";
import { findFirefox } from "../built/find-browser";
import { near } from "../built/site";

const downloads = mkdtempSync(join(tmpdir(), "wavetank-firefox-"));
const faults: string[] = [];
let browser: Browser;

beforeAll(async () => {
  browser = await launch({
    browser: "firefox",
    executablePath: findFirefox(),
    timeout: 120_000,
    defaultViewport: { width: 1366, height: 768 },
    extraPrefsFirefox: {
      // With no names resolved, it reaches no host but the test's own.
      "network.dns.disabled": true,
      "network.trr.mode": 5,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
      "browser.download.viewableInternally.enabledTypes": "",
    },
  });
}, 600_000);
afterAll(async () => {
  await browser?.close();
  rmSync(downloads, { recursive: true });
});

async function visit(address: string) {
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => faults.push(String(error)));
  await page.goto(address);
  await page.waitForSelector(".diagram[data-state=whole]");
  await (await page.$('[aria-label="More controls"]'))?.click();
  return page;
}

const named = (page: Page, name: string) => page.locator(`[aria-label="${name}"]`);
const crestOf = (page: Page) =>
  page.$eval("[data-plot=wave] .js-plotly-plot", (plot) =>
    Math.max(...(plot as unknown as { data: { y: number[] }[] }).data[0].y),
  );

async function saved(page: Page, name: string, ending: string) {
  await named(page, name).click();
  const content = () => {
    const names = readdirSync(downloads);
    const file = names.find((own) => own.endsWith(ending));
    return file && !names.some((own) => own.endsWith(".part"))
      ? readFileSync(join(downloads, file), "latin1")
      : "";
  };
  await expect.poll(() => content().length, { timeout: 90_000 }).toBeGreaterThan(0);
  return content();
}

test("in Firefox a run plays, follows an edit, opens from its link, and is exported", async () => {
  const serve = spawn(process.execPath, ["dist/node/cli.js", "serve", "--port", "0"]);
  onTestFinished(() => void serve.kill());
  const page = await visit(/http\S+/.exec(String(await once(serve.stdout, "data")))![0]);
  await page.waitForFunction(
    () => Number(document.querySelector(".readout span")?.textContent) > 0,
  );
  await named(page, "Pause").click();
  await named(page, "Back to the start").click();

  await named(page, "Wave 1 height, value").fill("3");
  await page.keyboard.press("Enter");
  await expect.poll(() => crestOf(page)).toEqual(near(3, 0.02));
  await page.waitForSelector("button.badge[aria-label^='good to']");

  await named(page, "Share").click();
  const link = await named(page, "Link")
    .map((field) => (field as HTMLInputElement).value)
    .wait();
  expect(decodeLink(link).scenario.initial.waves![0]).toMatchObject({ height: 3 });
  const student = await visit(link);
  await expect.poll(() => crestOf(student)).toEqual(near(3, 0.02));

  await named(student, "Export").click();
  expect((await saved(student, "Save the wave as PNG", "wave.png")).slice(1, 4)).toBe("PNG");
  expect(await saved(student, "Save the snapshots", "snapshots.csv")).toMatch(/^x,u\(t=0\)/);
  await saved(student, "Save as one HTML file", ".html");
  const svg = await saved(student, "Save the wave as SVG", "wave.svg");
  expect(svg).toContain("font-family: 'Inter Variable',");
  expect(svg).not.toContain("TOBESTRIPPED");

  serve.kill();
  const name = readdirSync(downloads).find((own) => own.endsWith(".html"))!;
  const fromDisk = await visit(pathToFileURL(join(downloads, name)).href);
  await expect.poll(() => crestOf(fromDisk)).toEqual(near(3, 0.02));
  await fromDisk.waitForSelector("button.badge[aria-label^='good to']");
  expect(faults).toEqual([]);
});
