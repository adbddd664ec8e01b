import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { choice, drawnWave, finished, hashOf, useSite } from "../built/site";

const open = useSite();
const LINE = "[data-plot=wave] path.js-line";

/** An empty tab whose console may have errors, and the site's address. */
async function tab(viewport = { width: 1366, height: 768 }) {
  const first = await open("#help");
  const page = await first.context().browser()!.newPage({ viewport, serviceWorkers: "block" });
  return { page, site: new URL(".", first.url()).href };
}

/** Keeps the requests for some files waiting, and returns how to let them through. */
async function hold(page: Page, files: string) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(files, (route) => released.then(() => route.continue()));
  return release;
}

const solvers = (page: Page) => page.workers().filter((one) => one.url().includes("solver-entry"));

test("the solver starts before the page's own script has loaded, and solves the first run", async () => {
  const { page, site } = await tab();
  const release = await hold(page, "**/assets/index-*.js");
  await page.goto(site, { waitUntil: "commit" });
  await expect.poll(() => solvers(page).length).toBe(1);
  const [early] = solvers(page);
  release();
  await finished(page);
  expect(solvers(page).map((one) => one === early)).toEqual([true]);
});

test("a solver that fails to load before the page has started is replaced without a word", async () => {
  const { page, site } = await tab();
  const release = await hold(page, "**/assets/index-*.js");
  await page.route("**/solver-entry-*.js", (route) => route.fulfill({ status: 404 }), { times: 1 });
  await page.goto(site, { waitUntil: "commit" });
  await page.waitForFunction(() => "earlySolver" in window && !window.earlySolver);
  release();
  await finished(page);
  expect(await page.getByText("stopped unexpectedly").count()).toBe(0);
});

test("the controls and panels do not wait for a solver that is slow", async () => {
  const { page, site } = await tab();
  const release = await hold(page, "**/solver-entry-*.js");
  await page.goto(site, { waitUntil: "commit" });
  await page.getByRole("tab", { name: "Collision" }).waitFor();
  await choice(page, "Equation").selectOption("rlw");
  expect(await page.locator(LINE).count()).toBe(0);
  release();
  expect(await drawnWave(page)).toMatch(/^M/);
});

const HASHES = {
  "the opening scene": "",
  "a link": hashOf({ equation: "rlw", method: "quintic-collocation" }),
  "a lesson": "#lessons/collision/1",
};
const SIZES = [
  { width: 1366, height: 768 },
  { width: 390, height: 844 },
];

test.each(SIZES.flatMap((size) => Object.entries(HASHES).map((one) => [...one, size] as const)))(
  "nothing in view moves after the first wave of %s (%#)",
  async (_, hash, size) => {
    const { page, site } = await tab(size);
    await page.addInitScript((line) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(line)) return;
        observer.disconnect();
        const parts = [
          ...document.querySelectorAll(".stage .plot, .player, .simulate > :not(.controls)"),
        ].filter(
          (part) =>
            part.clientHeight > 0 &&
            getComputedStyle(part).visibility === "visible" &&
            part.getBoundingClientRect().top < innerHeight,
        );
        const places = () =>
          parts.map(
            (part) => `${part.className} at ${Math.round(part.getBoundingClientRect().top)}`,
          );
        Object.assign(window, { places, first: document.fonts.ready.then(places) });
      });
      observer.observe(document, { childList: true, subtree: true });
    }, LINE);
    await page.goto(site + hash);
    await finished(page);
    await choice(page, "Equation").waitFor();
    if (hash.startsWith("#lessons")) await page.locator(".lesson-card").waitFor();
    const first = await page.evaluate<string[]>("first");
    expect(first.length).toBeGreaterThan(2);
    expect(await page.evaluate("places()")).toEqual(first);
  },
);
