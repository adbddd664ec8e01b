/* global document, requestAnimationFrame, window, MutationObserver */
import { deflateSync } from "node:zlib";
import { inBrowser } from "./browser.js";
import { inMs, report, sideBySide, unlessMissing } from "./compare.js";
import { RELEASE, builtRelease } from "./release.js";

const SLOWING = 4;

const scenario = { version: 1, equation: "rlw", method: "quintic-collocation" };
const HASHES = {
  "opening scene": "",
  "shared link": `#v1.${deflateSync(JSON.stringify({ scenario, view: {} })).toString("base64url")}`,
  lesson: "#lessons/collision/1",
};

/** In the page, before its scripts: promises the seconds from the navigation until a line of the wave is painted. */
function awaitWave() {
  window.firstWave = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector("[data-plot=wave] path.js-line")) return;
      observer.disconnect();
      // What a frame's callbacks see is painted before the next task.
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() / 1000)));
    });
    observer.observe(document, { childList: true, subtree: true });
  });
}

/** A first visit, in a new context of the same browser as `tab`, so that nothing is cached. */
async function visit(tab, address) {
  const context = await tab
    .context()
    .browser()
    .newContext({ viewport: tab.viewportSize(), serviceWorkers: "block" });
  try {
    const page = await context.newPage();
    await page.addInitScript(awaitWave);
    const devTools = await context.newCDPSession(page);
    await devTools.send("Emulation.setCPUThrottlingRate", { rate: SLOWING });
    await page.goto(address, { waitUntil: "commit" });
    return await page.evaluate(() => window.firstWave);
  } finally {
    await context.close();
  }
}

export function firstWave() {
  return unlessMissing("first wave", () =>
    inBrowser(
      (_, release) =>
        inBrowser(async (tab, address) => {
          for (const [name, hash] of Object.entries(HASHES)) {
            const [ours, theirs] = await sideBySide(
              () => visit(tab, address + hash),
              () => visit(tab, release + hash),
            );
            const times = `${inMs(ours)} against ${inMs(theirs)}`;
            report(
              `first wave of the ${name} / the same on ${RELEASE}`,
              ours / theirs,
              0.75,
              times,
            );
          }
        }),
      builtRelease(),
    ),
  );
}
