import { expect, test } from "vitest";
import { button, crest, finished, hashOf, linkOf, near, slider, type, useSite } from "./site";

const open = useSite();

test("a pasted equation keeps its unknown's name, gets its sliders, and lasts through a link", async () => {
  const page = await open(
    hashOf({ equation: "kdv", parameters: { eta: 1 }, initial: "sech(x)", end: 0.5 }, { time: 0 }),
  );
  const heading = async () =>
    (await page.locator(".typeset annotation").textContent())!.replace("\\nobreak", "");
  await button(page, "Edit as text").click();
  await type(
    page,
    "Typed equation",
    String.raw`\partial_t\eta + \alpha\eta\eta_x + \frac{\partial^3\eta}{\partial x^3} = 0,`,
  );
  await expect.poll(heading).toContain(String.raw`\eta _{xxx}`);
  await slider(page, "alpha").waitFor();
  await expect.poll(() => linkOf(page).scenario.parameters).toEqual({ alpha: 1 });

  // A pause in the middle of an operator makes a slider of it, which must go again.
  await type(page, "Typed equation", "dt(q) + dx");
  await slider(page, "dx").waitFor();
  await type(page, "Typed equation", "dt(q) + dx(q)");
  await expect.poll(heading).toBe("q_{t} + q_{x} = 0");

  await type(page, "Typed equation", "qt + qx = qxx");
  await type(page, "Start formula", "3 max(0, 1 - (x/8)^2)^4");
  await page.getByText("The equation was read as q_t + q_x = q_xx.").waitFor();
  await expect.poll(() => linkOf(page).scenario.initial.formula).toContain("max");
  await page.reload();
  await finished(page);
  expect(await heading()).toBe("q_{t} + q_{x} = q_{xx}");
  expect((await crest(page)).height).toEqual(near(3, 0.01));
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a scenario in a Markdown file opens when it is dropped on the page", async () => {
  const page = await open(hashOf({ equation: "kdv", end: 0.1 }, { time: 0 }));
  await finished(page);
  const text =
    'Try:\n```json\n{"version": "1", "equation": "rlw", // slow\n"parameters": {"μ": 2},}\n```';
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "notes.md"));
    return transfer;
  }, text);
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await expect.poll(() => linkOf(page).scenario.parameters).toEqual({ eps: 1, mu: 2 });
});
