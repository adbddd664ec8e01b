import { expect, test } from "vitest";
import { choice, drawnWave, finished, timeShown, traces, useSite } from "./site";

const open = useSite();

test("the page opens playing the KdV collision, solved in a worker", async () => {
  const page = await open();
  const first = await drawnWave(page);
  await expect.poll(() => drawnWave(page)).not.toBe(first);
  await expect.poll(() => timeShown(page)).toBeGreaterThan(0.5);
  expect(page.workers()[0].url()).toContain("solver-entry");
  await expect.poll(() => choice(page, "Equation").locator("optgroup option").count()).toBe(33);
  expect(await page.locator(".typeset annotation").textContent()).toContain("u_{xxx}");
  await finished(page);
  await page.getByRole("tab", { name: "Invariants" }).click();
  await expect
    .poll(async () => (await traces(page, "invariants")).map(({ y }) => y.length))
    .toEqual([400, 400, 400]);
});
