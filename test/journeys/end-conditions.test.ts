import { expect, test } from "vitest";
import { choice, finished, hashOf, linkOf, type, useSite } from "../built/site";

const open = useSite();

test("fixed ends suit the equation at once, say what it needs, and keep what was typed", async () => {
  const start = { domain: [-8, 8] as [number, number], end: 2, initial: "exp(-x^2)" };
  const page = await open(hashOf({ equation: "u_tt = u_xx", ...start }));
  const boundary = () => linkOf(page).scenario.boundary;
  await page.getByText("Domain and grid").click();
  await choice(page, "Ends").selectOption("fixed");
  await expect.poll(boundary).toEqual({ left: { u: 0 }, right: { u: 0 } });
  await page.getByText("The equation needs 1 condition at each end.").waitFor();

  await type(page, "u_x on the right", "u_t");
  await page.getByRole("alert").getByText("but the right has 2").first().waitFor();
  const bottomOfMessage = () =>
    page.locator("#refusal").evaluate((message) => message.getBoundingClientRect().bottom);
  await expect.poll(bottomOfMessage).toBeLessThan(page.viewportSize()!.height + 1);
  await type(page, "u on the right", "");
  await page.getByRole("alert").getByText("ill-posed").first().waitFor();
  await type(page, "u_x on the right", "-u_t");
  const typed = { left: { u: 0 }, right: { u_x: "-u_t" } };
  await expect.poll(boundary).toEqual(typed);
  await finished(page);

  await choice(page, "Ends").selectOption("periodic");
  await choice(page, "Ends").selectOption("fixed");
  await expect.poll(boundary).toEqual(typed);

  await type(page, "Typed equation", "h_t + (2 + sin(x))*h_x = v; v_t + v_x = 0");
  await expect.poll(boundary).toEqual({ left: { h: 0, v: 0 }, right: {} });
  await page.getByText("The equation cannot take h_x on the right.").waitFor();
  await finished(page);
  await type(page, "Typed equation", "u_tt = 4*u_xx");
  await expect.poll(boundary).toEqual(typed);
});
