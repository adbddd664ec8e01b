import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { exported, useDisk } from "../built/single-file";
import { button, crest, finished, hashOf, near, useSite } from "../built/site";

const open = useSite();
const onDisk = useDisk();
const hash = hashOf(
  { equation: "kdv", end: 5, initial: { waves: [{ height: 2, at: -20 }] } },
  { time: 2.5 },
);
const HALF_WAY = { x: near(-10, 0.1), height: 2 };

/** A tab whose console may have errors, and the site's address. */
async function tab() {
  const first = await open("#lessons");
  const page = await first.context().browser()!.newPage({ serviceWorkers: "block" });
  return { page, site: new URL(".", first.url()).href };
}

/** Shows a frame in a course's page. */
async function framed(attributes: (site: string) => string) {
  const { page, site } = await tab();
  const body = `<link rel="icon" href="icon.svg"><iframe width="1200" height="700" ${attributes(site)}></iframe>`;
  await page.route("**/course.html", (route) =>
    route.fulfill({ contentType: "text/html; charset=utf-8", body }),
  );
  await page.goto(`${site}course.html`);
  return page.frames()[1] as unknown as Page;
}

async function explanation(page: Page) {
  const notice = page.getByRole("alert").filter({ hasText: "Wavetank has not started" });
  await notice.waitFor();
  return notice.innerText();
}

test("the built page opens from a disk, on its link", async () => {
  const { page } = await tab();
  await page.goto(pathToFileURL("dist/page/index.html").href + hash);
  await finished(page);
  await expect.poll(() => crest(page)).toEqual(HALF_WAY);
});

test("the embed works in a frame that is sandboxed without allow-same-origin", async () => {
  const frame = await framed((site) => `sandbox="allow-scripts" src="${site}?embed${hash}"`);
  await frame.locator("[data-plot=wave] .js-line").first().waitFor({ state: "attached" });
  await expect.poll(() => crest(frame)).toEqual(HALF_WAY);
  expect(await frame.locator(".masthead").count()).toBe(0);
});

test("the single file works in a sandboxed frame that is given its text", async () => {
  const text = exported(hash).stdout.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const frame = await framed(() => `sandbox="allow-scripts" srcdoc="${text}"`);
  await finished(frame);
  await frame.getByRole("link", { name: "Lessons" }).click();
  await frame.getByRole("link", { name: "The breather", exact: true }).first().click();
  await button(frame, "Watch").waitFor();
});

test("where no script may run, the page says what to do", async () => {
  const frame = await framed((site) => `sandbox src="${site}"`);
  expect(await explanation(frame)).toMatch(
    /JavaScript is turned off[^]*Firefox 115[^]*tab of its own/,
  );
});

test("a script that is missing or fails, and a file that is cut short, are named as the cause", async () => {
  const { page, site } = await tab();
  await page.route("**/assets/index-*.js", (route) => route.fulfill({ status: 404 }));
  await page.goto(site);
  expect(await explanation(page)).toContain("could not be loaded");

  await page.route("**/assets/index-*.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: "a ?= b" }),
  );
  await page.reload();
  expect(await explanation(page)).toContain("SyntaxError");

  await page.goto(onDisk(readFileSync("dist/page/wavetank.html").subarray(0, 1e6)));
  await page.getByText("The file is incomplete or damaged.").waitFor();
});

test("a device that stalls as a run starts is not told that the run is heavy", async () => {
  const { page, site } = await tab();
  await page.addInitScript(() => {
    let replies = 0;
    const now = performance.now.bind(performance);
    performance.now = () => now() + (replies > 1 ? 3_600_000 : 0);
    window.Worker = class extends Worker {
      constructor(url: string, options: WorkerOptions) {
        super(url, options);
        this.addEventListener("message", () => replies++);
      }
    };
  });
  const fields = { equation: "kdv", method: "quintic-collocation", intervals: 1000, step: 0.002 };
  await page.goto(site + hashOf(fields, { time: 0 }));
  await page
    .locator(".diagram[data-state=whole]")
    .or(button(page, "Run it"))
    .waitFor({ timeout: 200_000 });
  expect(await button(page, "Run it").count()).toBe(0);
});
