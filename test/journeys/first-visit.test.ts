import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { seriousFaults } from "../built/axe";
import { PHONE, fingerDrag, fingerTap, mouseDrag, pixelOn } from "../built/pointing";
import {
  button,
  choice,
  finished,
  hashOf,
  linkOf,
  near,
  slider,
  timeShown,
  type,
  useSite,
  type VisitOptions,
} from "../built/site";

const site = useSite();
const open = (address = "", options: VisitOptions = {}) =>
  site(address, { isFirstVisit: true, ...options });
const STILL = { reducedMotion: "reduce" } as const;
const guide = (page: Page) => page.getByRole("complementary", { name: "What to watch" });
const boxOf = async (page: Page, selector: string) =>
  (await page.locator(selector).first().boundingBox())!;

function controlsInView(page: Page) {
  return page.locator("a, button, input, select, summary, textarea").evaluateAll(
    (all) =>
      all.filter((one) => {
        const { top, bottom } = one.getBoundingClientRect();
        return one.checkVisibility({ visibilityProperty: true }) && top < innerHeight && bottom > 0;
      }).length,
  );
}

/** Stops the page's animation without pausing its player. Returns a function in the page that lets it go on. */
function holdFrames(page: Page) {
  return page.evaluateHandle(async () => {
    const request = requestAnimationFrame;
    const held: FrameRequestCallback[] = [];
    window.requestAnimationFrame = (callback) => held.push(callback);
    await new Promise((resolve) => request(resolve));
    return () => {
      window.requestAnimationFrame = request;
      for (const callback of held) request(callback);
    };
  });
}

async function expectPlaying(page: Page) {
  await button(page, "Pause").waitFor();
  const time = await timeShown(page);
  await expect.poll(() => timeShown(page)).not.toBe(time);
}

test.each([
  ["laptop", { viewport: { width: 1366, height: 768 } }, 40],
  ["phone", { ...PHONE, colorScheme: "dark" as const }, 22],
])("on a %s the first view is a large wave with a few named controls", async (_, device, most) => {
  const page = await open("", { ...device, ...STILL });
  await page.locator("button.badge").waitFor();
  await page.locator('.collision[aria-busy="false"]').waitFor();
  const { width, height } = device.viewport;
  expect(await controlsInView(page)).toBeLessThanOrEqual(most);
  expect((await boxOf(page, "[data-plot=wave] .plot-overlay")).height).toBeGreaterThan(
    0.35 * height,
  );
  for (const part of [
    choice(page, "Equation"),
    choice(page, "Method"),
    slider(page, "mu"),
    page.getByText("steepening", { exact: true }),
    page.getByText("dispersion", { exact: true }),
    page.getByText("Draw", { exact: true }),
    guide(page).getByText("called solitons"),
  ]) {
    const box = (await part.boundingBox())!;
    expect(box.y + box.height).toBeLessThan(height);
  }
  expect((await page.getByText("Space-time diagram").boundingBox())!.y).toBeLessThan(height);
  expect((await boxOf(page, ".verdict")).y).toBeLessThan(1.35 * height);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  expect(await seriousFaults(page)).toEqual([]);
});

test("on a phone the wave stays large and in view, among all the controls and in a lesson", async () => {
  const page = await open("", { ...PHONE, ...STILL });
  const expectWave = async () => {
    const { y, height } = await boxOf(page, "[data-plot=wave]");
    expect([y >= 0, y + height <= 844, height >= 0.35 * 844]).toEqual([true, true, true]);
  };
  await button(page, "Start here").tap();
  await page.getByRole("link", { name: "Take the first lesson" }).tap({ trial: true });
  await expectWave();
  await button(page, "More controls").tap();
  await slider(page, "Wave 2 height").scrollIntoViewIfNeeded();
  await expectWave();
  await page.evaluate(() => {
    location.assign("#lessons/collision/1");
    scrollTo(0, 0);
  });
  await button(page, "Leave the lesson").waitFor();
  await expectWave();
});

test("the rest is one step away, stays open, and opens for a link that uses it", async () => {
  const page = await open("", STILL);
  await button(page, "More controls").press("Enter");
  await slider(page, "Wave 1 height").waitFor();
  expect(await page.getByRole("tab").count()).toBe(8);
  expect(await page.locator(":focus").textContent()).toBe("Fewer controls");
  await page.reload();
  await button(page, "Fewer controls").click();
  await page.reload();
  await button(page, "More controls").waitFor();

  const follow = (hash: string) => page.evaluate((to) => location.assign(to), hash);
  await follow(hashOf({ equation: "kdv", initial: "sech(x)", end: 1 }, { panel: "spectrum" }));
  await page.getByRole("textbox", { name: "Start formula" }).waitFor();
  await follow(hashOf({ equation: "rlw" }));
  await button(page, "More controls").waitFor();
});

test("the way in leads to scenes, each with its own words, and to the first lesson", async () => {
  const page = await open("", STILL);
  for (const [scene, words] of [
    ["A hump splits up", "solitons to emerge"],
    ["Waves meet head-on", "meet head-on"],
    ["Kinks bounce", "antikink"],
  ]) {
    await page.getByRole("link", { name: scene }).click();
    await guide(page).getByText(words).waitFor();
    await page.locator("button.badge").waitFor();
    expect(await page.locator(".notice").allTextContents(), scene).toEqual([]);
  }
  await page.getByRole("link", { name: "Take the first lesson" }).click();
  await page.getByRole("region", { name: "Lesson" }).getByText("Russell").first().waitFor();
  expect(await button(page, "More controls").count()).toBe(1);
});

test.each([
  ["mouse", {}],
  ["finger", PHONE],
])("a tap, a drag and a drawing with a %s leave it playing", async (pointer, device) => {
  const page = await open(
    hashOf({ equation: "kdv", initial: { waves: [{ height: 0.3, at: -20 }] } }),
    device,
  );
  await finished(page);
  const drag = (from, to) =>
    pointer === "mouse" ? mouseDrag(page, from, to) : fingerDrag(page, [from, to]);
  const waves = () => linkOf(page).scenario.initial.waves;

  const at = await pixelOn(page, "wave", 15, 0.2);
  await (pointer === "mouse" ? page.mouse.click(...at) : fingerTap(page, at));
  await expect.poll(() => waves()?.[1]?.height).toEqual(near(0.2, 0.01));
  await expectPlaying(page);
  if (pointer === "finger") await page.locator(".reading-box").waitFor({ state: "hidden" });

  // A moving handle cannot be hit without a race, so the page's frames are held back meanwhile.
  const release = await holdFrames(page);
  const ring = (await button(page, "Crest of wave 1").boundingBox())!;
  const from = [ring.x + ring.width / 2, ring.y + ring.height / 2] as const;
  await drag(from, [from[0], from[1] + 40]);
  await release.evaluate((act) => act());
  await expect.poll(() => waves()?.[0].height).toBeLessThan(0.29);
  await expectPlaying(page);

  await button(page, "Draw a start").click();
  await button(page, "Draw a start").click();
  await expectPlaying(page);
  await button(page, "Draw a start").click();
  await drag(await pixelOn(page, "wave", -15, 0.25), await pixelOn(page, "wave", 0, 0.05));
  await expect.poll(() => linkOf(page).scenario.initial.points).toBeDefined();
  await expectPlaying(page);
  await page.locator("button.badge").waitFor();
  expect(await page.locator(".notice").allTextContents()).toEqual([]);
  expect(await guide(page).textContent()).not.toContain("catch up");
});

test("μ = 0 gives the reason over the wave, and one press runs the shape without dispersion", async () => {
  const page = await open("", { ...PHONE, ...STILL });
  await finished(page);
  await type(page, "mu, value", "0");
  await page.locator("[data-plot=wave]").getByText("Without dispersion there are no").waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await button(page, "Run this shape without dispersion").tap();
  await guide(page).getByText("lean over").waitFor();
  await page.locator("button.badge").waitFor();
  // 2 sech² x has the greatest slope 8/√27, so u_t + 6uu_x = 0 breaks it at t = 0.108.
  expect(linkOf(page).scenario).toMatchObject({ parameters: { mu: 0 }, end: near(0.095, 0.01) });
  expect(await page.locator(".notice").allTextContents()).toEqual([]);
});

test("any other refusal in the first view is explained over the wave too", async () => {
  const page = await open("", STILL);
  await finished(page);
  await type(page, "eps, value", "6 +");
  await button(page, "Go back").click();
  await page.locator(".stale-reason").waitFor({ state: "detached" });
  expect(await slider(page, "eps").inputValue()).toBe("6");
});

test("no panel's tab is out of sight, at any width", async () => {
  const page = await site("", STILL);
  await finished(page);
  for (const width of [1280, 1024, 390]) {
    await page.setViewportSize({ width, height: 800 });
    const hidden = await page
      .getByRole("tablist")
      .evaluate((row) => row.scrollWidth - row.clientWidth);
    expect(hidden, String(width)).toBe(0);
  }
});

test("on a phone the gallery begins with a way in, and is a few screens long", async () => {
  const page = await open("#gallery", PHONE);
  await page.getByRole("heading", { name: "Hammack and Segur's trough" }).waitFor();
  const first = (await page.getByRole("link", { name: "Two solitons collide" }).boundingBox())!;
  expect(first.y).toBeLessThan(844);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(6 * 844);
});
