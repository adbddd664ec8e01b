import { expect, test } from "vitest";
import { decodeLink } from "../../src/core/scenario/saved/link";
import { choice, finished, hashOf, type, useSite } from "../built/site";

const open = useSite();
const methodIn = (page) => decodeLink(page.url()).scenario.method;

test("the options choose a member of a family, and the card follows", async () => {
  const page = await open(hashOf({ equation: "rlw", end: 1 }));
  await choice(page, "Method").selectOption("splines");
  await page.getByText("Options of the method").click();
  await choice(page, "Test").selectOption("subdomain");
  await choice(page, "Degree").selectOption("4");
  await choice(page, "Basis").selectOption("exponential");
  await type(page, "Tension", "1/2");
  await page
    .getByText("Exponential B-splines of degree 4 whose residual has a zero mean")
    .waitFor();
  await expect
    .poll(() => methodIn(page))
    .toEqual({
      name: "splines",
      test: "subdomain",
      degree: 4,
      basis: "exponential",
      tension: "1/2",
    });

  await choice(page, "Method").selectOption("differences");
  await choice(page, "Stencil").selectOption("true");
  await expect.poll(() => methodIn(page)).toEqual({ name: "differences", compact: true, order: 4 });

  await choice(page, "Method").selectOption("fourier");
  await choice(page, "Products").selectOption("share");
  await choice(page, "Relaxation").selectOption("energy");
  await expect
    .poll(() => methodIn(page))
    .toEqual({ name: "fourier", dealias: "2/3", relaxation: "energy" });
  await finished(page);
});

test.each([
  { width: 1366, height: 768 },
  { width: 390, height: 844 },
])("a tableau is edited at a width of $width, with its order and its region", async (viewport) => {
  const method = { name: "fourier", time: "rk4" } as const;
  const page = await open(hashOf({ equation: "rlw", end: 1, method }), { viewport });
  await page.getByText("Options of the method").click();
  await page.getByText(/stable up to ωΔt = 2.83/).waitFor();
  await choice(page, "Stepping rule").selectOption("tableau");
  const status = page.getByRole("status").filter({ hasText: "The tableau is" });
  await expect
    .poll(() => status.textContent())
    .toMatch(/explicit, has 4 stages, and is of order 4/);
  const region = page.getByRole("img", { name: "Stability region" });

  await type(page, "Weight 1", "1/2");
  await page
    .getByText(/weights b add up to 1.33/)
    .last()
    .waitFor();
  expect(await region.count()).toBe(0);
  await type(page, "Weight 1", "1/6");
  await type(page, "A, row 2, column 2", "1/4");
  await expect
    .poll(() => status.textContent())
    .toMatch(/implicit, has 4 stages, and is of order 1/);
  await expect.poll(() => methodIn(page).time).toMatchObject({ b: ["1/6", "1/3", "1/3", "1/6"] });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
});
