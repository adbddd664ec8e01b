import { expect, test } from "vitest";
import lessons from "../../public/lessons.json";
import { button, crest, finished, hashOf, near, saved, timeShown, useSite } from "../built/site";

const open = useSite();
const card = (page) => page.getByRole("region", { name: "Lesson" });
const textOf = (page) => card(page).locator("p").last().textContent();

test("a step asks, plays and explains, and has a link of its own", async () => {
  const [first, second] = lessons.find(({ id }) => id === "collision")!.steps;
  const page = await open("#lessons");
  await page.getByRole("link", { name: first.title }).click();
  await expect.poll(() => textOf(page)).toBe(`Predict. ${first.predict}`);
  await finished(page);
  expect(await timeShown(page)).toBe(0);
  expect(await page.getByText("Elastic.", { exact: true }).isVisible()).toBe(false);

  await button(page, "Watch").click();
  await expect.poll(() => timeShown(page)).toBeGreaterThan(0);
  await button(page, "Explain").click();
  await expect.poll(() => crest(page)).toEqual({ x: near(18 + Math.log(3), 0.1), height: 2 });
  await page.getByText("Elastic.", { exact: true }).waitFor();

  await button(page, "Next step").click();
  await expect.poll(() => textOf(page)).toBe(`Predict. ${second.predict}`);
  await button(page, "Share").click();
  const student = await open(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect.poll(() => textOf(student)).toBe(`Predict. ${second.predict}`);
});

test("a step that does not exist is named as such", async () => {
  const page = await open("#lessons/collision/99");
  await expect
    .poll(() => page.locator(".message-bar").textContent())
    .toContain("no such lesson or step");
});

test("a lecturer's own lesson is kept, and handed out as a link or a file", async () => {
  const page = await open(hashOf({ equation: "mew" }, { time: 40 }));
  await finished(page);
  const shown = await crest(page);
  await button(page, "Export").click();
  await button(page, "Add this view as a step").click();
  await page.getByRole("link", { name: "Lessons" }).click();
  await page.getByLabel("Predict: the question").fill("Who wins?");
  await page.getByLabel("Explain: the answer").fill("<b>Both</b> do.");
  await page.reload();
  const link = await page.getByRole("textbox", { name: "Lesson link" }).inputValue();
  const file = await saved(page, "Save as a file");

  const byFile = await open();
  await button(byFile, "Export").click();
  await byFile.locator("input[type=file]").setInputFiles({ ...file, mimeType: "application/json" });
  for (const student of [byFile, await open(link)]) {
    await expect.poll(() => textOf(student)).toBe("Predict. Who wins?");
    await button(student, "Watch").click();
    await button(student, "Explain").click();
    expect(await textOf(student)).toBe("Explain. <b>Both</b> do.");
    await expect.poll(() => crest(student)).toEqual(shown);
  }
});

test("presenting fills the screen with large type and thick lines, and obeys a clicker", async () => {
  const page = await open("#lessons/collision/1", { viewport: { width: 1920, height: 1080 } });
  await finished(page);
  const sizes = () =>
    page.evaluate(() => [
      parseFloat(
        getComputedStyle(document.querySelector("[data-plot=wave] .xtick text")!).fontSize,
      ),
      parseFloat(
        getComputedStyle(document.querySelector("[data-plot=wave] .js-line")!).strokeWidth,
      ),
    ]);
  const usual = await sizes();
  await button(page, "Present").click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await expect
    .poll(async () => Math.min(...(await sizes()).map((size, i) => size / usual[i])))
    .toBeGreaterThan(1.5);

  for (const [key, phase] of [
    ["PageDown", "Watch"],
    ["ArrowRight", "Explain"],
    ["PageUp", "Watch"],
  ]) {
    await page.keyboard.press(key);
    await expect.poll(() => textOf(page)).toMatch(new RegExp(`^${phase}`));
  }
  await page.keyboard.press("b");
  await button(page, "Play").waitFor();
  await button(page, "Back to the start").click();
  await page.keyboard.press("l");
  await page.keyboard.press("l");
  await expect.poll(() => timeShown(page)).toBe((2 * 10) / 400);

  await page.keyboard.press("?");
  await page.getByRole("dialog", { name: "Keys" }).getByText("Page Down").waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("p");
  await button(page, "Present").waitFor();
});
