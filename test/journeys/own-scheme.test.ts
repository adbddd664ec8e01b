import { expect, test } from "vitest";
import { choice, hashOf, linkOf, useSite } from "../built/site";
import { advection, UPWIND, withScheme } from "../support/schemes";

const open = useSite();

test.each([
  { width: 1366, height: 768 },
  { width: 390, height: 844 },
])("a scheme is typed, analysed, refused and kept, at $width pixels", async (viewport) => {
  const page = await open(hashOf(withScheme(advection, UPWIND)), { viewport });
  const [text, findings] = [
    page.getByRole("textbox", { name: "Scheme", exact: true }),
    page.locator(".scheme-findings"),
  ];
  await expect
    .poll(() => findings.textContent(), { timeout: 10_000 })
    .toMatch(/order 1 in h and 1 in dt.*damps/);
  expect(await page.locator(".stencil").getAttribute("aria-label")).toBe(
    "Stencil: j at n+1; j−1 and j at n",
  );

  await text.fill(UPWIND.replace("Dm", "2*Dm"));
  await findings.getByText("Not consistent").waitFor();
  const broken = `m = u[j,n]\n${UPWIND.replace("Dm(u[j,n])", "Dm(v[j,n])")}`;
  await text.fill(broken);
  expect(await page.locator(".scheme-editor [role=alert] mark").textContent()).toBe("v[j,n]");
  expect(await text.inputValue()).toBe(broken);
  // The address keeps the last scheme that was accepted.
  await expect.poll(() => linkOf(page).scenario!.method.scheme).toContain("2*Dm");
  expect(await page.getByRole("alert").count()).toBe(1);

  await text.blur();
  await choice(page, "Example scheme").selectOption({ label: "Lax-Wendroff" });
  await expect.poll(() => findings.textContent()).toMatch(/order 2 in h and 2 in dt.*disperses/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    viewport.width,
  );
  expect(await page.locator(".katex-error").count()).toBe(0);
});
