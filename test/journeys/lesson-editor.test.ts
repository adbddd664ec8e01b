import { writeFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { decodeLink } from "../../src/core/scenario/saved/link";
import type { Lesson } from "../../src/core/scenario/saved/lesson";
import { seriousFaults } from "../built/axe";
import { exported, useDisk } from "../built/single-file";
import { button, choice, finished, hashOf, saved, timeShown, useSite } from "../built/site";
import { homeworkFile } from "../support/homework";

const open = useSite();
const onDisk = useDisk();
const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
const goTo = (page: Page, name: string) => page.getByRole("link", { name, exact: true }).click();
const card = (page: Page) => page.getByRole("region", { name: "Lesson", exact: true });
const lessonAt = (link: string) => decodeLink(link).place!.lesson as Lesson;
const handedOut = async (page: Page) => lessonAt(await field(page, "Lesson link").inputValue());
const titles = (page: Page) =>
  page
    .getByLabel(/^Title of step/)
    .evaluateAll((inputs) => inputs.map((input) => (input as HTMLInputElement).value).join());

async function editing() {
  const page = await open("#lessons", { reducedMotion: "reduce" });
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Edit a lesson file…").click();
  const buffer = Buffer.from(JSON.stringify(homeworkFile));
  await (await chooser).setFiles({ name: "l.json", mimeType: "application/json", buffer });
  await expect.poll(() => titles(page)).toBe("Survival,Look,Shift,Why");
  return page;
}

async function shared(page: Page) {
  await button(page, "Share").click();
  const link = await field(page, "Link").inputValue();
  await page.keyboard.press("Escape");
  return lessonAt(link);
}

async function addView(page: Page) {
  await button(page, "Export").click();
  await button(page, "Add this view as a step").click();
  await page.getByText(/^Added as step/).waitFor();
  await page.keyboard.press("Escape");
}

test("a double click removes one step, which can be brought back; the focus follows a moved step", async () => {
  const page = await editing();
  await button(page, "Remove step 2").dblclick();
  expect(await titles(page)).toBe("Survival,Shift,Why");
  await button(page, "Bring it back").click();
  expect(await titles(page)).toBe("Survival,Look,Shift,Why");

  await button(page, "Move step 3 up").focus();
  for (let i = 0; i < 3; i++) await page.keyboard.press("Enter");
  expect(await titles(page)).toBe("Shift,Survival,Look,Why");
  await page.keyboard.press("Control+z");
  expect(await titles(page)).toBe("Survival,Shift,Look,Why");
  await button(page, "Redo").click();
  await button(page, "Duplicate step 4").click();
  expect(await titles(page)).toBe("Shift,Survival,Look,Why,Why");

  await page
    .getByLabel(/^Adapt/)
    .first()
    .click();
  await button(page, "Replace").click();
  await button(page, "Undo").click();
  expect(await titles(page)).toBe("Shift,Survival,Look,Why,Why");
});

test("the editor sets each field of a lesson file, and previews the step", async () => {
  const page = await editing();
  await field(page, "Summary").fill("In short.");
  await button(page, "Edit step 2").click();
  await field(page, "Predict: the question").fill("Is $c = 2a$ **so**?");
  const preview = page.getByRole("region", { name: "Preview of step 2" });
  await preview.locator(".katex").waitFor();
  await choice(page, "Students answer with").selectOption("number");
  await field(page, "The right number").fill("−4,5");
  await field(page, "Right within ±").fill("10%");
  await preview.getByText("-4.5 ± 0.45 is right").waitFor();
  for (const fold of ["Times and plots", "Hide", "Sliders"])
    await page.locator("summary", { hasText: fold }).click();
  await field(page, "Also draw the times").fill("0, 99");
  await page.getByText("Type up to 12 times from 0 to 10").waitFor();
  await field(page, "Also draw the times").fill("0, 2.5");
  await page.getByRole("checkbox", { name: "Speeds" }).check();
  await page.getByRole("checkbox", { name: "wave 1 height" }).check();
  expect(await seriousFaults(page)).toEqual([]);

  await button(page, "Change the run and view").click();
  await button(page, "Back to the start").click();
  await page.keyboard.press("g");
  await page.keyboard.press("l");
  await button(page, "Keep this view").click();
  await page.locator(".lesson-editor").waitFor();
  await page.reload();
  const { lesson } = JSON.parse(String((await saved(page, "Save as a file")).buffer));
  expect(lesson.summary).toBe("In short.");
  expect(lesson.steps[1]).toMatchObject({
    question: { answer: -4.5, within: 0.45 },
    view: { times: [0, 2.5], hide: ["speeds"], controls: ["waves.0.height"], ghosts: true },
  });
});

test("Share gives the lesson from the editor, and the corrected lesson from the simulator", async () => {
  const page = await editing();
  expect((await shared(page)).steps).toHaveLength(4);
  await button(page, "Start the lesson").click();
  await card(page).getByText("Does the short wave survive?").waitFor();
  for (const [text, goBack] of [
    ["Corrected?", () => goTo(page, "Simulate")],
    ["Corrected again?", () => page.goBack()],
  ] as const) {
    await goTo(page, "Lessons");
    if (text === "Corrected?") await button(page, "Edit step 1").click();
    await field(page, "Predict: the question").fill(text);
    await goBack();
    await card(page).getByText(text).waitFor();
    expect((await shared(page)).steps[0].predict).toBe(text);
  }
  await goTo(page, "Lessons");
  await page.getByRole("radio", { name: /^A worksheet/ }).check();
  expect(JSON.stringify(await shared(page))).not.toContain("Secret");
});

test("a study becomes a step, from a lesson and from Studies", async () => {
  const page = await open("#lessons/bounces/5");
  await page.getByRole("link", { name: "Open it in Studies" }).waitFor();
  await addView(page);
  await page.goto(new URL("#studies/linear-beam", page.url()).href);
  await page.waitForURL(/#studies\/v1/);
  await addView(page);
  await goTo(page, "Lessons");
  expect((await handedOut(page)).steps).toMatchObject([
    { study: { kind: "sweep" } },
    { study: { kind: "boundary-value" } },
  ]);
});

test("a step that is captured at t = 0 is explained at t = 0", async () => {
  const page = await open(hashOf({ equation: "kdv" }, { time: 0 }));
  await finished(page);
  await addView(page);
  await goTo(page, "Lessons");
  await field(page, "Explain: the answer").fill("At the start.");
  await button(page, "Try this step").click();
  await expect.poll(() => timeShown(page)).toBeGreaterThan(0);
  await button(page, "Explain").click();
  await card(page).getByText("At the start.").waitFor();
  expect(await timeShown(page)).toBe(0);
});

test("two exported files have a draft each, and the first takes over an earlier version's", async () => {
  const html = exported({ version: 1, equation: "kdv" }).stdout;
  const first = onDisk(html);
  const second = new URL("week 2.html", first);
  writeFileSync(second, html);
  const page = await open(first, { isFirstVisit: true });
  await page.evaluate(
    (text) => localStorage.setItem("wavetank-lesson", text),
    JSON.stringify(homeworkFile.lesson),
  );
  await goTo(page, "Lessons");
  await button(page, "Remove step 1").click();
  await page.goto(`${second}#lessons`);
  await button(page, "Write a lesson").click();
  expect((await handedOut(page)).steps).toHaveLength(1);
  await page.goto(`${first}#lessons`);
  await expect.poll(() => titles(page)).toBe("Look,Shift,Why");
});
