import { expect, test } from "vitest";
import { button, finished, hashOf, linkOf, near, timeShown, type, useSite } from "../built/site";
import { lostCollisions, waves } from "../support/collisions";
import { around, humps, kinks } from "../support/general-collisions";

const open = useSite();
const panel = (page) => page.getByRole("tabpanel", { name: "Collision" });
const verdict = (page) => page.getByText(/^(E|Ine)lastic\.$/).waitFor();

test.each(lostCollisions)(
  "the reason %s, “%s”, has a button that gives a verdict",
  async (_, words, label, fields) => {
    const page = await open(hashOf(fields, { panel: "collision", time: 0 }));
    await panel(page).getByText(words).waitFor();
    await panel(page).getByRole("button", { name: label }).click();
    await verdict(page);
    await button(page, "Undo").click();
    await panel(page).getByText(words).waitFor();
  },
);

test("the page opens on its collision, and an added wave gives two marked meetings", async () => {
  const page = await open("", { reducedMotion: "reduce" });
  await verdict(page);
  await button(page, "Add a wave").click();
  await expect.poll(() => page.locator(".meeting-tick").count()).toBe(2);
  expect(await page.locator(".meeting-ring").count()).toBe(2);
  await panel(page)
    .getByRole("button", { name: /^t = 7/ })
    .click();
  expect(await timeShown(page)).toEqual(near(7.8, 0.1));
  const track = (await page.getByRole("slider", { name: "Time" }).boundingBox())!;
  const tick = (await page.locator(".meeting-tick").last().boundingBox())!;
  expect((tick.x - track.x) / track.width).toEqual(near(0.78, 0.02));

  await panel(page).getByRole("button", { name: "Reduce the uncertainty" }).click();
  await verdict(page);
  expect(await page.locator(".meeting-tick").count()).toBe(3);
});

/** The numbers of each row, once they are final, as a value and its uncertainty. */
async function figures(page): Promise<number[][][]> {
  const rows = page.locator('.collision[aria-busy="false"] tbody tr');
  await rows.first().waitFor();
  return rows.evaluateAll((all) =>
    all.map((row) => [...row.cells].map((cell) => cell.textContent.split("±").map(Number))),
  );
}

test("GEW's short wave is shown as it is once it has left its radiation, to the digits that are known", async () => {
  const page = await open(hashOf({ equation: "gew" }, { panel: "collision" }));
  const [, [, height, , speed, shift]] = await figures(page);
  expect([height[0], speed[0], shift[0]]).toEqual([
    near(0.48883, 2e-5),
    near(0.035042, 3e-6),
    near(-1.9566, 1e-3),
  ]);
  expect(await panel(page).locator("tbody td").last().textContent()).toMatch(
    /^-1\.\d(\d+) ±\s0\.0+[1-9]$/,
  );
  await panel(page).getByText("The same method carried the run on out of sight").waitFor();
  expect(await button(page, "Reduce the uncertainty").count()).toBe(0);
});

test("a coarse method shows few digits, and one button gives more", async () => {
  const coarse = { equation: "rlw", method: "cubic-collocation", intervals: 400, step: 0.1 };
  const page = await open(hashOf(coarse, { panel: "collision" }));
  const [, [, , , , rough]] = await figures(page);
  expect(rough[1]).toBeGreaterThan(0.005);
  expect(rough[0]).toEqual(near(-3.48854, 3 * rough[1]));
  await button(page, "Reduce the uncertainty").click();
  await expect.poll(async () => (await figures(page))[1][4][1]).toBeLessThan(1e-3);
  expect((await figures(page))[1][4][0]).toEqual(near(-3.48854, 1e-3));
});

test("a third wave that meets no other is accounted for, and one button gives it its row", async () => {
  const initial = waves([2, -22], [0.5, -7], [1.5, 12]);
  const page = await open(hashOf({ equation: "kdv", initial }, { panel: "collision" }));
  await panel(page).getByText("The wave of height 1.5 at x = 12 would meet another").waitFor();
  await button(page, "Place the waves so that all meet").click();
  await expect.poll(async () => (await figures(page)).length).toBe(3);
});

test("a link that names no panel still opens on the invariants", async () => {
  const page = await open(hashOf({ equation: "kdv" }));
  expect(await page.getByRole("tab", { selected: true }).textContent()).toBe("Invariants");
});

test("the end time beside the player takes “fit”, which the link holds as a number, and refuses nonsense", async () => {
  const page = await open(hashOf({ equation: "kdv", end: 2 }, { panel: "collision" }));
  await finished(page);
  await type(page, "Run until", "fit");
  await verdict(page);
  await expect.poll(() => linkOf(page).scenario.end).toBeGreaterThan(8);
  await type(page, "Run until", "-1");
  await page.locator(".player").getByText("must be greater than 0").waitFor();
});

test("the convergence study opens on the orders 4 and 2 of its methods", async () => {
  const page = await open("#studies/convergence");
  const lastOrder = (row: number) =>
    page
      .locator(`table tbody tr:nth-child(${row}) > :nth-child(5)`)
      .first()
      .textContent()
      .then(Number);
  await expect
    .poll(async () => [await lastOrder(3), await lastOrder(6)], { timeout: 200_000 })
    .toEqual([near(4, 0.15), near(2, 0.15)]);
});

test.each([
  ["bounce twice and part", 2, around("phi4", 50, 100, kinks([1, 0.2, -7], [-1, -0.2, 7]))],
  ["The kinks are captured", 6, around("phi4", 50, 110, kinks([1, 0.18, -7], [-1, -0.18, 7]))],
  [
    "The greatest height is 0.41822",
    1,
    { ...around("bbm-bbm", 25, 42, humps([0.2, 1, 0])), boundary: "walls" as const },
  ],
])("the panel says “%s”, and the diagram marks the meetings", async (words, count, fields) => {
  const page = await open(hashOf(fields, { panel: "collision", time: 0 }));
  await panel(page).getByText(words).waitFor();
  expect(await page.locator(".meeting-ring").count()).toBe(count);
});
