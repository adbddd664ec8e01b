/* global HTMLCanvasElement, document, requestAnimationFrame */
import { WHOLE, inBrowser } from "./browser.js";
import { report } from "./compare.js";

const PLAYBACK_MINUTES = Number(process.env.PLAYBACK_MINUTES ?? 10);
/** The compiler goes on adding to the heap for a while, so a little growth is no leak. */
const FLAT = 1.15;

/** In the page: keeps count of the WebGL contexts that are alive. */
function watchContexts() {
  const contexts = [];
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    const context = getContext.call(this, kind, ...rest);
    if (context?.isContextLost && kind !== "2d") contexts.push(new WeakRef(context));
    return context;
  };
  globalThis.liveContexts = () =>
    new Set(contexts.map((held) => held.deref()).filter((one) => one && !one.isContextLost())).size;
}

/** In the page: moves a slider so many times, each time waiting for the whole new run. */
async function edit(slider, [count, whole]) {
  const frame = () => new Promise(requestAnimationFrame);
  for (let n = 0; n < count; n++) {
    Reflect.set(Object.getPrototypeOf(slider), "value", 1.5 + (n % 25) / 25, slider);
    const old = document.querySelector(".crest-tracks").getAttribute("d");
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    do await frame();
    while (
      !document.querySelector(whole) ||
      document.querySelector(".crest-tracks").getAttribute("d") === old
    );
  }
}

export function memory() {
  return inBrowser(async (tab, address) => {
    await tab.addInitScript(watchContexts);
    await tab.goto(address);
    await tab.locator(WHOLE).waitFor();
    const devTools = await tab.context().newCDPSession(tab);
    const census = async () => {
      await tab.waitForTimeout(1000);
      for (let n = 0; n < 2; n++) await devTools.send("HeapProfiler.collectGarbage");
      const { usedSize, backingStorageSize = 0 } = await devTools.send("Runtime.getHeapUsage");
      const contexts = await tab.evaluate(() => globalThis.liveContexts());
      return {
        bytes: usedSize + backingStorageSize,
        others: `workers ${tab.workers().length}, WebGL ${contexts}`,
      };
    };
    /** Does some of the work first, so that what is made only once is there before. */
    const growth = async (name, count, work) => {
      await work(Math.ceil(count / 5));
      const before = await census();
      await work(count);
      const after = await census();
      const remark = `${(after.bytes / 1e6).toFixed(1)} MB; before: ${before.others}; after: ${after.others}`;
      report(`heap after ${name} / before`, after.bytes / before.bytes, FLAT, remark);
    };

    await growth(`${PLAYBACK_MINUTES} minutes of playback`, 60 * PLAYBACK_MINUTES, (seconds) =>
      tab.waitForTimeout(1000 * seconds),
    );
    await tab.getByRole("button", { name: "Pause" }).click();
    const slider = tab.getByRole("slider", { name: "Wave 1 height", exact: true });
    await growth("500 edits", 500, (count) => slider.evaluate(edit, [count, WHOLE]));
    await growth("30 openings of the 3-D view", 30, async (count) => {
      for (let n = 0; n < count; n++) {
        await tab.getByRole("tab", { name: "3-D" }).click();
        await tab
          .locator("[data-plot=surface] :is(.gl-container canvas, path.js-line)")
          .first()
          .waitFor();
        await tab.getByRole("tab", { name: "Invariants" }).click();
      }
    });
  });
}
