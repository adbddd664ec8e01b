import { expect, test } from "vitest";
import {
  button,
  choice,
  crest,
  finished,
  hashOf,
  linkOf,
  saved,
  traces,
  type,
  useSite,
} from "../built/site";

const open = useSite();
const soliton = {
  equation: "kdv",
  domain: [-20, 20],
  initial: { waves: [{ height: 2, at: 0 }] },
  end: 2,
};
const badge = (page) => page.locator("button.badge").textContent();

test("the badge counts a run's digits, and its fix adds to them", async () => {
  const page = await open(hashOf({ ...soliton, tolerance: 1e-4 }, { time: 0 }));
  const digits = async () => Number(/good to (\d) digits/.exec(await badge(page))?.[1]);
  const before = await digits();
  expect(before).toBeGreaterThanOrEqual(3);
  await page.locator("button.badge").click();
  await button(page, "Tighten the tolerance").click();
  await expect.poll(digits).toBeGreaterThan(before);
});

test("an unreliable run says from when, and one click mends it", async () => {
  const page = await open(
    hashOf({ ...soliton, method: "differences-midpoint", intervals: 110, step: 0.02 }, { time: 0 }),
  );
  expect(await badge(page)).toMatch(/^unreliable after t = \d/);
  await button(page, "Switch to Auto").click();
  await expect.poll(() => badge(page)).toMatch(/^good to [5-9]/);
  expect(await page.locator(".notice").count()).toBe(0);
});

test("a link to a very heavy run asks first, and the run stops at once when told to", async () => {
  const page = await open(
    hashOf({ ...soliton, method: "quintic-collocation", intervals: 20_000, step: 1e-5 }),
  );
  await button(page, "Run it").waitFor();
  await expect.poll(() => page.workers().length).toBe(0);
  await button(page, "Run it").click();
  await page.getByText(/% · (about \d+ (s|min|h)|over a day) left$/).waitFor();
  await button(page, "Stop computing").click();
  await page.getByText("The run is stopped.").waitFor();
  await expect.poll(() => page.workers().length).toBe(0);
  expect(linkOf(page).scenario.intervals).toBe(20_000);
});

test("a link whose run proves very heavy only once it is under way asks then", async () => {
  // Many steps of a fine grid, which neither a grid nor a step in the link gives away.
  const scenario = { equation: "u_t + 6*u*u_x + u_xxx = 0", domain: [-800, 800], end: 20_000 };
  const page = await open(hashOf({ ...scenario, initial: "2*sech(x)^2" }));
  await button(page, "Run it").waitFor();
  await expect.poll(() => page.workers().length).toBe(0);
  expect(linkOf(page).scenario.end).toBe(20_000);
});

test("a worker that crashes is replaced, and the scenario is kept", async () => {
  const page = await open(hashOf(soliton, { time: 0 }));
  await finished(page);
  const solver = page.workers().find((worker) => worker.url().includes("solver"))!;
  await solver.evaluate(() => {
    Math.cos = () => {
      throw new Error("a fault");
    };
  });
  await type(page, "Wave 1 height, value", "1.5");
  await page.getByText("The solver stopped unexpectedly (a fault).").waitFor();
  await button(page, "Run again").click();
  await expect.poll(async () => (await crest(page)).height).toBe(1.5);
});

test("without WebGL, a clipboard, a video encoder or WebAssembly, only those features are lost", async () => {
  const page = await open(hashOf(soliton, { time: 1 }));
  await page.context().addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === "2d" ? getContext.call(this, kind, ...rest) : null;
    };
    for (const [owner, name] of [
      [navigator, "clipboard"],
      [window, "VideoEncoder"],
      [window, "WebAssembly"],
    ])
      Object.defineProperty(owner, name, { value: undefined });
  });
  await page.reload();
  await finished(page);
  await page.getByRole("tab", { name: "3-D" }).click();
  await page.getByText("A waterfall, as this browser has no WebGL.").waitFor();
  await button(page, "Share").click();
  await page.getByText("Copy this link").waitFor();
  await page.keyboard.press("Escape");
  await button(page, "Export").click();
  await page.getByRole("button", { name: /video/ }).click();
  await page.getByText("This browser has no video encoder.").waitFor();
  expect(await crest(page)).toMatchObject({ height: 2 });
});

test("the page forbids eval, and users' names stay text in the legend and in CSV", async () => {
  const name = "<img src=x onerror=alert(1)>";
  const page = await open(
    hashOf({ ...soliton, integrals: { [name]: "u", "=1+1": "u^2" } }, { time: 0 }),
  );
  await finished(page);
  const policy = await page
    .locator("meta[http-equiv=Content-Security-Policy]")
    .getAttribute("content");
  expect(policy).toContain("script-src 'self' 'wasm-unsafe-eval';");
  expect(await page.getByRole("tabpanel").locator(".legend").textContent()).toContain(name);
  await button(page, "Export").click();
  expect(String((await saved(page, "Save the measurements")).buffer)).toContain(`,"'=1+1",`);
});

test("a fine grid reaches the page thinned to the screen, with its crest and its spectrum whole", async () => {
  const fields = {
    ...soliton,
    initial: "sech(60*x) + cos(pi*150*x)/1000",
    equation: "u_t + u_x = 0",
    end: 0.01,
    method: "fourier-etdrk4",
    intervals: 8000,
    step: 0.005,
  };
  const page = await open(hashOf(fields, { time: 0, panel: "spectrum" }));
  await finished(page);
  await expect.poll(async () => (await crest(page)).height).toBe(1);
  expect((await traces(page, "wave"))[0].x.length).toBeLessThanOrEqual(1367);
  await expect.poll(() => traces(page, "spectrum")).toHaveLength(2);
  const [, { x: k, y: size }] = await traces(page, "spectrum");
  expect(k[size.findLastIndex((value) => value > 9e-4)] / (150 * Math.PI)).toBeCloseTo(1, 2);
});

test("a number field takes a decimal comma", async () => {
  const page = await open(hashOf(soliton, { time: 0 }));
  await type(page, "Wave 1 height, value", "0,5");
  await expect.poll(async () => (await crest(page)).height).toBe(0.5);
  expect(await choice(page, "Equation").inputValue()).toBe("kdv");
});
