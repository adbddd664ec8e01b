// What a reload, Back and Forward must keep.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { PHONE, fingerDrag, mouseDrag } from "../built/pointing";
import {
  button,
  choice,
  crest,
  finished,
  hashOf,
  linkOf,
  near,
  type,
  useSite,
} from "../built/site";

const open = useSite();
const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const box = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
const hump = { equation: "u_t + u_x = 0", domain: [-10, 10], end: 1, initial: "2*sech(x)" };

test("a refused equation and its formulas outlast Help and a reload, until they are mended", async () => {
  const page = await open(hashOf(hump, { time: 0 }));
  await finished(page);
  await type(page, "Typed equation", "u_t + (u");
  await type(page, "Start formula", "3*sech(x)");
  const message = await page.locator("#refusal").textContent();
  const isKept = async () => {
    await expect.poll(() => box(page, "Typed equation").inputValue()).toBe("u_t + (u");
    expect(await box(page, "Start formula").inputValue()).toBe("3*sech(x)");
    expect(await page.locator("#refusal").textContent()).toBe(message);
    await expect.poll(async () => (await crest(page)).height).toBe(2);
    expect(linkOf(page).scenario.equation).toBe(hump.equation);
  };
  await link(page, "Help").click();
  await page.locator(".help-article").waitFor();
  await page.goBack();
  await isKept();
  await page.reload();
  await isKept();
  await link(page, "Help").click();
  await page.reload();
  await page.goBack();
  await isKept();

  await type(page, "Typed equation", "u_t - u_x = 0");
  await expect.poll(() => linkOf(page).scenario.equation).toBe("u_t - u_x = 0");
  expect(await page.evaluate(() => history.state.refused)).toBeUndefined();
});

test("Back closes the help drawer and keeps the edits made beside it", async () => {
  const page = await open("#help/keys");
  await page.evaluate((hash) => location.assign(hash), hashOf(hump, { time: 0 }));
  const drawer = page.getByRole("complementary", { name: "Help" });
  await link(page, "How to type an equation").click();
  await choice(page, "Help page").selectOption("limits");
  await type(page, "Start formula", "3*sech(x)");
  await expect.poll(() => linkOf(page).scenario.initial.formula).toBe("3*sech(x)");
  await page.goBack();
  await drawer.waitFor({ state: "detached" });
  expect(linkOf(page).scenario.initial.formula).toBe("3*sech(x)");
  expect(await box(page, "Start formula").inputValue()).toBe("3*sech(x)");

  // A drawer that is closed by its button leaves no step behind.
  await link(page, "How to type an equation").click();
  await drawer.waitFor();
  await page.evaluate(() => addEventListener("popstate", () => (document.title = "popped")));
  await button(page, "Close the help").click();
  await expect.poll(() => page.title()).toBe("popped");
  await page.goBack();
  await page.getByRole("heading", { name: "Keys" }).waitFor();
});

test("Back from a row's run finds the paper at the same place, with its results and plots", async () => {
  const page = await open("#papers/008", PHONE);
  const rows = page.locator("[data-case='008-single-p2-a1']");
  await rows.getByText("Differs from the printed values").waitFor();
  await page.evaluate(() =>
    [...document.querySelectorAll("button")].find((one) => one.innerText === "Cancel")?.click(),
  );
  await rows.locator(".plot-button").tap();
  await rows.locator(".js-plotly-plot").first().waitFor();
  await rows.getByRole("link").scrollIntoViewIfNeeded();
  const state = () =>
    page.evaluate(() => ({
      top: scrollY,
      values: [...document.querySelectorAll(".computed")].map((cell) => cell.textContent),
    }));
  const before = await state();
  expect(before.top).toBeGreaterThan(300);
  await rows.getByRole("link").tap();
  await page.locator("[data-plot=wave]").waitFor();
  await page.goBack();
  await expect.poll(state).toEqual({ ...before, top: near(before.top, 2) });
  expect(await button(page, "Cancel").count()).toBe(0);
  await rows.locator(".js-plotly-plot").first().waitFor();
});

test("a scene keeps its title after a reload, and from its card", async () => {
  const page = await open("", { reducedMotion: "reduce" });
  const caption = () => page.locator(".heading h2").textContent();
  await page.waitForURL(/#v1\./);
  const first = await caption();
  expect(first).toContain(" · ");
  await page.reload();
  expect(await caption()).toBe(first);
  await page.evaluate((hash) => location.assign(hash), hashOf({ equation: "sine-gordon" }));
  await expect.poll(caption).toMatch(/^Sine-Gordon · ./);
});

test.each(["mouse", "finger"])("the link keeps a 3-D view that a %s has turned", async (by) => {
  const view = { time: 0, panel: "3d", stage: "panel" };
  const page = await open(hashOf(hump, view), by === "finger" ? PHONE : {});
  const plot = page.locator("[data-plot=surface] .js-plotly-plot");
  const bearing = async () => {
    await plot.locator("canvas").waitFor();
    const { eye, center } = await plot.evaluate((element) =>
      (element as never)["_fullLayout"]["scene"]["_scene"].getCamera(),
    );
    return Math.atan2(eye.y - center.y, eye.x - center.x);
  };
  await page.locator("button.badge").waitFor();
  await expect.poll(() => linkOf(page).view.speed).toBe(1);
  const before = await bearing();
  const { x, y, width, height } = (await plot.boundingBox())!;
  const from = [x + width / 2, y + height / 2] as const;
  const to = [from[0] + width / 6, from[1]] as const;
  // How far Plotly turns depends on the times of the events, so the drag is repeated until it is far enough.
  let turned = before;
  while (Math.abs(Math.sin(turned - before)) < 0.3) {
    const old = page.url();
    await (by === "finger" ? fingerDrag(page, [from, to]) : mouseDrag(page, from, to));
    await expect.poll(() => page.url()).not.toBe(old);
    turned = await bearing();
  }
  expect(linkOf(page).view.eye).toHaveLength(3);
  await page.reload();
  await expect.poll(async () => Math.cos((await bearing()) - turned)).toBeGreaterThan(0.995);
});
