import { readFileSync } from "node:fs";
import { marked } from "marked";
import type { Frame, Page } from "playwright-core";
import { expect, test } from "vitest";
import { checkLesson } from "../../src/core/scenario/saved/lesson";
import { encodeLink } from "../../src/core/scenario/saved/link";
import { seriousFaults } from "../built/axe";
import { PHONE } from "../built/pointing";
import { exported, useDisk } from "../built/single-file";
import {
  button,
  choice,
  crest,
  hashOf,
  linkOf,
  slider,
  type,
  useBrowser,
  useSite,
} from "../built/site";
import { blocksIn } from "../support/manual";

const open = useSite();
const visit = useBrowser();
const write = useDisk();
const soliton = { equation: "kdv", end: 1, initial: { waves: [{ height: 2, at: 0 }] } };
const SMALL = { ...PHONE, viewport: { width: 390, height: 420 } };

const plotsIn = (page: Page | Frame) =>
  page.locator(".plot").evaluateAll((all) => all.map((one) => one.dataset.plot));
const heightIn = (page: Page | Frame) => async () => (await crest(page as Page)).height;

/** Pairs of controls that cover each other, and controls that stick out at the side. */
const clashes = (page: Page) =>
  page.evaluate(() => {
    const controls = [
      ...document.querySelectorAll(
        ".heading button, .player :is(button, input, select), .chosen-controls input, .lesson-card",
      ),
    ];
    const boxes = controls.map((one) => one.getBoundingClientRect()).filter(({ width }) => width);
    return boxes.filter(
      (a, i) =>
        a.right > innerWidth + 1 ||
        a.bottom > innerHeight + 1 ||
        boxes
          .slice(0, i)
          .some(
            (b) =>
              a.left < b.right - 1 &&
              b.left < a.right - 1 &&
              a.top < b.bottom - 1 &&
              b.top < a.bottom - 1,
          ),
    );
  });

/** Opens a page of the lecturer's own beside the site, and gives its frame. */
async function inNotes(html: (site: string) => string) {
  const page = await open("#help/keys");
  const site = new URL(".", page.url()).href;
  const body = `<!doctype html><link rel="icon" href="icon.svg">${html(site)}`;
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${site}notes.html`);
  return { page, frame: page.frames()[1] };
}

test("an embed shows the chosen plots and sliders on a phone, and the sliders change the run", async () => {
  const controls = ["mu", "waves.0.speed", "tolerance", "waves.7.at"];
  const view = { time: 0, controls, plots: ["diagram", "wave", "no such plot"] };
  const page = await open(`?embed${hashOf(soliton, view)}`, PHONE);
  await expect.poll(heightIn(page)).toBe(2);
  expect(await plotsIn(page)).toEqual(["wave", "space-time"]);
  await page.getByText("This run has no slider for “waves.7.at”.").waitFor();
  // A KdV soliton's speed is twice its height.
  await expect.poll(() => slider(page, "Wave 1 speed").inputValue()).toBe("4");
  await type(page, "Wave 1 speed, value", "2");
  await expect.poll(heightIn(page)).toBe(1);
  await slider(page, "Tolerance").fill("-4");
  await expect.poll(() => linkOf(page).scenario.tolerance).toBe(1e-4);
  await slider(page, "Wave 1 speed").tap({ position: { x: 4, y: 20 } });
  await expect.poll(heightIn(page)).toBeLessThan(0.5);
  expect(await clashes(page)).toEqual([]);
  expect(await seriousFaults(page)).toEqual([]);
  await type(page, "mu, value", "0");
  await page.locator(".notice.refused").waitFor();
});

test("the size of the start scales the first shape, however often it is moved", async () => {
  const fields = { ...soliton, initial: "2*sech(x)^2" };
  const page = await open(`?embed${hashOf(fields, { time: 0, controls: ["initial.scale"] })}`);
  for (const factor of [0.5, 1.5]) {
    await slider(page, "Size of the start").fill(String(factor));
    await expect.poll(heightIn(page)).toBe(2 * factor);
  }
});

test("an old embed shows its one enlarged plot, and no slider but the time", async () => {
  const page = await open(`?embed${hashOf(soliton, { time: 0, stage: "diagram" })}`, SMALL);
  await expect.poll(() => plotsIn(page)).toEqual(["space-time"]);
  expect(await page.getByRole("slider").count()).toBe(1);
  await button(page, "Shrink the diagram").tap();
  await expect.poll(heightIn(page)).toBe(2);
});

test("a lesson can be followed in a low frame on a phone", async () => {
  const page = await open("?embed#lessons/head-on/1", SMALL);
  for (const next of ["Watch", "Explain", "Next step"]) {
    await button(page, next).waitFor();
    await page.locator("[data-plot=wave] .js-line").first().waitFor({ state: "attached" });
    expect((await page.locator("[data-plot=wave]").boundingBox())!.height).toBeGreaterThan(130);
    expect(await clashes(page)).toEqual([]);
    await button(page, next).tap();
  }
  expect(await seriousFaults(page)).toEqual([]);
});

test("the sliders that an author chose for a lesson stay through its steps", async () => {
  const steps = [2, 1].map((height) => ({
    title: `Height ${height}`,
    watch: "Look.",
    scenario: { version: 1, ...soliton, initial: { waves: [{ height, at: 0 }] } },
  }));
  const lesson = checkLesson({ title: "Heights", steps });
  const view = { controls: ["parameters.eps"] };
  const link = { scenario: lesson.steps[0].scenario, view, place: { lesson, step: 0 } };
  const page = await open(`?embed#${encodeLink(link)}`);
  await button(page, "Next step").click();
  await expect.poll(heightIn(page)).toBe(1);
  expect(await page.locator(".chosen-controls input[type=range]").count()).toBe(1);
});

async function choose(page: Page) {
  await button(page, "Share").click();
  await button(page, "Choose sliders and plots…").click();
  const preview = (await (await page.locator("dialog iframe").elementHandle())!.contentFrame())!;
  await expect.poll(() => heightIn(preview)().catch(() => 0)).toBe(2);
  await page.getByRole("checkbox", { name: "wave 1 height" }).check();
  await page.getByRole("checkbox", { name: "The space-time diagram" }).check();
  await slider(preview as never, "Wave 1 height").waitFor();
  await expect.poll(() => plotsIn(preview)).toEqual(["wave", "space-time"]);
  return () => page.getByRole("textbox", { name: "Embed code" }).inputValue();
}

test("Share's chooser previews an embed, and its code gives the same in Markdown notes", async () => {
  const title = 'A "wave" <b>& more';
  const page = await open(hashOf({ ...soliton, title }, { time: 0 }));
  const entries = await page.evaluate(() => history.length);
  const code = await choose(page);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  expect(await seriousFaults(page)).toEqual([]);
  await choice(page, "It goes into").selectOption("markdown");
  await choice(page, "Colours").selectOption("dark");
  const html = await marked.parse(await code());

  const { page: notes, frame } = await inNotes(() => html);
  await slider(frame as never, "Wave 1 height").fill("3");
  await expect.poll(heightIn(frame)).toBe(3);
  expect(await plotsIn(frame)).toEqual(["wave", "space-time"]);
  expect(await frame.locator("html").getAttribute("data-theme")).toBe("dark");
  expect(await notes.locator("iframe").getAttribute("title")).toBe(`Wavetank: ${title}`);
  expect(await notes.getByRole("link").getAttribute("href")).toMatch(/waves\/#v1\./);
});

test("the single file has the chooser too, with the network off, and its code names the file", async () => {
  const file = write(exported(hashOf(soliton, { time: 0 })).stdout);
  const page = await visit(file, { offline: true });
  const code = await choose(page);
  expect(await code()).toMatch(/^<iframe src="week%201\.html\?embed#v1\./);
});

test("the manual's snippets show a wave, and on a slide the clicker's keys go back to the deck", async () => {
  const snippet = (language: string, site: string) =>
    blocksIn(language)[0].text.replaceAll("https://example.org/wavetank/", site);
  const notes = await inNotes((site) => marked.parse(snippet("md", site)) as string);
  await button(notes.frame as never, "Watch").waitFor();
  await notes.page.close();

  // This stands in for reveal.js, which loads a frame from its data-src and takes commands by postMessage.
  const { page, frame } = await inNotes(
    (site) =>
      snippet("html", site).replace("data-src", "src") +
      `<script>addEventListener("message", ({ data }) => document.title += JSON.parse(data).method)</script>`,
  );
  await button(frame as never, "Watch").click();
  await page.evaluate(() => frames[0].postMessage("slide:stop", "*"));
  await button(frame as never, "Play").waitFor();
  await page.evaluate(() => frames[0].postMessage("slide:start", "*"));
  await button(frame as never, "Pause").waitFor();
  await page.keyboard.press("PageUp");
  await button(frame as never, "Watch").waitFor();
  expect(await page.title()).toBe("");
  await page.keyboard.press("PageUp");
  await expect.poll(() => page.title()).toBe("prev");
  expect(await frame.evaluate(() => document.hasFocus())).toBe(false);
});

test.each([
  ["opens at once on a phone", PHONE, 1],
  ["has a button on a computer", {}, 0],
])("the device's share sheet %s", async (_, device, atOnce) => {
  const page = await open(hashOf({ ...soliton, title: "Mine" }, { time: 0 }), device);
  const sent: ShareData[] = [];
  await page.exposeFunction("note", (data: ShareData) => sent.push(data));
  await page.evaluate(
    "void (navigator.share = async (data) => { await note(data); throw new DOMException('', 'AbortError'); })",
  );
  await button(page, "Share").click();
  await button(page, "Share with an app…").click();
  const url = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await expect.poll(() => sent).toEqual(Array(atOnce + 1).fill({ title: "Mine · Wavetank", url }));
  expect(await page.locator(".message-bar").textContent()).toBe("");
});

test("the page has the tags of a link's preview, and the picture is of the size that they give", () => {
  const html = readFileSync("dist/page/index.html", "utf8");
  const tag = (name: string) => new RegExp(`"og:${name}"\\s+content="([^"]+)`).exec(html)?.[1];
  expect(tag("title")).toContain("Wavetank");
  expect(tag("url")).toBeUndefined();
  const picture = readFileSync(`dist/page/${tag("image")}`);
  expect([16, 20].map((at) => String(picture.readUInt32BE(at)))).toEqual(
    ["width", "height"].map((side) => tag(`image:${side}`)),
  );
});
