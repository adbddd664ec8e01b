import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { button, finished, hashOf, useSite } from "../built/site";

const open = useSite();
const KEY = "wavetank-lesson /courses/waves/";
const step = { title: "Old", scenario: { version: 1, equation: "kdv" } };
const stored = (page: Page) => page.evaluate((key) => JSON.parse(localStorage[key]), KEY);

async function ready(draft?: object) {
  const page = await open(hashOf({ equation: "mew", title: "First" }, { time: 0 }));
  if (draft)
    await page.evaluate(
      ([key, text]) => localStorage.setItem(key, text),
      [KEY, JSON.stringify(draft)],
    );
  await finished(page);
  await button(page, "Export").click();
  return page;
}

const add = (page: Page) => button(page, "Add this view as a step").click();

test("two tabs add to one draft, and each shows the other's edits", async () => {
  const first = await ready();
  const second = await first.context().newPage();
  await second.goto(new URL(hashOf({ equation: "ew", title: "Second" }), first.url()).href);
  await finished(second);
  await button(second, "Export").click();
  for (const tab of [second, first, first, first, second]) {
    const count = await tab.evaluate(
      (key) => JSON.parse(localStorage[key] ?? "{}").steps?.length ?? 0,
      KEY,
    );
    await add(tab);
    for (const page of [first, second])
      await expect.poll(async () => (await stored(page)).steps.length).toBe(count + 1);
  }
  expect((await stored(first)).steps.map(({ title }) => title).join()).toBe(
    "Second,First,First,First,Second",
  );

  for (const tab of [first, second]) await tab.getByRole("link", { name: "Lessons" }).click();
  await first.getByLabel("Title of the lesson").fill("Waves");
  await expect.poll(() => second.getByLabel("Title of the lesson").inputValue()).toBe("Waves");
  await button(second, "Remove step 1").click();
  await expect.poll(() => first.getByLabel("Title of step 1").inputValue()).toBe("First");
});

test("a draft that this version cannot read is not overwritten", async () => {
  const draft = { title: "Newer", steps: [{ ...step, scenario: { version: 2 } }] };
  const page = await ready(draft);
  await add(page);
  await page.getByText("could not keep the lesson").waitFor();
  expect(await stored(page)).toEqual(draft);
});

test("when storage is full the page says so, and keeps the steps for the visit", async () => {
  const page = await ready({ title: "Full", steps: [step] });
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await add(page);
  await add(page);
  await page.getByText(/step 3 of your lesson.*could not keep/).waitFor();
});

test("copying a lesson cannot make the draft too long to open again", async () => {
  const page = await ready({ title: "Long", steps: Array(99).fill(step) });
  await page.goto(new URL("#lessons/collision/1", page.url()).href);
  await button(page, "Watch").waitFor();
  await page.getByRole("link", { name: "Lessons" }).click();
  await page.getByRole("button", { name: /^Copy the steps/ }).click();
  await page.getByText("at most 100 steps").waitFor();
  expect((await stored(page)).steps).toHaveLength(99);
});
