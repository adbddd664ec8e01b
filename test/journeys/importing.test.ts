import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { seriousFaults } from "../built/axe";
import { PHONE } from "../built/pointing";
import { button, choice, hashOf, linkOf, type, useSite } from "../built/site";

const open = useSite();
const TANK = hashOf({ equation: "kdv", end: 1, units: { x: "m", t: "s", u: "m" } });

async function openFile(page: Page, buffer: Buffer) {
  await button(page, "Export").click();
  await button(page, "Open a file…").waitFor();
  const file = { name: "run.csv", mimeType: "text/csv", buffer };
  await page.locator("input[type=file]").first().setInputFiles(file);
}

test("the dialog marks what it assumed, takes each correction, and keeps names as text", async () => {
  const page = await open(TANK);
  const text = "t/T0,Ann\x92s \x96 <b>near</b>,t/T0,far\n0,1,500,3\n1000,2,700,4\nEnd";
  await openFile(page, Buffer.from(text, "latin1"));
  const near = "Ann’s – <b>near</b>";
  const assumed = (name: string) =>
    page.getByRole("group", { name: /^assumed/ }).getByRole("combobox", { name, exact: true });
  expect(await assumed("Times of far").inputValue()).toBe("2");
  expect(await assumed("Unit of far").count()).toBe(1);
  expect(await seriousFaults(page)).toEqual([]);

  await choice(page, "Unit of all readings").selectOption("cm");
  await choice(page, "Unit of far").selectOption("mm");
  await choice(page, "Unit of t/T0, column 1").selectOption("ms");
  await choice(page, "Times of far").selectOption("0");
  await choice(page, "Unit of the places").selectOption("cm");
  await type(page, `Place of ${near}`, "200");
  await type(page, "Place of far", "600");
  await type(page, "Name of far", "=1+1");
  expect(await assumed("Unit of far").count()).toBe(0);
  await page.getByText("Line 4 of the gauge file is not a row of its table").waitFor();
  await button(page, "Import").click();
  await expect
    .poll(() => linkOf(page).scenario.gauges)
    .toMatchObject([
      {
        at: 2,
        name: near,
        measured: [
          [0, 0.01],
          [1, 0.02],
        ],
      },
      {
        at: 6,
        name: "=1+1",
        measured: [
          [0, 0.003],
          [1, 0.004],
        ],
      },
    ]);
});

test("forty columns fit a phone, and the keyboard can pass them by", async () => {
  const page = await open(TANK, { ...PHONE, colorScheme: "dark" });
  const gauges = Array.from({ length: 39 }, (_, i) => i / 2);
  const rows = [
    ["t", ...gauges.map((x) => `x = ${x}`)],
    [0, ...gauges],
    [1, ...gauges],
  ];
  await openFile(page, Buffer.from(rows.join("\n")));
  await page.getByText("39 gauges with 78 readings.").waitFor();
  const body = page.locator(".import-body");
  expect(await body.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  expect(await seriousFaults(page)).toEqual([]);
  await button(page, "Ignore all gauges but the first").click();
  await button(page, "Close").last().focus();
  for (const key of ["Tab", "Enter", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect.poll(() => linkOf(page).scenario.gauges).toMatchObject([{ at: 0 }]);
});

test("a profile with NaN becomes the start, with a note", async () => {
  const page = await open(TANK);
  await openFile(page, Buffer.from("x,u\n-1,0\n-0.5,NaN\n0,1\n1,0"));
  await page.getByText("Line 3 of the profile has a missing value, and was left out.").waitFor();
  await expect.poll(() => linkOf(page).scenario.initial.points?.length).toBe(3);
});
