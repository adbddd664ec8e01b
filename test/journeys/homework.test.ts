import { readFileSync } from "node:fs";
import Papa from "papaparse";
import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import worksheets from "../../public/worksheets.json";
import { handInHash } from "../../src/core/homework/hand-in";
import { seriousFaults } from "../built/axe";
import { PHONE } from "../built/pointing";
import { everythingIn, useDisk } from "../built/single-file";
import { button, choice, crest, finished, hashOf, saved, type, useSite } from "../built/site";
import { handInText, homework, homeworkFile } from "../support/homework";

const open = useSite();
const onDisk = useDisk();
const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
const rows = (page: Page) => page.getByRole("region", { name: "Marks" }).locator("tbody tr");
const csvOf = async (page: Page) =>
  Papa.parse(String((await saved(page, "Save as CSV")).buffer)).data as string[][];

async function drop(page: Page, files: Record<string, string>) {
  await page.evaluate((texts) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts))
      dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, files);
}

test.each([
  ["a mouse", {}],
  ["touch", { ...PHONE, colorScheme: "dark" as const }],
])("a worksheet goes from writing to marking in files, offline, with %s", async (_, device) => {
  // Chromium may drop a file's storage if a test's script reads it before the page has begun.
  const options = {
    ...device,
    isFirstVisit: true,
    offline: true,
    reducedMotion: "reduce" as const,
  };
  const press = (control: Locator) => ("hasTouch" in device ? control.tap() : control.click());
  const download = async (page: Page, name: string) => {
    const [file] = await Promise.all([page.waitForEvent("download"), press(button(page, name))]);
    return readFileSync(await file.path(), "utf8");
  };

  const lecturer = await open(
    `${onDisk(readFileSync("dist/page/wavetank.html"))}#lessons`,
    options,
  );
  await press(button(lecturer, "Write a lesson"));
  await field(lecturer, "Title of the lesson").fill("Übung 1");
  await field(lecturer, "Predict: the question").fill("Make the tall wave 3 high. How fast is it?");
  await choice(lecturer, "Students answer with").selectOption("number");
  await field(lecturer, "The right number").fill("6.0078125");
  await field(lecturer, "Right within ±").fill("0.2078125");
  await field(lecturer, "Explain: the answer").fill("Secret of the speed.");
  await press(button(lecturer, "Add a step"));
  await field(lecturer, "Predict: the question").fill("Which wave is faster?");
  await choice(lecturer, "Students answer with").selectOption("choice");
  await field(lecturer, "Choice 1").fill("Short");
  await field(lecturer, "Choice 2").fill("Tall");
  await press(lecturer.getByRole("radio", { name: "Choice 2 is right" }));
  await press(lecturer.getByRole("radio", { name: /^A worksheet/ }));
  const worksheet = await download(lecturer, "Save as one HTML file");
  expect(everythingIn(worksheet)).not.toMatch(/Secret of|6\.0078125|0\.2078125/);

  const student = await open(onDisk(worksheet), options);
  await finished(student);
  await type(student, "Wave 1 height, value", "3");
  await expect.poll(async () => (await crest(student)).height).toBe(3);
  await field(student, "Your answer").fill("5,9");
  await student.reload();
  await expect.poll(() => field(student, "Your answer").inputValue()).toBe("5,9");
  await press(button(student, "Watch"));
  await press(button(student, "Next step"));
  await press(student.getByRole("radio", { name: "Short" }));
  await press(button(student, "Hand in"));
  await field(student, "Your name").fill("Zoë");
  expect(await seriousFaults(student)).toEqual([]);
  const handIn = await download(student, "Save the hand-in");
  expect(handIn.length).toBeLessThan(2000);
  expect(JSON.parse(handIn)).toMatchObject({
    version: 1,
    handIn: {
      name: "Zoë",
      lesson: "Übung 1",
      answers: [
        { step: 0, answer: 5.9 },
        { step: 1, answer: 0 },
      ],
    },
  });
  await field(student, "Your name").fill("Ann");
  const link = await field(student, "Hand-in link").inputValue();
  await student.close();

  await press(button(lecturer, "Mark hand-ins"));
  const chooser = lecturer.waitForEvent("filechooser");
  await press(button(lecturer, "Choose hand-ins…"));
  await (await chooser).setFiles({ name: "z.json", mimeType: "", buffer: Buffer.from(handIn) });
  await field(lecturer, "Links to hand-ins").fill(`Here is mine: ${link}. Thank you`);
  await press(button(lecturer, "Add"));
  await lecturer.getByText("2 hand-ins marked").waitFor();
  expect(await seriousFaults(lecturer)).toEqual([]);
  expect((await download(lecturer, "Save as CSV")).split("\n").slice(1)).toEqual([
    "Ann,5.9,Short,1",
    "Zoë,5.9,Short,1",
  ]);
  await press(rows(lecturer).last().getByRole("link", { name: "5.9" }));
  await finished(lecturer);
  await expect.poll(async () => (await crest(lecturer)).height).toBe(3);
  await lecturer.goBack();
  await expect.poll(() => rows(lecturer).count()).toBe(2);
});

test("200 hand-ins are marked at once, and the others are named", async () => {
  const link = hashOf({ equation: "kdv" }, { time: 0 });
  const hostile = '<img src="x" onerror="throw 1">';
  const files = Object.fromEntries(
    Array.from({ length: 200 }, (_, i) => {
      const answers = [
        { step: 0, answer: i % 2, link },
        { step: 2, answer: i % 4 ? -2.2 : 2.2, link: i ? link : "javascript:throw 1" },
        { step: 3, answer: i ? "So." : hostile },
      ];
      return [`${i}.json`, handInText(i ? `Student ${i}` : "=1+1", {}, { answers })];
    }),
  );
  const page = await open("#gallery");
  await page.getByRole("link", { name: "Lessons" }).waitFor();
  await drop(page, {
    "cut.json": files["1.json"].slice(0, 80),
    ...files,
    "again.json": files["5.json"],
    "other.json": handInText("Bo", {}, { lesson: "Week 4" }),
    "lesson.json": JSON.stringify(homeworkFile),
  });
  await page.getByText("200 hand-ins marked, 3 skipped").waitFor();
  const lines = (name: string) => page.getByRole("region", { name }).locator("li").allInnerTexts();
  expect((await lines("Skipped")).map((line) => line.split(":")[0])).toEqual([
    "cut.json",
    "again.json",
    "other.json",
  ]);
  expect((await lines("Answers to step 3")).map((line) => line.replace(/\s+/g, " "))).toEqual([
    "-2.19722 ± 0.10625 ✓ 150",
    "2.2 50",
  ]);
  expect(await rows(page).first().textContent()).toContain(hostile);
  expect(await page.locator('main img, .marks a:not([href^="#v1."])').count()).toBe(0);

  await page.reload();
  const [, first, ...others] = await csvOf(page);
  expect(first).toEqual(["'=1+1", "No", "2.2", hostile, "0"]);
  expect(others.reduce((sum, row) => sum + Number(row.at(-1)), 0)).toBe(100 + 150);

  const run = rows(page).nth(150).locator("a").first();
  await run.click();
  await page.getByText("Student 150, step 1").waitFor();
  await page.goBack();
  await expect.poll(() => run.evaluate((link) => link === document.activeElement)).toBe(true);
  await page.getByText("Remove all").click();
  await page.locator("main").getByText("Undo").click();
  await page.getByText("200 hand-ins marked, 3 skipped").waitFor();
});

test("a built-in worksheet is handed out without its answers, and marked from links", async () => {
  const [{ title, steps }] = worksheets;
  const page = await open("#lessons/measuring/1", { reducedMotion: "reduce" });
  await button(page, "Hand in").waitFor();
  await button(page, "Export").click();
  const file = everythingIn(String((await saved(page, "Save as one HTML file")).buffer));
  expect(steps.filter(({ explain }) => file.includes(JSON.stringify(explain)))).toEqual([]);

  const answers = [{ step: 0, answer: steps[0].question!.answer! }];
  const visit = (hash: string) => page.goto(new URL(hash, page.url()).href);
  await visit(handInHash({ name: "Ann", lesson: title, answers }));
  // A student who opens their own link is not told what is right.
  await page.getByText(`Ann gives 1 answer to “${title}”`).waitFor();
  await page.waitForURL(/#marking$/);
  await visit(handInHash({ name: "Bo", lesson: homework.title, answers }));
  await page.getByText("1 hand-in marked, 1 skipped").waitFor();
  expect((await csvOf(page))[1].at(-1)).toBe("1");

  await page.getByRole("link", { name: "All lessons" }).click();
  await button(page, `Hand out “${title}”`).click();
  const link = await field(page, "Worksheet link").inputValue();
  await page.keyboard.press("Escape");
  await button(page, `Adapt “${title}”`).click();
  await expect.poll(() => field(page, "Worksheet link").inputValue()).toBe(link);
});
