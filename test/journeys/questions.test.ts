import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { checkLesson } from "../../src/core/scenario/saved/lesson";
import { encodeLink } from "../../src/core/scenario/saved/link";
import { lessonLink } from "../../src/core/scenario/saved/restore";
import { seriousFaults } from "../built/axe";
import {
  button,
  choice,
  finished,
  hashOf,
  linkOf,
  near,
  saved,
  slider,
  timeShown,
  traces,
  type,
  useSite,
} from "../built/site";

const open = useSite();
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

// A soliton of u_t + 6uu_x + u_xxx = 0 travels at twice its height: 2.74 and 0.86 here.
const kdv = { version: 1, equation: "kdv", domain: [-30, 30], end: 4 };
const one = { ...kdv, initial: { waves: [{ height: 1.37, at: -10 }] } };
const two = {
  ...kdv,
  end: 10,
  initial: { waves: [...one.initial.waves, { height: 0.43, at: -2 }], exact: true },
};
const measuring = {
  title: "Its speed",
  predict: "How fast is the wave of $u_t + 6uu_x + u_{xxx} = 0$?",
  watch: "Use the ruler.",
  explain: "It is **twice** the height: \\(c = 2a\\).",
  question: { answer: 2.74, within: 0.05 },
  scenario: one,
  view: { hide: ["speeds", "exact"], panel: "collision" },
};
const choosing = {
  predict: "Who wins?",
  explain: "The taller is the faster.",
  question: { choices: ["The short one", "The one with $a = 1.37$"], answer: 1 },
  scenario: two,
  view: { time: 0 },
};
const writing = { predict: "Why?", explain: "Steepening.", question: {}, scenario: one };

const hashFor = (steps: object[], more = {}) =>
  `#${encodeLink(lessonLink(checkLesson({ title: "Test", steps, ...more }), 0))}`;
const card = (page: Page) => page.getByRole("region", { name: "Lesson" });
const says = (page: Page, text: string) =>
  expect.poll(async () => (await card(page).allInnerTexts()).join()).toContain(text);
const answer = (page: Page) => page.getByRole("textbox", { name: "Your answer" });
const isInView = (page: Page, selector: string) =>
  page.locator(selector).evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const middle = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    return top > -1 && bottom < innerHeight + 1 && element.contains(middle);
  });

async function openFile(page: Page, lesson: object) {
  await button(page, "Export").click();
  const buffer = Buffer.from(JSON.stringify({ version: 1, lesson }));
  await page
    .locator(".menu input[type=file]")
    .setInputFiles({ name: "lesson.json", mimeType: "application/json", buffer });
}

test("a student alone measures, chooses and writes, and is told what is right and why", async () => {
  const page = await open(hashFor([measuring, choosing, writing]));
  await card(page).locator(".katex").waitFor();
  expect(await page.locator(".answer-remark").innerText()).toBe("");
  await answer(page).fill("2 or 3");
  await answer(page).press("Enter");
  await says(page, "Type one number");
  await answer(page).fill("1,37");
  await button(page, "Check").click();
  await says(page, "Not quite");
  expect(await card(page).innerText()).not.toContain("2.74");
  await button(page, "Watch").click();
  await says(page, "Use the ruler.");
  await says(page, "How fast");
  await page.reload();
  await expect.poll(() => answer(page).inputValue()).toBe("1,37");
  await answer(page).fill("2,7 m/s");
  await answer(page).press("Enter");
  await says(page, "Right.");
  expect(await card(page).locator("strong", { hasText: "twice" }).count()).toBe(1);

  await button(page, "Next step").click();
  await page.getByRole("radio", { name: "The short one" }).check();
  expect(await seriousFaults(page)).toEqual([]);
  await button(page, "Watch").click();
  await button(page, "Check").click();
  await says(page, "Not quite.");
  await says(page, "The taller is the faster.");
  await finished(page);
  expect(await timeShown(page)).toBe(0);
  expect(await seriousFaults(page)).toEqual([]);

  await button(page, "Next step").click();
  await answer(page).fill("<b>It</b> is $tall$");
  await button(page, "Compare").click();
  await says(page, "<b>It</b> is $tall$");
  await says(page, "Steepening.");
  await button(page, "Finish").click();
  await page.getByText("You have 1 of 2 right.").waitFor();
});

test("on a phone a worksheet's question stays in view, takes the ruler's reading, and tells nothing", async () => {
  const ruler = [
    [-10, 0],
    [-10 + 2.74 * 3, 3],
  ];
  const step = { ...measuring, view: { ...measuring.view, ruler } };
  const page = await open(hashFor([step, choosing], { isWorksheet: true }), PHONE);
  await finished(page);
  await card(page).locator(".katex").waitFor();
  await page.locator("[data-plot=space-time]").evaluate((plot) => plot.scrollIntoView(false));
  expect(await isInView(page, ".lesson-card")).toBe(true);
  expect(await isInView(page, "[data-plot=space-time]")).toBe(true);
  await page.getByRole("button", { name: /Answer with the ruler's speed/ }).tap();
  expect(Number(await answer(page).inputValue())).toBe(2.74);
  await page.evaluate(() => scrollTo(0, 1e5));
  expect(await isInView(page, ".answer input")).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await answer(page).press("Enter");
  await button(page, "Watch").tap();
  expect(await card(page).innerText()).not.toMatch(/Right|Not quite|Check|Explain|twice/);
  await button(page, "Next step").tap();
  await page.getByRole("radio", { name: "The short one" }).tap();
  await button(page, "Watch").tap();
  await button(page, "Finish").tap();
  await page.getByText("You have answered 2 of 2.").waitFor();
  await button(page, "Hand in").waitFor();
});

test("what a step hides is in no table, label, tab, key or export until it is explained", async () => {
  const hide = ["speeds", "theory", "exact", "invariants", "spectrum"];
  const view = { hide, panel: "collision", follow: 0 };
  const page = await open(hashFor([{ ...measuring, question: {}, scenario: two, view }]));
  const everything = () =>
    page.evaluate(() =>
      [
        document.querySelector("main")!.textContent,
        ...[...document.querySelectorAll<HTMLInputElement>("main *")].flatMap((element) => [
          element.ariaLabel,
          element.title,
          element.matches("input[type=text]") ? element.value : "",
        ]),
      ].join(" "),
    );
  const tells = [/2\.74/, /Speed before/, /in theory/, /exact(?!\s)/, /Invariants/, /Spectrum/];
  await button(page, "Watch").click();
  await page.getByRole("columnheader", { name: "Shift" }).waitFor();
  await button(page, "Back to the start").click();
  await page.locator("[data-plot=wave]").hover();
  await page.locator(".reading-box").waitFor();
  for (const tell of tells) expect(await everything()).not.toMatch(tell);
  expect((await traces(page, "wave"))[1].x).toEqual([]);
  await button(page, "Export").click();
  expect(String((await saved(page, "Save the measurements")).buffer)).toMatch(/^\W?t,wave 1 x/);
  expect(await button(page, "Save the Python script").isDisabled()).toBe(true);
  await page.keyboard.press("Escape");
  for (const panel of ["", "Collision", "Error", "Dispersion"]) {
    await page.keyboard.press("e");
    if (panel) await page.locator(".stage").getByRole("tabpanel", { name: panel }).waitFor();
  }
  await expect.poll(async () => (await traces(page, "dispersion")).length).toBe(2);

  await button(page, "Explain").click();
  await expect.poll(async () => (await traces(page, "dispersion")).length).toBe(4);
  await page.getByRole("tab", { name: "Collision" }).click();
  for (const tell of tells) await expect.poll(everything).toMatch(tell);
});

test("a wave that is given by its speed does not show it in the sidebar", async () => {
  const initial = { waves: [{ speed: 2.74, at: -10 }] };
  const page = await open(hashOf({ ...one, initial }, { hide: ["speeds"] }));
  await finished(page);
  expect(await page.getByRole("textbox", { name: "Wave 1 height" }).inputValue()).toBe("1.37");
  expect(await slider(page, "Wave 1 speed").count()).toBe(0);
  await button(page, "View").click();
  await button(page, "Show what this link hides").click();
  await slider(page, "Wave 1 speed").waitFor();
});

test("the card says that the run was changed, undo stays in the step, and a reload keeps the phase", async () => {
  const page = await open(hashFor([writing, { ...choosing, view: {} }]));
  await says(page, "Why?");
  await type(page, "Wave 1 height, value", "1");
  await says(page, "The run was changed.");
  for (let n = 0; n < 3; n++) await page.keyboard.press("PageDown");
  await says(page, "Who wins?");
  expect(await card(page).innerText()).not.toContain("changed");
  await page.keyboard.press("Control+z");
  await slider(page, "Wave 2 height").waitFor();

  await choice(page, "Equation").selectOption("rlw");
  await says(page, "The run was changed.");
  await button(page, "Undo").click();
  await button(page, "Restore").waitFor({ state: "detached" });
  await type(page, "Wave 2 height, value", "0.9");
  await page.keyboard.press("PageDown");
  await page.keyboard.press("PageDown");
  await expect.poll(() => linkOf(page).place?.phase).toBe("explain");
  await expect.poll(() => linkOf(page).scenario.initial.waves?.[1].height).toBe(0.9);
  await page.reload();
  await says(page, "The taller is the faster.");
  await button(page, "Restore").click();
  await expect.poll(() => linkOf(page).scenario.initial.waves?.[1].height).toBe(0.43);
  await says(page, "The taller is the faster.");
  expect(await card(page).innerText()).not.toContain("changed");
});

test("a file keeps its own text under a built-in ID, shows two untitled studies, and names a bad question", async () => {
  const sweep = (count: number) => ({
    watch: `${count} runs`,
    scenario: one,
    study: {
      kind: "sweep",
      measure: "speed",
      axes: [{ vary: "waves.0.height", from: 0.5, to: 1, count }],
    },
  });
  const page = await open();
  await openFile(page, { steps: [{ ...choosing, question: { choices: ["a", "b"], answer: 2 } }] });
  await page.getByText(/question of step 1 cannot be read.*from 0 to 1/).waitFor();
  await openFile(page, { id: "collision", title: "Mine", steps: [sweep(2), sweep(3)] });
  await expect.poll(() => page.url().includes("#v1.") && linkOf(page).place?.step).toBe(0);
  await page.reload();
  await says(page, "2 runs");
  await expect.poll(() => page.locator(".run-mark").count()).toBe(2);
  await button(page, "Next step").click();
  await expect.poll(() => page.locator(".run-mark").count()).toBe(3);
});

test("several times are drawn over each other, and the link keeps them", async () => {
  const page = await open(hashOf(one, { time: 4 }));
  await finished(page);
  await button(page, "View").click();
  await type(page, "Also draw these times", "1, 9");
  await page.getByText("“9” is not a time from 0 to 4.").waitFor();
  await type(page, "Also draw these times", "2,505; 0");
  await button(page, "Add the time shown").click();
  await expect.poll(() => linkOf(page).view.times).toEqual([0, 2.505, 4]);
  await page.reload();
  await finished(page);
  const crests = async () =>
    (await traces(page, "wave")).slice(4).map(({ x, y }) => x[y.indexOf(Math.max(...y))]);
  await expect.poll(crests).toEqual([0, 2.505, 4].map((t) => near(-10 + 2.74 * t, 0.06)));
  expect(await page.locator("[data-plot=wave] .legend").innerText()).toContain("t = 2.505");
});

test("a presenter's clicker always turns the page, and each step shows what it speaks of", async () => {
  const steps = [
    { ...choosing, view: { panel: "collision" } },
    { watch: "Look at the space-time picture.", scenario: one },
    { ...measuring, view: { plots: ["wave"], controls: ["waves.0.height"] } },
  ];
  const page = await open(hashFor(steps));
  await says(page, "Who wins?");
  await page.keyboard.press("p");
  await button(page, "What if?").waitFor();
  const shown = () =>
    Promise.all(
      ["[data-plot=space-time]", "[role=tabpanel]"].map((plot) => page.locator(plot).isVisible()),
    );
  expect(await shown()).toEqual([false, false]);
  await slider(page, "Time").focus();
  await page.keyboard.press("PageDown");
  await page.getByRole("columnheader", { name: "Shift" }).waitFor();
  expect(await isInView(page, ".beside table")).toBe(true);
  await page.locator("[data-plot=wave]").hover();
  await page.locator(".reading-box").waitFor();
  await page.locator(".reading-box").waitFor({ state: "detached" });
  await button(page, "View").click();
  await page.keyboard.press("PageDown");
  await says(page, "The answer is");
  expect(await page.locator(".menu").count()).toBe(0);

  await page.keyboard.press("w");
  await page.getByRole("textbox", { name: /wave 2/i }).fill("0.9");
  await page.keyboard.press("PageDown");
  await says(page, "space-time picture");
  await expect.poll(shown).toEqual([true, false]);
  await page.keyboard.press("q");
  await page.getByRole("img", { name: "QR code of the link" }).waitFor();
  expect(await card(page).innerText()).not.toContain("changed");
  await page.keyboard.press("PageDown");
  await says(page, "How fast");
  await page.getByRole("group", { name: "Sliders" }).waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await answer(page).focus();
  await page.keyboard.press("PageDown");
  await says(page, "Use the ruler.");
  expect(await shown()).toEqual([false, false]);
  await page.keyboard.press("PageDown");
  await page.keyboard.press("PageDown");
  await card(page).waitFor({ state: "detached" });
  await page.keyboard.press("PageUp");
  await says(page, "twice");
});
