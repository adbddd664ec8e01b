import { expect, test } from "vitest";
import { button, crest, finished, hashOf, linkOf, type, useSite } from "../built/site";

const open = useSite();
const heat = { equation: "u_t = u_xx", domain: [-10, 10], end: 1, initial: "exp(-x^2)" };

test("an equation typed in other variables carries the start over, and names the axes", async () => {
  const page = await open(hashOf(heat, { time: 0 }));
  await finished(page);
  await type(page, "Typed equation", "i*A_z + A_ττ/2 + abs(A)^2*A = 0");
  await expect
    .poll(() => linkOf(page).scenario)
    .toMatchObject({ variables: { x: "τ", t: "z" }, initial: { formula: "exp(-τ^2)" } });
  await expect.poll(() => page.locator("[data-plot=wave] .xtitle").textContent()).toContain("τ");
  expect(await page.locator(".readout").first().textContent()).toMatch(/^z =/);

  await page.getByText("Gauges and units").click();
  await type(page, "Coordinate", "t");
  await expect
    .poll(() => linkOf(page).scenario)
    .toMatchObject({
      equation: "i*A_z + A_tt/2 + abs(A)^2*A = 0",
      initial: { formula: "exp(-t^2)" },
    });
  await type(page, "Evolution variable", "A");
  await page.getByText('"A" cannot name the evolution variable: it is an unknown').waitFor();
});

test("an equation with two readings has a button for each, and a doubtful start a warning", async () => {
  const page = await open(hashOf(heat, { time: 0 }));
  await finished(page);
  await type(page, "Typed equation", "u_ss = u_rr");
  await button(page, "Evolve in r, along s").waitFor();
  await button(page, "Evolve in s, along r").click();
  await expect.poll(() => linkOf(page).scenario?.variables).toEqual({ x: "r", t: "s" });
  await type(page, "Start formula", "exp(-1/2r^2)");
  await page.locator("[data-code=ambiguous-reading]").getByText("1/2r^2 was read as").waitFor();
});

test("one button swaps KdV's waves for a start that a typed pair can use", async () => {
  const page = await open(hashOf({ equation: "kdv" }, { time: 0 }));
  await finished(page);
  await button(page, "Edit as text").click();
  await type(page, "Typed equation", "u_t + v_x = 0; v_t + u_x = 0");
  await button(page, "Swap the waves for a formula").click();
  await expect.poll(async () => (await crest(page)).height).toBeCloseTo(0.5, 2);
  expect(await page.locator("#refusal").count()).toBe(0);
});
