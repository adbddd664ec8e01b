import { expect, test } from "vitest";
import { choice, hashOf, near, saved, traces, useSite } from "../built/site";
import { SECH2_WIDTH } from "../support/solitary-waves";

const open = useSite();
const done = (page) =>
  expect
    .poll(() => page.locator(".progress p").textContent(), { timeout: 90_000 })
    .toMatch(/^(\d+) of \1 /);
const rowsOf = (page, table: string) =>
  page
    .locator(table)
    .evaluate(({ rows }) =>
      [...rows].slice(1).map(({ cells }) => [...cells].map((cell) => cell.textContent)),
    );

test("one wave is measured, and a sweep from it draws KdV's laws of speed and width with error bars", async () => {
  const page = await open(
    hashOf({
      equation: "kdv",
      domain: [-30, 30],
      end: 4,
      initial: { waves: [{ height: 2, at: -10 }] },
    }),
  );
  await page.getByRole("tab", { name: "Collision" }).click();
  const [row, ...others] = await rowsOf(page, ".solitary-waves table");
  expect(others).toEqual([]);
  expect(row.map(parseFloat)).toEqual([6, 2, 4, SECH2_WIDTH].map((value) => near(value, 1e-4)));
  expect(row[2]).toMatch(/ ± 0\.0000+\d$/);

  await page.getByRole("link", { name: "Measure a range of sizes" }).click();
  await done(page);
  await expect.poll(() => page.locator("[data-plot=chart-1] .errorbar path").count()).toBe(9);
  const [measured, theory] = await traces(page, "chart-1");
  const speeds = measured.x.map((height) => near(2 * height, 1e-4));
  expect([measured.y, theory.y]).toEqual([speeds, speeds]);
  expect((await rowsOf(page, ".study-table table"))[4][1]).toMatch(/^(4\.0000|3\.9999)\d* ± /);
  expect(
    String((await saved(page, "Save “Speed” as SVG")).buffer).match(/class="yerror"/g),
  ).toHaveLength(9);
  expect(String((await saved(page, "Save “Runs” as CSV")).buffer)).toContain(
    "uncertainty of speed",
  );

  await choice(page, "Plot").selectOption("width");
  await expect
    .poll(async () => (await traces(page, "chart-1"))[0].y)
    .toEqual(measured.x.map((height) => near(SECH2_WIDTH / Math.sqrt(height / 2), 1e-4)));
});

test("a Gaussian's sweep plots RLW's speed against the height that comes out", async () => {
  const page = await open(
    hashOf(
      { equation: "rlw", domain: [-40, 160], end: 50, initial: "2*exp(-x^2/9)" },
      { panel: "collision" },
    ),
  );
  await page.getByRole("link", { name: "Measure a range of sizes" }).click();
  await done(page);
  await page.getByRole("heading", { name: "Speed against height" }).waitFor();
  await expect.poll(() => page.locator("[data-plot=chart-2] .xerror").count()).toBe(9);
  const [{ x, y }] = await traces(page, "chart-2");
  expect(y).toEqual(x.map((height) => near(1 + height / 3, 2e-3)));
});
