import { expect, test } from "vitest";
import { choice, finished, hashOf, linkOf, type, useSite } from "../built/site";

const open = useSite();

test("with open ends a soliton leaves, and the page says how much of it has gone", async () => {
  const initial = { waves: [{ height: 2, at: 0 }] };
  const page = await open(hashOf({ equation: "kdv", domain: [-10, 10], end: 8, initial }));
  await page.getByText("Domain and grid").click();
  await choice(page, "Ends").selectOption("open");
  await expect.poll(() => linkOf(page).scenario.boundary).toBe("open");
  await finished(page);
  await page
    .getByText(/good to [5-9] digits/)
    .first()
    .waitFor();
  await page.getByRole("tab", { name: "Invariants" }).click();
  await page.getByRole("slider", { name: /time/i }).first().press("End");
  // 2 sech² x has the mass 4.
  await page.getByText("mass 0 + 4", { exact: true }).waitFor();

  await choice(page, "Ends").selectOption("fixed");
  await type(page, "u_x on the right", "");
  await type(page, "u on the right", "open");
  await expect.poll(() => linkOf(page).scenario.boundary).toMatchObject({ right: { u: "open" } });
  await finished(page);
  await page
    .getByText(/good to [5-9] digits/)
    .first()
    .waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});
