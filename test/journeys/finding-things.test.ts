// The help's search and list, wide tables, maps, and what the page says of its own accord.
import { expect, test } from "vitest";
import { encodeLink } from "../../src/core/scenario/saved/link";
import { spellOut } from "../../src/core/scenario/spell-out";
import { seriousFaults } from "../built/axe";
import { PHONE } from "../built/pointing";
import { button, choice, hashOf, linkOf, near, type, useSite } from "../built/site";

const open = useSite();

test("on a phone the help lists its pages, finds a section, and Back returns to the results", async () => {
  const page = await open("#help", PHONE);
  const pages = page.getByRole("navigation", { name: "Help pages" });
  await pages.waitFor();
  const links = await pages.getByRole("link").all();
  const boxes = await Promise.all(links.map((one) => one.boundingBox()));
  expect(boxes.length).toBeGreaterThan(20);
  expect(boxes.filter((box) => box!.x + box!.width > 390 || box!.height < 40)).toEqual([]);

  const search = page.getByRole("searchbox", { name: "Search the help" });
  await search.fill("How do I host it offline?");
  const hit = page.getByRole("link", { name: "Sharing › Offline use and updates" });
  await hit.waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await hit.tap();
  await page.locator(".help-article :focus", { hasText: "Offline use and updates" }).waitFor();
  await page.goBack();
  await hit.waitFor();
  await search.fill("<b>qqqq");
  await page.getByText("No section has every word of “<b>qqqq”").waitFor();
  await search.fill("");
  await page.locator(".help-article").waitFor();
  expect(await search.evaluate((box) => box === document.activeElement)).toBe(true);
});

test("the drawer is searched by keyboard, and formulas are not for translating", async () => {
  const page = await open(
    hashOf({
      equation: "u_t + a*u_x = 0",
      domain: [0, 9],
      end: 1,
      initial: 0,
      parameters: { a: 1 },
    }),
  );
  await page.getByRole("link", { name: "How to type an equation" }).click();
  await page.locator(".help-article h2:focus").waitFor();
  await page.getByRole("searchbox").fill("QR code");
  await page.locator(".hits a").first().waitFor();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await expect.poll(() => choice(page, "Help page").inputValue()).not.toBe("equations");
  await type(page, "Typed equation", "u_t + (u");
  await page.locator("#refusal code").waitFor();
  const translated = await page
    .locator(".katex, code, textarea.formula, .plot-canvas")
    .evaluateAll((all) => all.map((one) => (one as HTMLElement).translate));
  expect(new Set(translated)).toEqual(new Set([false]));
});

test("a wide table shows that it has more columns, and its first ones stay", async () => {
  const page = await open("#papers/008", PHONE);
  await button(page, "Cancel").tap();
  const table = page.locator(".paper-table .scroller").first();
  const sign = () => table.evaluate((one) => getComputedStyle(one, "::after").content);
  const lefts = () =>
    table
      .locator("tbody >> nth=0")
      .locator("th, tr:first-child > :nth-child(2), .continued > :first-child")
      .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().left));
  await expect.poll(sign).toContain("›");
  const before = await lefts();
  await table.evaluate((one) => (one.scrollLeft = one.scrollWidth));
  await expect.poll(sign).toBe("none");
  expect(await lefts()).toEqual(before.map((left) => near(left, 1.5)));
  expect(await table.getAttribute("tabindex")).toBe("0");
});

test("an embed's tabs that do not fit have the same sign, until the last is in view", async () => {
  const page = await open(
    `?embed${hashOf({ equation: "ew" }, { time: 0, plots: ["panel"] })}`,
    PHONE,
  );
  await page.locator("[role=tablist][data-more]").waitFor();
  await page
    .getByRole("tab", { name: "Gauges" })
    .evaluate((tab) => (tab.parentElement!.scrollLeft = 999));
  await page.locator("[role=tablist]:not([data-more])").waitFor();
});

test("a tap in the corner of a map's cell opens that cell's run", async () => {
  const scenario = spellOut({
    version: 1,
    equation: "kdv",
    end: 0.2,
    initial: { waves: [{ height: 1, at: 0 }] },
  });
  const axes = [
    { vary: "parameters.eps", from: 6, to: 4, count: 3 },
    { vary: "parameters.mu", from: 1, to: 2, count: 2 },
  ];
  const study = { kind: "sweep", measure: "speed", axes };
  const page = await open(`#${encodeLink({ scenario, view: {}, study })}`, PHONE);
  const map = page.locator(".plot-overlay", { has: page.locator(".run-mark.cell") });
  await page.getByText("6 of 6").waitFor();
  const { width, height } = (await map.boundingBox())!;
  await map.getByRole("button").first().scrollIntoViewIfNeeded();
  await map.tap({ position: { x: width / 3 - 6, y: height / 2 - 6 }, force: true });
  await page.locator("[data-plot=wave]").waitFor();
  expect(linkOf(page).scenario.parameters).toEqual({ eps: 4, mu: 2 });
});

test("a switch of equation says so when it changes the method, and any file can be chosen", async () => {
  const page = await open(hashOf({ equation: "ew", method: "quintic-collocation" }, { time: 0 }));
  const said = page.locator(".message-bar");
  await choice(page, "Equation").selectOption("rlw");
  expect(await said.textContent()).toBe("");
  await choice(page, "Equation").selectOption("nls");
  expect(await said.textContent()).toMatch(
    /changed to Auto, because “Quintic.*” takes a real unknown/,
  );
  expect(await choice(page, "Method").inputValue()).toBe("auto");
  await choice(page, "Equation").selectOption("ew");
  expect(await said.textContent()).toBe("");

  await button(page, "Export").click();
  await button(page, "Open a file…").waitFor();
  expect(await page.locator("input[type=file][accept]").count()).toBe(0);
});
